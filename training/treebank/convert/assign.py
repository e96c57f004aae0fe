"""Assign categories from the top down, and build the derivation from the bottom up.

Categories are handed down without gaps. A phrase with a gap comes back with one more slash,
and composition, with type-raising where needed, passes that up to the filler.
"""

from __future__ import annotations

from spacy_ccg.grammar.category import Category, atom, functor, matches
from spacy_ccg.grammar.derivation import Tree, branch, leaf
from spacy_ccg.grammar.rules import combine
from spacy_ccg.grammar.scheme import ENGLISH

from . import inventory as c
from .binarize import argument_category
from .modifiers import modifier_of, without_features
from .natural import head_of, natural, with_gaps
from .node import CLAUSES, CLOSING, OPENING, ConversionError, Node, Role

_CLAUSAL = CLAUSES | {"VP", "ADJP", "RRC", "SBAR"}
_FRAGMENT = atom("S", "frg")
_DEEP_MODIFIER = 15  # the size of (VP|VP)/(VP|VP); modifiers of such modifiers are not built
_LOOSE = frozenset({Role.HEAD, Role.ADJUNCT, Role.PUNCTUATION})


def derive(root: Node) -> Tree:
    """The derivation of a binarized tree."""
    if root.gaps:
        raise ConversionError("a gap has no filler")
    core = root
    while core.label in ("ROOT", "FRAG", "") and core.children:
        core = head_of(core)
    adverbial = core.label in ("ADVP", "RB", "WHADVP", "CC", "CONJP") or (
        core.label == "SBAR" and (core.is_adverbial or natural(core) is c.PP)
    )
    return _assign(root, _FRAGMENT if adverbial else natural(root))


def _assign(node: Node, category: Category) -> Tree:
    if node.word:
        if category is c.QUANTIFIER and node.role is Role.HEAD:
            category = c.DETERMINER
        elif node.label == "POS" and category is functor(c.QUANTIFIER, "\\", c.NP):
            category = functor(c.DETERMINER, "\\", c.NP)
        return leaf(category, node.word, node.label)
    if not node.children:
        raise ConversionError("a gap is the head of its phrase")
    changed = _change_type(node, category)
    return changed or _expand(node, category)


def _change_type(node: Node, category: Category) -> Tree | None:
    """Build a phrase with its own category and convert that, if one of the rules allows it."""
    if node.label == "N" and category.base == "NP" and category.is_atomic and not node.gaps:
        return branch(c.NP, _expand(node, c.N))
    if node.label not in _CLAUSAL or "modified" in node.tags and len(node.children) == 2:
        return None
    only = node.children[0]
    if len(node.children) == 1 and only.binds is not None:  # a relative without a pronoun
        tree = _assign(only, natural(only))
        if matches(tree.category, category):
            return tree
        if (tree.category, category) not in c.UNARY_RULES:
            raise ConversionError("no rule for a relative clause without a pronoun")
        return branch(category, tree)
    own = natural(node)
    if (own, category) not in c.UNARY_RULES or node.gaps:
        return None
    if node.label == "ADJP" and only.word and len(node.children) == 1 and category.base == "S":
        return None
    if "coordination" in node.tags and natural(node.children[-1]) is not own:
        return None
    return branch(category, _expand(node, own))


def _expand(node: Node, category: Category) -> Tree:
    children = node.children
    if node.label == "CLUSTER":
        return _cluster(node, category)
    if len(children) == 1:
        return _assign(children[0], category)
    if "coordination" in node.tags:
        return _coordination(node, category)
    if node.label == "PIPED":
        noun, preposition = (
            _assign(children[0], c.NP),
            _assign(children[1], c.MODIFYING_PREPOSITION),
        )
        return _join(category, _raise(noun, c.NP, "/"), preposition)
    head = head_of(node)
    on_right = head is children[0]
    other = children[1] if on_right else children[0]
    if other.role is Role.COMPLEMENT:
        return _complement(head, other, category, on_right)
    tree = _assign(head, category)
    if "topic" in other.tags:
        return _join(category, branch(c.TOPIC, _assign(other, c.NP)), tree)
    composes = on_right or node.role is Role.CONJUNCT
    modifier = modifier_of(category, follows=on_right, composes=composes)
    for part in _unstack(other, on_right) if modifier.size >= _DEEP_MODIFIER else [other]:
        sister = _punctuation(part) if part.role is Role.PUNCTUATION else _assign(part, modifier)
        tree = _join(tree.category, *((tree, sister) if on_right else (sister, tree)))
    return tree


def _unstack(node: Node, on_right: bool) -> list[Node]:
    """An adjunct and its own adjuncts as a row of adjuncts, the nearest to the head first."""
    parts = node.children if on_right else node.children[::-1]
    if len(parts) == 1:
        return _unstack(parts[0], on_right)
    if len(parts) != 2 or not {part.role for part in parts} <= _LOOSE:
        return [node]
    return [piece for part in parts for piece in _unstack(part, on_right)]


