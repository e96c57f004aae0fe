"""Which settings the workflow's `train-parser` step gives the trainer."""

import shlex
from pathlib import Path

import pytest
from weasel.util import load_project_config

from training.estimation.__main__ import estimate
from training.runs.command import run_command

ROOT = Path(__file__).parents[3]
BUNDLED = {"type": "hybrid", "tag_scale": 1.0, "decoder": "viterbi", "max_iterations": 50}
DEFAULT = {"type": "normal_form", "tag_scale": 1.0, "decoder": None, "max_iterations": 1000}


@pytest.mark.parametrize(
    ("treebank", "options", "expected"),
    [
        ("open", "", BUNDLED),
        ("ccgbank", "", DEFAULT),
        ("ccgbank", "--config training/configs/english.cfg", BUNDLED),
        ("open", "--config training/configs/parser.cfg", DEFAULT),
    ],
)
def test_ccgbank_gets_the_bundled_settings_only_if_asked(monkeypatch, treebank, options, expected):
    overrides = {"vars.treebank": treebank, "vars.parser_options": options}
    commands = load_project_config(ROOT, overrides=overrides)["commands"]
    [[line]] = (command["script"] for command in commands if command["name"] == "train-parser")
    settings = {}

    def train(corpus, config, *_):
        settings.update(config.model | config.estimation)

    monkeypatch.chdir(ROOT)
    monkeypatch.setattr("gc.set_threshold", lambda _: None)
    monkeypatch.setattr("training.estimation.train.train", train)
    monkeypatch.setattr("training.estimation.__main__.run_ranks", lambda work, **_: work(None))
    run_command(estimate, shlex.split(line.removeprefix("python -m training.estimation")))
    assert {name: settings[name] for name in expected} == expected
