"""How plain text is split for the teacher, and how it is spelled for its student."""

import re
from collections.abc import Iterator
from pathlib import Path
from random import Random

import spacy

from spacy_ccg.formats.source import read_lines
from spacy_ccg.pipeline.components.tokenizer import TOKENIZER

MAX_WORDS = 120  # Longer lines are seldom one sentence.
_WHOLE_HYPHENS = 0.3  # The share of sentences that keep hyphenated words whole, as CCGbank does.
_MINOR_WORD = re.compile("an?|the|and|or|but|of|to|in|on|at|for|by|with|as")
_WORD = re.compile(r"[^\W\d]")


def read_sentences(path: Path, words: int) -> Iterator[list[str]]:
    """The tokens of the sentences on a file's distinct lines, until there are about `words`."""
    nlp = spacy.blank("en", config={"nlp": {"tokenizer": {"@tokenizers": TOKENIZER}}})
    nlp.add_pipe("ccg_sentencizer")
    lines = dict.fromkeys(" ".join(line.split()) for line in read_lines(path))
    for doc in nlp.pipe(line for line in lines if _WORD.search(line)):
        for sentence in doc.sents:
            tokens = [token.text for token in sentence]
            # Each sentence has its own seed, so that its cached vectors outlive other changes.
            if Random(" ".join(tokens)).random() < _WHOLE_HYPHENS:
                tokens = _join_hyphenated(tokens, [bool(token.whitespace_) for token in sentence])
            if 1 < len(tokens) <= MAX_WORDS:
                yield tokens
                words -= len(tokens)
        if words <= 0:
            return


def _join_hyphenated(tokens: list[str], spaces: list[bool]) -> list[str]:
    joined: list[str] = []
    for i, token in enumerate(tokens):
        if i > 1 and tokens[i - 1] == "-" and not (spaces[i - 2] or spaces[i - 1]):
            joined[-2:] = ["".join([*joined[-2:], token])]
        else:
            joined.append(token)
    return joined


def vary_case(words: list[str], random: Random) -> list[str]:
    """Now and then, capitals that the teacher did not see, so that its labels stay good."""
    draw = random.random()
    if draw < 0.015:
        return [word.upper() for word in words]
    if draw < 0.06:
        return [word.lower() for word in words]
    if draw < 0.1 and len(words) < 16:
        return [
            word if _MINOR_WORD.fullmatch(word) else word[0].upper() + word[1:] for word in words
        ]
    return words
