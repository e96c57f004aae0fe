"""The base of the components that work on several Docs at once."""

from collections.abc import Iterable, Iterator

from spacy.pipeline import Pipe
from spacy.tokens import Doc
from spacy.util import minibatch

_BATCH_DOCS = 64


class BatchedPipe(Pipe):
    """Running each stage over all the Docs keeps its code and data in the CPU's caches."""

    def _annotate(self, docs: list[Doc]) -> None:
        raise NotImplementedError

    def __call__(self, doc: Doc) -> Doc:
        self._annotate([doc])
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        for docs in minibatch(stream, min(batch_size, _BATCH_DOCS)):
            try:
                self._annotate(docs)
            except ValueError:
                # Try the Docs one by one, so that only the faulty one goes to the error handler.
                yield from super().pipe(docs)
            else:
                yield from docs
