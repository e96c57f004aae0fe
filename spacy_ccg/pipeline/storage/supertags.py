"""Supertags and predicted part-of-speech tags on a Doc.

The supertagger writes a record for each sentence, with the fields of `Payload`. Supertags that a
user sets on a token are kept apart, as `(version, word, pairs)`. They override the supertagger's.
The sentence's spans and links are then ignored, since those may rest on another reading.
"""

import sys
from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, repeat
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from spacy.tokens import Doc, Token

from ...grammar.category import Category
from ...grammar.sentence import TaggedSentence
from ...tagging.batch import Ints
from ...tagging.labels import Tags
from ...tagging.names import Name, best_names
from .places import place_of
from .records import RecordStore, check_version, record_key, stored
from .tokens import Sentence, sentences

RECORDS = RecordStore("ccg_tagger_record", version=2)  # Version 1 has no names.
MAX_SUPERTAGS = 255  # a word's count is stored in one byte
PROBABILITY = np.dtype("<f4")

_PRESET = "ccg_preset"
_PRESET_VERSION = 1


class Payload(NamedTuple):
    """A sentence's tags, laid out as in `TaggedSentence`. A Doc stores them as a plain tuple."""

    pos: Sequence[str]
    counts: bytes  # One byte for each word.
    categories: Sequence[str]
    probabilities: bytes  # Of the type PROBABILITY.
    spans: bytes = b""
    links: bytes = b""
    names: Sequence[Name] | None = None  # None if the supertagger knows no names.

    def store(self, doc: Doc, sentence: Sentence) -> None:
        RECORDS.write(doc, sentence, tuple(self))

    def doubt(self) -> float:
        """The share of the words whose best category the supertagger expects to be wrong."""
        firsts = accumulate(self.counts[:-1], initial=0)
        return 1 - sum(map(floats(self.probabilities).__getitem__, firsts)) / len(self.counts)

    def tagged(self, words: Sequence[str]) -> TaggedSentence:
        probabilities = floats(self.probabilities)
        return TaggedSentence(
            words, self.pos, self.counts, self.categories, probabilities, self.spans, self.links
        )


def payloads(tags: Tags, lengths: Ints, name_labels: Sequence[str]) -> Iterator[Payload]:
    """Cut a batch's tags into a payload for each sentence."""
    word_ends = lengths.cumsum()
    tag_ends = tags.counts.cumsum(dtype=np.int64)[word_ends - 1]
    pos, categories = tuple(tags.pos), tuple(tags.categories)
    counts, size = tags.counts.tobytes(), PROBABILITY.itemsize
    probabilities = tags.probabilities.astype(PROBABILITY, copy=False).tobytes()
    pairs = tags.pairs or repeat((b"", b""))
    scores = tags.name_scores
    names = repeat(None) if scores is None else best_names(scores, lengths, name_labels)
    word = tag = 0
    rows = zip(word_ends.tolist(), tag_ends.tolist(), pairs, names, strict=False)
    for word_end, tag_end, (spans, links), own_names in rows:
        yield Payload(
            pos=pos[word:word_end],
            counts=counts[word:word_end],
            categories=categories[tag:tag_end],
            probabilities=probabilities[tag * size : tag_end * size],
            spans=spans,
            links=links,
            names=own_names,
        )
        word, tag = word_end, tag_end


def store_supertags(doc: Doc, sentence: Sentence, tagged: TaggedSentence) -> None:
    """Write a sentence's record, as the supertagger would."""
    if len(tagged.counts) != len(sentence.indices):
        raise ValueError(
            f"Got supertags for {len(tagged.counts)} of {len(sentence.indices)} words."
        )
    Payload(
        pos=tuple(tagged.pos),
        counts=bytes(list(tagged.counts)),
        categories=tuple(tagged.categories),
        probabilities=np.asarray(tagged.probabilities, PROBABILITY).tobytes(),
        spans=tagged.spans,
        links=tagged.links,
    ).store(doc, sentence)


def get_supertags(token: Token) -> list[tuple[str, float]]:
    """A token's (category, probability) pairs, best first; none for white space or if untagged."""
    if token.text.isspace():
        return []
    if preset := _preset(token):
        return preset
    sentence, position = place_of(token)
    [payload] = RECORDS.read(token.doc, [sentence])
    if payload is None:
        return []
    tags = Payload(*payload)
    start, end = _starts(tags.counts)[position : position + 2]
    shares = floats(tags.probabilities[start * PROBABILITY.itemsize : end * PROBABILITY.itemsize])
    return list(zip(tags.categories[start:end], shares, strict=True))


