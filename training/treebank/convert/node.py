"""The mutable tree that every step of the conversion rewrites."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum

from spacy_ccg.grammar.category import Category

CLAUSES = frozenset({"S", "SQ", "SINV", "SBARQ"})
ADVERBIAL_TAGS = frozenset({"ADV", "TMP", "LOC", "MNR", "PRP", "DIR", "EXT", "BNF", "VOC"})
BE = frozenset({"be", "am", "is", "are", "was", "were", "been", "being", "'m", "'re", "'s"})
OPENING, CLOSING = "-LRB-", "-RRB-"
PUNCTUATION_TAGS = frozenset({",", ".", ":", "HYPH", "NFP", OPENING, CLOSING})


class ConversionError(ValueError):
    """A tree has no derivation. The message is the cause under which it is counted."""


class Role(Enum):
    HEAD = "head"
    COMPLEMENT = "complement"
    ADJUNCT = "adjunct"
    PUNCTUATION = "punctuation"
    CONJUNCT = "conjunct"
    CONJUNCTION = "conjunction"


@dataclass(eq=False, slots=True)
class Node:
    """A phrase, a word or an empty element.

    The label of a word is its part of speech, and so is that of a hyphenated word or a
    coordination of words. Upper-case tags are the treebank's, lower-case ones the converter's.
    """

    label: str
    children: list[Node] = field(default_factory=list)
    tags: set[str] = field(default_factory=set)
    word: str = ""
    index: int | None = None  # what traces refer to
    null: str = ""  # the kind of an empty element: *T*, *PRO*, 0 ...
    filler: int | None = None  # the index that an empty element refers to
    binds: int | None = None  # on a clause: the index of the gap that its sister fills
    role: Role | None = None
    category: Category | None = None  # as a complement, where the label does not say
    gaps: tuple[Node, ...] = ()  # those that it passes up, once the tree is binary

    @property
    def is_punctuation(self) -> bool:
        return bool(self.word) and self.label in PUNCTUATION_TAGS

    @property
    def is_verb(self) -> bool:
        return self.label.startswith("VB") or self.label in ("MD", "TO")

    @property
    def is_conjunction(self) -> bool:
        return self.label in ("CC", "CONJP")

    @property
    def is_adverbial(self) -> bool:
        return not self.tags.isdisjoint(ADVERBIAL_TAGS) and "PRD" not in self.tags

    @property
    def is_lexical(self) -> bool:
        """Whether this is a word, or stands where a word would."""
        return bool(self.word) or "word" in self.tags

    @property
    def content(self) -> list[Node]:
        """The children other than punctuation."""
        return [child for child in self.children if not child.is_punctuation]

    @property
    def text(self) -> str:
        return self.word.lower() or " ".join(leaf.word.lower() for leaf in self.leaves())

    @property
    def first_word(self) -> str:
        return next((leaf.word.lower() for leaf in self.leaves()), "")

    def walk(self) -> Iterator[Node]:
        """This node and all below it, parents first. A node may be rewritten when it is seen."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            if node.children:
                stack += node.children[::-1]

    def leaves(self) -> Iterator[Node]:
        return (node for node in self.walk() if node.word)

    def child(self, *labels: str) -> Node | None:
        return next((child for child in self.children if child.label in labels), None)

    def tagged(self, tag: str) -> Node | None:
        return next((child for child in self.children if tag in child.tags), None)

    def with_role(self, role: Role) -> Node | None:
        return next((child for child in self.children if child.role is role), None)

    def group(self, start: int, end: int, label: str, *tags: str) -> Node:
        """Put `children[start:end]` under a new child, and return it."""
        node = Node(label, self.children[start:end], set(tags))
        self.children[start:end] = [node]
        return node

    def splice(self, child: Node) -> None:
        """Replace a child by its children."""
        position = self.children.index(child)
        self.children[position : position + 1] = child.children

    def __repr__(self) -> str:
        body = self.word or self.null or " ".join(map(repr, self.children))
        return f"({'-'.join([self.label, *sorted(self.tags)])} {body})"


def parents(root: Node) -> dict[Node, Node]:
    return {child: node for node in root.walk() for child in node.children}
