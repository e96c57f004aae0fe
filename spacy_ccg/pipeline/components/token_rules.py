"""The rules of the English tokenizers: spaCy's own, and what the second version adds to them."""

from collections.abc import Iterable
from itertools import product
from typing import Any, NamedTuple

from spacy.attrs import NORM, ORTH
from spacy.language import BaseDefaults

from ...grammar.quotes import EDITORS_MARKS, FOOTNOTE_MARK

SpecialCases = dict[str, list[dict[Any, str]]]

_SENTENCE_START = r"(?:[A-Z][a-z]|I\b|A\Z)"
_CLITIC = r"(?:n['’]t|['’](?:m|d|re|ve|ll))\Z"
_SUPERSCRIPT = r"(?<=[.,;:!?])[⁰¹²³⁴-⁹]+"
# What may stand in the brackets of "owner(s)" or "12(b)(3)". A lookbehind needs fixed widths.
_BRACKETED = ("[A-Za-z0-9]", "[a-z0-9]{2}", "[a-z0-9]{3}", "[a-z]{4}")
_SUBSECTION = rf"\((?:{'|'.join(_BRACKETED)})\)"
_OPENING_BRACKET = rf"\((?<!(?={_SUBSECTION}{_SUBSECTION}).)"
_CLOSING_BRACKET = r"\)" + "".join(rf"(?<![\w)]\({inside}\))" for inside in _BRACKETED)
_INFIXES = (
    FOOTNOTE_MARK,
    r"[.,;:!?](?=\[)",
    *(rf"\[(?={mark[1:].split()[0]}\Z)" for mark in EDITORS_MARKS),
    r"(?<=[A-Za-z]{2})\((?=\w[^()]*\Z)",  # Its partner is not part of the word: "Agency(EPA)".
    # A stop with no space after it, and a closing mark there.
    rf"(?:(?<=[a-z0-9%)\]\"”])|(?<=[A-Z]{{2}}))[.!?](?=[!?]*[\"”)]?{_SENTENCE_START})",
    rf"(?<=[.!?])[!?\"”)](?=[!?]*{_SENTENCE_START})",
    # spaCy looks for no special cases between infixes, so this splits the "Don't" of "late.Don't".
    rf"(?<=[.!?])[A-Z][a-z]*?(?={_CLITIC})",
)

_NEGATED = (
    "ai are ca could did does do had has have is might must need sha should was were wo would"
)
_CLITICS = {"s": "'s", "d": "'d", "m": "am", "ve": "have", "ll": "will"}


class Rules(NamedTuple):
    special_cases: SpecialCases
    prefixes: list[str]
    suffixes: list[str]
    infixes: list[str]


def spacy_rules(defaults: type[BaseDefaults]) -> Rules:
    def patterns(given: Iterable[object] | None) -> list[str]:
        return [str(pattern) for pattern in given or () if pattern]

    return Rules(
        special_cases=dict(defaults.tokenizer_exceptions),
        prefixes=patterns(defaults.prefixes),
        suffixes=patterns(defaults.suffixes),
        infixes=patterns(defaults.infixes),
    )


def extended(rules: Rules) -> Rules:
    """Add footnote marks, bracket suffixes, stops with no space and split contractions."""
    special_cases = _split_contractions(rules.special_cases) | rules.special_cases
    special_cases |= {mark: [{ORTH: mark}] for mark in EDITORS_MARKS}
    special_cases.pop("t.", None)  # It would hide the end of "I didn 't."
    prefixes = [_OPENING_BRACKET if own == r"\(" else own for own in rules.prefixes]
    suffixes = [_CLOSING_BRACKET if own == r"\)" else own for own in rules.suffixes]
    return Rules(
        special_cases=special_cases,
        prefixes=[FOOTNOTE_MARK, *prefixes],
        suffixes=[FOOTNOTE_MARK, _SUPERSCRIPT, *suffixes],
        infixes=[*rules.infixes, *_INFIXES],
    )


def _split_contractions(whole: SpecialCases) -> SpecialCases:
    """The usual tokens, with the stray spaces inside them: "didn 't" is "did" and "n 't"."""
    cases: SpecialCases = {}
    for mark in "'’":
        endings = (f"n {mark}t", f"n {mark} t", f"n{mark} t")
        for verb, ending in product(_NEGATED.split(), endings):
            for stem in verb, verb.title():
                [first, *_] = whole.get(f"{stem}n't", [{ORTH: stem}])
                cases[stem + ending] = [first, {ORTH: ending, NORM: "not"}]
        # "' re" is missing because of "the workers' re-election".
        for (clitic, norm), gap in product(_CLITICS.items(), ("", " ")):
            cases[mark + gap + clitic] = [{ORTH: mark + gap + clitic, NORM: norm}]
    return cases