@lru_cache(maxsize=64)
def _starts(counts: bytes) -> list[int]:
    """Where each word's supertags start, and where the last end."""
    return list(accumulate(counts, initial=0))


def set_supertags(token: Token, pairs: Iterable[tuple[str | Category, float]] | None) -> None:
    """Fix a token's supertags, whatever the supertagger says. None or no pairs undoes that."""
    key = record_key(_PRESET, token.idx)
    checked = () if pairs is None else _check_pairs(pairs, token.text)
    if not checked:
        token.doc.user_data.pop(key, None)
    elif token.text.isspace():
        raise ValueError(f"Token {token.i} is white space, which takes no supertags.")
    else:
        token.doc.user_data[key] = (_PRESET_VERSION, token.text, checked)


def tagged_sentences(
    doc: Doc, *, partial: bool = False
) -> list[tuple[Sequence[int], TaggedSentence]]:
    """Each sentence's supertags, with the indices of its words in the Doc.

    A word with no supertags is an error unless `partial` is set, as it is for gold annotation.
    """
    return [(sentence.indices, tagged) for sentence, tagged in read_sentences(doc, partial=partial)]


def read_sentences(doc: Doc, *, partial: bool = False) -> list[tuple[Sentence, TaggedSentence]]:
    """As `tagged_sentences`, with each whole `Sentence` in place of its indices."""
    has_presets = bool(stored(doc, _PRESET))
    found = sentences(doc)
    result = []
    for sentence, payload in zip(found, RECORDS.read(doc, found), strict=True):
        words = sentence.words(doc)
        if payload is None:
            pos = [doc[i].tag_ for i in sentence.indices]
            tagged = TaggedSentence(
                words, pos, counts=[0] * len(words), categories=(), probabilities=()
            )
        else:
            tagged = Payload(*payload).tagged(words)
        if has_presets:
            tagged = _with_presets(tagged, [doc[i] for i in sentence.indices])
        if not partial and 0 in tagged.counts:
            token = doc[sentence.indices[tagged.counts.index(0)]]
            raise ValueError(
                f"Token {token.i} ({token.text!r}) has no supertags. Add 'ccg_supertagger' to the "
                "pipeline before 'ccg_parser', or set token._.ccg_supertags on every word."
            )
        result.append((sentence, tagged))
    return result


def floats(data: bytes) -> Sequence[float]:
    """Unpack stored probabilities into an array, which is much cheaper to build than a list."""
    values = array("f", data)
    if sys.byteorder == "big":
        values.byteswap()
    return values


def _with_presets(tagged: TaggedSentence, tokens: list[Token]) -> TaggedSentence:
    presets = list(map(_preset, tokens))
    if not any(presets):
        return tagged
    rows = [preset or row for preset, row in zip(presets, tagged.supertags(), strict=True)]
    return TaggedSentence.from_supertags(tagged.words, tagged.pos, rows)


def _preset(token: Token) -> list[tuple[str, float]]:
    preset = token.doc.user_data.get(record_key(_PRESET, token.idx))
    if preset is None:
        return []
    version, *fields = preset
    check_version(_PRESET, version, _PRESET_VERSION)
    word, pairs = fields
    if word != token.text:
        raise ValueError(
            f"The supertags set on {word!r} are out of date: token {token.i} is now "
            f"{token.text!r}. Set its ccg_supertags again, or to None."
        )
    return [(category, probability) for category, probability in pairs]


def _check_pairs(pairs: Any, word: str) -> tuple[tuple[str, float], ...]:
    problem = f"Cannot set the supertags of {word!r}"
    usage = (
        f"{problem}: expected (category, probability) pairs such as [('NP', 1.0)], got {pairs!r}."
    )
    if isinstance(pairs, str) or not isinstance(pairs, Iterable):
        raise ValueError(usage)
    checked: dict[str, float] = {}
    for pair in pairs:
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise ValueError(usage)
        category, probability = pair
        if not isinstance(category, str | Category) or not isinstance(probability, Real):
            raise ValueError(usage)
        name = str(Category.parse(str(category)))
        if not 0 < float(probability) <= 1:
            raise ValueError(f"{problem}: {probability} is not a probability above 0 and up to 1.")
        if name in checked:
            raise ValueError(f"{problem}: {name} is given twice.")
        checked[name] = float(probability)
    return tuple(sorted(checked.items(), key=lambda pair: -pair[1]))
