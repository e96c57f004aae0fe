"""Finds a token's sentence in constant time, by remembering the sentences of each Doc.

spaCy does not say when a Doc's tokens or boundaries change, so what is remembered is checked at
every use. A short Doc is compared whole. Of a long one the checks are its length, the token's own
word, offset and boundary, and the two ends of its sentence unless that is huge. A long Doc is also
read again at intervals, which grow with it so that each use bears the same share of the cost.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from typing import NamedTuple
from weakref import WeakKeyDictionary

from spacy import attrs
from spacy.tokens import Doc, Token

from .tokens import Sentence, sentences

_COLUMNS: list[int | str] = [int(attrs.ORTH), int(attrs.IDX), int(attrs.SENT_START)]
_SHORT_DOC = 256  # In tokens, as are the next two.
_HUGE_SENTENCE = 2000
_REREAD_PER_USE = 16


class Place(NamedTuple):
    sentence: Sentence
    position: int  # Among its words.


class _Layout:
    """A Doc's tokens and sentences as they were. It must not refer to the Doc, or keep it alive."""

    def __init__(self, doc: Doc) -> None:
        self.table = doc.to_array(_COLUMNS)
        self.sentences = sentences(doc)
        self.firsts = [sentence.indices[0] for sentence in self.sentences]
        _, _, marks = self.table.T
        self.bounds = [0, *((marks[1:] == 1).nonzero()[0] + 1).tolist(), len(doc)]
        self.hook = _hook_id(doc)
        self.uses_left = len(doc) // _REREAD_PER_USE

    def holds_for(self, token: Token) -> bool:
        doc = token.doc
        if len(doc) != len(self.table) or _hook_id(doc) != self.hook:
            return False
        if len(doc) <= _SHORT_DOC:
            return not self.hook and doc.to_array(_COLUMNS).tobytes() == self.table.tobytes()
        self.uses_left -= 1
        orth, offset, mark = self.table[token.i].tolist()
        now = token.orth, token.idx, bool(token.is_sent_start)
        if self.uses_left < 0 or now != (orth, offset, mark == 1):
            return False
        following = bisect_right(self.bounds, token.i)
        start, end = self.bounds[following - 1 : following + 1]
        if self.hook or end - start > _HUGE_SENTENCE:
            return True
        span = token.sent if doc.has_annotation("SENT_START") else doc[:]
        return (span.start, span.end) == (start, end)


def _hook_id(doc: Doc) -> int | None:
    """Stands for the Doc's own way of finding sentences, which may well refer to the Doc."""
    hook: Callable | None = doc.user_hooks.get("sents")
    return None if hook is None else id(hook)


_layouts: WeakKeyDictionary[Doc, _Layout] = WeakKeyDictionary()


def place_of(token: Token) -> Place:
    """Where a token is that is not white space."""
    layout = _layouts.get(token.doc)
    if layout is None or not layout.holds_for(token):
        layout = _layouts[token.doc] = _Layout(token.doc)
    sentence = layout.sentences[bisect_right(layout.firsts, token.i) - 1]
    return Place(sentence, bisect_left(sentence.indices, token.i))
