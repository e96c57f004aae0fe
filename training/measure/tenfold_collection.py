"""See whether `extract` keeps its speed and memory on ten times the collection. It needs Unix."""

import json
import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Annotated, NamedTuple

import typer

from spacy_ccg.formats.text import read_paragraphs
from spacy_ccg.reporting import format_table

from ..runs.command import run_command


class Run(NamedTuple):
    seconds: float  # Of CPU time, which a busy machine changes less than the clock's.
    peak_megabytes: int
    output_bytes: int


def _extract(paragraphs: list[str], options: list[str]) -> Run:
    with TemporaryDirectory() as folder:
        table, shards = Path(folder, "in.jsonl"), Path(folder, "out.parquet")
        records = (json.dumps({"id": id, "text": text}) for id, text in enumerate(paragraphs))
        table.write_text("\n".join(records), encoding="utf-8")
        shards.mkdir()
        command = [sys.executable, "-m", "spacy_ccg", "extract", str(table), "-o", str(shards)]
        with subprocess.Popen([*command, *options]) as process:
            _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise ValueError("spacy-ccg extract failed.")
        unit = 1 if sys.platform == "darwin" else 1024
        return Run(
            seconds=usage.ru_utime + usage.ru_stime,
            peak_megabytes=round(usage.ru_maxrss * unit / 1e6),
            output_bytes=sum(shard.stat().st_size for shard in shards.glob("part-*")),
        )


def main(
    file: Annotated[Path, typer.Argument(help="Plain text. Each paragraph becomes a record.")],
    model: str = "spacy_ccg",
    shard_size: Annotated[int, typer.Option(min=1, help="Keep it under a tenth.")] = 100_000,
    runs: Annotated[int, typer.Option(min=1, help="Report the median of this many runs.")] = 5,
) -> None:
    """Turn one record, every tenth and all into Parquet shards. The first shows the start-up."""
    paragraphs = list(read_paragraphs(file))
    if len(paragraphs) < 100:
        raise ValueError(f"{file} has fewer than 100 paragraphs.")
    options = ["--model", model, "--shard-size", str(shard_size)]
    samples = [[min(paragraphs, key=len)], paragraphs[::10], paragraphs]
    # The sizes take turns, so that a busy spell slows them all.
    rounds = [[_extract(sample, options) for sample in samples] for _ in range(runs)]
    start_up = median(first.seconds for first, *_ in rounds)
    rows = []
    for sample, own in zip(samples, zip(*rounds, strict=True), strict=True):
        words = sum(len(paragraph.split()) for paragraph in sample)
        seconds = median(run.seconds for run in own)
        peak = round(median(run.peak_megabytes for run in own))
        rows.append([words, seconds, seconds - start_up, peak, own[0].output_bytes])
    header = ["Words", "CPU s", "Less start-up", "Peak MB", "Output bytes"]
    print(format_table(header, rows).rstrip())


if __name__ == "__main__":
    run_command(main)
