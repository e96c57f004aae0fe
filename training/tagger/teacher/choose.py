"""Chooses the sentences of plain text that are worth the slow teacher's time.

A student learns little from a sentence that it already tags with confidence. The least sure of all
are tables and markup, though, so doubt only raises a sentence's chance in a seeded draw.
"""

from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Annotated, NamedTuple

import spacy
import typer
from spacy.language import Language

from spacy_ccg.formats.source import open_output, read_lines
from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.pipeline.storage.supertags import tagged_sentences

from ...data.plain_text import text_sizes
from ...runs.command import run_command
from ...runs.folders import remove_others
from .text import MAX_WORDS

_SHORTEST = 3  # Words.
_LEAST_LETTERED = 0.5  # The share of a sentence's tokens that must be words.
_OVERHEAD = 4  # What any sentence costs the teacher beyond its words, in words.
_GREED = 2.0  # A sentence with twice the doubt a word has 2 ** _GREED times the chance.
_QUESTION_BIAS = 3.0  # The treebanks have few questions.


class Candidate(NamedTuple):
    place: float  # In the draw, where the lowest comes first.
    text: str
    words: int


def doubt(tagged: TaggedSentence) -> float:
    """The number of wrong categories that the student expects, for each word's worth of time."""
    wrong = sum(1 - probability for (_, probability), *_ in tagged.supertags())
    return wrong / (len(tagged.words) + _OVERHEAD)


def candidates(student: Language, path: Path) -> Iterator[Candidate]:
    lines = dict.fromkeys(" ".join(line.split()) for line in read_lines(path))
    for doc in student.pipe(lines, batch_size=200):
        for indices, tagged in tagged_sentences(doc):
            size = len(tagged.words)
            lettered = sum(word[0].isalpha() for word in tagged.words)
            if _SHORTEST <= size <= MAX_WORDS and lettered >= _LEAST_LETTERED * size:
                text = doc[indices[0] : indices[-1] + 1].text
                chance = doubt(tagged) ** _GREED * (_QUESTION_BIAS if "?" in text else 1)
                yield Candidate(Random(text).expovariate(chance + 1e-12), text, size)


def best_of(found: Iterator[Candidate], words: float) -> Iterator[Candidate]:
    """Distinct sentences in the order of the draw, so that a larger budget only adds to them."""
    for candidate in sorted({candidate.text: candidate for candidate in found}.values()):
        if words <= 0:
            return
        yield candidate
        words -= candidate.words


def choose(
    *,
    text: Annotated[str, typer.Option(help="A text file, or a folder with one for each genre.")],
    output: Annotated[Path, typer.Option(help="A folder for files of the same names.")],
    words: Annotated[int, typer.Option(min=1, help="How many to choose in all.")],
    student: Annotated[str, typer.Option(help="The pipeline whose doubts count.")] = "spacy_ccg",
) -> None:
    """Each genre's share of the words goes by the square root of its size.

    What a small genre cannot give is shared among the larger ones.
    """
    sizes = text_sizes(text)
    shares = {path: sizes[path] ** 0.5 for path in sorted(sizes, key=sizes.__getitem__)}
    nlp = spacy.load(student, enable=["ccg_sentencizer", "ccg_supertagger"])
    for number, (path, share) in enumerate(shares.items()):
        budget = words * share / sum(list(shares.values())[number:])
        chosen = list(best_of(candidates(nlp, path), budget))
        words -= sum(candidate.words for candidate in chosen)
        with open_output(output / f"{path.stem}.txt") as file:
            file.writelines(f"{candidate.text}\n" for candidate in chosen)
        print(f"Chose {len(chosen):,} sentences of {path}", flush=True)
    remove_others(output, "*.txt", kept=[f"{path.stem}.txt" for path in shares])


if __name__ == "__main__":
    run_command(choose)
