"""The `ccg_ner` component: the names in `doc.ents`, with dates, money and percentages."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

from spacy.language import Language
from spacy.scorer import get_ner_prf
from spacy.tokens import Doc, Span
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model, set_dropout_rate

from ...tagging.embed import Pretrained
from ...tagging.names import Name, labels_of
from ...tagging.neural.network import Network
from ...tagging.neural.recognizer import Recognizer
from ..lessons import Lesson, batch_of, lessons_of, names_of
from ..quantities import rules
from ..storage.supertags import RECORDS, Payload
from ..storage.tokens import sentences
from .trained import Member, SentencePipe, batches

DEFAULT_MODEL = {
    "@architectures": "spacy_ccg.NameRecognizer.v1",
    "tok2vec": {"@architectures": "spacy_ccg.BiLSTMEncoder.v1", "hidden_width": 64},
}

_MARKS = frozenset(',;:"“”')

Prediction = list[list[Name]]  # For each Doc, with the indices of its tokens.


@Language.factory(
    "ccg_ner",
    assigns=["doc.ents", "token.ent_iob", "token.ent_type"],
    default_config={
        "model": DEFAULT_MODEL,
        "supertagger": None,
        "quantities": False,
        "scorer": {"@scorers": "spacy.ner_scorer.v1"},
    },
    default_score_weights={"ents_f": 1.0, "ents_p": 0.0, "ents_r": 0.0, "ents_per_type": None},
)
def make_ner(
    nlp: Language,
    name: str,
    *,
    model: Model,
    supertagger: str | None,
    quantities: bool,
    scorer: Callable | None,
) -> "EntityRecognizer":
    # The supertagger may have been excluded, which matters only once this component runs.
    lender = getattr(dict(nlp.components).get(supertagger or ""), "model", None)
    return EntityRecognizer(
        nlp.vocab,
        model,
        name,
        lender=lender if isinstance(lender, Network) else None,
        quantities=quantities,
        scorer=scorer,
    )


def _without_outer_marks(names: Sequence[Name], words: Sequence[str]) -> Iterator[Name]:
    """The network now and then takes in the comma or quotation mark beside a name."""
    for start, end, label in names:
        while start < end and words[start] in _MARKS:
            start += 1
        while start < end and words[end - 1] in _MARKS:
            end -= 1
        if start < end:
            yield start, end, label


class EntityRecognizer(SentencePipe):
    """Sets `doc.ents`, and keeps any that are there.

    Until it is trained, it sets the names that the supertagger's network `lender` found along with
    the categories. Training starts from a copy of that network, which it then runs itself.
    """

    model: Recognizer

    def __init__(
        self,
        vocab: Vocab,
        model: Model,
        name: str = "ccg_ner",
        *,
        lender: Network | None = None,
        quantities: bool = False,
        scorer: Callable | None = get_ner_prf,
    ) -> None:
        if not isinstance(model, Recognizer):
            raise ValueError(f"The model of {name} must be spacy_ccg.NameRecognizer.v1.")
        super().__init__(vocab, model, name)
        self.lender = lender
        self.quantities = quantities
        self.scorer = scorer
        self._added: list[str] = []  # By `add_label`, before the model had weights.

    @property
    def labels(self) -> tuple[str, ...]:
        network = self._network()
        learnt = network.name_labels if network else ()
        by_rule = rules.LABELS if self.quantities else ()
        return tuple(sorted({*learnt, *self._added, *by_rule}))

    def _network(self) -> Recognizer | Network | None:
        return next((own for own in (self.model, self.lender) if own and own.name_labels), None)

    def _require_network(self) -> Recognizer | Network:
        if (network := self._network()) is None:
            raise ValueError(
                f"{self.name} is not trained, and has no supertagger that finds names. "
                "Use spacy_ccg.load(full=True), train it with spacy train, or call its detach() "
                "before you save it without the supertagger."
            )
        return network

    def predict(self, docs: Iterable[Doc]) -> Prediction:
        network, docs = self._require_network(), list(docs)
        prediction: Prediction = [[] for _ in docs]
        for (index, sentence), names in self._names(network, docs):
            words = sentence.words(docs[index])
            names = list(_without_outer_marks(names, words))
            if self.quantities:
                names = rules.with_quantities(names, words)
            if names:
                indices = sentence.indices
                prediction[index] += [
                    (indices[start], indices[end - 1] + 1, label) for start, end, label in names
                ]
        return prediction

    def _names(
        self, network: Recognizer | Network, docs: list[Doc]
    ) -> Iterator[tuple[Member, Sequence[Name]]]:
        """Each sentence's names, as the supertagger has left them if it has run."""
        unread = []
        for index, doc in enumerate(docs):
            for sentence in sentences(doc):
                record = RECORDS.get(doc, sentence) if network is self.lender else None
                if record and (names := Payload(*record).names) is not None:
                    yield Member(index, sentence), names
                else:
                    unread.append(Member(index, sentence))
        for members, batch in batches(docs, unread):
            yield from zip(members, network.find_names(batch), strict=True)

    def set_annotations(self, docs: Sequence[Doc], prediction: Prediction) -> None:
        for doc, names in zip(docs, prediction, strict=True):
            spans = [Span(doc, start, end, label) for start, end, label in names]
            if not doc.has_annotation("ENT_IOB"):
                doc.set_ents(spans)
                continue
            # A token that opens an entity without a label has been blocked from being in any.
            free = [span for span in spans if not any(t.ent_iob_ in ("B", "I") for t in span)]
            taken = {token.i for span in free for token in span}
            unset = [doc[t.i : t.i + 1] for t in doc if not t.ent_iob and t.i not in taken]
            doc.set_ents(free, outside=unset, default="unmodified")

    def add_label(self, label: str) -> int:
        """Give 1 if it is new. Training adds its examples' labels anyway."""
        if not isinstance(label, str) or not label:
            raise ValueError(f"A label must be a string that is not empty, not {label!r}.")
        is_new = label not in self.labels
        self._added.append(label)
        self.vocab.strings.add(label)
        return int(is_new)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        embeddings: str | None = None,
    ) -> None:
        """Start from nothing, or from `embeddings`, which is a file from training.embeddings."""
        lessons = list(lessons_of(get_examples()))
        labels = sorted({*labels_of(names_of(lessons).tags), *self._added})
        if not lessons or not labels:
            raise ValueError(f"{self.name} found no entities in the training data. Set doc.ents.")
        pretrained = Pretrained.load(Path(embeddings)) if embeddings else None
        self.model.start(batch_of(self.vocab, lessons), labels, pretrained)

    def detach(self) -> None:
        """Take a copy of the supertagger's network, so as to be saved and run without it."""
        if isinstance(network := self._require_network(), Network):
            self.model.take_from(network)

    def learn(self, lessons: Sequence[Lesson], *, drop: float) -> float:
        # Examples for other components must not cost this one the supertagger's help.
        if not (lessons := [lesson for lesson in lessons if lesson.names.tags]):
            return 0.0
        self.detach()
        names = names_of(lessons)
        if new := sorted({*labels_of(names.tags), *self._added} - {*self.model.name_labels}):
            self.model.add_labels(new)
        set_dropout_rate(self.model, drop)
        return self.model.learn(batch_of(self.vocab, lessons), names)
