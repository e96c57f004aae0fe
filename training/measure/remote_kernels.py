"""Hand the supertagger's kernel calls to another program, which may be built for another machine.

The program is `tests/tagging/kernels/cross/harness.cpp`, which includes the same headers as
`products.pyx` does.
"""

import subprocess
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any
from unittest.mock import patch

import numpy as np

from spacy_ccg.tagging.batch import Floats, Ints

_PACKERS = "dense", "encoder", "lstm"  # The modules that import PackedMatrix.


class Harness:
    def __init__(self, process: subprocess.Popen) -> None:
        self.process: Any = process
        self.kept = 0  # How many layers it has been asked to keep.

    def ask(self, request: bytes, *matrices: Any) -> None:
        self.process.stdin.write(request)
        for matrix in matrices:
            self.process.stdin.write(np.array(np.shape(matrix), "<i4").tobytes())
            self.process.stdin.write(np.asarray(matrix, "<f4").tobytes())
        self.process.stdin.flush()

    def read(self, size: int) -> bytes:
        answer = self.process.stdout.read(size)
        if len(answer) < size:
            raise ValueError(f"{self.process.args} ended with status {self.process.wait()}.")
        return answer

    def floats(self, request: bytes, *matrices: Any, shape: tuple[int, ...]) -> Floats:
        self.ask(request, *matrices)
        answer = self.read(4 * int(np.prod(shape)))
        return np.frombuffer(answer, "<f4").reshape(shape).copy()

    def softmax(self, scores: Floats) -> None:
        scores[...] = self.floats(b"S", scores, shape=scores.shape)

    def lstm(
        self,
        inputs: Floats,
        direct: "RemoteMatrix | None",
        rows: Ints | None,
        recurrent: "RemoteMatrix",
        bounds: Ints,
        outputs: Floats,
        *,
        leftwards: bool,
        output_rows: Ints | None = None,
    ) -> None:
        options = [-1 if direct is None else direct.index, recurrent.index, leftwards]
        packed = inputs if rows is None else inputs[rows]
        hidden = self.floats(b"L", [options], [bounds], packed, shape=outputs.shape)
        outputs[slice(None) if output_rows is None else output_rows] = hidden

    def list_pairs(
        self, vectors: Floats, lengths: Ints, *, prior: float, floor: float, step: float, reach: int
    ) -> list[tuple[bytes, bytes]]:
        def listed(words: Floats, *, links: bool) -> bytes:
            self.ask(b"P", [[prior, floor, step, reach, links]], words)
            return self.read(int.from_bytes(self.read(4), "little"))

        halves = (np.hsplit(words, 2) for words in np.split(vectors, lengths.cumsum()[:-1]))
        return [(listed(spans, links=False), listed(links, links=True)) for spans, links in halves]


class RemoteMatrix:
    """A `PackedMatrix` whose products the harness computes."""

    def __init__(self, harness: Harness, weights: Floats, bias: Floats | None = None) -> None:
        self.harness, self.index, self.outputs = harness, harness.kept, weights.shape[1]
        harness.ask(b"K", weights, [np.zeros(self.outputs) if bias is None else bias])
        harness.kept += 1

    def apply(self, inputs: Floats, *, out: Floats | None = None) -> Floats:
        found = self.harness.floats(b"A", [[self.index]], inputs, shape=(len(inputs), self.outputs))
        if out is not None:
            out[...] = found
        return found


@contextmanager
def kernels_of(command: Sequence[str]) -> Iterator[Harness]:
    """Use the harness that `command` starts, for supertaggers that pack their weights meanwhile."""
    with ExitStack() as stack:
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        harness = Harness(stack.enter_context(process))
        replacements = {
            "kernels.products.lstm": harness.lstm,
            "kernels.products.list_pairs": harness.list_pairs,
            "kernels.rowwise.softmax": harness.softmax,
            **{f"neural.{name}.PackedMatrix": partial(RemoteMatrix, harness) for name in _PACKERS},
        }
        for name, replacement in replacements.items():
            stack.enter_context(patch(f"spacy_ccg.tagging.{name}", replacement))
        yield harness
