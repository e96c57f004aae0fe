"""The `ccg_supertagger` component: lexical categories and POS tags for each word."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import registry
from spacy.vocab import Vocab
from thinc.api import Model, set_dropout_rate

from ...tagging.embed import Pretrained
from ...tagging.labels import frequent_labels, label_ids
from ...tagging.maxent.model import MaxEnt
from ...tagging.names import labels_of
from ...tagging.neural.network import Network
from .. import extensions  # noqa: F401  (registers them)
from ..lessons import Lesson, batch_of, lessons_of, names_of, tags_of
from ..storage.supertags import MAX_SUPERTAGS, RECORDS, Payload, payloads
from ..storage.tokens import Sentence, sentences
from .scorers import score_supertags
from .trained import Member, SentencePipe, batches

DEFAULT_MODEL = {
    "@architectures": "spacy_ccg.Supertagger.v1",
    "tok2vec": {"@architectures": "spacy_ccg.BiLSTMEncoder.v1"},
}


class SentencePrediction(NamedTuple):
    doc_index: int
    sentence: Sentence
    payload: Payload


Prediction = list[SentencePrediction]


@Language.factory(
    "ccg_supertagger",
    assigns=["token._.ccg_supertags", "token._.ccg_category"],
    default_config={
        "model": DEFAULT_MODEL,
        "beta": 0.001,
        "max_supertags": 32,
        "keep_pos": False,
        "min_doubt": None,
        "scorer": {"@scorers": "spacy_ccg.supertagger_scorer.v1"},
    },
    default_score_weights={
        "ccg_supertag_acc": 1.0,
        "ccg_supertag_recall": 0.0,
        "ccg_supertags_per_word": None,
        "ccg_pos_acc": 0.0,
    },
)
def make_supertagger(
    nlp: Language,
    name: str,
    model: Model,
    beta: float,
    max_supertags: int,
    keep_pos: bool,
    scorer: Callable | None,
    min_doubt: float | None = None,
) -> "Supertagger":
    return Supertagger(
        nlp.vocab,
        model,
        name,
        beta=beta,
        max_supertags=max_supertags,
        keep_pos=keep_pos,
        min_doubt=min_doubt,
        scorer=scorer,
    )


class Supertagger(SentencePipe):
    """Gives each word up to `max_supertags` categories within a factor `beta` of its best.

    The parser gets the predicted POS tags, or with `keep_pos` those in `token.tag_` where there
    are any, which the maximum entropy model then uses as features too. With `min_doubt`, a sentence
    keeps an earlier supertagger's results unless that expects at least this share of its categories
    to be wrong. All are run-time settings: they are not saved with the weights.
    """

    model: Network | MaxEnt

    def __init__(
        self,
        vocab: Vocab,
        model: Model,
        name: str = "ccg_supertagger",
        *,
        beta: float = 0.001,
        max_supertags: int = 32,
        keep_pos: bool = False,
        min_doubt: float | None = None,
        scorer: Callable | None = score_supertags,
    ) -> None:
        if not isinstance(model, Network | MaxEnt):
            raise ValueError(
                f"The model of {name} must be spacy_ccg.Supertagger.v1, which takes any tok2vec, "
                "or spacy_ccg.MaxEntSupertagger.v1."
            )
        if not 0 <= beta <= 1:
            raise ValueError(f"beta must be from 0 to 1, not {beta}.")
        if not 1 <= max_supertags <= MAX_SUPERTAGS:
            raise ValueError(
                f"max_supertags must be from 1 to {MAX_SUPERTAGS}, not {max_supertags}."
            )
        if min_doubt is not None and not 0 <= min_doubt <= 1:
            raise ValueError(f"min_doubt must be from 0 to 1, or null, not {min_doubt}.")
        super().__init__(vocab, model, name)
        self.beta = beta
        self.max_supertags = max_supertags
        self.keep_pos = keep_pos
        self.min_doubt = min_doubt
        self.scorer = scorer

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(self.model.categories)

    def predict(self, docs: Iterable[Doc]) -> Prediction:
        """Tag the sentences of all the Docs together, in batches of similar length."""
        self._require_labels()
        docs = list(docs)
        members = [
            Member(index, sentence)
            for index, doc in enumerate(docs)
            for sentence in self._sentences_to_tag(doc)
        ]
        prediction = []
        for group, batch in batches(docs, members):
            if self.keep_pos:
                given = [docs[index][i].tag_ for index, s in group for i in s.indices]
                batch = batch._replace(pos=given)
            tags = self.model.tag(batch, beta=self.beta, limit=self.max_supertags)
            found = payloads(tags, batch.lengths, self.model.name_labels)
            for (index, sentence), payload in zip(group, found, strict=True):
                prediction.append(SentencePrediction(index, sentence, payload))
        return prediction

    def _sentences_to_tag(self, doc: Doc) -> list[Sentence]:
        if self.min_doubt is None:
            return sentences(doc)
        return [
            sentence
            for sentence in sentences(doc)
            if not (earlier := RECORDS.get(doc, sentence))
            or Payload(*earlier).doubt() >= self.min_doubt
        ]

    def set_annotations(self, docs: Sequence[Doc], prediction: Prediction) -> None:
        if self.min_doubt is None:
            for doc in docs:
                RECORDS.clear(doc)
        for index, sentence, payload in prediction:
            doc = docs[index]
            if self.keep_pos:
                pairs = zip(sentence.indices, payload.pos, strict=True)
                payload = payload._replace(pos=tuple(doc[i].tag_ or tag for i, tag in pairs))
            payload.store(doc, sentence)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example | Lesson]],
        *,
        nlp: Language | None = None,
        min_category_count: int = 10,
        embeddings: str | None = None,
        names: bool = False,
    ) -> None:
        """Choose the labels and vocabulary. `embeddings` is a file from training.embeddings.

        With `names` it also learns any names that the examples have, for `ccg_ner` to set.
        """
        lessons = list(lessons_of(get_examples()))
        corpus, gold = batch_of(self.vocab, lessons), tags_of(lessons)
        labels = frequent_labels(gold.best(), min_count=min_category_count)
        if not labels:
            raise ValueError(
                f"No category occurs {min_category_count} times in the training data."
                " Set token._.ccg_supertags on the reference Docs, or lower min_category_count."
            )
        pos_tags = frequent_labels(gold.pos) or [""]
        if isinstance(self.model, Network):
            pretrained = Pretrained.load(Path(embeddings)) if embeddings else None
            tags = (tag for lesson in lessons for tag in lesson.names.tags)
            self.model.start(corpus, labels, pos_tags, pretrained, labels_of(tags) if names else ())
        elif embeddings or names:
            raise ValueError("The maximum entropy model takes no embeddings and learns no names.")
        else:
            ids = label_ids(gold.best(), labels), label_ids(gold.pos, pos_tags)
            self.model.start(corpus, labels, pos_tags, ids)

    def extend(self, examples: Iterable[Example], *, min_category_count: int = 2) -> None:
        """Add new examples' categories, POS tags and words to a trained model, to fine-tune it."""
        self._require_labels()
        if not isinstance(self.model, Network):
            raise ValueError(
                "A maximum entropy model cannot be extended. Train one on the old and new files."
            )
        if lessons := list(lessons_of(examples)):
            gold = tags_of(lessons)
            self.model.extend(
                batch_of(self.vocab, lessons),
                frequent_labels(gold.best(), min_count=min_category_count),
                frequent_labels(gold.pos),
            )

    def learn(self, lessons: Sequence[Lesson], *, drop: float) -> float:
        self._require_labels()
        if not lessons:
            return 0.0
        set_dropout_rate(self.model, drop)
        batch, gold = batch_of(self.vocab, lessons), tags_of(lessons)
        if isinstance(self.model, Network):
            return self.model.learn(batch, gold, names_of(lessons))
        return self.model.learn(batch, gold)

    def _require_labels(self) -> None:
        if not self.model.categories:
            raise ValueError(
                f"{self.name} is not trained. Take the bundled one with nlp.add_pipe("
                "'ccg_supertagger', source=spacy.load('spacy_ccg')), or train it with spacy train."
            )


@registry.callbacks("spacy_ccg.extend_supertagger.v1")
def create_extender(
    corpus: Callable[[Language], Iterable[Example]],
    *,
    component: str = "ccg_supertagger",
    min_category_count: int = 2,
) -> Callable[[Language], Language]:
    """For [initialize.after_init], since spaCy does not initialize a sourced component."""

    def extend(nlp: Language) -> Language:
        supertagger: Any = nlp.get_pipe(component)
        supertagger.extend(corpus(nlp), min_category_count=min_category_count)
        return nlp

    return extend
