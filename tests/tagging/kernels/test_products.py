"""The matrix products of tagging, on each vector unit that this machine has, against NumPy."""

import numpy as np
import pytest

from spacy_ccg.tagging.batch import Packing
from spacy_ccg.tagging.kernels import products
from spacy_ccg.tagging.neural.lstm import bilstm

RANDOM = np.random.default_rng(0)


def random(*shape):
    return RANDOM.normal(size=shape).astype(np.float32)


@pytest.fixture(autouse=True)
def restore_the_fastest_unit():
    yield
    products.use_unit(len(products.UNITS))


@pytest.fixture(params=products.UNITS)
def unit(request):
    """The unit's index, which is 0 for the one that stays in 32 bits."""
    return products.use_unit(products.UNITS.index(request.param))


def on_each_8_bit_unit(compute):
    results = []
    for index in range(1, len(products.UNITS)):
        products.use_unit(index)
        results.append(compute())
    return results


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


@pytest.mark.parametrize("inputs", [64, 67, 1024])
def test_integer_sums_are_exact_even_at_their_largest(unit, inputs):
    # Weights that reach 63 and inputs that reach 127 have scales of 1, so nothing is rounded.
    weights = RANDOM.integers(-63, 64, (inputs, 45))
    rows = RANDOM.integers(-127, 128, (15, inputs))
    weights[0], weights[:, 0], weights[:, 1] = 63, 63, -63
    rows[:, 0], rows[0], rows[1] = 127, 127, -127
    found = products.PackedMatrix(weights.astype(np.float32)).apply(rows.astype(np.float32))
    np.testing.assert_array_equal(found, rows @ weights)


@pytest.mark.parametrize("inputs", [7, 64, 131, 1024, 1100])
def test_all_units_give_the_same_product(inputs):
    weights, bias, rows = random(inputs, 83), random(83), random(31, inputs)
    rows[5] = 0
    results = on_each_8_bit_unit(lambda: products.PackedMatrix(weights, bias).apply(rows).tobytes())
    assert len(set(results)) == 1


def test_all_units_give_the_same_lstm_states():
    inputs = 4 * random(49, 64), Packing.of(np.array([9, 1, 30, 9])).steps

    def states():
        np.random.seed(0)
        return bilstm(64, 64).initialize().predict(inputs).tobytes()

    assert len(set(on_each_8_bit_unit(states))) == 1


def test_all_units_list_the_same_pairs():
    vectors, lengths = random(70, 4 * 48), np.array([1, 45, 24])
    results = on_each_8_bit_unit(
        lambda: products.list_pairs(vectors, lengths, prior=-4, floor=-6, step=0.001, reach=40)
    )
    assert all(results[0][1])
    assert all(result == results[0] for result in results)


def test_a_matrix_keeps_the_unit_that_packed_it(unit):
    packed, rows = products.PackedMatrix(random(64, 40)), random(3, 64)
    before = packed.apply(rows).tobytes()
    assert set(on_each_8_bit_unit(lambda: packed.apply(rows).tobytes())) == {before}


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
