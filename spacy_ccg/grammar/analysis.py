"""One parsed sentence, as the writers and scorers see it."""

from collections.abc import Sequence
from typing import NamedTuple

from .dependencies import Dep, dependencies
from .derivation import Tree
from .scheme import ENGLISH, Scheme


class Analysis(NamedTuple):
    text: str
    words: Sequence[str]
    pos: Sequence[str]
    categories: Sequence[str]
    tree: Tree
    deps: Sequence[Dep]
    score: float = 0.0
    complete: bool = True
    lemmas: Sequence[str] = ()  # Empty if none is known, and an unknown one is "".
    entities: Sequence[str] = ()  # Empty if there is none, or a tag like B-PERSON for each word.

    @classmethod
    def from_tree(cls, tree: Tree, scheme: Scheme = ENGLISH) -> "Analysis":
        leaves = tree.leaves()
        words = [leaf.word for leaf in leaves]
        return cls(
            " ".join(words),
            words,
            [leaf.pos for leaf in leaves],
            [leaf.category.text for leaf in leaves],
            tree,
            dependencies(tree, scheme),
            complete=tree.rule != "fragments",
        )
