"""The matrix products of tagging, on each vector unit that this machine has, against NumPy."""

import numpy as np
import pytest

from spacy_ccg.tagging.batch import Packing
from spacy_ccg.tagging.kernels import products
from spacy_ccg.tagging.neural.lstm import bilstm, infer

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
        precision = 0.1 if unit and inputs >= 64 else 1e-5
        np.testing.assert_allclose(found, rows @ weights + bias, atol=precision * inputs**0.5)
        for count in range(15):
            np.testing.assert_array_equal(packed.apply(rows[3 : 3 + count]), found[3 : 3 + count])


def test_a_large_product_is_that_of_its_rows(unit):
    packed, rows = products.PackedMatrix(random(700, 750)), random(300, 700)  # Over one block.
    np.testing.assert_array_equal(packed.apply(rows)[250:], packed.apply(rows[250:]))


def test_the_lstm_in_eight_bits_is_near_the_one_that_trains(unit):
    np.random.seed(0)
    layer, packing = bilstm(64, 64).initialize(), Packing.of(np.array([9, 1, 30, 9]))
    inputs = 2 * random(49, 64), packing.steps
    error = layer.predict(inputs) - layer.begin_update(inputs)[0]
    assert np.abs(error).mean() < (0.005 if unit else 1e-6)


@pytest.mark.parametrize("inputs", [64, 67, 1024, 2048])
def test_integer_sums_are_exact_even_at_their_largest(unit, inputs):
    # Weights that reach 63 and inputs that reach 127 have scales of 1, so nothing is rounded.
    weights = RANDOM.integers(-63, 64, (inputs, 45))
    rows = RANDOM.integers(-127, 128, (15, inputs))
    weights[0], weights[:, 0], weights[:, 1] = 63, 63, -63
    rows[:, 0], rows[0], rows[1] = 127, 127, -127
    found = products.PackedMatrix(weights.astype(np.float32)).apply(rows.astype(np.float32))
    np.testing.assert_array_equal(found, rows @ weights)


@pytest.mark.parametrize("sign", [1, -1])
def test_sums_in_16_bits_are_exact_at_the_edge_of_overflow(unit, sign):
    # Six weights can share a sum in 16 bits. With the largest inputs they fit up to a total of 128.
    rows = np.repeat([[127], [-127]], 64, axis=1)
    for total in 127, 128, 129, 130, 192, 258:
        weights = np.full((64, 3), total // 6)
        weights[::12] += total % 6
        weights[-1] = 63  # This sets the scale to 1.
        packed = products.PackedMatrix(sign * weights.astype(np.float32))
        np.testing.assert_array_equal(packed.apply(rows.astype(np.float32)), sign * rows @ weights)


@pytest.mark.parametrize("width", [5, 64])
def test_an_lstm_gives_the_same_states_in_any_order_and_batch(unit, width):
    lengths = RANDOM.integers(1, 6, 110)  # More sentences than are taken at once.
    layer, packing = bilstm(width, width).initialize(), Packing.of(lengths)
    inputs = random(lengths.sum(), width)
    alone = [
        infer(layer, sentence, Packing.of(np.array([len(sentence)])).steps)
        for sentence in np.split(inputs, lengths.cumsum()[:-1])
    ]
    together = infer(layer, inputs, packing.steps, order=packing.order)
    np.testing.assert_array_equal(together, np.vstack(alone))
    table = products.PackedMatrix(layer.get_param("W"), layer.get_param("b")).apply(inputs)
    cached = infer(layer, table, packing.steps, order=packing.order, table_rows=packing.order)
    np.testing.assert_array_equal(cached, together)


@pytest.mark.parametrize("reach", [0, 7, 40, 300])
def test_the_pairs_of_a_long_sentence_are_those_within_reach(unit, reach):
    vectors = RANDOM.integers(-2, 3, (100, 4 * 6)).astype(np.float32)
    [found] = products.list_pairs(vectors, np.array([100]), prior=-1, floor=2, step=1, reach=reach)
    starts, ends, heads, arguments = np.hsplit(vectors, 4)
    distance = np.arange(100) - np.arange(100)[:, None]
    kinds = (starts @ ends.T - 1, distance > 0), (heads @ arguments.T - 1, distance != 0)
    for listed, (odds, allowed) in zip(found, kinds, strict=True):
        kept = allowed & (abs(distance) <= reach) & (odds >= 2)
        assert listed == np.column_stack([*kept.nonzero(), odds[kept]]).astype("<i2").tobytes()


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
        recurrent.apply(random(3, 2), out=random(2, 8))
    with pytest.raises(ValueError, match="do not fit"):
        products.lstm(
            random(4, 8), None, np.array([0, 1, 4]), recurrent, bounds, outputs, leftwards=False
        )
