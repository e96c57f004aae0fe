"""What the corpora together say of a word or a name, which fills the gaps of each."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from . import english
from .english import plain
from .scheme import GPE, LOC, MISC, ORG, PERSON, PLACE, Kinds, Name, Sentence, is_capitalised

_CONSISTENT = 0.75  # The share of a name's mentions that must agree on its kind.
_OFTEN_A_NAME = 0.3  # The share of a word's uses.
_MAX_MISSED = 0.15  # The share of known names that a thorough document leaves unmarked.
_COMMON = 0.5  # Uses in lower case for each with a capital.
_ONLY_A_NAME = 4  # Uses in names for each in lower case outside them.


class Usage:
    def __init__(self, sentences: Iterable[Sentence]) -> None:
        self._kinds: dict[str, Counter[Kinds]] = defaultdict(Counter)
        self._in_lower_case: Counter[str] = Counter()  # Outside names.
        self._capitalised: Counter[str] = Counter()  # After the first word of a sentence.
        self._in_names: Counter[str] = Counter()  # Of people, organisations and places.
        self._uses: Counter[str] = Counter()
        for sentence in sentences:
            self._count(sentence)

    def _count(self, sentence: Sentence) -> None:
        marked = sentence.marked()
        for name in sentence.names:
            if name.is_sure:
                self._kinds[sentence.spelling(name)][name.kinds] += 1
                if not name.kinds & MISC:
                    self._in_names.update(map(plain, sentence.words[name.start : name.end]))
        for index, word in enumerate(sentence.words):
            self._uses[plain(word)] += 1
            if not is_capitalised(word):
                self._in_lower_case[plain(word)] += index not in marked
            elif index and sentence.words[index - 1] not in english.OPENERS:
                self._capitalised[plain(word)] += 1

    def is_common(self, word: str) -> bool:
        """Whether it is often written without a capital."""
        return self._in_lower_case[plain(word)] > _COMMON * self._capitalised[plain(word)]

    def is_only_named(self, word: str) -> bool:
        """Whether it is likely to be a name even without its capital."""
        return self._in_names[plain(word)] > _ONLY_A_NAME * self._in_lower_case[plain(word)]

    def is_often_named(self, word: str) -> bool:
        """Whether it is often in the name of a person, an organisation or a place."""
        return self._in_names[plain(word)] > _OFTEN_A_NAME * self._uses[plain(word)]

    def is_thorough(self, document: Iterable[Sentence]) -> bool:
        """Whether a document marks most of the words that are known to be names."""
        known = missed = 0
        for sentence in document:
            marked = sentence.marked()
            for index, word in enumerate(sentence.words):
                if word.istitle() and self.is_often_named(word) and self.is_only_named(word):
                    known += 1
                    missed += index not in marked
        return missed < _MAX_MISSED * known

    def settle(self, sentence: Sentence) -> Sentence:
        """Narrow the kinds that a corpus left open, and widen those that the others dispute."""
        names = [self._settle(name, sentence) if name.is_sure else name for name in sentence.names]
        return sentence._replace(names=names)

    def _settle(self, name: Name, sentence: Sentence) -> Name:
        words = sentence.words[name.start : name.end]
        is_cased = any(map(is_capitalised, words))
        if not is_cased and (name.kinds & MISC or all(map(self.is_common, words))):
            # A description, such as "ethics panel", or a name that was typed carelessly.
            return name._replace(is_sure=False)
        seen = self._kinds.get(sentence.spelling(name), Counter())
        if name.kinds <= PLACE:
            return name._replace(kinds=_kind_of_place(name, words, seen))
        # A country's team or government, a firm's product and a group's members go by its name.
        if name.kinds == ORG and seen[GPE] and seen[GPE] + seen[PLACE] > seen[ORG]:
            return name._replace(kinds=ORG | GPE)
        if name.kinds in (MISC, PERSON) and seen[ORG] > seen[name.kinds]:
            return name._replace(kinds=name.kinds | ORG)
        return name


def _kind_of_place(name: Name, words: list[str], seen: Counter[Kinds]) -> Kinds:
    first, last = plain(words[0]), plain(words[-1])
    if last in english.BUSINESSES or first in english.BUSINESSES:
        return LOC | ORG
    # Some corpora mark a firm or a college as a place when somebody goes there.
    also = ORG if seen[ORG] > seen[GPE] + seen[LOC] + seen[PLACE] else frozenset()
    if settled := seen[GPE] + seen[LOC]:
        agreed = [kinds for kinds in (GPE, LOC) if seen[kinds] >= _CONSISTENT * settled]
        return (agreed[0] if agreed else PLACE) | also
    if len(words) > 1 and last in english.DIVISIONS:
        return GPE | also
    if len(words) > 1 and (last in english.LANDMARKS or first in english.LANDMARK_OPENINGS):
        return LOC | also
    return name.kinds | also
