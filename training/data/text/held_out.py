"""Reads the sentences that models are scored on, and finds the text that overlaps them."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate
from pathlib import Path

from spacy_ccg.formats.auto import read_auto
from spacy_ccg.formats.source import FormatError, read_lines, tell
from spacy_ccg.formats.stagged import read_stagged

from ...measure.conllu import read_words
from ...measure.iob2 import read_iob2
from .prose import rough_sentences, words

_RUN = 10  # So many words in a row are an overlap.
_MIN_INNER_SENTENCE = 3  # "Yes." or "1." in a paragraph does not show that it was copied.
_TEXT_FIELDS = ("text", "sentence", "premises", "hypothesis")
_TOKEN_FIELDS = ("words", "sents")
_NO_TEXT = f"expected text in one of {', '.join(_TEXT_FIELDS + _TOKEN_FIELDS)}"
_MAX_JSON_LINE = 1_000_000_000  # A whole corpus may stand on one line.
_BENCHIE_SENTENCE = re.compile(r"sent_id:\s*\d+\s+(?P<text>.+)")
_ESCAPE = re.compile(r"-[LR][RCS]B-|\\[nt]")


class HeldOut:
    """Words are compared with nothing between them, so "do n't" matches "Don't"."""

    def __init__(self, texts: Iterable[str]) -> None:
        # Each run is filed under its first letters, of which it has at least one a word.
        runs = defaultdict(set)
        self._sentences: set[str] = set()
        self._inner_sentences: set[str] = set()
        for escaped in texts:
            text = _ESCAPE.sub(" ", escaped)
            found = words(text)
            for start in range(len(found) - _RUN + 1):
                run = "".join(found[start : start + _RUN])
                runs[run[:_RUN]].add(run)
            self._sentences.add("".join(found))
            for sentence in (found, *map(words, rough_sentences(text))):
                if len(sentence) >= _MIN_INNER_SENTENCE:
                    self._inner_sentences.add("".join(sentence))
        self._runs = {opening: tuple(alike) for opening, alike in runs.items()}

    def overlaps(self, text: str) -> bool:
        """Whether the text has ten held-out words in a row, or a whole held-out sentence."""
        sentences = [words(sentence) for sentence in rough_sentences(text)]
        found = [word for sentence in sentences for word in sentence]
        letters = "".join(found)
        if letters in self._sentences:
            return True
        for start in accumulate(map(len, found), initial=0):
            runs = self._runs.get(letters[start : start + _RUN])
            if runs and letters.startswith(runs, start):
                return True
        # Abbreviations may have cut a sentence into several.
        breaks = list(accumulate((sum(map(len, sentence)) for sentence in sentences), initial=0))
        return any(
            letters[start:end] in self._inner_sentences
            for index, start in enumerate(breaks, 1)
            for end in breaks[index : index + _RUN]
        )


def read_held_out(path: Path) -> list[str]:
    """The sentences of a file, or of all the files in a folder that are of a known kind."""
    if not path.exists():
        raise ValueError(f"There is no {path}.")
    files = sorted(path.rglob("*")) if path.is_dir() else [path]
    readable = [file for file in files if file.suffix.lower() in _READERS]
    texts = [text for file in readable for text in _read(file, is_named=file == path)]
    if not texts:
        raise ValueError(f"{path} has no held-out sentences in {', '.join(_READERS)} files.")
    return texts


def _read(path: Path, *, is_named: bool) -> list[str]:
    try:
        return list(_READERS[path.suffix.lower()](path))
    except FormatError as error:
        if is_named or path.suffix.lower() != ".json" or error.cause != _NO_TEXT:
            raise
        tell(f"Passing over {error}")  # A folder may well hold a report or some metadata.
        return []


def _auto(path: Path) -> Iterator[str]:
    for _, tree in read_auto(path, scheme=None):
        yield " ".join(leaf.word for leaf in tree.leaves())


def _stagged(path: Path) -> Iterator[str]:
    return (" ".join(sentence.words) for sentence in read_stagged(path))


def _conllu(path: Path) -> Iterator[str]:
    return (" ".join(word.form for word in sentence) for sentence in read_words(path))


def _tsv(path: Path) -> Iterator[str]:
    """The columns that a header names as text, or else the first."""
    lines = {number: line for number, line in enumerate(read_lines(path), 1) if line.strip()}
    columns = [0]
    for number, line in lines.items():
        fields = line.split("\t")
        names = [field.strip('" ').lower() for field in fields]
        if columns == [0] and set(names) & set(_TEXT_FIELDS):
            columns = [column for column, name in enumerate(names) if name in _TEXT_FIELDS]
        elif len(fields) <= columns[-1]:
            raise FormatError(path, number, f"expected a sentence in column {columns[-1] + 1}")
        else:
            yield from (fields[column] for column in columns)


def _jsonl(path: Path) -> Iterator[str]:
    for number, line in enumerate(read_lines(path), 1):
        if not line.strip():
            continue
        try:
            record = json.loads(line)
        except json.JSONDecodeError as error:
            raise FormatError(path, number, f"not JSON: {error.msg}") from None
        if not (texts := _record_texts(record)):
            raise FormatError(path, number, _NO_TEXT)
        yield from texts


def _json(path: Path) -> Iterator[str]:
    """A list of records, such as Re-DocRED's documents."""
    try:
        records = json.loads("\n".join(read_lines(path, limit=_MAX_JSON_LINE)))
    except json.JSONDecodeError as error:
        raise FormatError(path, error.lineno, f"not JSON: {error.msg}") from None
    for number, record in enumerate(records if isinstance(records, list) else [records], 1):
        if not (texts := _record_texts(record)):
            raise FormatError(path, number, _NO_TEXT, unit="record")
        yield from texts


def _record_texts(record: object) -> list[str]:
    """Nothing, unless the record has a known field and all of those hold text."""
    if not isinstance(record, dict):
        return []
    texts: list[object] = []
    for name in _TEXT_FIELDS:
        if name in record:
            texts += record[name] if isinstance(record[name], list) else [record[name]]
    for name in _TOKEN_FIELDS:
        if name in record:
            texts += _join_tokens(record[name])
    strings = [text for text in texts if isinstance(text, str)]
    return strings if len(strings) == len(texts) else []


def _join_tokens(tokens: object) -> list[object]:
    """The text of a list of tokens, or of each in a list of such lists."""
    if not isinstance(tokens, list):
        return [tokens]
    if all(isinstance(token, str) for token in tokens):
        return [" ".join(tokens)]
    return [text for sentence in tokens for text in _join_tokens(sentence)]


def _iob2(path: Path) -> Iterator[str]:
    return (" ".join(sentence.words) for sentence in read_iob2(path))


def _txt(path: Path) -> Iterator[str]:
    """The sentences of BenchIE's layout, without their triples, or else every line."""
    lines = [line for line in read_lines(path) if line.strip()]
    labelled = [match["text"] for line in lines if (match := _BENCHIE_SENTENCE.match(line))]
    return iter(labelled or lines)


_READERS: dict[str, Callable[[Path], Iterator[str]]] = {
    ".auto": _auto,
    ".stagged": _stagged,
    ".conllu": _conllu,
    ".tsv": _tsv,
    ".jsonl": _jsonl,
    ".json": _json,
    ".iob2": _iob2,
    ".txt": _txt,
}
