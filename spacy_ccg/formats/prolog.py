"""Derivations as Prolog terms, for Boxer and LangPro. The output is ASCII."""

import re
from functools import lru_cache

from ..grammar.analysis import Analysis
from ..grammar.category import Category
from .candc import NO_LABEL, candc_tree, words_of
from .walk import walk

HEADER = r""":- op(601, xfx, (/)).
:- op(601, xfx, (\)).
:- multifile ccg/2, id/2.
:- discontiguous ccg/2, id/2.

"""
_PUNCTUATION = {".": "period", ",": "comma", ":": "colon", ";": "semicolon"}
_UNSAFE = re.compile(r"['\\]|[^ -~]")


def format_prolog(analysis: Analysis, number: str) -> str:
    words = iter(words_of(analysis))
    pieces = [f"ccg({number}"]
    closings: list[str] = []
    separator = ","
    for node in walk(candc_tree(analysis.tree)):
        if node is None:
            pieces.append(closings.pop())
            continue
        pieces.append(f"{separator}\n{' ' * (len(closings) + 1)}")
        separator = ","
        category = _term(node.category)
        if not node.children:
            word = next(words)
            fields = word.text, word.lemma, word.pos, NO_LABEL, NO_LABEL
            pieces.append(f"t({category}, {', '.join(map(_quoted, fields))})")
        elif node.rule == "fragments":
            pieces.append(f"fragments({category}, [")
            closings.append("])")
            separator = ""
        else:
            pieces.append(f"{node.rule}({category}")
            if node.rule == "lx":
                pieces.append(f", {_term(node.children[0].category)}")
            elif node.rule == "conj":
                pieces.append(f", {_term(node.category.result)}")
            closings.append(")")
    return "".join(pieces) + ").\n\n"


@lru_cache(maxsize=8192)
def _term(category: Category) -> str:
    if category.is_atomic:
        base = _PUNCTUATION.get(category.base, category.base.lower())
        return f"{base}:{category.feature.lower()}" if category.feature else base
    sides = (
        _term(c) if c.is_atomic else f"({_term(c)})" for c in (category.result, category.argument)
    )
    return category.slash.join(sides)


def _quoted(text: str) -> str:
    def escape(match: re.Match[str]) -> str:
        return "\\" + match[0] if match[0] in "'\\" else f"\\x{ord(match[0]):x}\\"

    return f"'{_UNSAFE.sub(escape, text)}'"
