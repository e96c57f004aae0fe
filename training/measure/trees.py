"""Check that `ccg_tree` gives each sentence of much text one projective tree, and time it."""

from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from time import process_time
from typing import Annotated

import spacy
import typer
from spacy.tokens import Span

from spacy_ccg.formats.source import read_lines
from spacy_ccg.pipeline.components.tree import TreeBuilder
from spacy_ccg.reporting import format_table

from ..runs.command import run_command

_LINES_IN_A_DOC = 10


def fault(heads: Sequence[int], labels: Sequence[str]) -> str | None:
    """Why these are not one labelled, projective tree, or None if they are."""
    if not all(0 <= head < len(heads) for head in heads):
        return "a head is outside the sentence"
    roots = [i for i, head in enumerate(heads) if head == i]
    if len(roots) != 1:
        return f"there are {len(roots)} roots"
    if not all(labels) or roots != [i for i, label in enumerate(labels) if label == "ROOT"]:
        return "a label is missing, or ROOT is misplaced"
    below: list[list[int]] = [[] for _ in heads]
    for word in range(len(heads)):
        ancestor = word
        for _ in heads:
            below[ancestor].append(word)
            if ancestor == heads[ancestor]:
                break
            ancestor = heads[ancestor]
        else:
            return "there is a cycle"
    if any(words[-1] - words[0] + 1 != len(words) for words in below):
        return "arcs cross"
    return None


def sentence_fault(sentence: Span) -> str | None:
    heads = [token.head.i - sentence.start for token in sentence]
    return fault(heads, [token.dep_ for token in sentence])


def _texts(path: Path) -> Iterator[str]:
    lines = (line.rstrip("\r\n") for line in read_lines(path))
    while some := list(islice(lines, _LINES_IN_A_DOC)):
        yield "\n".join(some)


def main(
    files: Annotated[list[Path], typer.Argument(help="Plain text.")],
    model: str = "spacy_ccg",
    words: Annotated[int, typer.Option(help="Leave a file after this many words.")] = 1_000_000,
) -> None:
    """Print each faulty sentence, and then the totals. Moving a boundary is a fault too."""
    nlp, add_tree = spacy.load(model), TreeBuilder(overwrite=True)
    total = sentences = faults = 0
    seconds = 0.0
    for path in files:
        enough = total + words
        for doc in nlp.pipe(_texts(path), batch_size=16, disable=["ccg_tree"]):
            before = list(doc.sents)
            start = process_time()
            add_tree(doc)
            seconds += process_time() - start
            after = {(sentence.start, sentence.end) for sentence in doc.sents}
            for sentence in before:
                moved = (sentence.start, sentence.end) not in after
                if cause := "a boundary moved" if moved else sentence_fault(sentence):
                    faults += 1
                    print(f"{path}: {cause}: {sentence.text!r}")
            sentences += len(before)
            total += sum(not token.is_space for token in doc)
            if total >= enough:
                break
    if not total:
        raise ValueError(f"There is no text in {', '.join(map(str, files))}.")
    figures = {
        "Words": total,
        "Sentences": sentences,
        "Faulty": faults,
        "Microseconds a word": 1e6 * seconds / total,
    }
    print(format_table(list(figures), [list(figures.values())]).rstrip())
    if faults:
        raise typer.Exit(1)


if __name__ == "__main__":
    run_command(main)
