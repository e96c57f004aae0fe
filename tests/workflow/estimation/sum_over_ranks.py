"""Run under mpiexec: saves the objective and gradient at seeded weights."""

import sys
from pathlib import Path

import numpy as np

from training.estimation.config import TrainingConfig
from training.estimation.corpus import Corpus
from training.estimation.objective import Objective
from training.estimation.shard import Shard
from training.runs.cluster import MPICluster

if __name__ == "__main__":
    treebank, tags, folder = map(Path, sys.argv[1:])
    cluster, config = MPICluster(), TrainingConfig(None, ["forests.block_size=5"])
    shard = Shard(Corpus([treebank], [tags]), config, folder, cluster)
    objective = Objective(shard, config)
    held = cluster.gather(sum(block.sentences for block in shard.blocks))
    if cluster.rank:
        objective.serve()
    else:
        value, gradient = objective(np.random.default_rng(0).normal(0, 0.3, objective.size))
        objective.stop()
        np.savez(folder / "result.npz", value=value, gradient=gradient, held=held)
