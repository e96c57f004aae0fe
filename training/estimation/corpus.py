"""Training sentences: gold derivations beside a supertagger's candidates."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from spacy_ccg.chart.contexts import ContextCounter
from spacy_ccg.formats.auto import read_auto
from spacy_ccg.formats.multi import read_multi
from spacy_ccg.grammar.derivation import Tree
from spacy_ccg.grammar.quotes import is_quote, strip_quotes
from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.grammar.scheme import Scheme
from spacy_ccg.grammar.sentence import TaggedSentence

from .config import TrainingConfig

# A gold category that the supertagger did not list gets this share of the best's probability.
UNLISTED = 1e-4


class Example(NamedTuple):
    """A sentence without its quotation marks, with the gold category among each word's."""

    sentence: TaggedSentence
    categories: list[str]
    tree: Tree


def make_example(tree: Tree, tagged: TaggedSentence, scheme: Scheme) -> Example:
    stripped = strip_quotes(tree, scheme)
    words, pos, rows, categories = [], [], [], []
    for leaf, tag, row in zip(tree.leaves(), tagged.pos, tagged.supertags(), strict=True):
        gold = leaf.category.text
        if stripped is not tree and is_quote(leaf.word, gold, scheme):
            continue
        if all(category != gold for category, _ in row):
            row = [*row, (gold, row[0][1] * UNLISTED)]
        words.append(leaf.word)
        pos.append(tag)
        rows.append(row)
        categories.append(gold)
    return Example(TaggedSentence.from_supertags(words, pos, rows), categories, stripped)


class Corpus(NamedTuple):
    """AUTO files, each with a file of supertags for the same sentences."""

    treebanks: Sequence[Path]
    tags: Sequence[Path]

    def digest(self) -> str:
        digest = hashlib.sha256()
        for path in *self.treebanks, *self.tags:
            digest.update(hashlib.sha256(path.read_bytes()).digest())
        return digest.hexdigest()

    def sentences(self, scheme: Scheme) -> Iterator[tuple[Tree, TaggedSentence]]:
        for treebank, tags in zip(self.treebanks, self.tags, strict=True):
            pairs = zip_longest(read_auto(treebank), read_multi(tags))
            for number, (entry, tagged) in enumerate(pairs, 1):
                if not entry or not tagged or len(entry[1].leaves()) != len(tagged.words):
                    raise ValueError(
                        f"{tags} does not fit {treebank} at sentence {number}. "
                        "Tag the treebank again."
                    )
                yield entry[1], tagged

    def summarize(self, config: TrainingConfig) -> dict[str, Any]:
        """The rules, their contexts, each category's usual POS, and the number of sentences."""
        pos: dict[str, Counter[str]] = defaultdict(Counter)
        size, contexts = 0, ContextCounter()

        def trees() -> Iterator[Tree]:
            nonlocal size
            for path in self.treebanks:
                for _, tree in read_auto(path):
                    size += 1
                    for leaf in tree.leaves():
                        pos[leaf.category.text][leaf.pos] += 1
                    contexts.add(strip_quotes(tree, config.scheme))
                    yield tree

        rules = RuleSet.from_trees(
            trees(),
            scheme=config.scheme,
            cutoff=config.grammar["cutoff"],
            seen_cutoff=config.grammar["seen_cutoff"],
        ).union(RuleSet.from_scheme(config.scheme))
        usual = {category: tags.most_common(1)[0][0] for category, tags in pos.items()}
        return {
            "rules": rules.to_dict(),
            "contexts": contexts.contexts(config.grammar["context_evidence"]).to_dict(),
            "usual_pos": usual,
            "sentences": size,
        }
