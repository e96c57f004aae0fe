"""The kinds of word that dates, money and percentages are made of, each as one character."""

import re
import unicodedata
from functools import lru_cache

OTHER = "."
# Words that count in any case.
_KINDS = {
    "M": "january february july september october november december",
    "W": "monday tuesday wednesday thursday friday saturday sunday",
    "T": "today yesterday tomorrow",
    "n": """one two three four five six seven eight nine ten eleven twelve thirteen fourteen
        fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty
        ninety""",
    "B": "hundred thousand million billion trillion lakh crore",
    "b": "m mn bn k",
    "O": """first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth
        thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth""",
    "C": "dollar dollars euro euros cents yen yuan rupees francs pesos roubles rubles kronor bucks",
    "c": "cent",
    "%": "% percent pct",
    "p": "per",
    "R": "last next this",
    "U": "day days week weeks month months year years decade decades weekend",
    "Z": "century centuries",
    "S": "spring summer autumn winter",
    "A": "ago later earlier",
    "a": "a an several",
    "L": "early mid late",
    "P": "in since by from until till during before after between on through",
    "f": "of",
    "t": "the",
    "&": "and",
    ",": ",",
    "-": "- –",
    "#": "# no. number room suite page box ext ext. route flight section model",
}
# Words that count only in this case.
_EXACT_KINDS = {
    # These are also names or other words, so they need a number or a preposition beside them.
    "m": """March April May June August MARCH APRIL JUNE AUGUST april june august
        Jan Feb Mar Apr Jun Jul Aug Sep Sept Oct Nov Dec
        Jan. Feb. Mar. Apr. Jun. Jul. Aug. Sep. Sept. Oct. Nov. Dec.""",
    "w": "Mon Tue Tues Wed Thu Thur Thurs Fri Sat Sun Mon. Tue. Tues. Wed. Thu. Thurs. Fri.",
    "E": "BC BCE AD CE B.C. A.D.",
    "K": "USD EUR GBP JPY CHF CAD AUD CNY INR RMB Rs Rs.",
    "l": "pounds",
    "s": "sterling",
}
_PATTERNS = {
    "X": r"[12]\d{3}-[01]\d-[0-3]\d|[0-3]?\d/[0-3]?\d/(?:[12]\d)?\d\d|[0-3]\d\.[0-3]\d\.[12]\d{3}",
    "y": r"1\d00|2000",  # As often a count as a year.
    "Y": r"(?:1\d|20)\d\d(?:[–/](?:\d\d){1,2})?",
    "Q": r"(?:mid-)?(?:(?:1\d|20)\d|['’]\d)0['’]?s",
    "D": r"0?[1-9]|[12]\d|3[01]",
    "o": r"(?:[12]?\d|3[01])(?:st|nd|rd|th)",
    "N": r"[-+−]?(?:\d[\d,]*)?\.?\d+(?:[-–]\d[\d,.]*)?",
    "x": r"\d[\d,.]*(?:[mkbMKB]|bn|mn)",  # As in $5m.
    "V": r"[-+−]?(?:\d[\d,]*)?\.?\d+%",
    "z": r"[a-z]+[^s]s|people|men|women|children|feet|km|kg|mg|ml|rpm",  # What a number may count.
}

_KIND_OF = {word: kind for kind, words in _KINDS.items() for word in words.split()}
_EXACT_KIND_OF = {word: kind for kind, words in _EXACT_KINDS.items() for word in words.split()}
_KIND_BY_GROUP = list(_PATTERNS)
_PATTERN = re.compile("|".join(f"({pattern})" for pattern in _PATTERNS.values()))
_LONGEST = 24  # Characters.


@lru_cache(maxsize=2**16)
def kind_of(word: str) -> str:
    if kind := _EXACT_KIND_OF.get(word) or _KIND_OF.get(word.lower()):
        return kind
    if not 0 < len(word) <= _LONGEST:
        return OTHER
    if unicodedata.category(word[-1]) == "Sc" and len(word) <= 3 and not word[0].isdigit():
        return "$"  # Also US$ and A$.
    found = _PATTERN.fullmatch(word)
    return _KIND_BY_GROUP[found.lastindex - 1] if found and found.lastindex else OTHER
