"""A sentence a line, as `word|POS|category` (stagged), `word|POS` (pos) or bare tokens."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from ..grammar.analysis import Analysis
from ..grammar.category import CategoryError
from ..grammar.sentence import TaggedSentence
from .entry import ALTERNATIVE, Entry, gather
from .fields import read_category, read_tag, read_word, write_tag, write_word
from .source import FormatError, PathLike, read_lines


def read_stagged(path: PathLike, encoding: str | None = None) -> Iterator[TaggedSentence]:
    """Sentences in which each word has one category, with probability 1. Of n-best, the best."""
    return (next(parses)[1] for _, parses in groupby(_read_parses(path, encoding), itemgetter(0)))


def read_stagged_entries(path: PathLike, encoding: str | None = None) -> Iterator[Entry]:
    entries = (Entry.from_tagged(tagged, id) for id, tagged in _read_parses(path, encoding))
    return (entry._replace(id="") for entry in gather(entries))


def _read_parses(path: PathLike, encoding: str | None) -> Iterator[tuple[str, TaggedSentence]]:
    for number, id, (words, pos, fields) in _read_columns(path, encoding, "word|POS|category"):
        try:
            supertags = [[(read_category(field), 1.0)] for field in fields]
        except CategoryError as error:
            raise FormatError(path, number, str(error)) from None
        tokens, tags = list(map(read_word, words)), list(map(read_tag, pos))
        yield id, TaggedSentence.from_supertags(tokens, tags, supertags)


def read_pos(path: PathLike, encoding: str | None = None) -> Iterator[TaggedSentence]:
    """Sentences whose words have POS tags and no categories yet."""
    for _, _, (words, pos) in _read_columns(path, encoding, "word|POS"):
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
) -> Iterator[tuple[int, str, list[tuple[str, ...]]]]:
    """Each line's number, the number of its sentence, and its columns."""
    bars = layout.count("|")
    opening, alternative, sentence = True, False, 0
    for number, line in enumerate(read_lines(path, encoding), 1):
        tokens = line.split()
        # A first sentence may open with the word "#", but then a tag follows it.
        if not tokens or (opening and tokens[0].startswith("#") and "|" not in tokens[0]):
            continue
        if ALTERNATIVE.fullmatch(line.strip()):
            alternative = True
            continue
        sentence += not alternative
        opening = alternative = False
        rows = [token.rsplit("|", bars) for token in tokens]  # A word may itself hold a bar.
        for token, row in zip(tokens, rows, strict=True):
            if len(row) <= bars or not all(row):
                raise FormatError(path, number, f"expected {layout}, but found {token[:60]!r}")
        yield number, str(sentence), list(zip(*rows, strict=True))


def format_stagged(analysis: Analysis) -> str:
    rows = zip(analysis.words, analysis.pos, analysis.categories, strict=True)
    return " ".join(f"{write_word(w)}|{write_tag(p)}|{category}" for w, p, category in rows) + "\n"


def format_pos(analysis: Analysis) -> str:
    rows = zip(analysis.words, analysis.pos, strict=True)
    return " ".join(f"{write_word(word)}|{write_tag(pos)}" for word, pos in rows) + "\n"


def format_tokens(analysis: Analysis) -> str:
    return " ".join(map(write_word, analysis.words)) + "\n"
