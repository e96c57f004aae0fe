"""How each word hangs from the rest of its sentence.

The derivation gives a word one governor, where the dependencies may give it several. So whatever
passes down these links reaches each word once.
"""

from dataclasses import dataclass
from enum import Enum, auto

from ..grammar.rules import BACKWARD_RULES
from ..grammar.scheme import ENGLISH
from .graph import Constituent
from .structure import Structure


class Tie(Enum):
    ROOT = auto()  # It heads the sentence, or a fragment of it.
    SUBJECT = auto()  # A noun phrase on the left of the word that takes it.
    ARGUMENT = auto()
    MODIFIER = auto()  # Determiners too.
    APPOSITION = auto()


@dataclass(slots=True)
class Link:
    tie: Tie
    governor: int  # The nearest of `governors`. A root is its own.
    governors: tuple[int, ...]  # Several if they are coordinated.
    phrase: Constituent  # All that the word heads, with any other conjuncts.


class Links(dict[int, Link]):
    """The link of each word, found when it is first asked for."""

    __slots__ = ("_leaves",)

    def __init__(self, s: Structure) -> None:
        self._leaves = s.tree.leaves

    def __missing__(self, i: int) -> Link:
        node = self._leaves[i].own_projection()
        parent = node.parent
        if parent and parent.head:
            governors = parent.heads
            nearest = governors[0] if i < governors[0] else governors[-1]
            link = Link(_tie(node, parent), nearest, governors, node)
        else:
            link = Link(Tie.ROOT, i, (), node)
        self[i] = link
        return link


def _tie(node: Constituent, parent: Constituent) -> Tie:
    if parent.is_apposition:
        return Tie.APPOSITION
    is_first = parent.children[0] is node
    if node.rule == "tr":
        return Tie.SUBJECT if is_first else Tie.ARGUMENT
    is_functor = is_first != (parent.rule in BACKWARD_RULES)
    if is_functor:
        return Tie.MODIFIER
    return Tie.SUBJECT if is_first and ENGLISH.is_nominal(node.category) else Tie.ARGUMENT
