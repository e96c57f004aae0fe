"""Imports point down the layers of docs/architecture.md, and name only what is declared."""

import ast
import configparser
import re
import sys
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

ROOT = Path(__file__).parents[2]
# From the top down. A module may import its own place and those on later lines.
LAYERS = [
    ["training"],
    ["spacy_ccg.cli", "spacy_ccg.__main__", "spacy_ccg.lambeq"],
    ["spacy_ccg.batch"],
    ["spacy_ccg.pipeline"],
    ["spacy_ccg.tagging"],
    ["spacy_ccg.scoring", "spacy_ccg.reporting"],
    ["spacy_ccg.formats"],
    ["spacy_ccg.logic"],
    ["spacy_ccg.relations"],
    ["spacy_ccg.chart"],
    ["spacy_ccg.grammar", "spacy_ccg.model_files", "spacy_ccg.processes"],
]
RANKS = {place: rank for rank, places in enumerate(LAYERS) for place in places}
# Where the name that pip takes is not the one imported.
DISTRIBUTIONS = {"markdown_it": "markdown_it_py", "z3": "z3_solver"}
_CYTHON_IMPORT = re.compile(r"^ *(from [\w.]+ )?c?import ([\w., ]+?)( +#.*)?$", re.MULTILINE)
_CYTHON_OWN = {"cython", "cpython", "libc", "libcpp"}


@cache
def sources():
    """Each module's files, by its name."""
    found = {}
    for package in "spacy_ccg", "training":
        for path in (ROOT / package).rglob("*"):
            if path.suffix in (".py", ".pyx", ".pxd"):
                name = ".".join(path.relative_to(ROOT).with_suffix("").parts)
                found.setdefault(name.removesuffix(".__init__"), []).append(path)
    return found


def statements(path):
    text = path.read_text(encoding="utf-8")
    if path.suffix != ".py":
        text = "\n".join(f"{m[1] or ''}import {m[2]}" for m in _CYTHON_IMPORT.finditer(text))
    return ast.walk(ast.parse(text))


@cache
def imports():
    """(importer, dotted name) for all that is imported, inside functions too."""
    found = set()
    for module, paths in sources().items():
        for path in paths:
            package = ".".join(path.parent.relative_to(ROOT).parts)
            for node in statements(path):
                if isinstance(node, ast.Import):
                    found |= {(module, alias.name) for alias in node.names}
                elif isinstance(node, ast.ImportFrom):
                    base = resolve_name("." * node.level + (node.module or ""), package)
                    found |= {(module, f"{base}.{alias.name}") for alias in node.names}
    return found


def own_imports():
    """Between our modules. The package's front door loads each layer only when it is called."""
    for importer, name in imports():
        module = name if name in sources() else name.rpartition(".")[0]
        if module in sources() and "spacy_ccg" not in (importer, module):
            yield importer, module


def foreign_imports():
    known = {"spacy_ccg", "training", *sys.stdlib_module_names, *_CYTHON_OWN}
    return [(importer, name) for importer, name in imports() if name.split(".")[0] not in known]


def place(module):
    return "training" if module.startswith("training") else ".".join(module.split(".")[:2])


def test_imports_point_down():
    assert not [
        (importer, module)
        for importer, module in own_imports()
        if place(importer) != place(module)
        and RANKS[place(importer)] >= RANKS[place(module)]
        and importer != "spacy_ccg.__main__"
    ]


def test_nothing_but_the_entry_point_imports_the_commands():
    importers = {place(a) for a, b in own_imports() if place(b) == "spacy_ccg.cli"}
    assert importers == {"spacy_ccg.cli", "spacy_ccg.__main__"}


def test_there_is_no_cycle():
    graph = TopologicalSorter()
    for importer, module in own_imports():
        graph.add(importer, module)
    assert list(graph.static_order())


def test_the_lower_layers_know_nothing_of_spacy():
    assert not [
        (importer, name)
        for importer, name in foreign_imports()
        if name.split(".")[0] in ("spacy", "thinc")
        and RANKS.get(place(importer), 0) > RANKS["spacy_ccg.tagging"]
    ]


def test_no_private_name_is_imported():
    assert not [pair for pair in foreign_imports() if re.search(r"\._(?!_)", pair[1])]


def test_every_imported_package_is_declared():
    config = configparser.ConfigParser()
    config.read(ROOT / "setup.cfg", encoding="utf-8")
    lists = [config["options"]["install_requires"], *config["options.extras_require"].values()]
    declared = {name.replace("-", "_") for name in re.findall(r"(?m)^[\w-]+", "\n".join(lists))}
    imported = {name.split(".")[0] for _, name in foreign_imports()}
    assert not {name for name in imported if DISTRIBUTIONS.get(name, name) not in declared}
