"""The matrix products of tagging, on each vector unit that this machine has, against NumPy."""

import numpy as np
import pytest

from spacy_ccg.tagging.batch import Packing
from spacy_ccg.tagging.kernels import products
from spacy_ccg.tagging.neural.lstm import bilstm

RANDOM = np.random.default_rng(0)


def random(*shape):
    return RANDOM.normal(size=shape).astype(np.float32)


@pytest.fixture(params=[0, 1, 2], ids=["baseline", "avx2", "avx512"])
def unit(request):
    if products.use_unit(request.param) != request.param:
        pytest.skip("this machine lacks that vector unit")
    yield request.param
    products.use_unit(2)


@pytest.mark.parametrize("inputs", [1, 7, 64, 130, 300, 1100])
def test_a_product_matches_numpy_whatever_rows_are_beside_it(unit, inputs):
    for outputs in 0, 5, 32, 83:
        weights, bias, rows = random(outputs, inputs).T, random(outputs), random(31, inputs)
        packed = products.PackedMatrix(weights, bias)
        found = packed.apply(rows)
        precision = 0.1 if unit and 64 <= inputs <= 1024 else 1e-5
        np.testing.assert_allclose(found, rows @ weights + bias, atol=precision * inputs**0.5)
        for count in range(15):
            np.testing.assert_array_equal(packed.apply(rows[3 : 3 + count]), found[3 : 3 + count])


def test_the_lstm_in_eight_bits_is_near_the_one_that_trains(unit):
    np.random.seed(0)
    layer, packing = bilstm(64, 64).initialize(), Packing.of(np.array([9, 1, 30, 9]))
    inputs = 2 * random(49, 64), packing.steps
    error = layer.predict(inputs) - layer.begin_update(inputs)[0]
    assert np.abs(error).mean() < (0.005 if unit else 1e-6)


def test_arrays_that_do_not_fit_are_refused():
    recurrent, outputs, bounds = (
        products.PackedMatrix(random(2, 8)),
        random(3, 2),
        np.array([0, 2, 3]),
    )
    with pytest.raises(ValueError, match="do not fit"):
        recurrent.apply(random(3, 5))
    with pytest.raises(ValueError, match="do not fit"):
        products.lstm(
            random(4, 8), None, np.array([0, 1, 4]), recurrent, bounds, outputs, leftwards=False
        )
