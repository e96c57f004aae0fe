"""Heads, co-indexing and slots, derived from a category's shape (2007, section 3.4).

A marked category has a variable on every node of its own tree, in preorder: a functor, its
result, then its argument. Nodes with one variable have one head.
"""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from .category import FORWARD, Category, matches
from .rules import is_raised
from .scheme import Scheme

_MARK = re.compile(r"\{(\w+)(\*?)\}")


@dataclass(frozen=True)
class Node:
    """A place in a category."""

    category: Category
    index: int = 0

    @property
    def result(self) -> "Node":
        return Node(self.category.result, self.index + 1)

    @property
    def argument(self) -> "Node":
        return Node(self.category.argument, self.index + 1 + self.category.result.size)

    def spine(self) -> list["Node"]:
        """The innermost result and the functors around it: item `k` takes slot `k`."""
        return [self] if self.category.is_atomic else [*self.result.spine(), self]

    def indices(self) -> range:
        return range(self.index, self.index + self.category.size)


@dataclass
class Markup:
    """Variables for a category. The one on node 0 holds the constituent's head."""

    variables: list[int]
    long_range: set[int] = field(default_factory=set)  # Nodes that pass a dependency on.
    slots: dict[int, int] = field(default_factory=dict)  # The node of each slot that is reported.

    def share(self, a: int, b: int) -> None:
        """Give the nodes `a` and `b` one variable, and so one head."""
        old, new = self.variables[b], self.variables[a]
        self.variables = [new if variable == old else variable for variable in self.variables]

    def share_all(self, a: Node, b: Node) -> None:
        for i, j in zip(a.indices(), b.indices(), strict=True):
            self.share(i, j)


def _mark_heads(category: Category, scheme: Scheme) -> tuple[Markup, int]:
    """Give the nodes of the spine one head, from the outside in as far as a modifier or determiner.

    Returns the markup, and the slot of what is modified or determined, or 0 if there is none.
    """
    markup = Markup(list(range(category.size)))
    spine = Node(category).spine()
    for slot, node in reversed(list(enumerate(spine))):
        markup.share(0, node.index)
        if scheme.is_determiner(node.category):
            markup.share(node.result.index, node.argument.index)
            return markup, slot
        if scheme.is_modifier(node.category):
            markup.share_all(node.result, node.argument)
            return markup, slot
    return markup, 0


def _antecedent(
    spine: list[Node], slot: int, modified: int, subject_control: bool, scheme: Scheme
) -> Node | None:
    """What fills the gap in the clause that `slot` takes, by control or by extraction."""
    host, clause = spine[-1].category, spine[slot].category.argument
    gap = clause.argument
    extracted = clause.slash == FORWARD or clause.feature == "dcl"

    def fits(node: Node) -> bool:
        category = node.category
        if not scheme.is_nominal(gap):
            return matches(category, gap)
        expletive = category.feature in scheme.expletive_features
        return scheme.is_nominal(category) and (not expletive or category is gap)

    # An argument that is taken before the clause is preferred. So the object of *persuade* fills
    # the gap, as does the noun after *whose*.
    earlier = [node.argument for node in spine[slot + 1 :] if fits(node.argument)]
    later = [node.argument for node in spine[slot - 1 : 0 : -1] if fits(node.argument)]
    if earlier and not (subject_control and later and clause.feature == "to"):
        return earlier[0]
    if modified:
        # A relative pronoun binds the noun; *after leaving* takes the modified verb's subject.
        if host.base == "S" and extracted:
            return spine[-1]  # The pronoun stands for itself in *he left, which was rude*.
        return later[0] if later and extracted == (host.base != "S") else None
    if later:
        return later[0]
    is_wh = host.feature in scheme.question_features or host.base in scheme.nominals
    return spine[-1] if is_wh and extracted and gap.is_atomic else None


@lru_cache
def _exceptions(scheme: Scheme) -> dict[Category, list[tuple[int, str, bool]]]:
    """The scheme's own co-indexings, as (node, name, is long-range) for each category."""
    table = {}
    for text in scheme.coindexing:
        category = Category.parse(_MARK.sub("", text))
        stack, atoms = [Node(category)], []
        while stack:
            node = stack.pop()
            if node.category.is_atomic:
                atoms.append(node.index)
            else:
                stack += [node.argument, node.result]
        marks = [_MARK.search(piece) for piece in re.split(r"[/\\]", text)]
        table[category] = [(i, m[1], bool(m[2])) for i, m in zip(atoms, marks, strict=True) if m]
    return table


def mark_lexical(category: Category, subject_control: bool, scheme: Scheme) -> Markup:
    """The markup of a lexical category. `subject_control` is for verbs like *promise*."""
    markup, modified = _mark_heads(category, scheme)
    spine = Node(category).spine()
    first = modified or (2 if category.feature in scheme.subjectless_features else 1)
    markup.slots = {slot: spine[slot].argument.index for slot in range(first, len(spine))}
    if category in _exceptions(scheme):
        named: dict[str, int] = {}
        for index, name, long_range in _exceptions(scheme)[category]:
            markup.share(named.setdefault(name, index), index)
            if long_range:
                markup.long_range.add(index)
        return markup
    for slot in range(modified + 1, len(spine)):
        clause = spine[slot].argument
        if clause.category.text == "NP\\NP" and not modified and slot + 1 < len(spine):
            # A cleft's relative clause is about the focus, the argument taken just before.
            markup.share(spine[slot + 1].argument.index, clause.argument.index)
            markup.long_range.add(clause.argument.index)
        if clause.category.is_atomic or clause.category.base not in ("S", "PP"):
            continue
        if scheme.is_modifier(clause.category):
            continue
        if antecedent := _antecedent(spine, slot, modified, subject_control, scheme):
            markup.share(antecedent.index, clause.argument.index)
            markup.long_range.add(clause.argument.index)
    return markup


def mark_type_change(
    source: Category, target: Category, scheme: Scheme
) -> tuple[Markup, list[tuple[int, int]]]:
    """Markup for a type-changing rule's result, and the (source, target) nodes that it joins."""
    old, new = Node(source), Node(target)
    if is_raised(target) and matches(target.argument.argument, source):
        markup = Markup(list(range(target.size)))
        markup.share_all(new.result, new.argument.result)
        return markup, [(0, 0), *zip(old.indices(), new.argument.argument.indices(), strict=True)]
    markup, modified = _mark_heads(target, scheme)
    links = [(0, 0)]
    if source.is_atomic or target.is_atomic:
        return markup, links
    if scheme.is_modifier(source) or not modified:
        # Source and target share the arguments that match, as when unlike phrases are conjoined.
        for a, b in zip(old.spine()[1:], new.spine()[1:], strict=False):
            if matches(a.category.argument, b.category.argument):
                links.append((a.argument.index, b.argument.index))
        return markup, links
    # A clause used as a modifier finds its missing argument in what it modifies.
    gap, host = old.argument, new.spine()[modified].argument
    if gap.category.base == host.category.base or (
        scheme.is_nominal(gap.category) and scheme.is_nominal(host.category)
    ):
        links.append((gap.index, host.index))
    elif scheme.is_nominal(gap.category) and not host.category.is_atomic:
        links.append((gap.index, host.spine()[1].argument.index))
    if source.slash == FORWARD and scheme.is_nominal(gap.category):
        markup.long_range.update(index for _, index in links[1:])
    return markup, links
