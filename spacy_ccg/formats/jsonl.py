"""JSON Lines, a sentence a line."""

import json
import math
from typing import Any

from ..grammar.analysis import Analysis
from ..grammar.derivation import Tree
from .walk import walk

VERSION = 1


def format_json(analysis: Analysis) -> str:
    score = analysis.score
    record = {
        "version": VERSION,
        "text": analysis.text,
        "words": list(analysis.words),
        "pos": list(analysis.pos),
        "categories": list(analysis.categories),
        "complete": analysis.complete,
        "score": score if math.isfinite(score) else None,
        "deps": [dep._asdict() for dep in analysis.deps],
    }
    return f'{_dumps(record)[:-1]}, "derivation": {_derivation(analysis.tree)}}}\n'


def _derivation(tree: Tree) -> str:
    # Put together piece by piece because the json module recurses.
    pieces = []
    index = 0
    separator = ""
    for node in walk(tree):
        if node is None:
            pieces.append("]}")
        elif node.children:
            fields = _dumps({"category": str(node.category), "rule": node.rule})
            pieces.append(f'{separator}{fields[:-1]}, "children": [')
            separator = ""
        else:
            leaf = {"category": str(node.category), "word": node.word, "index": index}
            pieces.append(separator + _dumps(leaf))
            index += 1
            separator = ", "
    return "".join(pieces)


def _dumps(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
