"""The base of the components whose model reads each sentence by itself."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from spacy.pipeline import TrainablePipe
from spacy.tokens import Doc
from spacy.training import Example, validate_examples
from thinc.api import Optimizer

from ...tagging.batch import Batch, group_by_length
from ..lessons import Lesson, lessons_of
from ..storage.tokens import Sentence

_BATCH_WORDS = 2500  # Even long sentences then give each step enough rows to fill the registers.


class Member(NamedTuple):
    """A sentence of one of the Docs that are annotated together."""

    doc_index: int
    sentence: Sentence


def batches(docs: Sequence[Doc], members: Sequence[Member]) -> Iterator[tuple[list[Member], Batch]]:
    """The sentences in groups of similar length, each with its batch."""
    lengths = [len(member.sentence.indices) for member in members]
    for group in group_by_length(lengths, _BATCH_WORDS):
        own = [members[i] for i in group]
        # Use the Docs' vocab. A component taken from another pipeline keeps that pipeline's,
        # which lacks these strings.
        vocab = docs[own[0].doc_index].vocab
        for index, sentence in own:
            if docs[index].vocab is not vocab:
                for word in sentence.words(docs[index]):
                    vocab.strings.add(word)
        yield own, Batch.of(vocab, [member.sentence.orths for member in own])


class SentencePipe(TrainablePipe):
    """Its model caches what it computes from its weights, and has a file format of its own."""

    model: Any
    scorer: Callable | None

    def learn(self, lessons: Sequence[Lesson], *, drop: float) -> float:
        """Add the gradient of the loss on some sentences, and return the loss."""
        raise NotImplementedError

    def update(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Optimizer | None = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        """Learn from the references, with their tokens and sentences.

        A word's supertags are a distribution to imitate. A word without a label adds no gradient.
        """
        examples = list(examples)
        validate_examples(examples, f"{type(self).__name__}.update")
        losses = {} if losses is None else losses
        lessons = list(lessons_of(examples))
        losses[self.name] = losses.get(self.name, 0.0) + self.learn(lessons, drop=drop)
        if lessons and sgd not in (None, False):
            self.finish_update(sgd)
        return losses

    def finish_update(self, sgd: Any) -> None:
        super().finish_update(sgd)
        self.model.weights_changed()

    @contextmanager
    def use_params(self, params: dict) -> Iterator[None]:
        try:
            with self.model.use_params(params):
                self.model.weights_changed()
                yield
        finally:
            self.model.weights_changed()

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Any:
        # A component's folder inside a pipeline's has no vocab of its own.
        absent = [] if Path(path, "vocab").exists() else ["vocab"]
        super().from_disk(path, exclude=[*exclude, *absent, "model"])
        if "model" not in exclude:
            file = Path(path, "model")
            try:
                self.model.from_bytes(file.read_bytes())
            except ValueError as error:
                raise ValueError(f"{file}: {error}") from None
        return self
