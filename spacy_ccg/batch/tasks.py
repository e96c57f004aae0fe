"""What passes between `parse` and the processes that do its work."""

from typing import Any, NamedTuple

from ..grammar.analysis import Analysis
from ..grammar.sentence import TaggedSentence

# A worker cannot know a sentence's number, so it writes this mark, which the parent replaces.
# It is half of a surrogate pair, which no valid text contains.
ID_PLACEHOLDER = "\ud800"

# A piece of input: plain text, a sentence of tokens, or a sentence from a file of parses.
Item = str | TaggedSentence | Analysis


class Task(NamedTuple):
    """All that a worker needs in order to load a pipeline and write its parses."""

    model: str
    overrides: dict[str, Any]
    input_format: str
    output_format: str
    nbest: int | None = None


class InputBatch(NamedTuple):
    items: list[Item]
    is_awaited: bool  # The input has paused or ended, so all results so far must be written now.


class Written(NamedTuple):
    """A batch's result: each sentence in the output format, and the number of words."""

    sentences: list[str]
    words: int
