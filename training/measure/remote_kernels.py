"""Hand the supertagger's kernel calls to another program, which may be built for another machine.

The program is `tests/tagging/kernels/cross/harness.cpp`. All the arithmetic is done there. The
loops around it, which are in `products.pyx`, are repeated here with NumPy.
"""

import subprocess
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import pairwise
from typing import Any
from unittest.mock import patch

import numpy as np

from spacy_ccg.tagging.batch import Floats, Ints

_LARGEST_ODDS = 30  # As in products.pyx.
_PACKERS = "dense", "encoder", "lstm"  # The modules that import PackedMatrix.


class Harness:
    def __init__(self, process: subprocess.Popen) -> None:
        self.process: Any = process
        self.kept = 0  # How many matrices it has been asked to quantize.

    def ask(self, request: bytes, *matrices: Any, size: int) -> bytes:
        self.process.stdin.write(request)
        for matrix in matrices:
            self.process.stdin.write(np.array(np.shape(matrix), "<i4").tobytes())
            self.process.stdin.write(np.asarray(matrix, "<f4").tobytes())
        self.process.stdin.flush()
        answer = self.process.stdout.read(size)
        if len(answer) < size:
            raise ValueError(f"{self.process.args} ended with status {self.process.wait()}.")
        return answer

    def floats(self, request: bytes, *matrices: Any, shape: tuple[int, ...]) -> Floats:
        answer = self.ask(request, *matrices, size=4 * int(np.prod(shape)))
        return np.frombuffer(answer, "<f4").reshape(shape).copy()

    def softmax(self, scores: Floats) -> None:
        scores[...] = self.floats(b"S", scores, shape=scores.shape)

    def lstm(
        self,
        inputs: Floats,
        direct: "RemoteMatrix | None",
        rows: Ints,
        recurrent: "RemoteMatrix",
        bounds: Ints,
        outputs: Floats,
        *,
        leftwards: bool,
    ) -> None:
        if not recurrent.quantized or outputs.shape[1] % 16:
            raise ValueError("The harness runs only LSTMs that work in 8 bits.")
        all_gates = inputs[rows] if direct is None else direct.apply(inputs)
        cells, hidden = np.zeros((bounds[1], outputs.shape[1]), np.float32), outputs[:0]
        steps = list(pairwise(bounds))
        for first, end in reversed(steps) if leftwards else steps:
            gates, own = all_gates[first:end], cells[: end - first]
            going_on = min(len(hidden), len(gates))
            gates[:going_on] = recurrent.add(hidden[:going_on], gates[:going_on])
            own[...], hidden = self.floats(b"L", gates, own, shape=(2, *own.shape))
            outputs[first:end] = hidden

    def list_pairs(
        self, vectors: Floats, lengths: Ints, *, prior: float, floor: float, step: float, reach: int
    ) -> list[tuple[bytes, bytes]]:
        def listed(firsts: Floats, seconds: Floats, allowed: Any) -> bytes:
            priors = np.full(allowed.shape, prior)
            odds = self.floats(b"F", seconds.T, firsts, priors, shape=allowed.shape)
            kept = allowed & (odds >= floor)
            units = np.minimum(odds[kept], _LARGEST_ODDS) / np.float32(step)
            return np.column_stack([*kept.nonzero(), units]).astype("<i2").tobytes()

        found = []
        for words in np.split(vectors, lengths.cumsum()[:-1]):
            starts, ends, heads, arguments = np.split(words, 4, axis=1)
            distance = np.arange(len(words)) - np.arange(len(words))[:, None]
            links = (distance != 0) & (abs(distance) <= reach)
            found.append(
                (listed(starts, ends, links & (distance > 0)), listed(heads, arguments, links))
            )
        return found


class RemoteMatrix:
    """A `PackedMatrix` whose products the harness computes."""

    def __init__(self, harness: Harness, weights: Floats, bias: Floats | None = None) -> None:
        self.harness, self.weights, self.index = harness, weights, harness.kept
        self.bias = np.zeros(weights.shape[1], np.float32) if bias is None else bias
        self.quantized = harness.ask(b"Q", weights, size=1) == b"\1"
        harness.kept += 1

    def add(self, inputs: Floats, start: Floats) -> Floats:
        if self.quantized:
            return self.harness.floats(b"B", [[self.index]], inputs, start, shape=start.shape)
        return self.harness.floats(b"F", self.weights, inputs, start, shape=start.shape)

    def apply(self, inputs: Floats) -> Floats:
        return self.add(inputs, np.tile(self.bias, (len(inputs), 1)))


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
