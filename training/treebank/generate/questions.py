"""Make questions out of a treebank's short statements.

Treebanks have few questions, and a supertagger trained on them alone misreads most. These are
Penn trees like any other, so the converter gives them their categories. They need not be
sensible or agree in number, and are for training only.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from random import Random

from spacy_ccg.grammar.category import Category

from ..convert.inventory import N
from ..convert.node import BE, Node, Role
from ..convert.prepositions import irregular_forms

MAX_WORDS = 14
_FINITE = {"VBZ": "does", "VBP": "do", "VBD": "did"}
_PLAIN = ("NN", "JJ", "VB", "RB", "DT", "IN", "TO", "CD", "PRP", "MD", "RP", "POS", "CC", "HYPH")
_TRACE = 1000  # an index that no tree uses
_SECOND_QUESTIONS = 0.35  # the chance that a clause also gives one of the rarer kinds of question
_SUBJECT_QUESTION = Category.parse(r"S[wq]/(S[dcl]\NP)")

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
            yield from self._ask_one(clause, _KINDS, random)
        for clause in self._clauses:
            if random.random() < _SECOND_QUESTIONS and not clause.children[0].child("PRP"):
                yield from self._ask_one(clause, _RARER_KINDS, random)

    def _ask_one(self, clause: Node, weights: dict[Asker, float], random: Random) -> Iterator[Node]:
        # Sampling by weight without replacement: the first kind that the clause allows wins.
        for kind in sorted(weights, key=lambda kind: random.expovariate(weights[kind])):
            if question := self._ask(_copy(clause), kind, random):
                yield question
                return

    def _ask(self, clause: Node, kind: Asker, random: Random) -> Node | None:
        wh = kind(clause, random)
        if wh is None or not (clause.children[0].null or self._invert(clause)):
            return None
        wh.index = _TRACE
        _settle_copula(clause)
        question = Node("SBARQ", [wh, clause]) if wh.children else clause
        if kind is _ask_in_setting:
            question.children[:0] = [wh.children.pop(), Node(",", word=",")]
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


def _settle_copula(clause: Node) -> None:
    """In `Which town is the capital in winter?` all that follows the verb is its subject."""
    first, second = clause.children[:2]
    if first.null and second.children[0].text in BE:
        verb, *rest = second.children
        # A bare noun stays a predicate: `Which town is home to the fair?`
        if not rest or rest[0].label != "NP" or rest[0].first_word not in ("the", "a", "an"):
            return
        first.tags, rest[0].tags = {"PRD"}, {"SBJ"}
        clause.children = [verb, rest[0], first, *rest[1:]]
    verb, subject, *rest = clause.children
    if verb.text not in BE or len(rest) != 2 or subject.child("PRP", "EX"):
        return
    gap, phrase = rest
    if gap.null and "PRD" in gap.tags and phrase.label == "PP":
        subject.children = [Node("NP", subject.children), phrase]
        clause.children.remove(phrase)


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


def _base(phrase: Node) -> Node:
    """A noun phrase without the phrases that modify it."""
    while phrase.children and phrase.children[0].label == "NP" and phrase.child("PP"):
        phrase = phrase.children[0]
    return phrase


def _copula(word: str, tag: str, gap: Node, *rest: Node) -> Node:
    _extract(gap)
    return Node("VP", [Node(tag, word=word), gap, *rest])


def _ask_where_or_when(clause: Node, random: Random) -> Node | None:
    """`Where is the mill?`, `When was the flood?`"""
    subject = clause.children[0]
    if subject.first_word != "the" and not subject.child("NNP"):
        return None
    word, verb = random.choice([("where", "is"), ("when", "was"), ("when", "is")])
    gap = Node("ADVP", tags={"PRD"})
    clause.children[1] = _copula(verb, "VBZ" if verb == "is" else "VBD", gap)
    return _wh("WHADVP", ("WRB", word))


def _ask_count(clause: Node, random: Random) -> Node | None:
    """`How many mills are there in Ayr?`"""
    nouns = [c for c in _base(clause.children[0]).children if c.label in ("JJ", "NN", "NNS")]
    if not nouns or nouns[-1].label != "NNS":
        return None
    places = [c for c in _main_phrase(clause).children if c.label == "PP" and "LOC" in c.tags]
    for place in places:
        place.tags = {"LOC"}
    clause.children = [
        Node("NP", [Node("EX", word="there")], tags={"SBJ"}),
        _copula("are", "VBP", Node("NP", tags={"PRD"}), *places[:1]),
    ]
    return Node("WHNP", [_wh("WHADJP", ("WRB", "how"), ("JJ", "many")), *nouns])


def _ask_amount(clause: Node, random: Random) -> Node | None:
    """`How much did Bo pay?`"""
    target = _main_phrase(clause).child("NP")
    if target is None or not target.children or target.is_adverbial:
        return None
    _extract(target)
    return _wh("WHNP", ("WRB", "how"), ("JJ", random.choice(["much", "much", "many"])))


def _ask_extent(clause: Node, random: Random) -> Node | None:
    """`How often does Bo row?`"""
    if _main_phrase(clause).tagged("PRD"):
        return None
    adverb = random.choice(["long", "long", "often", "far", "fast", "soon"])
    return _wh("WHADVP", ("WRB", "how"), ("RB", adverb))


def _ask_class(clause: Node, random: Random) -> Node | None:
    """`What kind of boat is the Tern?`"""
    target = clause.children[1].tagged("PRD")
    if target is None or target.label != "NP" or clause.children[0].child("EX"):
        return None
    return _wh_noun_phrase(target, random, bare=0)


def _ask_object_of_noun(clause: Node, random: Random) -> Node | None:
    """`Which club is Bo a member of?`"""
    predicate = _main_phrase(clause).tagged("PRD")
    if predicate is None or [child.label for child in predicate.children] != ["NP", "PP"]:
        return None
    target = predicate.children[1].child("NP")
    if target is None or clause.children[0].child("EX"):
        return None
    return _wh_noun_phrase(target, random, bare=0.2)


def _ask_modified_subject(clause: Node, random: Random) -> Node | None:
    """`Which mill on the river burned?`"""
    subject = clause.children[0]
    if [child.label for child in subject.children] != ["NP", "PP"]:
        return None
    modifier = subject.children[1]
    wh = _wh_noun_phrase(subject, random, bare=0)
    if wh is None or not wh.child("NN", "NNS"):
        return None
    wh.children.append(modifier)
    return wh


def _ask_owner(clause: Node, random: Random) -> Node | None:
    """`Which town's mill burned?`"""
    subject = clause.children[0]
    owner, *owned = subject.children
    noun = owner.child("NN") if owner.child("POS") else None
    if noun is None or not owned or clause.children[1].tagged("PRD"):
        return None
    _extract(subject)
    asked = _wh("WHNP", ("WDT", random.choice(["what", "which"])), ("NN", noun.word))
    asked.role, asked.category = Role.COMPLEMENT, _SUBJECT_QUESTION
    possessive = Node("WHNP", [asked, Node("POS", word="'s", role=Role.HEAD)], role=Role.HEAD)
    return Node("WHNP", [possessive, Node("NP", owned, role=Role.COMPLEMENT, category=N)])


def _ask_in_setting(clause: Node, random: Random) -> Node | None:
    """`In Ayr, who built the mill?` The setting is handed back as the wh-phrase's last child."""
    phrase = _main_phrase(clause)
    setting = phrase.children[-1]
    if setting.label != "PP" or not setting.is_adverbial or setting.first_word != "in":
        return None
    phrase.children.pop()
    wh = _ask_object(clause, random) or _ask_subject(clause, random)
    if wh is not None:
        wh.children.append(setting)
    return wh


# The weight of each kind of question.
_KINDS: dict[Asker, float] = {
    _ask_subject: 1.5,
    _ask_object: 5,
    _ask_prepositional_object: 3,
    _ask_adjunct: 2,
    _ask_degree: 4,
    _ask_whether: 0.5,
}
_RARER_KINDS: dict[Asker, float] = {
    _ask_where_or_when: 1,
    _ask_count: 1,
    _ask_amount: 0.7,
    _ask_extent: 0.15,
    _ask_class: 4,
    _ask_object_of_noun: 12,
    _ask_modified_subject: 4,
    _ask_owner: 30,
    _ask_in_setting: 2,
}