def _punctuation(node: Node) -> Tree:
    if node.label in (OPENING, CLOSING):
        text = node.label.strip("-")
    else:
        text = node.word if node.word == ";" else node.label if node.label in ",." else ":"
    return leaf(atom(text), node.word, node.label)


def _complement(head: Node, other: Node, category: Category, on_right: bool) -> Tree:
    slash = "/" if on_right else "\\"
    wanted = argument_category(other)
    if "gap" in other.tags:
        if not on_right:
            raise ConversionError("a gap precedes its head")
        return _assign(head, functor(category, slash, wanted))
    if other.label == "CLUSTERS":
        return _shared_verb(head, other, category)
    if head.label == OPENING and wanted is c.NP and ENGLISH.is_modifier(category):
        simple = not any(part.label in ("PP", *_CLAUSAL - {"ADJP"}) for part in other.walk())
        if simple and category.result in (c.N, c.NOUN_MODIFIER):
            wanted = category.result
    elif "upper-bound" in other.tags and ENGLISH.is_modifier(category):
        wanted = category.result
    bound = [gap for gap in other.gaps if gap.filler == other.binds]
    if "relative" in other.tags and len(other.children) == 1 and "cleft" not in other.tags:
        only = other.children[0]  # easy to read
        wanted = with_gaps(wanted, [gap for gap in only.gaps if gap.filler == only.binds])
    if head.binds is not None and head.gaps:  # right node raising
        argument = _assign(other, natural(head.gaps[-1]))
        return _join(with_gaps(category, other.gaps), _assign(head, category), argument)
    argument = _assign(other, wanted)
    wanted = with_gaps(wanted, bound)
    if head.word == "," and (wanted, category) in c.COMMA_RULES:
        comma = _punctuation(head)
        if (category.slash == "\\") == on_right:
            return branch(category, *((comma, argument) if on_right else (argument, comma)))
    tree = _assign(head, functor(category, slash, wanted))
    in_head, in_argument = list(head.gaps), [gap for gap in other.gaps if gap not in bound]
    if in_head and in_argument:
        raise ConversionError("gaps in both a head and its complement")
    if in_argument and not on_right:
        raise ConversionError("a gap inside a subject")
    if in_head:
        result = c.S if category.is_atomic and category.base == "S" else without_features(category)
        argument = _raise(argument, result, "\\" if on_right else "/")
    result = with_gaps(category, in_head + in_argument)
    return _join(result, tree, argument) if on_right else _join(result, argument, tree)


def _raise(tree: Tree, result: Category, slash: str) -> Tree:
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
    if unlike and (own, category) in c.CONJUNCT_RULES and separator.is_conjunction:
        tail = branch(category.with_conj(), _assign(separator, c.CONJ), _assign(rest, own))
        return _join(category, left, tail)
    if unlike and (category.is_atomic or own.is_atomic or rest.label in CLAUSES):
        # Unlike clauses and fragments keep their categories, and the conjunction links them.
        link = functor(modifier_of(category, follows=True), "/", own)
        tail = _join(link.result, _assign(separator, link), _assign(rest, own))
        return _join(category, left, tail)
    right = _assign(rest, category)
    mark = _punctuation(separator) if separator.is_punctuation else _assign(separator, c.CONJ)
    return _join(left.category, left, _join(right.category.plain.with_conj(), mark, right))


def _cluster_arguments(cluster: Node) -> list[Node]:
    return [child for child in cluster.content if child.role is Role.COMPLEMENT]


def _shared_verb(verb: Node, clusters: Node, category: Category) -> Tree:
    """Argument cluster coordination: each cluster is a function from the verb to its phrase."""
    first = next(node for node in clusters.walk() if node.label == "CLUSTER")
    lexical, plain = category, c.VERB_PHRASE
    for argument in reversed(_cluster_arguments(first)):
        lexical = functor(lexical, "/", natural(argument))
        plain = functor(plain, "/", natural(argument))
    shared = _assign(clusters, functor(c.VERB_PHRASE, "\\", plain))
    return _join(category, _assign(verb, lexical), shared)


def _cluster(node: Node, category: Category) -> Tree:
    verb = category.argument
    parts: list[Tree] = []
    for child in node.children:
        if child.role is Role.PUNCTUATION:
            parts[-1] = _join(parts[-1].category, parts[-1], _punctuation(child))
        elif child.role is Role.COMPLEMENT and verb is not c.VERB_PHRASE:
            parts.append(_raise(_assign(child, verb.argument), verb.result, "\\"))
            verb = verb.result
        else:
            parts.append(_assign(child, functor(verb, "\\", verb)))
    tree = parts[0]
    for part in parts[1:]:
        tree = _join(functor(part.category.result, "\\", tree.category.argument), tree, part)
    return tree
