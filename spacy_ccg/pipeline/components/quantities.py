"""Finds dates, money and percentages by rule.

A sentence becomes a string with a character for each word, which `quantity_words` defines, and the
rules are regular expressions over that string.
"""

import re
from collections.abc import Sequence

from ...tagging.names import Name
from .quantity_words import kind_of

_DIGITS = "[DNYy]"
_SPELT = "(?:n|aB)(?:-?n|B|(?<=B)&n){0,12}"  # two hundred and forty-five
_NUMBER = f"(?:{_DIGITS}(?:-{_DIGITS})?B{{0,2}}|{_SPELT})"
_MONTH, _YEAR, _DAY = "[Mm]", "[Yy]", "[Do]"
_DAYS = f"{_DAY}(?:-{_DAY})?"
_PART = "(?:L-?)?"  # early, mid- or late

_DATES = [
    f"(?:[Ww],?)?(?:t(?=[oO]))?(?:{_DAYS}|O(?=f))f?{_MONTH}(?:,?{_YEAR})?",  # the 4th of May 2019
    f"(?:[Ww],?)?{_MONTH}(?:t(?=o))?{_DAYS}(?![%z])(?:,?{_YEAR})?",  # Friday, May 4, 2019
    "(?:W,?)?(?:X|[Yy]-D-D|D-[DMm]-[Yy])",
    f"{_PART}(?:{_MONTH}|S)[,f]?{_YEAR}",
    f"{_PART}{_MONTH}f?RU",  # May of last year
    f"(?:L-?|R)(?:{_MONTH}|[WS])",
    f"(?:{_NUMBER}|a)[UZ]A",  # three years ago
    "[LA]?(?<!t)RU(?!f)",  # next week, but not the last week of her life
    f"(?:t(?=L?-?[oOQ]))?{_PART}(?:[oO]-?ZE?|Q)",  # the late 19th century, the 1990s
    f"{_DIGITS}E|E{_DIGITS}",
    "[MWT]",
    "(?<=P)m",
    f"(?<![#$K]){_PART}Y(?![UBb%]|-[Uz])",
    "(?<=[Pf])y(?![UBb%z]|-[Uz])",
]
_MONEY = [
    f"[$K]{{1,2}}(?:x|{_DIGITS}(?:-[$]?{_DIGITS})?(?:B{{1,2}}|b)?)(?:[KC](?![DNYyx]))?",
    f"(?:{_NUMBER}b?|x)(?:[CcK$](?![DNYyx])|ls)",
]
_PERCENTS = [f"{_NUMBER}(?:%|pc)", "V"]

# Where several could start at one word, the first wins: 2000 dollars is no year.
_RULES = {"MONEY": _MONEY, "PERCENT": _PERCENTS, "DATE": _DATES}
_QUANTITY = re.compile("|".join(f"(?P<{label}>{'|'.join(own)})" for label, own in _RULES.items()))
_NEEDED = re.compile("[MmWTXDNYyQoOnBxVR]|a[UZ]A")  # Half of all sentences have none of these.

LABELS = tuple(_RULES)


def with_quantities(names: Sequence[Name], words: Sequence[str]) -> Sequence[Name]:
    """A sentence's names and quantities, in order and with no overlap.

    A name wins, as in *Theresa May* and *the 2018 World Cup*, unless a longer quantity holds all of
    it, as *4 May* does.
    """
    kinds = "".join(map(kind_of, words))
    if not _NEEDED.search(kinds):
        return names
    found = list(names)
    for match in _QUANTITY.finditer(kinds):
        start, end = match.span()
        touched = [
            (first, last, label) for first, last, label in names if first < end and start < last
        ]
        if all(
            start <= first and last <= end and (first, last) != (start, end)
            for first, last, _ in touched
        ):
            found = [name for name in found if name not in touched]
            found.append((start, end, match.lastgroup or ""))
    return sorted(found)
