"""Tree traversal for the writers, without recursion: a long sentence makes a deep derivation."""

from collections.abc import Iterator

from ..grammar.derivation import Tree


def walk(tree: Tree) -> Iterator[Tree | None]:
    """Each node before its children, and None after the last child of an inner node."""
    stack: list[Tree | None] = [tree]
    while stack:
        node = stack.pop()
        yield node
        if node is not None and node.children:
            stack.append(None)
            stack.extend(reversed(node.children))
