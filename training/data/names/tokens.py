"""Cuts a corpus's text into the words and sentences that our pipelines would see."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

import spacy
from spacy.tokenizer import Tokenizer

from spacy_ccg.pipeline.components.sentencizer import sentence_starts
from spacy_ccg.pipeline.components.tokenizer import create_tokenizer_v2

from ..text.prose import tidy
from .scheme import Name, Passage, Sentence

MAX_WORDS = 120


@cache
def _tokenizer() -> Tokenizer:
    return create_tokenizer_v2()(spacy.blank("en"))


def tokenize(passage: Passage, *, is_document: bool) -> Iterator[Sentence]:
    """A passage that is not a document stays whole unless it is too long. No name is cut."""
    tokens = [token for token in _tokenizer()(passage.text) if tidy(token.text)]
    words = ["".join(tidy(token.text).split()) for token in tokens]
    starts = [token.idx for token in tokens]
    ends = [token.idx + len(token) for token in tokens]
    names = []
    for name in passage.names:
        start, end = bisect_right(ends, name.start), bisect_left(starts, name.end)
        if start < end:
            # A name that starts or ends inside a word is misplaced, or is only part of that word.
            excess = (
                passage.text[starts[start] : name.start] + passage.text[name.end : ends[end - 1]]
            )
            fits = not any(map(str.isalnum, excess))
            names.append(Name(start, end, name.kinds, is_sure=name.is_sure and fits))
    inside = {index for name in names for index in range(name.start + 1, name.end)}
    breaks = {0, len(words)}
    if is_document or len(words) > MAX_WORDS:
        breaks |= {bisect_left(starts, start) for start in sentence_starts(passage.text)} - inside
    for sentence in pairwise(sorted(breaks)):
        for start, end in _pieces(range(*sentence), words, inside):
            own = [name for name in names if start <= name.start < end]
            moved = [name._replace(start=name.start - start, end=name.end - start) for name in own]
            yield Sentence(words[start:end], moved)


def _pieces(sentence: range, words: list[str], inside: set[int]) -> Iterator[tuple[int, int]]:
    """Cut a long sentence after semicolons or commas. Where there is none, the rest is lost."""
    start = sentence.start
    while sentence.stop - start > MAX_WORDS:
        places = [index for index in range(start + MAX_WORDS, start, -1) if index not in inside]
        cuts = [index for mark in ";," for index in places if words[index - 1] == mark]
        if not cuts:
            return
        yield start, cuts[0]
        start = cuts[0]
    yield start, sentence.stop
