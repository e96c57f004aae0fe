"""A sentence a line, as `word|POS|category` (stagged), `word|POS` (pos) or bare tokens."""

from collections.abc import Iterator

from ..grammar.category import CategoryError
from ..grammar.sentence import TaggedSentence
from .fields import read_category, read_tag, read_word
from .source import FormatError, PathLike, read_lines


def read_stagged(path: PathLike, encoding: str | None = None) -> Iterator[TaggedSentence]:
    """Sentences in which each word has one category, with probability 1."""
    for number, (words, pos, fields) in _read_columns(path, encoding, "word|POS|category"):
        try:
            supertags = [[(read_category(field), 1.0)] for field in fields]
        except CategoryError as error:
            raise FormatError(path, number, str(error)) from None
        yield TaggedSentence.from_supertags(
            list(map(read_word, words)), list(map(read_tag, pos)), supertags
        )


def read_pos(path: PathLike, encoding: str | None = None) -> Iterator[TaggedSentence]:
    """Sentences whose words have POS tags and no categories yet."""
    for _, (words, pos) in _read_columns(path, encoding, "word|POS"):
        yield TaggedSentence(
            list(map(read_word, words)), list(map(read_tag, pos)), [0] * len(words), [], []
        )


def read_tokens(path: PathLike, encoding: str | None = None) -> Iterator[TaggedSentence]:
    """Sentences whose words have neither POS tags nor categories yet."""
    for line in read_lines(path, encoding):
        if words := list(map(read_word, line.split())):
            yield TaggedSentence(words, [""] * len(words), [0] * len(words), [], [])


def _read_columns(
    path: PathLike, encoding: str | None, layout: str
) -> Iterator[tuple[int, list[tuple[str, ...]]]]:
    bars = layout.count("|")
    opening = True
    for number, line in enumerate(read_lines(path, encoding), 1):
        tokens = line.split()
        # A first sentence may open with the word "#", but then a tag follows it.
        if not tokens or (opening and tokens[0].startswith("#") and "|" not in tokens[0]):
            continue
        opening = False
        rows = [token.rsplit("|", bars) for token in tokens]  # A word may itself hold a bar.
        for token, row in zip(tokens, rows, strict=True):
            if len(row) <= bars or not all(row):
                raise FormatError(path, number, f"expected {layout}, but found {token[:60]!r}")
        yield number, list(zip(*rows, strict=True))
