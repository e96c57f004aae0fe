"""The English pipeline inside the package."""

import re
from base64 import b64decode
from itertools import count
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

from spacy_ccg.chart.compiler import REVISION, Compiler
from spacy_ccg.cli import app
from spacy_ccg.grammar.category import Category
from spacy_ccg.grammar.markup import mark_lexical
from spacy_ccg.grammar.scheme import ENGLISH
from spacy_ccg.relations.slots import Kind, slot_kinds

ROOT = Path(__file__).parent.parent


def test_an_extracted_object_is_a_long_range_dependency(bundled):
    doc = bundled("The letter that Nadia wrote arrived. Nobody read it.")
    assert [derivation.is_complete for derivation in doc._.ccg_derivations] == [True, True]
    [dep] = [dep for dep in doc._.ccg_deps if (dep.head.text, dep.slot) == ("wrote", 2)]
    assert (dep.argument.text, dep.via) == ("letter", r"(NP\NP)/(S[dcl]/NP)")


def test_a_negated_passive_is_undone(bundled):
    [predicate] = bundled("The lease was not read by the tenant.")._.ccg_predicates
    assert (predicate.token.text, predicate.negated, predicate.passive) == ("read", True, True)
    roles = [(argument.role, argument.phrase.text) for argument in predicate.arguments]
    assert roles == [("subject", "the tenant"), ("object", "The lease")]


def test_every_slot_of_every_category_maps_to_a_relation_or_makes_no_dependency(bundled):
    labels = bundled.get_pipe("ccg_supertagger").labels
    assert len(labels) > 300
    for category in map(Category.parse, labels):
        kinds = slot_kinds(category)
        reported = mark_lexical(category.plain, False, ENGLISH).slots
        assert len(kinds) == len(category.arguments)
        assert not [slot for slot in reported if kinds[slot] in (Kind.UNKNOWN, Kind.INNER)], (
            category
        )


def test_the_precompiled_grammar_is_what_the_code_compiles(bundled):
    """If this fails, raise compiler.REVISION and build the pipeline again."""
    model = bundled.get_pipe("ccg_parser").parsing_model
    saved = model.precompiled
    assert saved["revision"] == REVISION
    compiler = Compiler(model.rules, model.contexts, seen_only=True)
    compiler.restore({**saved, "programs": ""})
    values, start, checked = np.frombuffer(b64decode(saved["programs"]), "<i4").tolist(), 0, []
    for number in count():
        if start == len(values):
            break
        rule, left, right, size = values[start : start + 4]
        if left >= 0 and number % 20 == 0:
            compiler.compile_program(rule, left, right)
            checked += values[start : start + 4 + size]
        start += 4 + size
    assert (
        np.frombuffer(b64decode(compiler.snapshot()["programs"]), "<i4").tolist() == checked != []
    )


def test_it_is_the_default_of_the_command():
    result = CliRunner().invoke(app, ["parse", "--format", "ccgbank-deps"], "Nobody read it.")
    assert r"read_2 (S[dcl]\NP)/NP 2 it_3" in result.output


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        *(f"docs/{n}.md" for n in ("usage", "formats", "tutorial", "relations", "spacy")),
        *(f"docs/{n}.md" for n in ("extract", "facts", "status", "tree", "names")),
    ],
)
def test_the_python_examples_print_what_the_page_shows(page, capsys):
    text = (ROOT / page).read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(.*?)```\n(?:\n```text\n(.*?)```)?", text, re.DOTALL)
    assert examples
    names = {}
    for code, shown in examples:
        exec(code, names)
        assert capsys.readouterr().out == shown


def test_the_pages_link_to_what_is_there():
    for page in ROOT / "README.md", *ROOT.glob("docs/*.md"):
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            text = (page.parent / name if name else page).read_text("utf-8")
            headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", own.lower()).replace(" ", "-") for own in headings]
            assert anchor in ["", *anchors], f"{page.name} links to {name}#{anchor}"
