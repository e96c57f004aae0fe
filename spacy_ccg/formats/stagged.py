"""A sentence a line, as `word|POS|category` (stagged), `word|POS` (pos) or bare tokens."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..grammar.analysis import Analysis
from ..grammar.category import CategoryError
from ..grammar.sentence import TaggedSentence
from .entities import is_entity_tag, standard_tags
from .entry import ALTERNATIVE, Entry, gather
from .fields import read_category, read_tag, read_word, write_tag, write_word
from .source import FormatError, PathLike, read_lines

_STAGGED = "word|POS|category"


class _Line(NamedTuple):
    number: int
    sentence: int  # The parses of one sentence share this number.
    columns: list[tuple[str, ...]]  # The words, their tags, and perhaps their categories.


def read_stagged(path: PathLike, encoding: str | None = None) -> Iterator[TaggedSentence]:
    """Sentences in which each word has one category, with probability 1.

    Where a sentence has several parses, only the first is given.
    """
    return stagged_from_lines(read_lines(path, encoding), path)


def stagged_from_lines(lines: Iterable[str], path: PathLike) -> Iterator[TaggedSentence]:
    """`read_stagged` for a file that is already open. `path` names it in errors."""
    previous = None
    for line in _split_lines(lines, path, layout=_STAGGED):
        tagged = _with_categories(line, path)  # A later parse is checked too.
        if line.sentence != previous:
            yield tagged
        previous = line.sentence


def read_stagged_entries(path: PathLike, encoding: str | None = None) -> Iterator[Entry]:
    lines = _split_lines(read_lines(path, encoding), path, layout=_STAGGED)
    parses = (Entry.from_tagged(_with_categories(line, path), str(line.sentence)) for line in lines)
    # The numbers served only to group the parses. The format itself has no ids.
    return (entry._replace(id="") for entry in gather(parses))


def _with_categories(line: _Line, path: PathLike) -> TaggedSentence:
    words, pos, categories = line.columns
    try:
        supertags = [[(read_category(field), 1.0)] for field in categories]
    except CategoryError as error:
        raise FormatError(path, line.number, str(error)) from None
    tokens, tags = list(map(read_word, words)), list(map(read_tag, pos))
    return TaggedSentence.from_supertags(tokens, tags, supertags)


def _without_categories(words: list[str], pos: list[str]) -> TaggedSentence:
    return TaggedSentence(words, pos, counts=[0] * len(words), categories=[], probabilities=[])


def read_pos(path: PathLike, encoding: str | None = None) -> Iterator[TaggedSentence]:
    """Sentences whose words have POS tags and no categories yet."""
    return (entry.supertags() for entry in read_pos_entries(path, encoding))


def read_pos_entries(path: PathLike, encoding: str | None = None) -> Iterator[Entry]:
    """A line may also be `word|POS|entity`, as EasyCCG and depccg take it."""
    for line in _split_lines(read_lines(path, encoding), path, layout="word|POS"):
        words, pos = line.columns
        entities: list[str] = []
        if _has_entities(line, path):
            entities = standard_tags(pos)
            words, pos = zip(*(word.rsplit("|", 1) for word in words), strict=True)
        tagged = _without_categories(list(map(read_word, words)), list(map(read_tag, pos)))
        entry = Entry.from_tagged(tagged)
        yield entry._replace(parses=[entry.parses[0]._replace(entities=entities or ())])


def _has_entities(line: _Line, path: PathLike) -> bool:
    """Tell a third field from a bar inside a word. A line with any other third field is refused."""
    starts, ends = line.columns
    has_third = [_splits(start) for start in starts]
    has_tag = any(third and is_entity_tag(end) for third, end in zip(has_third, ends, strict=True))
    if not has_tag and not (all(has_third) and len(starts) > 1):
        return False
    if not all(has_third):
        odd = has_third.index(False)
        cause = f"expected word|POS|entity like its neighbours, but found {starts[odd][:60]!r}"
    elif len(starts) > 1 and all(_splits(start.rpartition("|")[0]) for start in starts):
        cause = "expected word|POS or word|POS|entity, but each token has four or more fields"
    elif not has_tag:
        cause = (
            f"expected word|POS or word|POS|entity, but {ends[0][:60]!r} is no entity tag. "
            f"The format of {_STAGGED} is stagged"
        )
    else:
        return True
    raise FormatError(path, line.number, cause)


def _splits(text: str) -> bool:
    """Whether it has a field on each side of its last bar."""
    return all(text.rpartition("|"))


def read_tokens(path: PathLike, encoding: str | None = None) -> Iterator[TaggedSentence]:
    """Sentences whose words have neither POS tags nor categories yet."""
    for line in read_lines(path, encoding):
        if words := list(map(read_word, line.split())):
            yield _without_categories(words, pos=[""] * len(words))


def _split_lines(lines: Iterable[str], path: PathLike, *, layout: str) -> Iterator[_Line]:
    """The lines that hold sentences, in which every token must have the fields of `layout`."""
    bars = layout.count("|")
    opening, alternative, sentence = True, False, 0
    for number, line in enumerate(lines, 1):
        tokens = line.split()
        # Comments may open the file. The word "#" differs from one in having a bar and a tag.
        if not tokens or (opening and tokens[0].startswith("#") and "|" not in tokens[0]):
            continue
        if ALTERNATIVE.fullmatch(line.strip()):
            alternative = True
            continue
        if not alternative:
            sentence += 1
        opening = alternative = False
        rows = [token.rsplit("|", bars) for token in tokens]  # A word may itself hold a bar.
        for token, row in zip(tokens, rows, strict=True):
            if len(row) <= bars or not all(row):
                raise FormatError(path, number, f"expected {layout}, but found {token[:60]!r}")
        yield _Line(number, sentence, columns=list(zip(*rows, strict=True)))


def format_stagged(analysis: Analysis) -> str:
    rows = zip(analysis.words, analysis.pos, analysis.categories, strict=True)
    return " ".join(f"{write_word(w)}|{write_tag(p)}|{category}" for w, p, category in rows) + "\n"


def format_pos(analysis: Analysis) -> str:
    rows = zip(analysis.words, analysis.pos, strict=True)
    return " ".join(f"{write_word(word)}|{write_tag(pos)}" for word, pos in rows) + "\n"


def format_tokens(analysis: Analysis) -> str:
    return " ".join(map(write_word, analysis.words)) + "\n"
