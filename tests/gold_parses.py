"""Parses from categories written by hand, for the tests of relations and predicates."""

from brute_force import derivations

from spacy_ccg.grammar.analysis import Analysis
from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.grammar.sentence import TaggedSentence

SHORT = {
    "D": "NP[nb]/N",
    "A": "N/N",
    "IV": r"S[dcl]\NP",
    "TV": r"(S[dcl]\NP)/NP",
    "TO": r"(S[to]\NP)/(S[b]\NP)",
    "WILL": r"(S[dcl]\NP)/(S[b]\NP)",
    "WAS": r"(S[dcl]\NP)/(S[pss]\NP)",
    "IS": r"(S[dcl]\NP)/(S[adj]\NP)",
    "ADV": r"(S\NP)\(S\NP)",
    "VPREP": r"((S\NP)\(S\NP))/NP",
    "NPREP": r"(NP\NP)/NP",
    "THAT": "S[em]/S[dcl]",
    "WHO": r"(NP\NP)/(S[dcl]\NP)",
    "WHOM": r"(NP\NP)/(S[dcl]/NP)",
}
_RULES = RuleSet.from_scheme()


def rows(text):
    """(word, POS, category) from `word|category` or `word|POS|category`. A bare word is an `N`."""
    found = []
    for token in text.split():
        word, *fields = token.split("|")
        category = fields[-1] if fields else word if word in ",." else "N"
        found.append((word, "".join(fields[:-1]), SHORT.get(category, category)))
    return found


def analysis(text):
    """The plainest derivation: that with the fewest type changes and compositions."""
    words, pos, categories = map(list, zip(*rows(text), strict=True))
    sentence = TaggedSentence.from_supertags(words, pos, [[(c, 1.0)] for c in categories])

    def cost(tree):
        return sum(node.rule in ("lx", "tr", "fc", "bc", "bxc", "gfc") for node in tree.nodes())

    return Analysis.from_tree(min(derivations(sentence, _RULES), key=cost))
