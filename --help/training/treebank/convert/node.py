"""The mutable tree that every step of the conversion rewrites."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from spacy_ccg.grammar.category import Category

CLAUSES = frozenset({"S", "SQ", "SINV", "SBARQ"})
ADVERBIAL_TAGS = frozenset({"ADV", "TMP", "LOC", "MNR", "PRP", "DIR", "EXT", "BNF", "VOC"})
BE = frozenset({"be", "am", "is", "are", "was", "were", "been", "being", "'m", "'re", "'s"})
OPENING, CLOSING = "-LRB-", "-RRB-"
PUNCTUATION_LABELS = frozenset({",", ".", ":", "HYPH", "NFP", OPENING, CLOSING})


class ConversionError(ValueError):
    """A tree has no derivation. The message is the cause under which it is counted."""


class Role(Enum):
    """What a node is to its parent."""

    HEAD = "head"
    COMPLEMENT = "complement"
    ADJUNCT = "adjunct"
    PUNCTUATION = "punctuation"
    CONJUNCT = "conjunct"
    CONJUNCTION = "conjunction"


class Trait(Enum):
    """What one step of the conversion has found out about a node, for later steps to read."""

    # From reading and tidying the tree.
    PARALLEL = auto()  # has an index such as `=1`, which pairs the phrases of a gapped conjunct
    WORD = auto()  # has children, but stands where one word would
    HYPHENATED = auto()  # the parts of one hyphenated word
    BRACKETED = auto()  # an aside, with the brackets round it

    # From the empty elements.
    GAP = auto()  # a trace that stands for an argument, and so becomes a slash
    SUBJECT_GAP = auto()  # a clause whose subject is the wh-phrase before it
    RELATIVE = auto()  # a clause whose wh-phrase is empty: the boat [Ana painted]
    PASSIVE = auto()  # a verb phrase whose object has become the subject
    EXPLETIVE = auto()  # the `it` of `it is odd that she left`
    ASSOCIATE = auto()  # the clause that an expletive `it` stands for
    EXTRAPOSED = auto()  # moved to the right, away from the phrase that it belongs to
    FRONTED = auto()  # a quotation or a predicate that precedes its verb: [We won], Bo said
    TOPIC = auto()  # an object that precedes the subject: [Figs] I like
    SHARED = auto()  # a coordination with the argument that its conjuncts share on the right

    # From reshaping the phrases.
    COORDINATION = auto()  # its children are conjuncts and what separates them
    MODIFIED = auto()  # a head grouped with adjuncts or punctuation, and with no complement
    INVERTED = auto()  # a clause whose verb precedes its subject
    NOUN_COMPLEMENT = auto()  # a relative clause that its noun takes as an argument
    HYPOTHETICAL = auto()  # what follows `as` in `as if` and `as though`
    UPPER_BOUND = auto()  # the 10 of `5 to 10`

    # From making the tree binary.
    NOMINAL = auto()  # a subject, which is an NP whatever it is made of
    CLEFT = auto()  # the clause of a cleft: it was Bo [who left]

    # Enum's own hash is written in Python, and traits are looked up at every node in every step.
    __hash__ = object.__hash__


@dataclass(eq=False, slots=True)
class Node:
    """A phrase, a word or an empty element.

    The label of a word is its part of speech, and so is that of a hyphenated word or a
    coordination of words.
    """

    label: str
    children: list[Node] = field(default_factory=list)
    tags: set[str] = field(default_factory=set)  # the treebank's function tags: SBJ, TMP ...
    word: str = ""
    index: int | None = None  # the number by which traces refer to this node
    null: str = ""  # the kind of an empty element: *T*, *PRO*, 0 ...
    filler: int | None = None  # the index that an empty element refers to
    binds: int | None = None  # on a clause: the index of the gap that its sister fills
    traits: set[Trait] = field(default_factory=set)
    form: str = ""  # the feature of a verb phrase, where its context decides it: b, pt, pss ...
    role: Role | None = None
    category: Category | None = None  # its own category, once that is known or if set by a step
    gaps: tuple[Node, ...] = ()  # the gaps below it that are filled above it, set by `binarize`

    @property
    def is_punctuation(self) -> bool:
        return bool(self.word) and self.label in PUNCTUATION_LABELS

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
        return bool(self.word) or Trait.WORD in self.traits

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

    def with_trait(self, trait: Trait) -> Node | None:
        return next((child for child in self.children if trait in child.traits), None)

    def with_role(self, role: Role) -> Node | None:
        return next((child for child in self.children if child.role is role), None)

    def group(self, start: int, end: int, label: str, *traits: Trait) -> Node:
        """Put `children[start:end]` under a new child, and return it."""
        node = Node(label, self.children[start:end], traits=set(traits))
        self.children[start:end] = [node]
        return node

    def splice(self, child: Node) -> None:
        """Replace a child by its children."""
        position = self.children.index(child)
        self.children[position : position + 1] = child.children

    def __repr__(self) -> str:
        body = self.word or self.null or " ".join(map(repr, self.children))
        traits = sorted(trait.name.lower() for trait in self.traits)
        return f"({'-'.join([self.label, *sorted(self.tags), *traits])} {body})"


def parents(root: Node) -> dict[Node, Node]:
    return {child: node for node in root.walk() for child in node.children}
