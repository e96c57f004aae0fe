"""Operations that make a derivation harder to parse, and keep it right.

Each gives None if it does not apply to the derivation.
"""

from __future__ import annotations

from spacy_ccg.grammar.category import Category, atom
from spacy_ccg.grammar.derivation import Tree, branch, leaf
from spacy_ccg.grammar.scheme import ENGLISH

from ..convert.inventory import CONJ, DECLARATIVE, NP, predicate
from .leaves import delete, map_leaves, rename, substitute

AFTER_CLAUSE, BEFORE_CLAUSE = Category.parse(r"S\S"), Category.parse("S/S")
AFTER_VERB, BEFORE_VERB = Category.parse(r"(S\NP)\(S\NP)"), Category.parse(r"(S\NP)/(S\NP)")
BEFORE_NOUN_PHRASE = Category.parse("NP/NP")
COMMAND, FINITE, GERUND = predicate("b"), predicate("dcl"), predicate("ng")
QUESTIONS = (atom("S", "q"), atom("S", "wq"))
CLAUSES = (DECLARATIVE, *QUESTIONS)
# The treebanks join a question on only after a comma. Without these rules its first word would
# need a modifier's category, which does not show that it asks anything.
RUN_ON_RULES = tuple((question, AFTER_CLAUSE) for question in QUESTIONS)

_MARK_TAGS = (",", ".", ":")
_MODAL_AND_VERB = Category.parse(r"(S[dcl]\NP)/NP")
_LONGEST_GERUND = 7
_POSSESSIVE = Category.parse(r"(NP/NP)\NP")


def capitalize(tree: Tree) -> Tree:
    word = tree.leaves()[0].word
    return rename(tree, 0, word[0].upper() + word[1:])


def decapitalize(tree: Tree) -> Tree:
    """Take away a capital that only the start of the sentence called for."""
    first = tree.leaves()[0]
    is_common = first.word.istitle() and first.word != "I" and not first.pos.startswith("NNP")
    return rename(tree, 0, first.word.lower()) if is_common else tree


def lower_case(tree: Tree) -> Tree:
    return map_leaves(tree, lambda _, node: node._replace(word=node.word.lower()))


def with_stop(tree: Tree) -> Tree:
    return branch(tree.category, tree, leaf(atom("."), ".", "."))


def unpunctuated(tree: Tree) -> Tree | None:
    """Without any punctuation but hyphens. The derivation must not depend on a mark."""
    marks = {
        position
        for position, node in enumerate(tree.leaves())
        if node.pos != "HYPH" and (node.pos in _MARK_TAGS or ENGLISH.is_punctuation(node.category))
    }
    return delete(tree, marks) if marks else tree


def run_together(first: Tree, second: Tree) -> Tree | None:
    """Two clauses with nothing between them. As in the treebanks, the second modifies the first."""
    if first.category in CLAUSES and second.category in CLAUSES:
        return branch(first.category, first, branch(AFTER_CLAUSE, second))
    if first.category is COMMAND and second.category is DECLARATIVE:
        return branch(COMMAND, first, branch(AFTER_VERB, second))
    return None


def join_with_and(first: Tree, second: Tree) -> Tree | None:
    """One sentence from two statements that have no final stop."""
    if first.category is not DECLARATIVE or second.category is not DECLARATIVE:
        return None
    if second.leaves()[0].pos == "CC":
        return None
    rest = branch(DECLARATIVE.with_conj(), leaf(CONJ, "and", "CC"), decapitalize(second))
    return with_stop(branch(DECLARATIVE, first, rest))


def _core(tree: Tree) -> Tree:
    """The constituent inside any punctuation at its end."""
    while tree.rule == "rp":
        tree = tree.children[0]
    return tree


def _fronted_comma(tree: Tree) -> int | None:
    """The position of the comma that ends a phrase or clause at the start of the sentence."""
    node = _core(tree)
    if node.rule != "fa" or node.children[0].category not in (BEFORE_CLAUSE, BEFORE_VERB):
        return None
    words = [word.word for word in tree.leaves()]
    end = len(node.children[0].leaves())
    position = words.index(",") if "," in words else 0
    return position if position >= 2 and position in (end - 1, end) else None


