"""Jigg's XML, for ccg2lambda: a sentence's tokens, then each parse as a flat list of spans."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from math import isfinite

from ..grammar.analysis import Analysis
from ..grammar.derivation import Tree
from .candc import NO_LABEL, XML_RULES, candc_tree, words_of
from .fields import write_markup
from .walk import walk

HEADER = '<?xml version="1.0" encoding="UTF-8"?>\n<root>\n<document>\n<sentences>\n'
FOOTER = "</sentences>\n</document>\n</root>\n"


@dataclass
class _Span:
    node: Tree
    id: str
    begin: int
    end: int
    children: list[str] = field(default_factory=list)


def format_jigg(parses: Sequence[Analysis], number: str) -> str:
    """`number` counts from 0. The tokens have the best parse's categories."""
    lines = ["<sentence>", " <tokens>"]
    for start, word in enumerate(words_of(parses[0])):
        text, lemma, pos = map(write_markup, (word.text, word.lemma, word.pos))
        lines.append(
            f'  <token start="{start}" cat="{word.category}" id="s{number}_{start}" pos="{pos}"'
            f' entity="{word.entity}" chunk="{NO_LABEL}" surf="{text}" base="{lemma}"/>'
        )
    lines.append(" </tokens>")
    ids = (f"s{number}_sp{n}" for n in count())
    for rank, analysis in enumerate(parses):
        spans = _spans(candc_tree(analysis.tree), ids)
        score = f' score="{analysis.score:.6g}"' if isfinite(analysis.score) else ""
        lines.append(f' <ccg id="s{number}_ccg{rank}" root="{spans[0].id}"{score}>')
        for span in spans:
            category = span.node.category.text.replace("]", "=true]")
            rule = XML_RULES.get(span.node.rule, span.node.rule)
            below = (
                f'child="{" ".join(span.children)}" rule="{rule}"'
                if span.children
                else f'terminal="s{number}_{span.begin}"'
            )
            root = ' root="true"' if span is spans[0] else ""
            lines.append(
                f'  <span category="{category}" id="{span.id}" {below}'
                f' begin="{span.begin}" end="{span.end}"{root}/>'
            )
        lines.append(" </ccg>")
    return "\n".join(lines) + "\n</sentence>\n"


def _spans(tree: Tree, ids: Iterator[str]) -> list[_Span]:
    """A span for each node, with parents before their children."""
    spans: list[_Span] = []
    above: list[_Span] = []
    position = 0
    for node in walk(tree):
        if node is None:
            above.pop().end = position
            continue
        spans.append(_Span(node, next(ids), position, position + 1))
        if above:
            above[-1].children.append(spans[-1].id)
        if node.children:
            above.append(spans[-1])
        else:
            position += 1
    return spans
