"""What passes between `parse` or `extract` and the processes that do the work."""

from typing import Any, NamedTuple

from ..formats.fact_rows import FactRow
from ..grammar.analysis import Analysis
from ..grammar.sentence import TaggedSentence

# A worker cannot know a sentence's number, so it writes this mark, which the parent replaces.
# It is half of a surrogate pair, which no valid text contains.
ID_PLACEHOLDER = "\ud800"

# A piece of input: plain text, a sentence of tokens, or a sentence from a file of parses.
Item = str | TaggedSentence | Analysis


class Task(NamedTuple):
    """All that a worker needs in order to load a pipeline and write its results."""

    model: str
    overrides: dict[str, Any]
    input_format: str
    output_format: str
    nbest: int | None = None


class Document(NamedTuple):
    """`extract`'s unit of work. A long document comes as several of these, with the same id."""

    id: str
    content: Item
    offset: int = 0  # Where the content starts in the whole document, in characters.


class InputBatch(NamedTuple):
    items: list[Any]  # Items for `parse`, and Documents for `extract`.
    is_awaited: bool  # The input has paused or ended, so all results so far must be written now.


class Written(NamedTuple):
    """A batch's result: each sentence in the output format, and the number of words."""

    sentences: list[str]
    words: int


class Extracted(NamedTuple):
    """A batch's facts, and the numbers of sentences and words that they came from."""

    rows: list[FactRow]
    sentences: int
    words: int
