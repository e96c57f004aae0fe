import math
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from brute_force import derivations

from spacy_ccg.chart import correct
from spacy_ccg.chart.features import DENSE_FEATURES
from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.chart.settings import Settings
from spacy_ccg.grammar.scheme import ENGLISH
from training.estimation.config import TrainingConfig
from training.estimation.forests import local_trees
from training.estimation.objective import Objective
from training.estimation.shard import Shard
from training.runs.cluster import Cluster

ROOT = Path(__file__).parents[3]


def objective_for(corpus, folder, *settings):
    config = TrainingConfig(
        None,
        ["forests.floors=[Infinity]", "forests.margins=[99]", "forests.block_size=5", *settings],
    )
    shard = Shard(corpus, config, folder, Cluster())
    return Objective(shard, config), shard, config


@pytest.mark.parametrize("kind", ["normal_form", "dependency"])
def test_the_gradient_matches_finite_differences(corpus, tmp_path, kind):
    objective, _, _ = objective_for(corpus, tmp_path, f"model.type={kind}")
    rng = np.random.default_rng(1)
    weights = rng.normal(0, 0.3, objective.size)
    _, gradient = objective(weights)
    assert objective.size > 300
    for i in 0, *rng.choice(objective.size, 60):
        step = np.eye(1, objective.size, i)[0] * 1e-5
        slope = (objective(weights + step)[0] - objective(weights - step)[0]) / 2e-5
        assert gradient[i] == pytest.approx(slope, abs=1e-5)


def test_the_trainer_and_the_parser_give_the_same_probabilities(corpus, tmp_path):
    objective, shard, config = objective_for(corpus, tmp_path)
    weights = np.random.default_rng(2).normal(0, 0.3, objective.size).astype(np.float32)
    dense, sparse = weights[:DENSE_FEATURES].tolist(), weights[DENSE_FEATURES:]
    model = ParsingModel(shard.rules, config.groups, objective.keys, sparse, tuple(dense))
    parser = ChartParser(model, Settings(betas=[0], margin=math.inf, beam=0, beam_width=math.inf))
    likelihood = 0
    for gold, sentence in corpus.sentences(ENGLISH):
        forest, scores = parser.forest(sentence), []
        for tree in gold.tree, *derivations(sentence, shard.rules, seen_only=True):
            single = correct.with_derivation(forest, local_trees(tree))
            single.weigh()
            scores.append(single.log_z)
        likelihood += scores[0] - np.logaddexp.reduce(scores[1:])
    weights = weights.astype(np.float64)
    prior = weights @ weights / (2 * config.estimation["sigma"] ** 2)
    assert objective(weights)[0] == pytest.approx(likelihood - prior)


def test_one_and_two_ranks_give_the_same_objective_and_gradient(corpus, tmp_path):
    mpiexec = shutil.which("mpiexec", path=Path(sys.executable).parent) or shutil.which("mpiexec")
    if not mpiexec:
        pytest.skip("mpiexec is missing: install the train extra")
    results = []
    for ranks in "1", "2":
        program = Path(__file__).with_name("sum_over_ranks.py")
        arguments = [*corpus.treebanks, *corpus.tags, tmp_path / ranks]
        command = [mpiexec, "-n", ranks, sys.executable, program, *arguments]
        subprocess.run(
            command, check=True, env={**os.environ, "PYTHONPATH": str(ROOT)}, timeout=120
        )
        results.append(np.load(tmp_path / ranks / "result.npz"))
    one, two = results
    assert two["held"].sum() == one["held"].sum() > two["held"].max()
    assert two["value"] == pytest.approx(one["value"], rel=1e-12)
    np.testing.assert_allclose(two["gradient"], one["gradient"], atol=1e-10)
