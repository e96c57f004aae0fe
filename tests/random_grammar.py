"""Seeded random sentences that are ambiguous in categories, attachment and coordination."""

import math
import random

from brute_force import derivations

from spacy_ccg.chart.settings import Settings
from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.grammar.sentence import TaggedSentence

RULES = RuleSet.from_scheme()
UNPRUNED = Settings(betas=[0], margin=math.inf, beam=0, beam_width=math.inf, doubt=0)

VP = r"(S\NP)\(S\NP)"
LEXICON = {
    "noun": ["N", "N/N", "NP"],
    "the": ["NP[nb]/N"],
    "verb": [r"(S[dcl]\NP)/NP", r"S[dcl]\NP", r"((S[dcl]\NP)/NP)/NP", r"S[pss]\NP"],
    "base": [r"(S[b]\NP)/NP", r"S[b]\NP", "N"],
    "will": [r"(S[dcl]\NP)/(S[b]\NP)"],
    "promised": [r"((S[dcl]\NP)/(S[to]\NP))/NP", r"(S[dcl]\NP)/(S[to]\NP)"],
    "to": [r"(S[to]\NP)/(S[b]\NP)", "PP/NP"],
    "in": [r"(NP\NP)/NP", f"({VP})/NP", "PP/NP"],
    "that": [r"(NP\NP)/(S[dcl]/NP)", r"(NP\NP)/(S[dcl]\NP)", "NP"],
    "now": [VP, r"(S\NP)/(S\NP)", "S/S", r"NP\NP"],
    "and": ["conj"],
    ",": [","],
}
TEMPLATES = [
    "noun verb noun in noun",
    "noun verb noun in noun in noun",
    "noun and noun verb the noun noun",
    "noun verb and verb noun and noun",
    "noun that noun verb verb now",
    "noun that will base and base verb",
    "noun promised noun to base now",
    "now , noun will now base noun",
    "noun verb noun noun and noun noun",
    "noun , noun and noun in noun",
    "noun verb and noun will base noun",
]


def random_sentence(rng):
    words = rng.choice(TEMPLATES).split()
    supertags = [
        [
            (c, rng.uniform(0.05, 1))
            for c in LEXICON[word]
            if c == LEXICON[word][0] or rng.random() < 0.4
        ]
        for word in words
    ]
    pos = [rng.choice(["NN", "VB", ","]) for _ in words]
    return TaggedSentence.from_supertags(words, pos, supertags)


def cases(seed, count, rules, most=400, **constraints):
    """Sentences that have from 2 to `most` derivations, each with those derivations."""
    rng = random.Random(seed)
    while count:
        sentence = random_sentence(rng)
        trees = derivations(sentence, rules, **constraints)
        if 2 <= len(trees) <= most:
            count -= 1
            yield sentence, trees


def tag_probability(tree, sentence):
    rows = zip(tree.leaves(), sentence.supertags(), strict=True)
    return math.prod(dict(row)[leaf.category.text] for leaf, row in rows)
