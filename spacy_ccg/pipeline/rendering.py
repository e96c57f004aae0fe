"""`spacy_ccg.render` and `spacy_ccg.export`."""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import NamedTuple, TypeVar

from spacy.tokens import Doc, Span

from ..formats import pictures
from ..formats.catalog import WRITERS
from ..formats.fact_catalog import FACT_FORMATS, format_facts
from ..formats.fact_rows import SentenceFacts
from ..formats.svg_facts import format_fact_picture, format_fact_sections
from ..grammar.analysis import Analysis
from ..grammar.category import Category
from ..grammar.dependencies import Dep
from ..grammar.derivation import Tree, fragments, leaf
from .entries import entries
from .relations import sentence_facts
from .results import Derivation
from .storage.parses import Parsed, parsed_sentences

Drawable = Doc | Span | Derivation

_STYLES = (*pictures.STYLES, "facts")
_Drawn = TypeVar("_Drawn")


class Picture(str):
    """SVG or HTML source, which a notebook shows as the picture."""

    _html: str

    def _repr_html_(self) -> str:
        return self._html


def render(parsed: Drawable | Iterable[Drawable], style: str, page: bool) -> Picture:
    if style not in _STYLES:
        raise ValueError(f"style must be one of {', '.join(_STYLES)}, not {style!r}.")
    single = isinstance(parsed, Drawable | str) or not isinstance(parsed, Iterable)
    items: Iterable[object] = [parsed] if single else parsed  # type: ignore[assignment]
    if style == "facts":
        sentences = _something([facts for item in items for facts in _facts_to_draw(item)])
        drawn = format_fact_sections(sentences) if page else format_fact_picture(sentences)
    else:
        analyses = _something([analysis for item in items for analysis in _analyses(item)])
        if page:
            drawn = "".join(pictures.format_section([analysis], style) for analysis in analyses)
        else:
            drawn = pictures.format_picture(analyses, style)
    picture = Picture(pictures.HEADER + drawn + pictures.FOOTER if page else drawn)
    picture._html = drawn if page else pictures.scrolling(drawn)
    return picture


def _something(found: list[_Drawn]) -> list[_Drawn]:
    if not found:
        raise ValueError("There is no parse to draw. Run a pipeline with ccg_parser on the text.")
    return found


def _facts_to_draw(item: object) -> Iterator[SentenceFacts]:
    if not isinstance(item, Doc | Span):
        raise TypeError(f"The facts style takes a Doc or a Span, not {type(item).__name__}.")
    return sentence_facts(item, id="")


def _analyses(item: object) -> list[Analysis]:
    if isinstance(item, Derivation):
        return [_of_derivation(item)]
    if isinstance(item, Doc | Span):
        return [_within(parsed, item[:]) for parsed in parsed_sentences(item)]
    raise TypeError(f"render takes a Doc, a Span or a Derivation, not {type(item).__name__}.")


class _Cut(NamedTuple):
    """What a span keeps of a constituent."""

    is_whole: bool
    trees: list[Tree]  # Its largest parts that lie inside the span.


def _within(parsed: Parsed, span: Span) -> Analysis:
    """The largest constituents inside the span, and the dependencies among its words."""
    whole = parsed.analysis(parsed.best)
    indices = parsed.sentence.indices
    kept = [k for k, i in enumerate(indices) if span.start <= i < span.end]
    start, end = kept[0], kept[-1] + 1
    positions = count()

    def visit(node: Tree, children: list[_Cut]) -> _Cut:
        if children:
            is_whole = all(child.is_whole for child in children)
        else:
            is_whole = start <= next(positions) < end
        parts = [node] if is_whole else [tree for child in children for tree in child.trees]
        return _Cut(is_whole, parts)

    trees = whole.tree.fold(visit).trees
    tree = trees[0] if len(trees) == 1 else fragments(trees)
    deps = [
        dep._replace(head=dep.head - start, argument=dep.argument - start)
        for dep in whole.deps
        if start <= dep.head < end and start <= dep.argument < end
    ]
    text = span.doc[indices[start] : indices[end - 1] + 1].text
    return Analysis.from_tree(tree)._replace(text=text, deps=deps)


def _of_derivation(root: Derivation) -> Analysis:
    # Read backwards, `order` has children before their parents, and words from left to right.
    order, stack = [], [root]
    while stack:
        order.append(stack.pop())
        stack += order[-1].children
    trees: list[Tree] = []
    positions: dict[int, int] = {}
    for node in reversed(order):
        category, arity = Category.parse(node.category), len(node.children)
        if arity:
            trees[-arity:] = [Tree(category, node.rule, tuple(trees[-arity:]))]
        else:
            positions[node.span.start] = len(positions)
            trees.append(leaf(category, node.span.text))
    analysis = Analysis.from_tree(trees[0])._replace(text=root.span.text)
    deps = [
        Dep(positions[d.head.i], d.category, d.slot, positions[d.argument.i], d.via, d.probability)
        for d in root.deps
    ]
    return analysis._replace(deps=deps or analysis.deps)  # Only a sentence's root has its own.


def export(docs: Doc | Iterable[Doc], format: str) -> str | bytes:
    if format in FACT_FORMATS:
        rows = (
            row
            for number, doc in enumerate(_each_doc(docs), 1)
            for facts in sentence_facts(doc, id=str(number))
            for row in facts.rows
        )
        return format_facts(rows, format)
    if format not in WRITERS:
        names = ", ".join([*WRITERS, *FACT_FORMATS])
        raise ValueError(f"format must be one of {names}, not {format!r}.")
    found = [entry for doc in _each_doc(docs) for entry in entries(doc)]
    return "".join(WRITERS[format].document(found))


def _each_doc(docs: Doc | Iterable[Doc]) -> Iterator[Doc]:
    for doc in [docs] if isinstance(docs, Doc) else docs:
        if not isinstance(doc, Doc):
            raise TypeError(f"export takes a Doc or several, not {type(doc).__name__}.")
        yield doc
