from collections.abc import Callable, Sequence

from spacy.tokens import Doc

class Labels:
    def __init__(self, tag: str, pos: str, morph: str) -> None: ...
    @property
    def tag(self) -> str: ...
    @property
    def pos(self) -> str: ...
    @property
    def morph(self) -> str: ...

class Predictions:
    def __init__(
        self,
        predict: Callable[[str, str, str], tuple[Labels, str]],
        *,
        usual_labels: Callable[[str, str], Labels | None],
        usual_lemma: Callable[[str, str], str | None],
    ) -> None: ...
    def get(self, word: str, tag: str, category: str) -> tuple[Labels, str]: ...

class AttributeTable:
    def __init__(self, doc: Doc, added: set[Labels], *, overwrite: bool) -> None: ...
    @property
    def has_tags(self) -> bool: ...
    def write(self, i: int, word: str, labels: Labels, lemma: str) -> None: ...
    def predict(
        self,
        predictions: Predictions,
        indices: Sequence[int],
        words: list[str],
        tags: Sequence[str],
        categories: Sequence[str],
    ) -> None: ...
    def store(self) -> None: ...
