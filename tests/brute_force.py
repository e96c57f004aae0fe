"""Enumerates derivations one by one: the independent reference for the grammar and the chart."""

from functools import cache

from spacy_ccg.grammar.category import Category
from spacy_ccg.grammar.derivation import Tree, leaf
from spacy_ccg.grammar.rules import is_normal_form, origin
from spacy_ccg.grammar.sentence import TaggedSentence


def tagged(text):
    """`word|CATEGORY|CATEGORY ...`, the first category of a word being its likeliest."""
    rows = [token.split("|") for token in text.split()]
    supertags = [[(c, 0.5**rank) for rank, c in enumerate(row[1:])] for row in rows]
    words = [row[0] for row in rows]
    return TaggedSentence.from_supertags(words, [word[-1].upper() for word in words], supertags)


def derivations(sentence, rules, *, normal_form=True, seen_only=False):
    supertags = sentence.supertags()

    @cache
    def span(start, end):
        found = []
        if end == start + 1:
            word, pos = sentence.words[start], sentence.pos[start]
            found = [leaf(Category.parse(c), word, pos) for c, _ in supertags[start]]
        for middle in range(start + 1, end):
            for left in span(start, middle):
                for right in span(middle, end):
                    results = rules.results(left.category, right.category, seen_only=seen_only)
                    found += [
                        Tree(category, rule, (left, right))
                        for rule, category in results
                        if not normal_form
                        or is_normal_form(rule, origin(left.rule), origin(right.rule))
                    ]
        for tree in found:  # The list grows, so unary rules feed each other.
            found += [Tree(c, rule, (tree,)) for rule, c in rules.results(tree.category)]
        return found

    return [tree for tree in span(0, len(supertags)) if tree.category.plain in rules.roots]
