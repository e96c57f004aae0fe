"""Training sentences: gold derivations or categories beside a supertagger's candidates."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from spacy_ccg.chart.contexts import ContextCounter
from spacy_ccg.formats.auto import read_auto
from spacy_ccg.formats.multi import read_multi
from spacy_ccg.formats.stagged import read_stagged
from spacy_ccg.grammar import pairs
from spacy_ccg.grammar.category import Category
from spacy_ccg.grammar.derivation import Tree, leaf
from spacy_ccg.grammar.quotes import is_quote, strip_quotes
from spacy_ccg.grammar.ruleset import RuleCounts, RuleSet
from spacy_ccg.grammar.scheme import ENGLISH, Scheme
from spacy_ccg.grammar.sentence import TaggedSentence

from ..runs.fingerprint import fingerprint
from .config import TrainingConfig

# A gold category that the supertagger did not list gets this share of the top probability.
UNLISTED = 1e-4


class Annotation(NamedTuple):
    """A sentence's annotation. It may have lexical categories alone."""

    leaves: list[Tree]
    tree: Tree | None


class Example(NamedTuple):
    """A sentence without its quotation marks."""

    sentence: TaggedSentence
    categories: list[str]
    tree: Tree | None


def read_annotations(path: Path, scheme: Scheme = ENGLISH) -> Iterator[Annotation]:
    """A `.stagged` file gives categories, and any other is read as AUTO."""
    if path.suffix != ".stagged":
        return (Annotation(tree.leaves(), tree) for _, tree in read_auto(path, scheme=scheme))
    return (
        Annotation(list(map(leaf, map(Category.parse, s.categories), s.words, s.pos)), None)
        for s in read_stagged(path)
    )


def read_tags(path: Path) -> Iterator[TaggedSentence]:
    """A `.spacy` file gives scores for spans and links too, and any other is read as `multi`."""
    if path.suffix != ".spacy":
        return read_multi(path)
    from spacy.vocab import Vocab  # Slow to import, and the trainer has no other need of spaCy.

    from spacy_ccg.pipeline.doc_files import read_docs
    from spacy_ccg.pipeline.storage.supertags import tagged_sentences

    return (tagged for doc in read_docs(path, Vocab()) for _, tagged in tagged_sentences(doc))


def _renumber(rows: bytes, places: dict[int, int]) -> bytes:
    """The pairs of the words that have a new place."""
    kept = ((a, b, odds) for a, b, odds in pairs.unpack(rows) if a in places and b in places)
    return pairs.pack((places[a], places[b], odds) for a, b, odds in kept)


def make_example(
    gold: Annotation, tagged: TaggedSentence, scheme: Scheme, *, add_gold: bool
) -> Example:
    """Drop the quotation marks. With `add_gold`, each word's candidates include its gold one."""
    words: list[str] = []
    pos, rows, categories = [], [], []
    places: dict[int, int] = {}
    columns = zip(gold.leaves, tagged.pos, tagged.supertags(), strict=True)
    for position, (word, tag, row) in enumerate(columns):
        correct = word.category.text
        if is_quote(word.word, correct, scheme):
            continue
        if add_gold and all(category != correct for category, _ in row):
            best = max(probability for _, probability in row)
            row = [*row, (correct, best * UNLISTED)]
        places[position] = len(words)
        words.append(word.word)
        pos.append(tag)
        rows.append(row)
        categories.append(correct)
    tree = gold.tree and strip_quotes(gold.tree, scheme)
    spans, links = tagged.spans, tagged.links
    if len(words) < len(gold.leaves):
        spans, links = _renumber(spans, places), _renumber(links, places)
    sentence = TaggedSentence.from_supertags(words, pos, rows)._replace(spans=spans, links=links)
    return Example(sentence, categories, tree)


class Corpus(NamedTuple):
    """Gold files, each with a file of supertags for the same sentences."""

    treebanks: Sequence[Path]
    tags: Sequence[Path]
    untagged: Sequence[Path] = ()  # Further gold files, which give only their rules.

    def digest(self) -> str:
        return fingerprint([*self.treebanks, *self.tags, *self.untagged])

    def sentences(self, scheme: Scheme) -> Iterator[tuple[Annotation, TaggedSentence]]:
        for treebank, tags in zip(self.treebanks, self.tags, strict=True):
            both = zip_longest(read_annotations(treebank, scheme), read_tags(tags))
            for number, (gold, tagged) in enumerate(both, 1):
                if not gold or not tagged or len(gold.leaves) != len(tagged.words):
                    raise ValueError(
                        f"{tags} does not fit {treebank} at sentence {number}. "
                        "Tag the treebank again."
                    )
                yield gold, tagged

    def summarize(self, config: TrainingConfig) -> dict[str, Any]:
        """The rules, their contexts, each category's usual POS, and the number of sentences."""
        pos: dict[str, Counter[str]] = defaultdict(Counter)
        size, counts, neighbours = 0, RuleCounts(config.scheme), ContextCounter()
        annotations = (
            (path, annotation)
            for path in (*self.treebanks, *self.untagged)
            for annotation in read_annotations(path, config.scheme)
        )
        for path, (leaves, tree) in annotations:
            size += path in self.treebanks
            for word in leaves:
                pos[word.category.text][word.pos] += 1
            if tree is not None:
                stripped = strip_quotes(tree, config.scheme)
                counts.add(stripped)
                neighbours.add(stripped)
        usual = {category: max(tags, key=tags.__getitem__) for category, tags in pos.items()}
        contexts = neighbours.contexts(config.grammar["context_evidence"])
        rules = counts.rule_set(config.grammar["cutoff"], config.grammar["seen_cutoff"])
        rules = rules.union(RuleSet.from_scheme(config.scheme))
        if base := config.base:
            rules, contexts, usual = base.rules.union(rules), base.contexts, usual | base.usual_pos
        return {
            "rules": rules.to_dict(),
            "contexts": contexts.to_dict(),
            "usual_pos": usual,
            "sentences": size,
        }
