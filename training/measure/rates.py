"""Compare the supertagger's multiply-adds a second with those of a bare matrix product."""

from collections.abc import Callable
from statistics import median
from timeit import repeat
from typing import TYPE_CHECKING, Annotated, Any

import typer

from spacy_ccg.processes import one_blas_thread
from spacy_ccg.reporting import format_table

from ..runs.command import run_command

if TYPE_CHECKING:
    from thinc.api import Model

_ROWS, _DEPTH, _COLUMNS = 1000, 256, 1024  # The second BiLSTM layer's product, for 1,000 words.
_REPEATS = 50


def multiply_adds(network: "Model") -> int:
    """For one word. The first layer's product is left out, since it is cached for each type."""
    layers = [node for node in network.walk() if node.name in ("ccg_bilstm", "ccg_linear")]
    recurrent = [layer for layer in layers if "U" in layer.param_names]
    if not recurrent:
        raise ValueError("The pipeline's supertagger is not a BiLSTM.")
    direct = sum(layer.get_param("W").size for layer in layers if layer is not recurrent[0])
    return direct + sum(layer.get_param("U").size for layer in recurrent)


def _product_rate(multiply: Callable[[], object]) -> float:
    return _ROWS * _DEPTH * _COLUMNS / median(repeat(multiply, number=1, repeat=_REPEATS))


def _product_rates() -> dict[str, float]:
    import numpy as np

    from spacy_ccg.tagging.kernels.products import PackedMatrix

    random = np.random.default_rng(0)
    inputs = random.standard_normal((_ROWS, _DEPTH), np.float32)
    weights = random.standard_normal((_DEPTH, _COLUMNS), np.float32)
    packed = PackedMatrix(weights)
    return {
        "NumPy's BLAS": _product_rate(lambda: inputs @ weights),
        "Our kernel": _product_rate(lambda: packed.apply(inputs)),
    }


def main(
    words_per_second: Annotated[
        float, typer.Argument(min=1, help="The supertagger's, from `spacy-ccg benchmark`.")
    ],
    model: str = "spacy_ccg",
) -> None:
    """Time one product through BLAS and through our kernel, on one core."""
    # NumPy must not be imported before this, or BLAS would take every core.
    with one_blas_thread():
        import spacy

        supertagger: Any = spacy.load(model).get_pipe("ccg_supertagger")
        each_word = multiply_adds(supertagger.model)
        own = each_word * words_per_second
        rates = {**_product_rates(), "The supertagger as a whole": own}
        rows: list[list[str | float]] = [
            [name, rate / 1e9, 100 * own / rate] for name, rate in rates.items()
        ]
        print(f"The supertagger takes {each_word:,} multiply-adds a word.\n")
        print(format_table(["Work", "Billion a second", "The supertagger's, %"], rows).rstrip())


if __name__ == "__main__":
    run_command(main)
