"""A rank's share of the forests (2007, section 5.5).

Forests are built once, in blocks of consecutive sentences, and kept on disk. Blocks do not
depend on the number of ranks, so a later run can share them out anew.
"""

import hashlib
from collections import Counter
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import spacy_ccg
from spacy_ccg.chart.contexts import Contexts
from spacy_ccg.chart.expectations import Block
from spacy_ccg.grammar.ruleset import RuleSet

from ..runs.cluster import Cluster
from . import store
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


def _digest(contents: Iterable[bytes]) -> str:
    return hashlib.sha256(b"".join(contents)).hexdigest()


def _code_digest() -> str:
    """Forests depend on the grammar's and the chart's code as much as on the data."""
    package = Path(spacy_ccg.__file__).parent
    files = [*package.glob("grammar/*.py"), *package.glob("chart/*.p[xy][dx]")]
    files += [
        Path(__file__).with_name(name) for name in ("forests.py", "corpus.py", "extraction.py")
    ]
    return _digest(file.read_bytes() for file in sorted(files))


class Shard:
    def __init__(
        self, corpus: Corpus, config: TrainingConfig, folder: Path, cluster: Cluster
    ) -> None:
        self.corpus, self.config, self.folder, self.cluster = corpus, config, folder, cluster
        models = [model and _digest([model.to_bytes()]) for model in (config.base, config.scorer)]
        sources = corpus.digest(), config.scheme.to_dict(), config.grammar, models, _code_digest()
        kind = config.type._replace(decoder="")
        self.fingerprint = store.fingerprint(*sources, kind, config.forests, config.partial)
        if len(set(cluster.gather(self.fingerprint))) > 1:
            raise ValueError("the ranks do not all see the same data, settings and code")
        summary = cluster.gather(self._summary(store.fingerprint(*sources)))[0]
        self.rules = RuleSet.from_dict(summary["rules"])
        self.contexts = Contexts.from_dict(summary["contexts"])
        self.usual_pos: dict[str, str] = summary["usual_pos"]
        self.n_blocks = -(-summary["sentences"] // config.forests["block_size"])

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
        if self.cluster.rank:
            return None
        path = self.folder / "grammar.npz"
        if saved := store.load(path, made_from):
            return saved[0]
        summary = self.corpus.summarize(self.config)
        store.save(path, made_from, summary)
        return summary

    def _provide(self, numbers: Iterable[int]) -> dict[int, dict[str, int]]:
        """Build whichever of these blocks are missing or stale, and give the notes on all."""
        saved = {n: store.load(self._path(n), self.fingerprint) for n in numbers}
        notes = {n: found[0] for n, found in saved.items() if found}
        if stale := [n for n in saved if n not in notes and self._path(n).exists()]:
            self.cluster.say(f"{len(stale)} blocks of forests are stale, and will be built again")
        builder = ForestBuilder(self.rules, self.contexts, self.config)
        sentences = enumerate(self.corpus.sentences())
        size = self.config.forests["block_size"]
        for number, group in groupby(sentences, lambda pair: pair[0] // size):
            if len(notes) == len(saved):
                break
            if number in saved and number not in notes:
                arrays, notes[number] = builder.block(pair for _, pair in group)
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
            _, data, extents, rule_features = saved
            self.blocks.append(Block(data, extents))
            self.rule_features.append(rule_features)