def drop_fronted_comma(tree: Tree) -> Tree | None:
    position = _fronted_comma(tree)
    return None if position is None else delete(tree, [position])


def replace_quotation(report: Tree, statement: Tree) -> Tree | None:
    """Put another statement in the place of the first clause of *We won, Bo said*."""
    if statement.category is not DECLARATIVE:
        return None
    clause = report
    while clause.children[0].category is DECLARATIVE:
        clause = clause.children[0]
    return substitute(report, clause, statement)


def _modal_phrase(tree: Tree) -> Tree | None:
    """The first verb phrase that is just a modal, a verb and its object."""
    for node in tree.nodes():
        if node.rule == "fa" and node.children[0].pos == "MD" and node.category is FINITE:
            modal, phrase = node.children
            if phrase.rule != "fa" or not (modal.word.isalpha() and len(modal.word) > 2):
                continue  # *'ll* and *ca* cannot stand alone.
            verb, noun_phrase = phrase.children
            is_transitive = verb.word not in ("", "be") and verb.category.argument is NP
            if is_transitive and noun_phrase.children:
                return node
    return None


def share_object(tree: Tree, other: Tree, *, commas: bool, negated: bool) -> Tree | None:
    """Make *must keep, and may not sell, the boat*, with the second modal and verb from `other`."""
    own, borrowed = _modal_phrase(tree), _modal_phrase(other)
    if own is None or borrowed is None:
        return None
    (modal, phrase), (second_modal, second_phrase) = own.children, borrowed.children
    (verb, noun_phrase), (second_verb, _) = phrase.children, second_phrase.children
    if negated:
        second_modal = branch(second_modal.category, second_modal, leaf(AFTER_VERB, "not", "RB"))
    comma = leaf(atom(","), ",", ",")
    rest = branch(_MODAL_AND_VERB, second_modal, second_verb)
    rest = branch(_MODAL_AND_VERB.with_conj(), leaf(CONJ, "and", "CC"), rest)
    first = branch(_MODAL_AND_VERB, modal, verb)
    if commas:
        first = branch(_MODAL_AND_VERB, first, comma)
    verbs = branch(_MODAL_AND_VERB, first, rest)
    if commas:
        verbs = branch(_MODAL_AND_VERB, verbs, comma)
    return substitute(tree, own, branch(FINITE, verbs, noun_phrase))


def borrow_gerund(tree: Tree, source: Tree) -> Tree | None:
    """Put the longest short gerund phrase of `source` in the place of the subject."""
    clause = _core(tree)
    if clause.rule != "ba" or clause.children[1].category is not FINITE:
        return None
    gerunds = [node for node in source.nodes() if node.category is GERUND and _is_movable(node)]
    if not gerunds:
        return None
    gerund = max(gerunds, key=lambda node: len(node.leaves()))
    return substitute(tree, clause.children[0], branch(NP, gerund))


def _is_movable(gerund: Tree) -> bool:
    words = gerund.leaves()
    is_plain = all(word.word.isalnum() for word in words) and words[0].word.endswith("ing")
    return is_plain and 2 <= len(words) <= _LONGEST_GERUND and words[0].word != "including"


def own_gerund(tree: Tree, owner: Tree) -> Tree | None:
    """Make *Bo's selling it hurt* of *Selling it hurt*. The owner is a noun phrase or *his*.

    The owner modifies the gerund, so that the gerund stays the subject and stays a verb.
    """
    node = tree
    while node.children and not (node.category is NP and node.children[0].category is GERUND):
        node = node.children[0]
    if len(node.children) != 1:
        return None
    if owner.pos == "PRP$":
        possessive = owner._replace(category=BEFORE_NOUN_PHRASE)
    else:
        possessive = branch(BEFORE_NOUN_PHRASE, owner, leaf(_POSSESSIVE, "'s", "POS"))
    return capitalize(substitute(tree, node, branch(NP, possessive, decapitalize(node))))
