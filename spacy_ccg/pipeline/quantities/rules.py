"""The rules, which are regular expressions over whole words.

A name in a rule stands for a word of that kind in `words.py`, or for one of the parts below. To be
matched, a sentence is written with one character for each word.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from ...tagging.names import Name
from .words import KINDS, OTHER, kind_of

_PARTS = {
    "month": "plain_month | doubtful_month",
    "year": "plain_year | round_year",
    "period": "one_day | other_period",
    "nth": "ordinal | (numeral dash?)? spelt_ordinal",
    "day": "small_number | ordinal",
    "days": "day ((dash | to | and) day)? | day_range",
    "on_weekday": "(weekday | short_weekday) comma?",
    "stage": "early dash?",
    "count": "small_number | other_number | day_range",
    "digits": "count fraction? | year",
    "millions": "(dash? million){0,2}",
    "spelt": """(numeral | half? a million)
        (dash? numeral | million | (?<= million) and numeral | and a half){0,12}""",
    "number": "digits (dash digits)? millions | spelt",
    "sign": "currency_symbol | currency_code stop?",
    # These show that the number before them is no year.
    "measure": "period | million | short_million | percent | dash period | dash counted",
}
# Where several could start at one word, the first wins, so that 2000 dollars is no year.
_RULES = {
    "MONEY": {
        "$3 to $4 billion": """sign digits (dash | to | (?<= preposition . .) and) sign? digits
            (dash? million | short_million)""",
        "US$ 3.5 million": """(amount | sign{1,2}
            (number_of_millions | amount_range | digits (dash currency_symbol? digits)?))
            millions short_million?
            ((currency_code | currency) (?! digits | number_of_millions))?""",
        "twenty US dollars": """(number short_million? | number_of_millions) (pounds sterling
            | nation? (currency | cent | currency_symbol | currency_code)
            (?! digits | number_of_millions))""",
    },
    "PERCENT": {
        "20 to 25 per cent": """((count | numeral) to | (numeral dash?)? half of)?
            (number (percent | per cent) | percentage)""",
    },
    "DATE": {
        "the 4th of May 2019": """on_weekday? (the (?= nth))?
            (days of? | nth one_day? of) month (comma? year)?""",
        "Friday, May 4, 2019": """on_weekday? month (day_and_year
            | (the? nth (?! other | counted | period) | the? days (?! percent | counted))
            (comma? year)?)""",
        "2019-05-04": """on_weekday? (whole_date | year dash small_number dash small_number
            | small_number dash (small_number | month) dash year
            | (small_number dash)? month_and_year)""",
        "early May 2019": "stage? (month | season | quarter) (comma | of)? year",
        "May of last year": "stage? month of? next period",
        "next Friday": "(stage | next) (month | weekday | season)",
        "three years ago": "(number | a few?) (period | century) ago",
        "early next week": "(early | ago)? (?<! the) next period (?! of)",
        "the late 19th century": "the? stage? nth dash? century era?",
        "the 1990s": "the? stage? (decade | apostrophe short_decade)",
        "44 BC": "digits era | era digits",
        "yesterday": "plain_month | weekday | today",
        "in March": "(?<= preposition) doubtful_month",
        "late 1999": """(?<! room | currency_symbol | currency_code) (?<! other_number dash)
            stage? plain_year (dash small_number (?! month))? (?! measure)""",
        "in 2000": """(?<= preposition | of) round_year (?! measure | counted)
            | (?<= opening) round_year (?= closing)""",
    },
}
LABELS = tuple(_RULES)
# Every rule needs a word of one of these kinds. Most sentences have none.
_NEEDED = """digits | month | weekday | today | numeral | million | nth | season | period | century
    | decade | short_decade | whole_date | month_and_year | percentage | number_of_millions | amount
    | amount_range"""

# They are of Latin Extended-A, and so mean nothing in a regular expression.
_CHARACTERS = {kind: chr(0x100 + number) for number, kind in enumerate(KINDS)}


def _expand(rule: str) -> str:
    def replace(name: re.Match[str]) -> str:
        return _expand(_PARTS[name[0]]) if name[0] in _PARTS else _CHARACTERS[name[0]]

    without_groups = re.sub(r"\((?!\?)", "(?:", rule)
    return "(?:" + "".join(re.sub("[a-z_]+", replace, without_groups).split()) + ")"


_ANY_RULE = "|".join(
    f"(?P<{label}>{'|'.join(map(_expand, rules.values()))})" for label, rules in _RULES.items()
)
_QUANTITY = re.compile(f"(?!{_CHARACTERS[OTHER]})(?:{_ANY_RULE})")
_HAS_NEEDED_WORD = re.compile(_expand(_NEEDED))


@lru_cache(maxsize=2**16)
def _character_of(word: str) -> str:
    return _CHARACTERS[kind_of(word)]


def _quantities(words: Sequence[str]) -> Iterator[Name]:
    written = "".join(map(_character_of, words))
    if _HAS_NEEDED_WORD.search(written):
        for match in _QUANTITY.finditer(written):
            yield match.start(), match.end(), match.lastgroup or ""


def with_quantities(names: Sequence[Name], words: Sequence[str]) -> Sequence[Name]:
    """A sentence's names and quantities, with no overlap.

    A name wins, as in *Theresa May* and *the 2018 World Cup*, unless a longer quantity holds all of
    it, as *4 May* does.
    """
    if not (quantities := list(_quantities(words))):
        return names
    name_at = {
        word: (start, end, label) for start, end, label in names for word in range(start, end)
    }
    found = set(name_at.values())
    for start, end, label in quantities:
        touched = {name_at[word] for word in range(start, end) if word in name_at}
        if all(
            start <= first and last <= end and last - first < end - start
            for first, last, _ in touched
        ):
            found -= touched
            found.add((start, end, label))
    return sorted(found)
