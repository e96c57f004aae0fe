"""Penn trees of constructions that are rare or easily misread, drawn from grammars."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from random import Random

from ..convert.node import Node
from ..convert.penn import parse_penn
from .phrases import PhraseStock
from .templates import Templates

_ARTICLES = frozenset({"a", "an", "the"})
_MINOR_TAGS = frozenset({"IN", "TO", "CC", "DT"})
_VOWEL_SOUNDS = ("a", "e", "i", "o", "um", "unc", "und", "unu", "up", "ur", "hour")


def pattern_trees(count: int, seed: int = 0) -> Iterator[Node]:
    """Sentences with long-range dependencies, from `patterns.txt`."""
    return draw_trees("SENTENCE", count, seed=seed)


def ambiguous_trees(count: int, stock: PhraseStock, seed: int = 0) -> Iterator[Node]:
    """Sentences that invite a wrong reading, and their contrasts, from `ambiguities.txt`."""
    return draw_trees("AMBIGUOUS", count, stock=stock, seed=seed)


def draw_trees(
    rule: str, count: int, *, stock: PhraseStock | None = None, seed: int = 0
) -> Iterator[Node]:
    """Trees of one rule of the grammars, spelled as people would write them."""
    draw = tree_source(Random(seed), stock)
    return (draw(rule) for _ in range(count))


def tree_source(random: Random, stock: PhraseStock | None = None) -> Callable[[str], Node]:
    """A function that draws a tree of the rule that it is given."""
    templates = Templates(random, stock.rules() if stock else None)

    def draw(rule: str) -> Node:
        root = next(parse_penn([templates.draw(rule)]))
        if root.tagged("HLN"):
            _spell_headline(root, random)
        else:
            _spell_sentence(root, random)
        return root

    return draw


def _capitalize(word: Node) -> None:
    word.word = word.word[0].upper() + word.word[1:]


def _spell_sentence(root: Node, random: Random) -> None:
    words = list(root.leaves())
    for word, following in zip(words, words[1:], strict=False):
        if (word.word, word.label) == ("a", "DT") and following.text.startswith(_VOWEL_SOUNDS):
            word.word = "an"
    # Those who leave out the stop often leave out the capital too.
    if words[-1].label == "." or random.random() < 0.5:
        _capitalize(next(word for word in words if word.label != "``"))


def _spell_headline(root: Node, random: Random) -> None:
    """Drop the articles. Capitalize every word, all but the minor ones, or only the first."""
    for node in root.walk():
        if len(node.children) > 1 and node.children[0].word.lower() in _ARTICLES:
            del node.children[0]
    style = random.choice(["every", "every", "major", "major", "first"])
    for position, word in enumerate(root.leaves()):
        is_major = word.label not in _MINOR_TAGS or len(word.word) > 4
        if position == 0 or style == "every" or (style == "major" and is_major):
            _capitalize(word)
