"""Make questions out of a treebank's short statements.

Treebanks have few questions, and a supertagger trained on them alone misreads most. These are
Penn trees like any other, so the converter gives them their categories. They need not be
sensible or agree in number, and are for training only.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from random import Random

from ..convert.node import BE, Node
from ..convert.prepositions import irregular_forms

MAX_WORDS = 14
_FINITE = {"VBZ": "does", "VBP": "do", "VBD": "did"}
_PLAIN = ("NN", "JJ", "VB", "RB", "DT", "IN", "TO", "CD", "PRP", "MD", "RP", "POS", "CC", "HYPH")
_TRACE = 1000  # an index that no tree uses

# Takes a phrase out of a clause and returns the wh-phrase for it, or None if there is none to take.
Asker = Callable[[Node, Random], Node | None]


class QuestionMaker:
    """Collects the suitable clauses of trees, and then makes a question of each."""

    def __init__(self) -> None:
        self._clauses: list[Node] = []
        self._verbs: set[str] = set()

    def collect(self, root: Node) -> None:
        for node in root.walk():
            if node.label == "VB":
                self._verbs.add(node.word.lower())
            elif node.label == "S" and (clause := _statement(node)):
                self._clauses.append(clause)

    def extend(self, other: QuestionMaker) -> None:
        """Take in what another has collected, as if its trees came after these."""
        self._clauses += other._clauses
        self._verbs |= other._verbs

    def questions(self, seed: int = 0) -> Iterator[Node]:
        random = Random(seed)
        for clause in self._clauses:
            # Questions are mostly about names and things, and statements about pronouns.
            subject = clause.children[0]
            if subject.children[-1].label in ("PRP", "DT") and random.random() < 0.8:
                continue
            # Sampling by weight without replacement: the first kind that the clause allows wins.
            kinds = sorted(_KINDS, key=lambda kind: random.expovariate(_KINDS[kind]))
            for kind in kinds:
                if question := self._ask(_copy(clause), kind, random):
                    yield question
                    break

    def _ask(self, clause: Node, kind: Asker, random: Random) -> Node | None:
        wh = kind(clause, random)
        if wh is None or not (clause.children[0].null or self._invert(clause)):
            return None
        wh.index = _TRACE
        question = Node("SBARQ", [wh, clause]) if wh.children else clause
        first = next(question.leaves())
        first.word = first.word.capitalize()
        return Node("ROOT", [question, Node(".", word="?")])

    def _invert(self, clause: Node) -> bool:
        """Put the auxiliary first, or supply *do*."""
        subject, phrase = clause.children
        verb = phrase.children[0]
        if verb.label == "MD" or verb.text in BE or phrase.child("VP"):
            clause.children = [verb, subject, *phrase.children[1:]]
        elif stem := self._stem(verb):
            clause.children = [Node(verb.label, word=_FINITE[verb.label]), subject, phrase]
            verb.label, verb.word = "VB", stem
        else:
            return False
        return True

    def _stem(self, verb: Node) -> str | None:
        word = verb.text
        if verb.label == "VBP":
            return word
        irregular = {"has": "have", "had": "have", **irregular_forms()}
        guesses = [irregular.get(word, ""), word[:-1], word[:-2], word[:-3] + "y", word[:-3]]
        regular = word.endswith(("s", "ed")) or word in irregular
        return next((guess for guess in guesses if regular and guess in self._verbs), None)


def _copy(node: Node) -> Node:
    children = [_copy(child) for child in node.children if child.label not in ("PRN", "CIT")]
    return replace(node, children=children, tags=set(node.tags), traits=set(node.traits))


def _statement(node: Node) -> Node | None:
    """A copy of a short finite clause: its subject and verb phrase, and nothing else."""
    subject, phrase = node.tagged("SBJ"), node.child("VP")
    if not (subject and phrase and subject.label == "NP" and subject.children and phrase.children):
        return None
    verb = phrase.children[0]
    if verb.label not in (*_FINITE, "MD") or not verb.word.islower() or phrase.child("RB", "CC"):
        return None
    if not verb.word.isalpha() or sum(1 for _ in node.leaves()) > 2 * MAX_WORDS:
        return None
    clause = Node("SQ", [_copy(subject), _copy(phrase)])
    words = list(clause.leaves())
    if len(words) > MAX_WORDS or not all(word.label.startswith(_PLAIN) for word in words):
        return None
    if any(part.null not in ("", "*", "*PRO*") for part in clause.walk()):
        return None
    if not words[0].label.startswith("NNP") and words[0].word[1:].islower():
        words[0].word = words[0].text
    return clause


def _main_phrase(clause: Node) -> Node:
    phrase = clause.children[1]
    while inner := phrase.child("VP"):
        phrase = inner
    return phrase


def _extract(phrase: Node) -> None:
    phrase.children, phrase.null, phrase.filler = [], "*T*", _TRACE


def _wh(label: str, *words: tuple[str, str]) -> Node:
    return Node(label, [Node(tag, word=word) for tag, word in words])


def _wh_noun_phrase(phrase: Node, random: Random, *, bare: float) -> Node | None:
    """Extract a noun phrase, and give *what*, *who*, *which N* or *how many N* for it.

    `bare` is the chance that a common noun gives way to a wh-word alone.
    """
    base = phrase
    while base.children and base.children[0].label == "NP" and not base.child("NN", "NNS", "NNP"):
        base = base.children[0]
    if not base.children or base.child("EX"):
        return None
    last = base.children[-1]
    nouns = [child for child in base.children if child.label in ("JJ", "NN", "NNS", "NNP", "NML")]
    _extract(phrase)
    if last.label not in ("NN", "NNS") or random.random() < bare:
        person = last.label in ("NNP", "PRP") and last.text != "it"
        return _wh("WHNP", ("WP", "who" if random.random() < (0.7 if person else 0.1) else "what"))
    draw = random.random()
    if draw < (0.35 if last.label == "NNS" else 0.05):
        amount = _wh("WHADJP", ("WRB", "how"), ("JJ", "many" if last.label == "NNS" else "much"))
        return Node("WHNP", [amount, *nouns])
    if draw > 0.92:
        kind = _wh("WHNP", ("WDT", "what"), ("NN", random.choice(["kind", "type", "sort"])))
        return Node("WHNP", [kind, Node("PP", [Node("IN", word="of"), Node("NP", nouns)])])
    return Node("WHNP", [Node("WDT", word="what" if random.random() < 0.75 else "which"), *nouns])


def _ask_subject(clause: Node, random: Random) -> Node | None:
    return _wh_noun_phrase(clause.children[0], random, bare=0.15)


def _ask_object(clause: Node, random: Random) -> Node | None:
    phrase = _main_phrase(clause)
    named = phrase.child("S")  # was called X
    candidates = (named.children[1:] if named else []) + phrase.children
    target = next((c for c in candidates if c.label == "NP" and c.children), None)
    if target is None or target.is_adverbial:
        return None
    subject = clause.children[0]
    if "PRD" in target.tags and phrase is clause.children[1] and not subject.child("EX"):
        if target.first_word == "the":
            subject.children, target.children = target.children, subject.children
        return _wh_noun_phrase(target, random, bare=0.85)
    return _wh_noun_phrase(target, random, bare=0.35)


def _ask_prepositional_object(clause: Node, random: Random) -> Node | None:
    phrase = _main_phrase(clause).children[-1]
    if phrase.label != "PP" or [child.label for child in phrase.children][1:] != ["NP"]:
        return None
    preposition, target = phrase.children
    wh = _wh_noun_phrase(target, random, bare=0.25)
    if wh is None or wh.text == "who" or ("TMP" not in phrase.tags and random.random() < 0.8):
        return wh
    _extract(phrase)
    return Node("WHPP", [preposition, wh])


def _ask_adjunct(clause: Node, random: Random) -> Node | None:
    phrase = _main_phrase(clause)
    words = {"TMP": "when", "LOC": "where", "DIR": "where", "MNR": "how", "PRP": "why"}
    target = next((child for child in phrase.children if child.tags & words.keys()), None)
    if target is None:
        if phrase.tagged("PRD"):
            return None
        word = random.choice(["when", "when", "where", "how", "why"])
    else:
        word = words[min(target.tags & words.keys())]
        _extract(target)
    if word == "when" and random.random() < 0.25:
        return _wh("WHNP", ("WDT", "what"), ("NN", random.choice(["year", "day", "time", "month"])))
    return _wh("WHADVP", ("WRB", word))


def _ask_degree(clause: Node, random: Random) -> Node | None:
    target = _main_phrase(clause).child("ADJP")
    if target is None or not target.children or target.children[-1].label != "JJ":
        return None
    adjective = target.children[-1]
    _extract(target)
    return _wh("WHADJP", ("WRB", "how"), ("JJ", adjective.word))


def _ask_whether(clause: Node, random: Random) -> Node | None:
    """A yes-no question, which has an empty node in place of a wh-phrase."""
    return Node("")


# The weight of each kind of question.
_KINDS: dict[Asker, float] = {
    _ask_subject: 1.5,
    _ask_object: 5,
    _ask_prepositional_object: 3,
    _ask_adjunct: 2,
    _ask_degree: 4,
    _ask_whether: 0.5,
}
