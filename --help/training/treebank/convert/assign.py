"""Assign categories from the top down, and build the derivation from the bottom up.

Categories are handed down without gaps. A phrase with a gap comes back with one more slash,
and composition, with type-raising where needed, passes that up to the filler.
"""

from __future__ import annotations

from spacy_ccg.grammar.category import Category, atom, functor, matches
from spacy_ccg.grammar.derivation import Tree, branch, leaf
from spacy_ccg.grammar.rules import combine
from spacy_ccg.grammar.scheme import ENGLISH

from .binarize import argument_category
from .inventory import (
    COMMA_RULES,
    CONJ,
    CONJUNCT_RULES,
    DETERMINER,
    MODIFYING_PREPOSITION,
    NOUN_MODIFIER,
    NP,
    PP,
    QUANTIFIER,
    TOPIC,
    UNARY_RULES,
    VERB_PHRASE,
    N,
    S,
)
from .modifiers import modifier_of, without_features
from .natural import head_of, natural, with_gaps
from .node import CLAUSES, CLOSING, OPENING, ConversionError, Node, Role, Trait

_CLAUSAL = CLAUSES | {"VP", "ADJP", "RRC", "SBAR"}
_FRAGMENT = atom("S", "frg")
# The size of (VP|VP)/(VP|VP). What would modify an adjunct of this size becomes its sister instead.
_DEEP_MODIFIER = 15
_LOOSE = frozenset({Role.HEAD, Role.ADJUNCT, Role.PUNCTUATION})


def derive(root: Node) -> Tree:
    """The derivation of a binarized tree."""
    if root.gaps:
        raise ConversionError("a gap has no filler")
    core = root
    while core.label in ("ROOT", "FRAG", "") and core.children:
        core = head_of(core)
    adverbial = core.label in ("ADVP", "RB", "WHADVP", "CC", "CONJP") or (
        core.label == "SBAR" and (core.is_adverbial or natural(core) is PP)
    )
    return _assign(root, _FRAGMENT if adverbial else natural(root))


def _assign(node: Node, category: Category) -> Tree:
    if node.word:
        if category is QUANTIFIER and node.role is Role.HEAD:
            category = DETERMINER
        elif node.label == "POS" and category is functor(QUANTIFIER, "\\", NP):
            category = functor(DETERMINER, "\\", NP)
        return leaf(category, node.word, node.label)
    if not node.children:
        raise ConversionError("a gap is the head of its phrase")
    changed = _change_type(node, category)
    return changed or _expand(node, category)


def _change_type(node: Node, category: Category) -> Tree | None:
    """Build a phrase with its own category and convert that, if one of the rules allows it."""
    if node.label == "N" and category.base == "NP" and category.is_atomic and not node.gaps:
        return branch(NP, _expand(node, N))
    if node.label not in _CLAUSAL or Trait.MODIFIED in node.traits and len(node.children) == 2:
        return None
    only = node.children[0]
    if len(node.children) == 1 and only.binds is not None:  # a relative without a pronoun
        tree = _assign(only, natural(only))
        if matches(tree.category, category):
            return tree
        if (tree.category, category) not in UNARY_RULES:
            raise ConversionError("no rule for a relative clause without a pronoun")
        return branch(category, tree)
    own = natural(node)
    if (own, category) not in UNARY_RULES or node.gaps:
        return None
    if node.label == "ADJP" and only.word and len(node.children) == 1 and category.base == "S":
        return None
    if Trait.COORDINATION in node.traits and natural(node.children[-1]) is not own:
        return None
    return branch(category, _expand(node, own))


def _expand(node: Node, category: Category) -> Tree:
    """Derive a phrase from its children, with no change of type at the top."""
    children = node.children
    if node.label == "CLUSTER":
        return _cluster(node, category)
    if len(children) == 1:
        return _assign(children[0], category)
    if Trait.COORDINATION in node.traits:
        return _coordination(node, category)
    if node.label == "PIPED":
        noun, preposition = (
            _assign(children[0], NP),
            _assign(children[1], MODIFYING_PREPOSITION),
        )
        return _join(category, _raise(noun, NP, "/"), preposition)
    head = head_of(node)
    head_first = head is children[0]
    other = children[1] if head_first else children[0]
    if other.role is Role.COMPLEMENT:
        return _complement(head, other, category, head_first=head_first)
    tree = _assign(head, category)
    if Trait.TOPIC in other.traits:
        return _join(category, branch(TOPIC, _assign(other, NP)), tree)
    composes = head_first or node.role is Role.CONJUNCT
    modifier = modifier_of(category, follows=head_first, composes=composes)
    for part in (
        _unstack(other, head_first=head_first) if modifier.size >= _DEEP_MODIFIER else [other]
    ):
        sister = _punctuation(part) if part.role is Role.PUNCTUATION else _assign(part, modifier)
        tree = _join(tree.category, *((tree, sister) if head_first else (sister, tree)))
    return tree


def _unstack(node: Node, *, head_first: bool) -> list[Node]:
    """An adjunct and its own adjuncts as a row of adjuncts, the nearest to the head first."""
    parts = node.children if head_first else node.children[::-1]
    if len(parts) == 1:
        return _unstack(parts[0], head_first=head_first)
    if len(parts) != 2 or not {part.role for part in parts} <= _LOOSE:
        return [node]
    return [piece for part in parts for piece in _unstack(part, head_first=head_first)]


