# cython: auto_pickle=False, always_allow_keywords=False, optimize.unpack_method_calls=False
"""A parse as a graph that can be walked from any word: its words, constituents and dependencies.

Building and searching the graph takes several steps for every word, where the rules that read it
look at only a few words. So this part is compiled.
"""

cimport cython
from cpython.ref cimport PyObject

from .slots import Kind
from .steps import read_step
from .usage import usage
from .words import FUNCTION_WORDS

cdef object MODIFIED = Kind.MODIFIED, UNKNOWN = Kind.UNKNOWN


@cython.final
@cython.no_gc_clear
@cython.trashcan(True)  # A derivation may be deeper than the stack.
cdef class Constituent:
    """`heads` are words, several for a coordination. `head` is the child that gives them.

    A constituent owns its children, but not its parent. Cycles would wait for the garbage
    collector, which is slow.
    """

    cdef readonly object category, rule
    cdef readonly Py_ssize_t start, end
    cdef readonly Constituent head
    cdef Constituent left, right  # An only child is both.
    cdef public object heads
    cdef public bint is_apposition
    cdef bint is_coordination
    cdef bint is_plain, yields_head  # As in `Step`.
    cdef PyObject* above  # The parent, for as long as that lasts.

    def __dealloc__(self):
        if self.head is not None:
            self.left.above = self.right.above = NULL

    @property
    def parent(self):
        return <object>self.above if self.above else None

    @property
    def children(self):
        if self.head is None:
            return ()
        return (self.left,) if self.left is self.right else (self.left, self.right)

    def holds(self, Py_ssize_t i):
        return self.start <= i < self.end

    cpdef Constituent governing_parent(self):
        """The parent, if this constituent gives it a head."""
        if not self.above:
            return None
        cdef Constituent parent = <Constituent>self.above
        return parent if parent.head is self or parent.is_coordination else None

    def projection(self):
        """The widest constituent that this one heads."""
        cdef Constituent node = self, parent
        while (parent := node.governing_parent()) is not None:
            node = parent
        return node

    def own_projection(self):
        """The same, but that of an appositive stops short of its anchor."""
        cdef Constituent node = self, parent
        while (parent := node.governing_parent()) is not None:
            if parent.is_apposition and parent.head is not node:
                break
            node = parent
        return node

    def plain_projection(self, Py_ssize_t outside):
        """The widest short of any coordination, any type-raising and the word `outside`."""
        cdef Constituent node = self, parent
        while (parent := node.governing_parent()) is not None:
            if not parent.is_plain or parent.start <= outside < parent.end:
                break
            node = parent
        return node

    def without_punctuation(self):
        cdef Constituent node = self
        while <str>node.rule == "lp" or <str>node.rule == "rp":
            node = node.head
        return node


def build_constituents(list usages, list steps, aside):
    """The leaves, the roots, the coordinations and the phrases changed into modifiers.

    The last two come innermost first. Whoever walks up from a leaf must keep the roots.
    """
    cdef list leaves = [], stack = [], coordinations = [], changed = []
    cdef Constituent node, left, right
    cdef bint is_unary, is_combinatory, is_right_primary, makes_modifier
    cdef Py_ssize_t i = 0
    for use in usages:
        node = Constituent.__new__(Constituent)
        node.category, node.rule, node.yields_head = use.category, "lex", use.yields_head
        node.start, node.end, node.heads = i, i + 1, (i,)
        leaves.append(node)
        i += 1
    i = 0
    for step in steps:
        if <str>step == "lex":
            while aside and i in aside:
                i += 1
            stack.append(leaves[i])
            i += 1
            continue
        node = Constituent.__new__(Constituent)
        (
            node.rule, node.category, is_unary, is_combinatory, is_right_primary,
            node.yields_head, node.is_plain, makes_modifier,
        ) = <tuple>read_step(step)
        right = stack.pop()
        left = right if is_unary else stack.pop()
        node.left, node.right, node.start, node.end = left, right, left.start, right.end
        node.head = right if is_right_primary else left
        if is_combinatory and node.head.yields_head:
            node.head = left if is_right_primary else right
        left.above = right.above = <PyObject*>node
        node.heads = node.head.heads
        if makes_modifier:
            changed.append(node)
        elif <str>node.rule == "coord":
            node.is_coordination, node.heads = True, left.heads + right.heads
            coordinations.append(node)
        stack.append(node)
    return leaves, stack, coordinations, changed


@cython.final
@cython.no_gc
cdef class Edge:
    """A dependency, with the kind of its slot."""

    cdef readonly object head, slot, argument, probability, kind

    def with_argument(self, argument):
        return make_edge(self.head, self.slot, argument, self.probability, self.kind)


cdef Edge make_edge(head, slot, argument, probability, kind):
    cdef Edge edge = Edge.__new__(Edge)
    edge.head, edge.slot, edge.argument = head, slot, argument
    edge.probability, edge.kind = probability, kind
    return edge


@cython.final
@cython.no_gc
cdef class Edges:
    """A sentence's dependencies, from rows of head, slot, argument and probability.

    For each word, `own` has the dependencies that it heads, `modifiers` those that modify it, and
    `takers` the others that it fills.
    """

    cdef readonly list all, own, modifiers, takers

    def __init__(self, rows, list usages):
        # Most of these stay empty, and empty tuples cost nothing to make.
        self.own = [()] * len(usages)
        self.all, self.modifiers, self.takers = [], self.own.copy(), self.own.copy()
        for row in rows:
            head, slot, argument, probability = <tuple?>row
            kind = (<dict?>usages[head].kinds).get(slot, UNKNOWN)
            edge = make_edge(head, slot, argument, probability, kind)
            alone = (edge,)
            self.all.append(edge)
            self.own[head] += alone
            index = self.modifiers if kind is MODIFIED else self.takers
            index[argument] += alone

    def filled(self, Py_ssize_t i, *kinds):
        """The word's own dependencies that are of one of these kinds."""
        cdef Edge edge
        found = []
        for edge in <tuple?>self.own[i]:
            for kind in kinds:
                if edge.kind is kind:
                    found.append(edge)
        return found


def read_usages(list words, tags, list categories):
    """The usage of each word. The words are in lower case."""
    cdef str word
    found = []
    if not len(words) == len(tags) == len(categories):
        raise ValueError("Each word needs one tag and one category.")
    for i in range(len(words)):
        word = words[i]
        is_content = word and word[0].isalnum() and word not in <frozenset>FUNCTION_WORDS
        found.append(usage("" if is_content else word, tags[i], categories[i]))
    return found


def places(list words, frozenset wanted):
    """The indices of the words that are wanted."""
    return [i for i in range(len(words)) if words[i] in wanted]


def capitalized(list words):
    """The indices of the words that start with a capital."""
    cdef str word
    return [i for i, word in enumerate(words) if word and word[0].isupper()]
