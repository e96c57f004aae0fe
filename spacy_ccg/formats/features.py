"""Works out the feature that each bare `S` has in its derivation, by unification.

A category is taken as the list of its atoms, from left to right. So `X|Y` is the atoms of `X` and
then those of `Y`, and one equation covers application and composition of any degree.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from ..grammar.category import Category
from ..grammar.derivation import Tree
from ..grammar.rules import BACKWARD_RULES, CONTENT_CHILD, FORWARD_RULES, is_raised


class Feature:
    """The feature of one atom. Features that have been unified share a root."""

    def __init__(self, value: str) -> None:
        self.value = value
        self._parent = self

    def root(self) -> "Feature":
        found = self
        while found._parent is not found:
            found._parent = found._parent._parent
            found = found._parent
        return found

    def unify(self, other: "Feature") -> None:
        """Two known features stay as they are, even if a faulty derivation makes them clash."""
        mine, theirs = self.root(), other.root()
        if not mine.value:
            mine._parent = theirs
        elif not theirs.value:
            theirs._parent = mine


class FeaturedTree:
    """A node of a derivation, with a Feature for each atom of its category."""

    def __init__(self, node: Tree, children: Sequence["FeaturedTree"]) -> None:
        self.node, self.children = node, children
        self.features = [Feature(atom.feature) for atom in node.category.atoms()]
        for a, b in _shared_atoms(node.category):
            self.features[a].unify(self.features[b])
        for ours, theirs in self._equations():
            for left, right in zip(ours, theirs, strict=False):
                left.unify(right)

    def primary(self) -> "FeaturedTree":
        """The child that takes an argument, in an application or a composition."""
        return self.children[self.node.rule in BACKWARD_RULES]

    def _equations(self) -> Iterator[tuple[list[Feature], list[Feature]]]:
        rule = self.node.rule
        if rule in FORWARD_RULES or rule in BACKWARD_RULES:
            primary, secondary = self.primary(), self.children[rule in FORWARD_RULES]
            split = _width(primary.node.category.result)
            result, argument = primary.features[:split], primary.features[split:]
            yield argument, secondary.features
            yield self.features, result + secondary.features[len(argument) :]
        elif rule in CONTENT_CHILD:
            yield self.features, self.children[CONTENT_CHILD[rule]].features
        elif rule == "tr":
            raised = self.children[0].features
            yield self.features[-len(raised) :], raised


def with_features(tree: Tree) -> FeaturedTree:
    """`tree` is in the shape that `candc_tree` gives. Only the features of `S` are meaningful."""
    return tree.fold(FeaturedTree)


def _width(category: Category) -> int:
    """How many atoms it has."""
    return (category.size + 1) // 2


@lru_cache(maxsize=8192)
def _shared_atoms(category: Category) -> tuple[tuple[int, int], ...]:
    """Pairs of atoms with one feature: in both `X` of `X|X`, and both `T` of `T|(T|X)`."""
    if category.is_atomic:
        return ()
    split = _width(category.result)
    pairs = list(_shared_atoms(category.result))
    pairs += [(split + a, split + b) for a, b in _shared_atoms(category.argument)]
    if category.result is category.argument or is_raised(category):
        pairs += [(i, split + i) for i in range(split)]
    return tuple(pairs)
