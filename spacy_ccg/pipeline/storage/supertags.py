"""Supertags and predicted part-of-speech tags on a Doc.

The supertagger writes one record a sentence: `(pos, counts, categories, probabilities, spans,
links)`, laid out as in `TaggedSentence`, with a byte for each count and little-endian float32
probabilities. Supertags that a user sets on a token are kept apart, as `(version, word, pairs)`.
They win, and the sentence's spans and links are then passed over, since those may rest on another
reading.
"""

import sys
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from numbers import Real
from typing import Any

import numpy as np
from spacy.tokens import Doc, Token

from ...grammar.category import Category
from ...grammar.sentence import TaggedSentence
from .records import RecordStore, check_version, record_key, stored
from .tokens import Sentence, sentence_of, sentences

RECORDS = RecordStore("ccg_tagger_record", version=1)
MAX_SUPERTAGS = 255  # a word's count is stored in one byte
PROBABILITY = np.dtype("<f4")

_PRESET = "ccg_preset"
_PRESET_VERSION = 1


def store_supertags(doc: Doc, sentence: Sentence, tagged: TaggedSentence) -> None:
    """Write a sentence's record, as the supertagger would."""
    if len(tagged.counts) != len(sentence.indices):
        raise ValueError(
            f"Got supertags for {len(tagged.counts)} of {len(sentence.indices)} words."
        )
    probabilities = np.asarray(tagged.probabilities, PROBABILITY).tobytes()
    counts = bytes(list(tagged.counts))
    tags = tuple(tagged.pos), counts, tuple(tagged.categories), probabilities
    RECORDS.write(doc, sentence, (*tags, tagged.spans, tagged.links))


def get_supertags(token: Token) -> list[tuple[str, float]]:
    """A token's (category, probability) pairs, best first; none for white space or if untagged."""
    if token.text.isspace():
        return []
    if preset := _preset(token):
        return preset
    doc, sentence = token.doc, sentence_of(token)
    [payload] = RECORDS.read(doc, [sentence])
    if payload is None:
        return []
    counts, categories, probabilities = payload[1:4]
    position = bisect_left(sentence.indices, token.i)
    start = sum(counts[:position])
    own = slice(start, start + counts[position])
    return list(zip(categories[own], _floats(probabilities)[own], strict=True))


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
    has_presets, found = bool(stored(doc, _PRESET)), sentences(doc)
    result = []
    for sentence, payload in zip(found, RECORDS.read(doc, found), strict=True):
        words = sentence.words(doc)
        if payload is None:
            pos = [doc[i].tag_ for i in sentence.indices]
            tagged = TaggedSentence(words, pos, [0] * len(words), (), ())
        else:
            pos, counts, categories, probabilities, *pairs = payload
            tagged = TaggedSentence(words, pos, counts, categories, _floats(probabilities), *pairs)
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


def _floats(data: bytes) -> Sequence[float]:
    """An array, which is much cheaper to build than a list."""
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
    check_version(_PRESET, preset[0], _PRESET_VERSION)
    if preset[1] != token.text:
        raise ValueError(
            f"The supertags set on {preset[1]!r} are out of date: token {token.i} is now "
            f"{token.text!r}. Set its ccg_supertags again, or to None."
        )
    return [(category, probability) for category, probability in preset[2]]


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
