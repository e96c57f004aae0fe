"""Which features a model has (2007, section 7)."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from spacy_ccg.chart.features import KEY_GROUP
from spacy_ccg.chart.model import group_mask

from ..runs.cluster import Cluster
from .config import TrainingConfig
from .forests import RULE_GROUPS
from .shard import Shard

Keys = NDArray[np.uint64]
Counts = tuple[Keys, NDArray[np.int64]]


def _merge(counts: Iterable[Counts]) -> Counts:
    empty = np.zeros(0, np.uint64), np.zeros(0, np.int64)
    keys, times = map(np.concatenate, zip(empty, *counts, strict=True))
    unique, inverse = np.unique(keys, return_inverse=True)
    return unique, np.bincount(inverse, times, len(unique)).astype(np.int64)


def _count(blocks: Iterable[Keys], cluster: Cluster) -> Counts:
    own = _merge(np.unique(keys, return_counts=True) for keys in blocks)
    return _merge(cluster.gather(own))


def _in_groups(keys: Keys, groups: int) -> NDArray[np.bool_]:
    return np.uint64(groups) >> (keys & np.uint64(KEY_GROUP)) & np.uint64(1) == 1


def select_features(shard: Shard, config: TrainingConfig) -> Keys:
    """The sorted keys of the features that pass their cutoffs, and of any base model's."""
    groups = group_mask(config.groups)
    keys, times = _count((block.correct_features(groups) for block in shard.blocks), shard.cluster)
    frequent = times >= config.model["cutoff"]
    if not config.type.gold_is_derivation:
        # Non-standard derivations make so many rule features that they have a higher cutoff.
        rules, uses = _count(shard.rule_features, shard.cluster)
        common = np.isin(keys, rules[uses >= config.model["rule_cutoff"]])
        frequent = np.where(_in_groups(keys, RULE_GROUPS), common, frequent)
    if config.base is None:
        return keys[frequent]
    return np.union1d(keys[frequent], config.base.keys[_in_groups(config.base.keys, groups)])
