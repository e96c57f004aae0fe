"""Reads the gold standard of `evaluate`, in whichever format it is."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..formats.auto import read_auto
from ..formats.grs import WrittenSentence, opens_grs, read_grs
from ..formats.source import read_lines
from ..formats.stagged import read_stagged
from ..grammar.analysis import Analysis
from ..grammar.dependencies import Dep


class Reference(NamedTuple):
    genre: str
    words: Sequence[str]
    categories: Sequence[str] | None
    deps: Sequence[Dep] | None = None
    text: str = ""  # Where there are no words yet.
    grs: WrittenSentence | None = None
    analysis: Analysis | None = None


def read_references(path: Path, encoding: str | None) -> Iterator[Reference]:
    """A sentence whose id names no genre takes its file's name as one."""
    if path.is_fifo():  # The look at its first line would use up part of it.
        raise ValueError(f"{path} is a pipe. Save the gold standard in a file.")
    lines = map(str.strip, read_lines(path, encoding))
    first = next((line for line in lines if line and not line.startswith("#")), "")
    if first.startswith(("ID=", "(<")):
        for name, tree in read_auto(path, encoding):
            gold = Analysis.from_tree(tree)
            genre = name.rpartition("/")[0] or path.stem
            yield Reference(genre, gold.words, gold.categories, gold.deps, analysis=gold)
    elif opens_grs(first):
        for number, grs in enumerate(read_grs(path, encoding), 1):
            if not (grs.words or grs.text):
                raise ValueError(
                    f"Sentence {number} of {path} has no text. Give a file of the sentences as "
                    "GOLD, and the relations with --gold-grs."
                )
            yield Reference(path.stem, grs.words, grs.categories or None, text=grs.text, grs=grs)
    else:
        for tagged in read_stagged(path, encoding):
            yield Reference(path.stem, tagged.words, tagged.categories)


def with_relations(sentences: list[Reference], path: Path, encoding: str | None) -> list[Reference]:
    found = list(read_grs(path, encoding))
    if len(found) != len(sentences):
        raise ValueError(f"{path} has {len(found)} sentences, but GOLD has {len(sentences)}.")
    for number, (sentence, grs) in enumerate(zip(sentences, found, strict=True), 1):
        if grs.words and grs.words != tuple(sentence.words):
            raise ValueError(f"Sentence {number} of {path} does not have the words of GOLD's.")
    return [sentence._replace(grs=grs) for sentence, grs in zip(sentences, found, strict=True)]