def _punctuation(node: Node) -> Tree:
    if node.label in (OPENING, CLOSING):
        text = node.label.strip("-")
    else:
        text = node.word if node.word == ";" else node.label if node.label in ",." else ":"
    return leaf(atom(text), node.word, node.label)


def _complement(head: Node, other: Node, category: Category, *, head_first: bool) -> Tree:
    slash = "/" if head_first else "\\"
    wanted = argument_category(other)
    if Trait.GAP in other.traits:
        if not head_first:
            raise ConversionError("a gap precedes its head")
        return _assign(head, functor(category, slash, wanted))
    if other.label == "CLUSTERS":
        return _shared_verb(head, other, category)
    if head.label == OPENING and wanted is NP and ENGLISH.is_modifier(category):
        simple = not any(part.label in ("PP", *_CLAUSAL - {"ADJP"}) for part in other.walk())
        if simple and category.result in (N, NOUN_MODIFIER):
            wanted = category.result
    elif Trait.UPPER_BOUND in other.traits and ENGLISH.is_modifier(category):
        wanted = category.result
    bound = [gap for gap in other.gaps if gap.filler == other.binds]
    if (
        Trait.RELATIVE in other.traits
        and len(other.children) == 1
        and Trait.CLEFT not in other.traits
    ):
        only = other.children[0]  # The clause of `easy to read`, which lacks its object.
        wanted = with_gaps(wanted, [gap for gap in only.gaps if gap.filler == only.binds])
    if head.binds is not None and head.gaps:  # right node raising
        argument = _assign(other, natural(head.gaps[-1]))
        return _join(with_gaps(category, other.gaps), _assign(head, category), argument)
    argument = _assign(other, wanted)
    wanted = with_gaps(wanted, bound)
    if head.word == "," and (wanted, category) in COMMA_RULES:
        comma = _punctuation(head)
        if (category.slash == "\\") == head_first:
            return branch(category, *((comma, argument) if head_first else (argument, comma)))
    tree = _assign(head, functor(category, slash, wanted))
    in_head, in_argument = list(head.gaps), [gap for gap in other.gaps if gap not in bound]
    if in_head and in_argument:
        raise ConversionError("gaps in both a head and its complement")
    if in_argument and not head_first:
        raise ConversionError("a gap inside a subject")
    if in_head:
        result = S if category.is_atomic and category.base == "S" else without_features(category)
        argument = _raise(argument, result, "\\" if head_first else "/")
    result = with_gaps(category, in_head + in_argument)
    return _join(result, tree, argument) if head_first else _join(result, argument, tree)


def _raise(tree: Tree, result: Category, slash: str) -> Tree:
    """Type-raise an argument, so that it looks for its functor in the direction of `slash`."""
    inner = functor(result, "/" if slash == "\\" else "\\", without_features(tree.category))
    return branch(functor(result, slash, inner), tree)


def _join(category: Category, left: Tree, right: Tree) -> Tree:
    if not any(matches(result, category) for _, result in combine(left.category, right.category)):
        raise ConversionError("no combinator fits")
    return branch(category, left, right)


def _coordination(node: Node, category: Category) -> Tree:
    first, separator, rest = node.children
    left = _assign(first, category)
    if [natural(gap) for gap in first.gaps] != [natural(gap) for gap in rest.gaps]:
        raise ConversionError("a gap is in only some of the conjuncts")
    own = natural(rest)
    unlike = category is natural(node) and own is not category and not node.gaps
    if unlike and (own, category) in CONJUNCT_RULES and separator.is_conjunction:
        tail = branch(category.with_conj(), _assign(separator, CONJ), _assign(rest, own))
        return _join(category, left, tail)
    if unlike and (category.is_atomic or own.is_atomic or rest.label in CLAUSES):
        # Unlike clauses and fragments keep their categories, and the conjunction links them.
        link = functor(modifier_of(category, follows=True), "/", own)
        tail = _join(link.result, _assign(separator, link), _assign(rest, own))
        return _join(category, left, tail)
    right = _assign(rest, category)
    mark = _punctuation(separator) if separator.is_punctuation else _assign(separator, CONJ)
    return _join(left.category, left, _join(right.category.plain.with_conj(), mark, right))


def _cluster_arguments(cluster: Node) -> list[Node]:
    return [child for child in cluster.content if child.role is Role.COMPLEMENT]


def _shared_verb(verb: Node, clusters: Node, category: Category) -> Tree:
    """Argument cluster coordination: each cluster is a function from the verb to its phrase."""
    first = next(node for node in clusters.walk() if node.label == "CLUSTER")
    lexical, plain = category, VERB_PHRASE
    for argument in reversed(_cluster_arguments(first)):
        lexical = functor(lexical, "/", natural(argument))
        plain = functor(plain, "/", natural(argument))
    shared = _assign(clusters, functor(VERB_PHRASE, "\\", plain))
    return _join(category, _assign(verb, lexical), shared)


def _cluster(node: Node, category: Category) -> Tree:
    verb = category.argument
    parts: list[Tree] = []
    for child in node.children:
        if child.role is Role.PUNCTUATION:
            parts[-1] = _join(parts[-1].category, parts[-1], _punctuation(child))
        elif child.role is Role.COMPLEMENT and verb is not VERB_PHRASE:
            parts.append(_raise(_assign(child, verb.argument), verb.result, "\\"))
            verb = verb.result
        else:
            parts.append(_assign(child, functor(verb, "\\", verb)))
    tree = parts[0]
    for part in parts[1:]:
        tree = _join(functor(part.category.result, "\\", tree.category.argument), tree, part)
    return tree
