"""Compare the supertagger's kernels: whether they give the same parses, and how fast they are."""

import shlex
from collections.abc import Callable
from pathlib import Path
from statistics import median
from time import process_time
from typing import Annotated, Any, NamedTuple

import numpy as np
import spacy
import typer
from spacy.language import Language

from spacy_ccg.formats.text import read_sentence_lines
from spacy_ccg.reporting import format_table, reporting_errors
from spacy_ccg.tagging.kernels import products

from .remote_kernels import Harness, RemoteMatrix, kernels_of

app = typer.Typer(help=__doc__, add_completion=False)
Sentences = Annotated[Path, typer.Argument(help="A file with a sentence on each line.")]

_EIGHT_BIT_UNITS = products.UNITS[1:]


class _Result(NamedTuple):
    dependencies: list[tuple[Any, ...]]
    probabilities: list[float]


def _read(file: Path) -> list[str]:
    return list(read_sentence_lines(file))


def _repack(nlp: Language) -> None:
    """Have the supertagger pack its weights again, for the kernels that are now in use."""
    supertagger: Any = nlp.get_pipe("ccg_supertagger")
    supertagger.model.weights_changed()


def _parse(nlp: Language, sentences: list[str]) -> list[_Result]:
    _repack(nlp)
    return [
        _Result(
            dependencies=[(d.head.i, d.category, d.slot, d.argument.i, d.via) for d in found],
            probabilities=[d.probability for d in found],
        )
        for found in (doc._.ccg_deps for doc in nlp.pipe(sentences))
    ]


def _odd_products_agree(harness: Harness) -> bool:
    """Try sizes that the model does not have, which leave vectors and tiles partly filled."""
    random = np.random.default_rng(0)
    for inputs, outputs in (7, 5), (67, 83), (130, 1), (1024, 33), (1100, 45):
        weights = random.standard_normal((inputs, outputs), np.float32)
        rows = random.standard_normal((31, inputs), np.float32)
        weights[:, 0], rows[0], rows[1], rows[2] = 1, 1, -1, 0  # The largest sums, and none.
        here, there = products.PackedMatrix(weights), RemoteMatrix(harness, weights)
        if not np.array_equal(here.apply(rows), there.apply(rows)):
            return False
    return True


@app.command()
def agree(
    file: Sentences,
    harnesses: Annotated[
        list[str] | None, typer.Argument(help="Commands that each start a harness with one unit.")
    ] = None,
    count: Annotated[int, typer.Option(min=1, help="How many sentences to take.")] = 1000,
    longest: Annotated[int, typer.Option(min=1, help="Skip sentences of more words.")] = 1000,
    model: str = "spacy_ccg",
) -> None:
    """Hold this machine's units and the harnesses' against its fastest. Fail if a parse differs."""
    with reporting_errors():
        sentences = [text for text in _read(file) if len(text.split()) <= longest][:count]
        if not sentences:
            raise ValueError(f"{file} has no sentence of up to {longest} words.")
        nlp, results = spacy.load(model), {}
        for name in _EIGHT_BIT_UNITS:
            products.use_unit(products.UNITS.index(name))
            results[name] = _parse(nlp, sentences)
        for command in harnesses or []:
            with kernels_of(shlex.split(command)) as harness:
                if not _odd_products_agree(harness):
                    raise ValueError(f"The products of {command} differ from this machine's.")
                results[command] = _parse(nlp, sentences)

        wanted, failed = results.pop(products.UNITS[-1]), False
        rows: list[list[str | float]] = []
        for name, found in results.items():
            pairs = zip(found, wanted, strict=True)
            same = [(own, other) for own, other in pairs if own.dependencies == other.dependencies]
            gaps = (np.subtract(own.probabilities, other.probabilities) for own, other in same)
            gap = max((np.abs(each).max(initial=0) for each in gaps), default=0)
            rows.append([name, str(len(wanted) - len(same)), f"{gap:.1g}"])
            failed |= len(same) < len(wanted)
        total = sum(len(result.dependencies) for result in wanted)
        print(f"{len(wanted):,} sentences have {total:,} dependencies on {products.UNITS[-1]}.\n")
        print(format_table(["Kernel", "Parses that differ", "Gap in probability"], rows).rstrip())
    raise typer.Exit(failed)


def _seconds(work: Callable[[], object]) -> float:
    start = process_time()
    work()
    return process_time() - start


@app.command()
def speed(
    file: Sentences,
    baseline: Annotated[str, typer.Argument(help="Such as en_core_web_sm.")],
    runs: Annotated[int, typer.Option(min=1)] = 5,
    model: str = "spacy_ccg",
) -> None:
    """Time text to ccg_deps on each unit, in turn with the baseline's tagger and parser."""
    with reporting_errors():
        sentences, nlp = _read(file), spacy.load(model)
        other = spacy.load(baseline, enable=["tok2vec", "tagger", "parser"])
        words = sum(map(len, other.pipe(sentences)))
        times: dict[str, list[float]] = {name: [] for name in (baseline, *_EIGHT_BIT_UNITS)}
        for _ in range(runs):
            times[baseline].append(_seconds(lambda: list(other.pipe(sentences))))
            for name in _EIGHT_BIT_UNITS:
                products.use_unit(products.UNITS.index(name))
                _repack(nlp)
                nlp("Packing is not timed.")
                times[name].append(_seconds(lambda: [d._.ccg_deps for d in nlp.pipe(sentences)]))
        rows: list[list[str | float]] = [
            [name, 1e6 * median(own) / words, f"{median(times[baseline]) / median(own):.2f}"]
            for name, own in times.items()
        ]
        print(format_table(["Kernel", "CPU microseconds a word", "Times as fast"], rows).rstrip())


if __name__ == "__main__":
    app()
