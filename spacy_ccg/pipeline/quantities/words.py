"""The kinds of word that dates, money and percentages are made of."""

import re
import unicodedata

OTHER = "other"

# Words that count in any case.
_LISTED = {
    "plain_month": "january february july september october november december",
    "weekday": "monday tuesday wednesday thursday friday saturday sunday",
    "today": "today yesterday tomorrow",
    "numeral": """one two three four five six seven eight nine ten eleven twelve thirteen fourteen
        fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty
        ninety""",
    "million": "hundred thousand million billion trillion lakh crore",
    "short_million": "m mm mn mln b bn bln k",
    "spelt_ordinal": """first second third fourth fifth sixth seventh eighth ninth tenth eleventh
        twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth
        twentieth thirtieth""",
    "currency": "dollar dollars euro euros cents yen yuan rupees francs pesos roubles rubles bucks",
    "cent": "cent",
    "percent": "% percent pct",
    "per": "per",
    "next": "last next this",
    "one_day": "day",
    "other_period": "days week weeks month months year years decade decades weekend",
    "century": "century centuries",
    "season": "spring summer autumn winter",
    "ago": "ago later earlier",
    "a": "a an several",
    "early": "early mid late",
    "preposition": "in since by from until till during before after between on through",
    "of": "of",
    "the": "the",
    "and": "and",
    "to": "to",
    "few": "few",
    "half": "half",
    "stop": ".",
    "apostrophe": "' ’",
    "opening": "(",
    "closing": ")",
    "comma": ",",
    "dash": "- –",
    "room": """# no. number room suite page box ext ext. route flight section model invoice
        order rule form iso""",
}
# Words that count only as they are written here.
_EXACT = {
    # These are also names or other words, so they need a number or a preposition beside them.
    "doubtful_month": """March April May June August MARCH APRIL JUNE AUGUST april june august
        Jan Feb Mar Apr Jun Jul Aug Sep Sept Oct Nov Dec
        Jan. Feb. Mar. Apr. Jun. Jul. Aug. Sep. Sept. Oct. Nov. Dec.""",
    "short_weekday": "Mon Tue Tues Wed Thu Thur Thurs Fri Sat Sun Mon. Tue. Tues. Wed. Thu. Fri.",
    "era": "BC BCE AD CE B.C. A.D.",
    "currency_code": "USD EUR GBP JPY CHF CAD AUD CNY INR RMB Rs Rs.",
    "nation": "US U.S. Swiss Canadian Australian Singapore Japanese Chinese Indian Mexican Russian",
    "quarter": "Q1 Q2 Q3 Q4 H1 H2 FY",
    "pounds": "pounds",
    "sterling": "sterling",
}
# The first that matches the whole word counts.
_SHAPES = {
    "whole_date": r"[12]\d{3}-[01]\d-[0-3]\d|[0-3]?\d/[0-3]?\d/(?:[12]\d)?\d\d"
    r"|[0-3]\d\.[0-3]\d\.[12]\d{3}|FY(?:20)?\d\d",
    "month_and_year": r"(?:Jan|Feb|Mar|Apr|May|Ju[nl]|Aug|Sep|Oct|Nov|Dec)-(?:19|20)?\d\d",
    "day_and_year": r"[1-3]?\d,(?:1\d|20)\d\d",  # With no space after its comma.
    "day_range": r"[1-3]?\d–[1-3]?\d",
    "round_year": r"1\d00|2000",  # As often a count as a year.
    "plain_year": r"(?:1\d|20)\d\d(?:[–/](?:\d\d){1,2})?",
    "decade": r"(?:mid-)?(?:(?:1\d|20)\d|['’]\d)0['’]?s",
    "short_decade": r"[1-9]0s",
    "fraction": r"[1-9]/[1-9]\d?|[½¼¾]",
    "amount": r"[-+−]?[A-Z]{0,3}[$£€¥]\d[\d,.]*(?:[mkbMKB]|bn)?|\d\d?(?:p|¢\.?)",
    "amount_range": r"\d[\d,.]*[-–][$£€¥]\d[\d,.]*",  # As in $5-$10, after the first sign.
    "small_number": r"0?[1-9]|[12]\d|3[01]",
    "ordinal": r"(?:[12]?\d|3[01])(?:st|nd|rd|th)",
    "other_number": r"[-+−]?(?:\d[\d,']*)?\.?\d+(?:[-–]\d[\d,.]*)?",
    "number_of_millions": r"\d[\d,.]*(?:[mkbMKB]|bn|mn)",  # As in $5m.
    "percentage": r"[-+−]?(?:\d[\d,]*)?\.?\d+%",
    "counted": r"[a-z]+[^s]s|people|men|women|children|feet|km|kg|mg|ml|rpm",
}
_SYMBOL = "currency_symbol"
KINDS = (OTHER, _SYMBOL, *_LISTED, *_EXACT, *_SHAPES)

_LISTED_KINDS = {word: kind for kind, words in _LISTED.items() for word in words.split()}
_EXACT_KINDS = {word: kind for kind, words in _EXACT.items() for word in words.split()}
_SHAPE = re.compile("|".join(f"(?P<{kind}>{shape})" for kind, shape in _SHAPES.items()))
_LONGEST = 24  # Characters.


def kind_of(word: str) -> str:
    if kind := _EXACT_KINDS.get(word) or _LISTED_KINDS.get(word.lower()):
        return kind
    if not 0 < len(word) <= _LONGEST:
        return OTHER
    if unicodedata.category(word[-1]) == "Sc" and len(word) <= 3 and not word[0].isdigit():
        return _SYMBOL  # Also US$ and A$.
    found = _SHAPE.fullmatch(word)
    return (found and found.lastgroup) or OTHER
