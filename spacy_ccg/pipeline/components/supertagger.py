"""The `ccg_supertagger` component: lexical categories and POS tags for each word."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import repeat
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from spacy.language import Language
from spacy.pipeline import TrainablePipe
from spacy.tokens import Doc
from spacy.training import Example, validate_examples
from spacy.util import registry
from spacy.vocab import Vocab
from thinc.api import Model, Optimizer, set_dropout_rate

from ...tagging.batch import Batch, group_by_length
from ...tagging.embed import Pretrained
from ...tagging.labels import Tags, frequent_labels, label_ids
from ...tagging.maxent.model import MaxEnt
from ...tagging.neural.network import Network
from .. import extensions  # noqa: F401  (registers them)
from ..storage.supertags import MAX_SUPERTAGS, PROBABILITY, RECORDS, Payload, read_sentences
from ..storage.tokens import Sentence, sentences
from .scorers import score_supertags

DEFAULT_MODEL = {
    "@architectures": "spacy_ccg.Supertagger.v1",
    "tok2vec": {"@architectures": "spacy_ccg.BiLSTMEncoder.v1"},
}
_BATCH_WORDS = 2500  # Even long sentences then give each step enough rows to fill the registers.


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
) -> "Supertagger":
    return Supertagger(
        nlp.vocab,
        model,
        name,
        beta=beta,
        max_supertags=max_supertags,
        keep_pos=keep_pos,
        scorer=scorer,
    )


class Supertagger(TrainablePipe):
    """Gives each word up to `max_supertags` categories within a factor `beta` of its best.

    The parser gets the predicted POS tags, or with `keep_pos` those in `token.tag_` where there
    are any, which the maximum entropy model then uses as features too. All three are run-time
    settings: they are not saved with the weights.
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
        super().__init__(vocab, model, name)
        self.beta = beta
        self.max_supertags = max_supertags
        self.keep_pos = keep_pos
        self.scorer = scorer

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(self.model.categories)

    def predict(self, docs: Iterable[Doc]) -> Prediction:
        """Tag the sentences of all the Docs together, in batches of similar length."""
        self._require_labels()
        docs = list(docs)
        found = [(index, sentence) for index, doc in enumerate(docs) for sentence in sentences(doc)]
        prediction = []
        for group in group_by_length([len(s.indices) for _, s in found], _BATCH_WORDS):
            members = [found[i] for i in group]
            batch = self._batch([(docs[index], sentence) for index, sentence in members])
            if self.keep_pos:
                given = [docs[index][i].tag_ for index, s in members for i in s.indices]
                batch = batch._replace(pos=given)
            tags = self.model.tag(batch, beta=self.beta, limit=self.max_supertags)
            for (index, sentence), payload in zip(members, _payloads(tags, batch), strict=True):
                prediction.append(SentencePrediction(index, sentence, payload))
        return prediction

    def set_annotations(self, docs: Sequence[Doc], prediction: Prediction) -> None:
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
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        min_category_count: int = 10,
        embeddings: str | None = None,
    ) -> None:
        """Choose the labels and vocabulary. `embeddings` is a file from training.embeddings."""
        corpus, gold = self._gold(get_examples())
        labels = frequent_labels(gold.best(), min_count=min_category_count)
        if corpus is None or not labels:
            raise ValueError(
                f"No category occurs {min_category_count} times in the training data."
                " Set token._.ccg_supertags on the reference Docs, or lower min_category_count."
            )
        pos_tags = frequent_labels(gold.pos) or [""]
        if isinstance(self.model, Network):
            pretrained = Pretrained.load(Path(embeddings)) if embeddings else None
            self.model.start(corpus, labels, pos_tags, pretrained)
        elif embeddings:
            raise ValueError("The maximum entropy model takes no embeddings.")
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
        corpus, gold = self._gold(examples)
        if corpus is not None:
            self.model.extend(
                corpus,
                frequent_labels(gold.best(), min_count=min_category_count),
                frequent_labels(gold.pos),
            )

    def update(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Optimizer | None = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        """Learn from the references, with their tokens and sentences.

        A word's supertags are a distribution to imitate. A word without any adds no gradient.
        """
        self._require_labels()
        examples = list(examples)
        validate_examples(examples, "Supertagger.update")
        losses = {} if losses is None else losses
        losses.setdefault(self.name, 0.0)
        batch, gold = self._gold(examples)
        if batch is not None:
            set_dropout_rate(self.model, drop)
            losses[self.name] += self.model.learn(batch, gold)
            if sgd not in (None, False):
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

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "Supertagger":
        super().from_disk(path, exclude=[*exclude, "model"])
        if "model" not in exclude:
            file = Path(path, "model")
            try:
                self.model.from_bytes(file.read_bytes())
            except ValueError as error:
                raise ValueError(f"{file}: {error}") from None
        return self

    def _require_labels(self) -> None:
        if not self.model.categories:
            raise ValueError(
                f"{self.name} is not trained. Take the bundled one with nlp.add_pipe("
                "'ccg_supertagger', source=spacy.load('spacy_ccg')), or train it with spacy train."
            )

    def _batch(self, members: list[tuple[Doc, Sentence]]) -> Batch:
        # Use the Docs' vocab. A component taken from another pipeline keeps that pipeline's,
        # which lacks these strings.
        vocab = members[0][0].vocab
        for doc, sentence in members:
            if doc.vocab is not vocab:
                for word in sentence.words(doc):
                    vocab.strings.add(word)
        return Batch.of(vocab, [sentence.orths for _, sentence in members])

    def _gold(self, examples: Iterable[Example]) -> tuple[Batch | None, Tags]:
        """The references' sentences as one batch, or None if there are none, and their labels."""
        docs = (example.reference for example in examples)
        found = [(doc, *pair) for doc in docs for pair in read_sentences(doc, partial=True)]
        tagged = [sentence for _, _, sentence in found]
        gold = Tags(
            [tag for sentence in tagged for tag in sentence.pos],
            np.array([count for sentence in tagged for count in sentence.counts], np.uint8),
            [category for sentence in tagged for category in sentence.categories],
            np.array([p for sentence in tagged for p in sentence.probabilities], np.float32),
            [(sentence.spans, sentence.links) for sentence in tagged],
        )
        if not found:
            return None, gold
        return self._batch([(doc, sentence) for doc, sentence, _ in found]), gold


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


def _payloads(tags: Tags, batch: Batch) -> Iterator[Payload]:
    """Cut a batch's tags into a payload for each sentence."""
    word_ends = batch.lengths.cumsum()
    tag_ends = tags.counts.cumsum(dtype=np.int64)[word_ends - 1]
    pos, categories = tuple(tags.pos), tuple(tags.categories)
    counts, size = tags.counts.tobytes(), PROBABILITY.itemsize
    probabilities = tags.probabilities.astype(PROBABILITY, copy=False).tobytes()
    word = tag = 0
    pairs = tags.pairs or repeat((b"", b""))
    ends = zip(word_ends.tolist(), tag_ends.tolist(), strict=True)
    for (word_end, tag_end), (spans, links) in zip(ends, pairs, strict=False):
        yield Payload(
            pos=pos[word:word_end],
            counts=counts[word:word_end],
            categories=categories[tag:tag_end],
            probabilities=probabilities[tag * size : tag_end * size],
            spans=spans,
            links=links,
        )
        word, tag = word_end, tag_end
