"""Training sentences: gold derivations or categories beside a supertagger's candidates."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from spacy_ccg.chart.contexts import ContextCounter
from spacy_ccg.formats.auto import read_auto
from spacy_ccg.formats.multi import read_multi
from spacy_ccg.formats.stagged import read_stagged
from spacy_ccg.grammar.category import Category
from spacy_ccg.grammar.derivation import Tree, leaf
from spacy_ccg.grammar.quotes import QUOTES, is_quote, strip_quotes
from spacy_ccg.grammar.ruleset import RuleCounts, RuleSet
from spacy_ccg.grammar.scheme import Scheme
from spacy_ccg.grammar.sentence import TaggedSentence

from ..runs.folders import fingerprint
from .config import TrainingConfig

# A gold category that the supertagger did not list gets this share of the best's probability.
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


def read_annotations(path: Path) -> Iterator[Annotation]:
    """A `.stagged` file gives categories, and any other is read as AUTO."""
    if path.suffix != ".stagged":
        return (Annotation(tree.leaves(), tree) for _, tree in read_auto(path))
    return (
        Annotation(list(map(leaf, map(Category.parse, s.categories), s.words, s.pos)), None)
        for s in read_stagged(path)
    )


def make_example(
    gold: Annotation, tagged: TaggedSentence, scheme: Scheme, add_gold: bool
) -> Example:
    words = [word.word for word in gold.leaves]
    if not add_gold and QUOTES.isdisjoint(words):  # Nothing to change, as in most sentences.
        sentence = TaggedSentence(words, *tagged[1:5])
        return Example(sentence, [word.category.text for word in gold.leaves], gold.tree)
    words, pos, rows, categories = [], [], [], []
    for word, tag, row in zip(gold.leaves, tagged.pos, tagged.supertags(), strict=True):
        correct = word.category.text
        if is_quote(word.word, correct, scheme):
            continue
        if add_gold and all(category != correct for category, _ in row):
            row = [*row, (correct, row[0][1] * UNLISTED)]
        words.append(word.word)
        pos.append(tag)
        rows.append(row)
        categories.append(correct)
    tree = gold.tree and strip_quotes(gold.tree, scheme)
    return Example(TaggedSentence.from_supertags(words, pos, rows), categories, tree)


class Corpus(NamedTuple):
    """Gold files, each with a file of supertags for the same sentences."""

    treebanks: Sequence[Path]
    tags: Sequence[Path]

    def digest(self) -> str:
        return fingerprint([*self.treebanks, *self.tags], None)

    def sentences(self) -> Iterator[tuple[Annotation, TaggedSentence]]:
        for treebank, tags in zip(self.treebanks, self.tags, strict=True):
            pairs = zip_longest(read_annotations(treebank), read_multi(tags))
            for number, (gold, tagged) in enumerate(pairs, 1):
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
        for leaves, tree in chain.from_iterable(map(read_annotations, self.treebanks)):
            size += 1
            for word in leaves:
                pos[word.category.text][word.pos] += 1
            if tree is not None:
                stripped = strip_quotes(tree, config.scheme)
                counts.add(stripped)
                neighbours.add(stripped)
        usual = {category: tags.most_common(1)[0][0] for category, tags in pos.items()}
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
