"""Programs written against a release keep working. Add to released.json, and never take away."""

import configparser
import dataclasses
import inspect
import json
import re
import runpy
import sys
from importlib import import_module
from importlib.metadata import entry_points
from pathlib import Path

import pytest
import spacy
import srsly

from spacy_ccg.formats.catalog import READERS, WRITERS
from spacy_ccg.pipeline import results

ROOT = Path(__file__).parents[2]
RELEASED = json.loads(Path(__file__).with_name("released.json").read_bytes())


def cases(section):
    return pytest.mark.parametrize(
        ("name", "released"), RELEASED[section].items(), ids=list(RELEASED[section])
    )


@cases("functions")
def test_functions_keep_their_parameters_in_order(name, released):
    module, function = name.split(":")
    parameters = inspect.signature(getattr(import_module(module), function)).parameters
    assert [parameter for parameter in parameters if parameter in released] == released


@cases("results")
def test_results_keep_their_fields(name, released):
    kind = getattr(results, name)
    fields = kind._fields if issubclass(kind, tuple) else [f.name for f in dataclasses.fields(kind)]
    assert list(fields) == released


@cases("extensions")
def test_extensions(bundled, name, released):
    assert all(map(getattr(spacy.tokens, name).has_extension, released))


@cases("settings")
def test_components_keep_their_settings(bundled, name, released):
    assert name in bundled.component_names
    assert set(bundled.get_factory_meta(name).default_config or ()) >= set(released)


@cases("entry_points")
def test_registered_functions(name, released):
    points = entry_points(group=name)
    assert all(points[point].load() for point in released)


@cases("commands")
@pytest.mark.filterwarnings("ignore:.*found in sys.modules")
def test_commands_keep_their_flags(name, released, monkeypatch, capsys):
    module, *arguments = name.split()
    monkeypatch.setattr(sys, "argv", [module, *arguments, "--help"])
    monkeypatch.setenv("COLUMNS", "200")
    with pytest.raises(SystemExit) as ending:
        runpy.run_module(module, run_name="__main__")
    assert not ending.value.code
    assert set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", capsys.readouterr().out)) >= set(released)


def test_formats():
    assert set(READERS) >= set(RELEASED["formats"]["read"])
    assert set(WRITERS) >= set(RELEASED["formats"]["written"])


def test_the_project_keeps_its_workflows_steps_and_variables():
    project, released = srsly.read_yaml(ROOT / "project.yml"), RELEASED["project"]
    assert set(project["workflows"]) >= set(released["workflows"])
    assert {command["name"] for command in project["commands"]} >= set(released["steps"])
    assert set(project["vars"]) >= set(released["variables"])
    assert all((ROOT / "training/configs" / name).is_file() for name in RELEASED["configs"])


def read_config(path):
    config = configparser.ConfigParser(interpolation=None)
    config.read(ROOT / path, encoding="utf-8")
    return config


@cases("trainer_settings")
def test_the_trainer_keeps_its_settings(name, released):
    assert set(read_config("training/configs/parser.cfg")[name]) >= set(released)


def test_extras():
    assert set(read_config("setup.cfg")["options.extras_require"]) >= set(RELEASED["extras"])
