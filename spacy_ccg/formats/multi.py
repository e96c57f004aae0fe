"""Supertags with probabilities: a token a line, and a blank line after each sentence.

The tab-separated fields are word, POS, a count, and that many category and probability pairs.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..grammar.sentence import Supertags, TaggedSentence
from .fields import read_category, read_tag, read_word, write_tag, write_word
from .source import FormatError, PathLike, read_lines


class _Token(NamedTuple):
    word: str
    pos: str
    supertags: Supertags


def read_multi(path: PathLike, encoding: str | None = None) -> Iterator[TaggedSentence]:
    rows: list[_Token] = []
    opening = True  # Comments may come only before the first token.
    for number, line in enumerate(read_lines(path, encoding), 1):
        if not line.strip():
            if rows:
                yield _sentence(rows)
            rows = []
        elif not (opening and line.startswith("#") and "\t" not in line):
            opening = False
            try:
                rows.append(_read_token(line))
            except ValueError as error:
                raise FormatError(path, number, str(error)) from None
    if rows:
        yield _sentence(rows)


def _sentence(rows: list[_Token]) -> TaggedSentence:
    words, pos, supertags = zip(*rows, strict=True)
    return TaggedSentence.from_supertags(list(words), list(pos), supertags)


def _read_token(line: str) -> _Token:
    fields = list(map(str.strip, line.strip().split("\t")))
    count = fields[2] if len(fields) >= 5 else ""
    if not count.isdecimal():
        raise ValueError(
            "expected word, POS, a count, and category and probability pairs, separated by tabs"
        )
    word, pos, _, *pairs = fields
    if len(pairs) != 2 * int(count):
        raise ValueError(f"the count is {count}, but {len(pairs)} fields follow it")
    categories, shares = map(read_category, pairs[::2]), map(_read_probability, pairs[1::2])
    supertags = list(zip(categories, shares, strict=True))
    if len(dict(supertags)) < len(supertags):
        raise ValueError("a category is given twice")
    return _Token(read_word(word), read_tag(pos), supertags)


def _read_probability(field: str) -> float:
    try:
        if 0 <= (probability := float(field)) <= 1:
            return probability
    except ValueError:
        pass
    raise ValueError(f"{field!r} is not a probability, a number from 0 to 1 such as 0.25")


def format_multi(sentence: TaggedSentence) -> str:
    """The sentence's lines, with the blank line that ends it."""
    lines = []
    for word, pos, tags in zip(sentence.words, sentence.pos, sentence.supertags(), strict=True):
        pairs = "".join(f"\t{category}\t{probability:.6g}" for category, probability in tags)
        lines.append(f"{write_word(word)}\t{write_tag(pos)}\t{len(tags)}{pairs}\n")
    return "".join(lines) + "\n"
