import re
import subprocess
import sys
from itertools import combinations
from xml.etree import ElementTree

import pytest
from samples import AMBIGUOUS, BROKEN, RELATIVE, odd_doc, parse, parser
from spacy.tokens import Doc

from spacy_ccg import export, render
from spacy_ccg.formats.svg import CATEGORY, WORD


def texts(svg, font):
    """(text, left, right, y) of all that is written in a font."""
    found = []
    for element in ElementTree.fromstring(svg).findall(".//{*}text"):
        if element.get("fill") == font.colour:
            x, half = float(element.get("x")), font.width(element.text) / 2
            found.append((element.text, x - half, x + half, float(element.get("y"))))
    return found


def words(svg):
    return " ".join(row[0] for row in texts(svg, WORD))


def arcs(svg):
    """Each arc's description, and whether it is dashed."""
    groups = ElementTree.fromstring(svg).findall("{*}g/{*}g")
    return {group[0].text: "stroke-dasharray" in group[1].attrib for group in groups}


def test_a_derivation_shows_every_category_with_the_root_lowest():
    svg = render(parse(RELATIVE))
    assert words(svg) == "The raft that Ada built will float ."
    categories = texts(svg, CATEGORY)
    assert len(categories) == len(
        re.findall(r"\(<[LT] ", export(parse(RELATIVE), "auto").split("\n")[1])
    )
    assert max(categories, key=lambda row: row[3])[0] == "S[dcl]"
    assert "&gt;T<" in svg and "&gt;B<" in svg


@pytest.mark.parametrize("style", ["derivation", "deps"])
def test_nothing_overlaps_or_leaves_the_picture(style):
    for doc in parse(RELATIVE), parse(BROKEN), odd_doc():
        svg = render(doc, style)
        boxes = texts(svg, WORD) + texts(svg, CATEGORY)
        size = ElementTree.fromstring(svg).attrib
        assert all(
            -1 < b[1] < b[2] < int(size["width"]) and b[3] < int(size["height"]) for b in boxes
        )
        for a, b in combinations(boxes, 2):
            assert abs(a[3] - b[3]) > 12 or a[2] < b[1] or b[2] < a[1]


def test_long_range_arcs_are_set_apart():
    doc = parse(RELATIVE)
    found = arcs(render(doc, "deps"))
    assert len(found) == len(doc._.ccg_deps)
    assert [text.split()[0] for text, dashed in found.items() if dashed] == ["built", "float"]


def test_a_span_shows_what_lies_inside_it():
    doc = parse(RELATIVE)
    assert words(render(doc[2:6])) == "that Ada built will"
    assert r"NP\NP" in [row[0] for row in texts(render(doc[2:6]), CATEGORY)]
    assert list(arcs(render(doc[3:6], "deps"))) == [r"built (S[dcl]\NP)/NP 1 Ada, probability 1.00"]


def test_derivations_and_their_parts():
    doc = parse(AMBIGUOUS)
    best, second = doc[:]._.ccg_nbest[:2]
    assert render(best, "both") == render(doc, "both")
    assert arcs(render(second, "deps")).keys() != arcs(render(best, "deps")).keys()
    assert words(render(second.children[1])) == "saw owls in barns at dusk"
    assert len(arcs(render(second.children[1], "deps"))) == len(second.deps) - 1


def test_several_sentences_make_one_picture_or_page():
    docs = [parse(BROKEN), parse(AMBIGUOUS)]
    assert render(docs) == render(Doc.from_docs(docs))
    page = render(docs, page=True)
    assert page.startswith("<!DOCTYPE html>") and page.count("<svg") == 2
    assert page.count("No derivation spans") == 1
    assert page._repr_html_().startswith("<section>") and "<svg" in render(docs)._repr_html_()


def test_mistakes_are_explained():
    with pytest.raises(ValueError, match="no parse to draw"):
        render(parser().make_doc("Not parsed."))
    with pytest.raises(TypeError, match="not str"):
        render("Text.")
    with pytest.raises(ValueError, match="style must be"):
        render(parse(BROKEN), "dep")
    with pytest.raises(ValueError, match="format must be"):
        export(parse(BROKEN), "pdf")
    with pytest.raises(ValueError, match="needs derivations.*Parse it first"):
        export(parser().make_doc("Not parsed."), "auto")


def test_importing_the_package_loads_nothing_else():
    code = "import sys, spacy_ccg; print([m for m in sys.modules if m.startswith('spacy')])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "['spacy_ccg']\n"
