"""`spacy_ccg.render` and `spacy_ccg.export`."""

from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

from spacy.tokens import Doc, Span

from ..formats import pictures
from ..formats.catalog import WRITERS
from ..grammar.analysis import Analysis
from ..grammar.category import Category
from ..grammar.dependencies import Dep
from ..grammar.derivation import Tree, fragments, leaf
from .entries import entries
from .results import Derivation
from .storage.parses import Parsed, parsed_sentences

Drawable = Doc | Span | Derivation


class Picture(str):
    """SVG or HTML source, which a notebook shows as the picture."""

    _html: str

    def _repr_html_(self) -> str:
        return self._html


def render(parsed: Drawable | Iterable[Drawable], style: str, page: bool) -> Picture:
    if style not in pictures.STYLES:
        raise ValueError(f"style must be one of {', '.join(pictures.STYLES)}, not {style!r}.")
    single = isinstance(parsed, Drawable | str) or not isinstance(parsed, Iterable)
    items: Iterable[object] = [parsed] if single else parsed  # type: ignore[assignment]
    analyses = [analysis for item in items for analysis in _analyses(item)]
    if not analyses:
        raise ValueError("There is no parse to draw. Run a pipeline with ccg_parser on the text.")
    if page:
        shown = "".join(pictures.format_section([analysis], style) for analysis in analyses)
        picture = Picture(pictures.HEADER + shown + pictures.FOOTER)
    else:
        picture = Picture(pictures.format_picture(analyses, style))
        shown = pictures.scrolling(picture)
    picture._html = shown
    return picture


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


def export(docs: Doc | Iterable[Doc], format: str) -> str:
    if format not in WRITERS:
        raise ValueError(f"format must be one of {', '.join(WRITERS)}, not {format!r}.")
    found = []
    for doc in [docs] if isinstance(docs, Doc) else docs:
        if not isinstance(doc, Doc):
            raise TypeError(f"export takes a Doc or several, not {type(doc).__name__}.")
        found += entries(doc)
    return "".join(WRITERS[format].document(found))
