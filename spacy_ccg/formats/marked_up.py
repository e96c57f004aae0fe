r"""Categories with their heads and slots marked, in C&C's notation: `(S[dcl]{_}\NP{Y}<1>){_}`.

`{_}` is the word itself, a letter is another head, and `*` passes on a long-range dependency.
"""

import re
from functools import lru_cache

from ..grammar.category import Category
from ..grammar.markup import Node, mark_lexical
from ..grammar.scheme import ENGLISH
from .fields import parse_category

_LETTERS = "YZWVUTRQABCDEFGHIJKLMNOPS"
_MARKS = re.compile(r"\{\w+\*?\}|<\d+>")
_SLASH = re.compile(r"[/\\]")


@lru_cache(maxsize=8192)
def write_marked_up(text: str, *, subject_control: bool) -> str:
    """The markup is that of the English scheme."""
    category = Category.parse(text).with_conj(False)
    markup = mark_lexical(category, subject_control, ENGLISH)
    spine = Node(category).spine()
    # C&C also spells out that a clause has the head of its innermost result.
    for argument in (node.argument for node in spine[1:]):
        if not ENGLISH.is_modifier(argument.category):
            for node in argument.spine():
                markup.share(argument.index, node.index)
    own, *others = dict.fromkeys(markup.variables)
    names = {own: "_"} | {other: _LETTERS[i % len(_LETTERS)] for i, other in enumerate(others)}
    # A slot's number stands on the first atom of its argument.
    slots = {spine[slot].argument.spine()[0].index: f"<{slot}>" for slot in markup.slots}

    def write(node: Node) -> str:
        head = names[markup.variables[node.index]] + "*" * (node.index in markup.long_range)
        if node.category.is_atomic:
            return f"{node.category}{{{head}}}{slots.get(node.index, '')}"
        return f"({write(node.result)}{node.category.slash}{write(node.argument)}){{{head}}}"

    return write(Node(category))


@lru_cache(maxsize=8192)
def read_slot(field: str, slot: int) -> tuple[str, int]:
    r"""The plain category, and the slot as CCGbank counts it. The field need not be marked up.

    Markup may number only some arguments, so that `<1>` of `(S\NP)\(S\NP)` is CCGbank's slot 2.
    """
    category = parse_category(_MARKS.sub("", field))
    before, mark, _ = field.partition(f"<{slot}>")
    if mark:
        atoms_before = len(_SLASH.findall(before))
        widths = [len(list(node.category.atoms())) for node in Node(category).spine()]
        slot = sum(width <= atoms_before for width in widths) or slot
    return category.text, slot
