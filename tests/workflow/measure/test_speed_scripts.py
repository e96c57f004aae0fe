"""What the timing scripts count and draw. Their times are not tested."""

import sys
from importlib import import_module
from pkgutil import iter_modules

import pytest

import training.measure
from training.measure import prose, rates


def test_prose_is_a_repeatable_sample_of_distinct_lines_of_the_right_length(run, tmp_path):
    lines = [" ".join([f"w{length}"] * length) for length in range(1, 41)]
    path = tmp_path / "in"
    path.write_text("\n".join(lines * 2))
    drawn = run(prose, path, "--words", sum(range(8, 31))).strip().split("\n\n")
    assert sorted(drawn, key=lines.index) == lines[7:30] != drawn
    fewer = run(prose, path, "--words", 100).strip().split("\n\n")
    assert fewer == drawn[: len(fewer)]
    assert 100 <= len(" ".join(fewer).split()) < 130
    assert "hold only 437 words" in run(prose, path, "--words", 438)


def test_multiply_adds_leave_out_the_cached_product(bundled):
    network = bundled.get_pipe("ccg_supertagger").model
    first = network.layers[0].layers[1]
    matrices = [
        node.get_param(name).size
        for node in network.walk()
        for name in node.param_names
        if name in ("W", "U")
    ]
    assert rates.multiply_adds(network) == sum(matrices) - first.get_param("W").size


@pytest.mark.skipif(sys.platform == "win32", reason="it needs the resource module")
def test_a_large_run_counts_its_sentences(run, tmp_path):
    path = tmp_path / "in"
    path.write_text("She sold it. They bought the old boat.\n")
    output = run(import_module("training.measure.large_run"), path, "--long", 4)
    assert output.splitlines()[-1].split()[:4] == ["10", "2", "100.00", "1"]


@pytest.mark.skipif(sys.platform == "win32", reason="some need the resource module")
def test_every_script_imports_and_has_help(run):
    names = [found.name for found in iter_modules(training.measure.__path__)]
    modules = [import_module(f"training.measure.{name}") for name in names]
    scripts = [module for module in modules if hasattr(module, "main")]
    assert scripts
    for script in scripts:
        assert "Usage" in run(script, "--help")


def test_rates_has_a_row_for_each_product(run):
    names = [line.split("  ")[0] for line in run(rates, 30_000).splitlines()[-3:]]
    assert names == ["NumPy's BLAS", "Our kernel", "The supertagger as a whole"]
