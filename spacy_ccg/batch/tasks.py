"""What passes between `parse` or `extract` and the processes that do the work."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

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
    shows_places: bool = False  # Whether each parse is written with its document and offsets.
    fingerprint: str | None = None  # If given, a worker refuses a model that has another.


class Document(NamedTuple):
    """The unit of work. A long document comes as several of these, with the same id."""

    id: str
    content: Item
    offset: int = 0  # Where the content starts in the whole document, in characters.


class InputBatch(NamedTuple):
    items: list[Document]
    is_awaited: bool  # The input has paused or ended, so all results so far must be written now.


class Workers(NamedTuple):
    """Where the work is done: on this many cores, or else on a Dask scheduler's cluster."""

    jobs: int = 1
    scheduler: str | None = None


class Written(NamedTuple):
    """A batch's result: each sentence in the output format, and the number of words."""

    sentences: list[str]
    words: int


class Extracted(NamedTuple):
    """A batch's facts, and the numbers of sentences and words that they came from."""

    rows: list[FactRow]
    sentences: int
    words: int


class Shard(NamedTuple):
    """The contents of a whole output file, and the numbers of sentences and words behind it."""

    content: bytes
    sentences: int
    words: int


Result = TypeVar("Result")
# Each process calls a loader once, for the function that does a batch. It must be picklable.
Loader = Callable[[], Callable[[list[Document]], Result]]
# Is called after each batch, with its numbers of sentences and words.
Progress = Callable[[int, int], None]
