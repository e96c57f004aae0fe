"""Training data for `spacy train`: a reader of gold files, and a batcher that samples them."""

import math
import random
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from spacy.attrs import ORTH, SENT_START
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import minibatch, registry
from spacy.vocab import Vocab

from ..formats import name_tags
from ..formats.auto import read_auto
from ..formats.stagged import read_stagged
from ..grammar.pairs import of_derivation
from ..grammar.sentence import TaggedSentence
from ..tagging.batch import group_by_length
from ..tagging.names import NameTags
from .doc_files import read_docs
from .lessons import WEIGHT, Lesson, weight_of
from .storage.name_tags import store_name_tags
from .storage.supertags import store_supertags
from .storage.tokens import sentences

_Item = TypeVar("_Item", Example, Lesson)


class WeightedFile(NamedTuple):
    path: Path
    weight: float  # how many times each sentence is seen in an epoch, on average


def parse_sources(paths: str) -> list[WeightedFile]:
    """Read a list such as `news.auto,science.auto@0.4`.

    A folder stands for its .spacy files, or if it has none for its .names files.
    """
    sources = []
    for item in paths.split(","):
        name, _, suffix = item.strip().rpartition("@")
        try:
            source = (
                WeightedFile(Path(name), float(suffix)) if name else WeightedFile(Path(suffix), 1.0)
            )
        except ValueError:  # the @ is part of the file's name
            source = WeightedFile(Path(item.strip()), 1.0)
        if not 0 < source.weight < math.inf:
            raise ValueError(f"The sampling weight in {item!r} must be a number above 0.")
        if source.path.is_dir():
            files = [*source.path.glob("*.spacy")] or [*source.path.glob(f"*{name_tags.SUFFIX}")]
            if not files:
                raise ValueError(
                    f"The folder {source.path} has no .spacy file, and no .names file."
                )
            sources += [source._replace(path=path) for path in sorted(files)]
        elif source.path.is_file():
            sources.append(source)
        else:
            raise ValueError(
                f"{source.path} is not a file. Expected a list like A.auto,B.auto@0.4."
            )
    return sources


def read_gold_tags(path: Path) -> list[TaggedSentence]:
    """The sentences of a `.stagged` file, or the leaves of any other, which is read as AUTO.

    The list is shared, so do not change it.
    """
    status = path.stat()
    return _read_gold_tags(path.absolute(), status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=16)  # spacy train reads the training files twice, and the dev files many times
def _read_gold_tags(path: Path, modified: int, size: int) -> list[TaggedSentence]:
    if path.suffix == ".stagged":
        return list(read_stagged(path))
    gold = []
    for _, tree in read_auto(path, scheme=None):
        leaves = tree.leaves()
        words, pos = [leaf.word for leaf in leaves], [leaf.pos for leaf in leaves]
        categories = [str(leaf.category) for leaf in leaves]
        ones = [1] * len(words)
        spans, links = of_derivation(tree)
        gold.append(
            TaggedSentence(
                words,
                pos,
                counts=ones,
                categories=categories,
                probabilities=ones,
                spans=spans,
                links=links,
            )
        )
    return gold


def fold_block(size: int, fold: int, folds: int) -> range:
    """A fold's sentences. They are contiguous, so that most documents fall in only one fold."""
    return range(size * fold // folds, size * (fold + 1) // folds)


@registry.readers("spacy_ccg.AutoCorpus.v1")
def create_auto_corpus(
    paths: str | None, *, folds: int = 1, held_out: int | None = None
) -> Callable[[Language], Iterator[Example]]:
    """Gives an Example for each sentence, or for each Doc of a .spacy file.

    `parse_sources` explains `paths`. Fold `held_out` of each file is left out. Sampling weights are
    applied by spacy_ccg.batch_by_length.v1, since spaCy reads a corpus once, not in every epoch.
    """
    if held_out is not None and not 0 <= held_out < folds:
        raise ValueError(f"held_out must be from 0 to {folds - 1}, not {held_out}.")

    def read(nlp: Language) -> Iterator[Example]:
        if not paths:
            raise ValueError(
                "No AUTO or .stagged file is named. Set --paths.train and --paths.dev."
            )
        for path, weight in parse_sources(paths):
            docs = _references(path, nlp.vocab)
            skipped = range(0) if held_out is None else fold_block(len(docs), held_out, folds)
            for index, reference in enumerate(docs):
                if index not in skipped:
                    reference.user_data[WEIGHT] = weight
                    yield Example(_bare(reference), reference)

    return read


def _references(path: Path, vocab: Vocab) -> list[Doc]:
    if path.suffix == ".spacy":
        return list(read_docs(path, vocab))
    if path.suffix == name_tags.SUFFIX:
        return [_named_doc(vocab, sentence) for sentence in name_tags.read_name_tags(path)]
    return [tagged_doc(vocab, tagged) for tagged in read_gold_tags(path)]


def _bare(doc: Doc) -> Doc:
    """A Doc with the same tokens and sentences, and no other annotation."""
    table: Any = doc.to_array([ORTH, SENT_START])
    orths, starts = table.T
    bare = Doc(doc.vocab, words=[doc.vocab.strings[orth] for orth in orths.tolist()])
    has_boundaries = starts[1:].any()
    return bare.from_array([SENT_START], starts) if has_boundaries else bare


def tagged_doc(vocab: Vocab, tagged: TaggedSentence, names: NameTags | None = None) -> Doc:
    doc = Doc(vocab, words=list(tagged.words))
    sentence = sentences(doc)[0]
    store_supertags(doc, sentence, tagged)
    if names is not None:
        store_name_tags(doc, sentence, names)
    return doc


def _named_doc(vocab: Vocab, named: name_tags.NamedSentence) -> Doc:
    doc = Doc(vocab, words=named.words)
    store_name_tags(doc, sentences(doc)[0], NameTags.of_choices(named.choices))
    return doc


@registry.batchers("spacy_ccg.batch_by_length.v1")
def create_batcher(
    words: int, *, buffer: int = 4000
) -> Callable[[Iterable[_Item]], Iterator[list[_Item]]]:
    """Samples examples by their weights, and batches those of similar length in random order."""

    def batches(examples: Iterable[_Item]) -> Iterator[list[_Item]]:
        for pool in minibatch(examples, buffer):
            # A weight of 1.4 gives one copy, and a second with probability 0.4.
            sample = [
                example
                for example in pool
                for _ in range(int(weight_of(example) + random.random()))
            ]
            # The noise keeps a batch from holding only headings, or only long sentences.
            keys = [len(example) * random.uniform(0.5, 1.5) for example in sample]
            groups = group_by_length(keys, words)
            random.shuffle(groups)
            for group in groups:
                yield [sample[index] for index in group]

    return batches
