"""Whole runs of the trainer."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from brute_force import derivations, tagged
from random_grammar import RULES, cases

from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.chart.settings import Settings
from spacy_ccg.grammar.dependencies import dependencies
from spacy_ccg.grammar.scheme import ENGLISH
from training.estimation.config import TrainingConfig
from training.estimation.corpus import Corpus, Example, read_annotations
from training.estimation.extraction import Extractor
from training.estimation.shard import balance, forest_code
from training.estimation.train import train
from training.runs.cluster import Cluster

ROOT = Path(__file__).parents[3]
SMALL = [
    "forests.floors=[20]",
    "forests.margins=[20]",
    "model.precompile=3",
    "forests.block_size=5",
    "model.cutoff=1",
    "model.rule_cutoff=1",
    "model.min_weight=0",
]


def run(corpus, output, *settings):
    train(corpus, TrainingConfig(None, [*SMALL, *settings]), output, output / "forests", Cluster())
    return ParsingModel.from_folder(output), json.loads((output / "report.json").read_text())


def category_accuracy(model, corpus):
    parser = ChartParser(model, Settings(decoder="best_structure"))
    return np.mean(
        [
            parser.parse(sentence).categories.split()
            == [leaf.category.text for leaf in gold.leaves]
            for gold, sentence in corpus.sentences(ENGLISH)
        ]
    )


@pytest.fixture
def categories_only(corpus, tmp_path):
    rows = (
        " ".join(f"{leaf.word}|{leaf.pos}|{leaf.category}" for leaf in gold.leaves)
        for gold in read_annotations(corpus.treebanks[0])
    )
    (tmp_path / "a.stagged").write_text("\n".join(rows))
    return Corpus([tmp_path / "a.stagged"], corpus.tags)


@pytest.mark.parametrize("add_gold", ["true", "false"])
@pytest.mark.parametrize("kind", ["normal_form", "dependency", "hybrid"])
def test_each_model_learns_its_corpus(corpus, tmp_path, kind, add_gold):
    settings = f"model.type={kind}", f"forests.add_gold={add_gold}", "estimation.sigma=5"
    model, report = run(corpus, tmp_path, *settings)
    assert report["forests"]["used"] == 24
    assert model.normal_form == (kind != "dependency")
    assert category_accuracy(model, corpus) > category_accuracy(ParsingModel(RULES), corpus) + 0.15


def test_categories_alone_train_a_parser_and_adapt_another(corpus, categories_only, tmp_path):
    settings = "model.type=hybrid", "estimation.sigma=5"
    scratch, _ = run(categories_only, tmp_path / "scratch", *settings)
    base, _ = run(corpus, tmp_path / "base", "model.type=hybrid", "estimation.sigma=0.05")
    adapted, _ = run(
        categories_only, tmp_path / "new", f"model.base={tmp_path / 'base'}", *settings
    )
    # The base saw the same 24 sentences with their derivations, and gets 18 right despite its tight
    # prior. Both new models get 21, a gain of 0.125, so only an untrained model trails by 0.15.
    untrained = ParsingModel(RULES)
    for model in scratch, adapted:
        accuracy = category_accuracy(model, corpus)
        assert accuracy > category_accuracy(base, corpus) + 0.1
        assert accuracy > category_accuracy(untrained, corpus) + 0.15


def test_a_tight_prior_keeps_the_base_model(corpus, categories_only, tmp_path):
    base, _ = run(corpus, tmp_path / "base")
    mixed = Corpus([*corpus.treebanks, *categories_only.treebanks], corpus.tags * 2)
    settings = f"model.base={tmp_path / 'base'}", "estimation.sigma=0.0001"
    adapted, report = run(mixed, tmp_path / "new", *settings)
    assert report["forests"]["used"] > 24
    np.testing.assert_allclose(
        adapted.values[np.isin(adapted.keys, base.keys)], base.values, atol=1e-3
    )


def test_feature_groups_can_be_switched_off(corpus, tmp_path):
    full, _ = run(corpus, tmp_path)
    fewer, _ = run(corpus, tmp_path, 'model.without=["distance"]')
    assert set(fewer.keys) < set(full.keys)
    assert "distance" not in fewer.groups


def test_extraction_counts_derivations():
    for sentence, trees in cases(7, 10, RULES):
        gold = [leaf.category.text for leaf in trees[0].leaves()]
        licensed = derivations(
            tagged(" ".join(map("|".join, zip(sentence.words, gold, strict=True)))), RULES
        )
        found = [dep.key for tree in licensed for dep in dependencies(tree)]
        extraction = Extractor(ParsingModel(RULES)).extract(Example(sentence, gold, None))
        for k in 0.3, 0.5, 1:
            assert extraction.above(k) == {d for d in found if found.count(d) >= k * len(licensed)}


def test_gis_and_lbfgs_reach_the_same_optimum(corpus, tmp_path):
    settings = (
        "estimation.sigma=0.1",
        "estimation.tolerance=1e-13",
        "estimation.max_iterations=9999",
    )
    settings += ("model.type=hybrid", "estimation.checkpoint_every=9999")
    one, first = run(corpus, tmp_path, *settings)
    other, second = run(corpus, tmp_path, *settings, "estimation.algorithm=gis")
    assert second["objective"] == sorted(second["objective"])
    assert second["objective"][-1] == pytest.approx(first["objective"][-1], rel=1e-8)
    np.testing.assert_allclose(one.values, other.values, atol=2e-4)


def test_stale_forests_are_built_again(corpus, tmp_path, capsys):
    _, first = run(corpus, tmp_path)
    assert "built the forests" in capsys.readouterr().out
    run(corpus, tmp_path, "estimation.sigma=2")
    assert "built the forests" not in capsys.readouterr().out
    _, narrow = run(corpus, tmp_path, "forests.floors=[0.1]")
    assert "stale" in capsys.readouterr().out
    assert narrow["forests"]["edges"] < first["forests"]["edges"]


def test_all_of_the_charts_code_makes_forests_stale():
    watched = {f"{file.parent.name}/{file.name}" for file in forest_code()}
    chart = {"chart/compiler.py", "chart/intmap.h", "chart/packed.pyx", "chart/forest.pxd"}
    assert watched >= {*chart, "grammar/rules.py", "formats/auto.py", "estimation/forests.py"}


@pytest.mark.parametrize("block_size", [5, 6])
def test_supertags_left_over_are_refused(corpus, tmp_path, block_size):
    (tmp_path / "twice.multi").write_text(corpus.tags[0].read_text() * 2)
    longer = Corpus(corpus.treebanks, [tmp_path / "twice.multi"])
    with pytest.raises(ValueError, match="does not fit .* at sentence 25"):
        run(longer, tmp_path, f"forests.block_size={block_size}")


def test_shards_are_balanced_by_size():
    assert balance({0: 9, 1: 1, 2: 4, 3: 4}, 2) == [[0], [1, 2, 3]]


def start(corpus, output, ranks, *settings):
    pytest.importorskip("mpi4py", reason="install the train extra")
    command = [sys.executable, "-m", "training.estimation", "--ranks", str(ranks)]
    command += ["--treebank", *corpus.treebanks, "--tags", *corpus.tags, "--output", output]
    command += [f"--set={setting}" for setting in [*SMALL, *settings]]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.Popen(command, cwd=ROOT, start_new_session=True, **pipes)


def test_a_killed_run_resumes_on_other_ranks(corpus, tmp_path, capsys):
    settings = ["estimation.algorithm=gis", "estimation.sigma=0.1", "estimation.tolerance=1e-12"]
    settings += ["estimation.max_iterations=9999", "estimation.checkpoint_every=25"]
    with start(corpus, tmp_path / "killed", 2, *settings) as process:
        assert any(line.startswith("iteration   25") for line in process.stdout)
        os.killpg(process.pid, signal.SIGKILL)
    assert not (tmp_path / "killed" / "model").exists()
    _, resumed = run(corpus, tmp_path / "killed", *settings)
    assert "resuming after iteration" in capsys.readouterr().out
    _, whole = run(corpus, tmp_path / "whole", *settings)
    assert resumed["objective"][-1] == pytest.approx(whole["objective"][-1], rel=1e-9)


def test_a_failing_rank_stops_the_others_with_its_message(corpus, tmp_path):
    (tmp_path / "forests" / "block-00001.npz").mkdir(parents=True)  # Rank 1 cannot write it.
    with start(corpus, tmp_path, 2) as process:
        output, _ = process.communicate(timeout=120)
    assert process.returncode != 0
    assert "error on rank 1" in output and "block-00001.npz" in output


@pytest.mark.parametrize(
    "setting", ["model.type=x", "model.size=1", "estimation.sigma=big", "partial.k=0"]
)
def test_bad_settings_are_named(setting):
    with pytest.raises(ValueError, match=setting.partition("=")[0]):
        TrainingConfig(None, [setting])
