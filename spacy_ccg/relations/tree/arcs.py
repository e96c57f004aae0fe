"""The walk over a derivation that builds the tree.

A constituent covers a run of words that all hang, directly or not, on its head word. Joining two
neighbours at their heads keeps that true, so the tree is projective whatever the derivation.
Words that belong to neither neighbour, such as conjunctions and quotation marks, are left out
of the runs until a join closes the gap that they are in. They then hang on its head.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...chart.parse import Parse
from .joins import change, join
from .labels import fragment_label
from .phrases import GROUPS, Kind, Phrase, is_clause, word_phrase

_LOOSE = -1  # The head of a word that has none yet.
_UNARY_STEPS = ("lx=", "tr=")
_PASSIVE_SUBJECTS = {"nsubj": "nsubjpass", "csubj": "csubjpass"}

# A phrase, its head word, and its first and last words. Named tuples take too long to make.
_Constituent = tuple[Phrase, int, int, int]


class Arcs(NamedTuple):
    """For each word, the position of its head and its label. The root is its own head."""

    heads: list[int]
    labels: list[str]


def arcs(parse: Parse, words: Sequence[str], tags: Sequence[str]) -> Arcs:
    """The tree of a parse. `tags` are Penn tags. For any other, the category is the guide."""
    groups = map(GROUPS.get, map(str.lower, words))
    phrases = map(word_phrase, parse.categories.split(" "), tags, groups, map(str.isdigit, words))
    positions = range(len(words))
    leaves: Iterator[_Constituent] = zip(phrases, positions, positions, positions, strict=True)
    if parse.aside:
        aside = set(parse.aside)
        leaves = (leaf for i, leaf in enumerate(leaves) if i not in aside)

    tree = Arcs([_LOOSE] * len(words), ["punct"] * len(words))
    heads, labels = tree
    stack: list[_Constituent] = []
    for step in parse.steps.split(" "):
        if step == "lex":
            stack.append(next(leaves))
            continue
        right, right_head, right_first, last = stack.pop()
        if step.startswith(_UNARY_STEPS):
            stack.append((change(step, right), right_head, right_first, last))
            continue
        left, left_head, first, left_last = stack[-1]
        found = join(step, left, right)
        if found.after_determiner and _awaits_noun(stack):
            found = found.after_determiner
        phrase, head_is_left, label, is_deferred, hands_over, is_adjacent, _ = found
        if head_is_left:
            head, dependent = left_head, right_head
        else:
            head, dependent = right_head, left_head
        labels[dependent] = label
        if is_deferred:
            run = (first, left_last) if head_is_left else (right_first, last)
            stack[-1] = (phrase, head, *run)
            continue
        head_of_arc = head
        if is_adjacent:
            head_of_arc = left_last if head_is_left else right_first
        heads[dependent] = head_of_arc
        if hands_over and first < left_last and not head_is_left:
            _hand_over(tree, dependent, range(first, left_last + 1), is_passive=phrase.is_passive)
        if left_last + 1 < right_first:
            _gather(heads, head_of_arc, range(left_last + 1, right_first))
        stack[-1] = (phrase, head, first, last)

    root = _join_fragments(tree, stack) if len(stack) > 1 else stack[0][1]
    heads[root], labels[root] = root, "ROOT"
    if _LOOSE in heads:
        _gather(heads, root, positions)
    return tree


def _awaits_noun(stack: list[_Constituent]) -> bool:
    """Whether a determiner comes before the noun modifiers at the top of the stack."""
    categories = (phrase.category.text for phrase, _, _, _ in reversed(stack))
    return next((category for category in categories if category != "N/N"), None) == "NP/N"


def _gather(heads: list[int], head: int, gap: range) -> None:
    for i in gap:
        if heads[i] == _LOOSE:
            heads[i] = head


def _hand_over(tree: Arcs, giver: int, run: range, *, is_passive: bool) -> None:
    """Give a word's dependents to its head, apart from its conjuncts, as in "can and will go"."""
    heads, labels = tree
    dependents = [i for i in run if heads[i] == giver]
    last_conjunct = max((i for i in dependents if labels[i] == "conj"), default=giver)
    for i in dependents:
        if not giver < i <= last_conjunct:
            heads[i] = heads[giver]
            if is_passive:
                labels[i] = _PASSIVE_SUBJECTS.get(labels[i], labels[i])


def _join_fragments(tree: Arcs, fragments: list[_Constituent]) -> int:
    """Hang the others on the longest clause, or else the longest fragment, and give its head."""

    def weight(fragment: _Constituent) -> tuple[bool, bool, int]:
        phrase, _, first, last = fragment
        return is_clause(phrase.category), phrase.kind is not Kind.PUNCTUATION, last - first

    main, root, _, _ = max(fragments, key=weight)
    for phrase, head, _, _ in fragments:
        tree.heads[head] = root
        tree.labels[head] = fragment_label(phrase, main, precedes=head < root)
    return root
