"""A rank's share of the forests (2007, section 5.5).

Forests are built once, in blocks of consecutive sentences, and kept on disk. Blocks do not
depend on the number of ranks, so a later run can share them out anew.
"""

from collections import Counter
from collections.abc import Iterable
from itertools import islice
from math import ceil
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import spacy_ccg
from spacy_ccg.chart.contexts import Contexts
from spacy_ccg.chart.expectations import Block
from spacy_ccg.grammar.ruleset import RuleSet

from ..runs import store
from ..runs.cluster import Cluster
from ..runs.fingerprint import fingerprint
from .config import TrainingConfig
from .corpus import Corpus
from .forests import USED, ForestBuilder


def balance(sizes: dict[int, int], ranks: int) -> list[list[int]]:
    """Give each block, largest first, to the rank that has least so far."""
    shares: list[list[int]] = [[] for _ in range(ranks)]
    loads = [0] * ranks
    for block in sorted(sizes, key=lambda block: (-sizes[block], block)):
        rank = loads.index(min(loads))
        shares[rank].append(block)
        loads[rank] += sizes[block]
    return [sorted(share) for share in shares]


def forest_code() -> list[Path]:
    """The source files that decide what a forest holds. A change in one makes forests stale."""
    package = Path(spacy_ccg.__file__).parent
    files = [
        file
        for layer in ("grammar", "chart", "formats")
        for file in sorted((package / layer).rglob("*"))
        if file.suffix in (".py", ".pyx", ".pxd", ".pxi", ".h")
    ]
    own = "forests.py", "corpus.py", "extraction.py"
    return [*files, *(Path(__file__).with_name(name) for name in own)]


class Shard:
    def __init__(
        self, corpus: Corpus, config: TrainingConfig, folder: Path, cluster: Cluster
    ) -> None:
        self.corpus, self.config, self.folder, self.cluster = corpus, config, folder, cluster
        models = [model and model.to_bytes() for model in (config.base, config.scorer)]
        grammar = corpus.digest(), config.scheme.to_dict(), config.grammar, models
        grammar_fingerprint = fingerprint(forest_code(), grammar)
        kind = config.type._replace(decoder="")  # The decoder has no part in the forests.
        self.fingerprint = fingerprint(
            settings=(grammar_fingerprint, kind, config.forests, config.partial)
        )
        if len(set(cluster.gather(self.fingerprint))) > 1:
            raise ValueError("the ranks do not all see the same data, settings and code")
        summary, *_ = cluster.gather(self._summary(grammar_fingerprint))
        self.rules = RuleSet.from_dict(summary["rules"])
        self.contexts = Contexts.from_dict(summary["contexts"])
        self.usual_pos: dict[str, str] = summary["usual_pos"]
        self.n_blocks = ceil(summary["sentences"] / config.forests["block_size"])

        own = self._provide(range(cluster.rank, self.n_blocks, cluster.size))
        outcomes = {block: notes for part in cluster.gather(own) for block, notes in part.items()}
        self.outcomes = Counter[str]()
        for notes in outcomes.values():
            self.outcomes.update(notes)
        if not self.outcomes[USED]:
            raise ValueError(f"no sentence can be used for training: {dict(self.outcomes)}")
        sizes = {block: notes.get("edges", 0) for block, notes in outcomes.items()}
        self.numbers = [n for n in balance(sizes, cluster.size)[cluster.rank] if sizes[n]]
        self.blocks: list[Block] = []
        self.rule_features: list[NDArray[np.uint64]] = []
        self._load()

    def _path(self, number: int) -> Path:
        return self.folder / f"block-{number:05}.npz"

    def _summary(self, made_from: str) -> Any:
        """The corpus's rules and counts on rank 0, and None on the others."""
        if self.cluster.rank:
            return None
        path = self.folder / "grammar.npz"
        if saved := store.load(path, made_from):
            return saved.notes
        summary = self.corpus.summarize(self.config)
        store.save(path, made_from, summary)
        return summary

    def _provide(self, numbers: Iterable[int]) -> dict[int, dict[str, int]]:
        """Build whichever of these blocks are missing or stale, and give each one's counts."""
        saved = {n: store.load(self._path(n), self.fingerprint) for n in numbers}
        notes = {n: found.notes for n, found in saved.items() if found}
        missing = saved.keys() - notes.keys()
        if stale := [n for n in missing if self._path(n).exists()]:
            self.cluster.say(f"{len(stale)} blocks of forests are stale, and will be built again")
        builder = ForestBuilder(self.rules, self.contexts, self.config)
        sentences = self.corpus.sentences(self.config.scheme)
        for number in range(self.n_blocks):
            if len(notes) == len(saved):
                break
            block = list(islice(sentences, self.config.forests["block_size"]))
            if number == self.n_blocks - 1:
                next(sentences, None)  # Reading to the end raises if any supertags are left over.
            if number in missing:
                arrays, notes[number] = builder.block(block)
                store.save(self._path(number), self.fingerprint, notes[number], **arrays)
                self.cluster.say(f"built the forests of block {number + 1} of {self.n_blocks}")
        return notes

    def _load(self) -> None:
        # Without a shared disk, a block that another rank built must be built again here.
        self._provide(self.numbers)
        for number in self.numbers:
            saved = store.load(self._path(number), self.fingerprint, "data", "extents", "rules")
            if saved is None:
                self._path(number).unlink(missing_ok=True)
                raise ValueError(f"{self._path(number)} was damaged. Run again to rebuild it.")
            self.blocks.append(Block(saved.arrays["data"], saved.arrays["extents"]))
            self.rule_features.append(saved.arrays["rules"])
