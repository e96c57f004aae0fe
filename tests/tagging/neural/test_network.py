"""The network and its kernels, against plain NumPy, finite differences and thinc's Adam."""

import numpy as np
import pytest
from spacy.vocab import Vocab
from thinc.api import Adam, fix_random_seed, set_dropout_rate

from spacy_ccg.grammar.pairs import FLOOR, UNIT, pack, unpack
from spacy_ccg.tagging.batch import Batch, Packing
from spacy_ccg.tagging.embed import Pretrained
from spacy_ccg.tagging.kernels import rowwise
from spacy_ccg.tagging.kernels.spelling import normalize, spell
from spacy_ccg.tagging.labels import Tags
from spacy_ccg.tagging.neural import pairs
from spacy_ccg.tagging.neural.encoder import build_bilstm_encoder
from spacy_ccg.tagging.neural.lstm import bilstm
from spacy_ccg.tagging.neural.network import build_supertagger
from spacy_ccg.tagging.optimizer import build_rotated_adam

TEXTS = ["owls hoot", "the old owls chase the mice", "hoot", "mice chase owls"]


def batch_of(texts):
    vocab = Vocab()
    orths = [np.array([vocab.strings.add(w) for w in text.split()], np.uint64) for text in texts]
    return Batch.of(vocab, orths)


def random(*shape):
    return np.random.normal(size=shape).astype(np.float32)


@pytest.fixture(autouse=True)
def seed():
    fix_random_seed(0)


def new_network():
    encoder = build_bilstm_encoder(
        embed_width=6, hidden_width=5, affix_rows=31, min_word_count=2, word_dropout=0
    )
    return build_supertagger(encoder, pair_width=4)


@pytest.fixture
def network():
    network = new_network()
    pretrained = Pretrained(["owls", "old", "voles"], random(3, 4))
    network.start(batch_of(TEXTS), ["A", "B", "C"], ["x", "y"], pretrained)
    for node, name in parameters(network):
        node.set_param(name, 0.4 * random(*node.get_param(name).shape))
    return network


def parameters(network):
    return [(n, name) for n in network.walk() for name in n.param_names if n.has_param(name)]


def plain_lstm(inputs, recurrent):
    hidden = cell = np.zeros(len(recurrent))
    for row in inputs:
        *gates, candidate = np.split(row + hidden @ recurrent, 4)
        keep, forget, show = 1 / (1 + np.exp(-np.array(gates)))
        cell = forget * cell + keep * np.tanh(candidate)
        hidden = show * np.tanh(cell)
        yield hidden


@pytest.mark.parametrize("scale", [1, 40])
def test_lstm_matches_one_sentence_at_a_time(scale):
    lengths = np.array([3, 7, 1, 7, 2])
    layer, packing = bilstm(4, 19).initialize(), Packing.of(lengths)
    inputs = scale * random(lengths.sum(), 4)
    outputs = layer.predict((inputs[packing.order], packing.steps))[packing.rows]
    expected, (rightward, leftward) = [], layer.get_param("U")
    for rows in np.split(inputs.astype(float) @ layer.get_param("W"), lengths.cumsum()[:-1]):
        right = list(plain_lstm(rows[:, :76], rightward))
        left = list(plain_lstm(rows[::-1, 76:], leftward))
        expected.append(np.hstack([right, left[::-1]]))
    np.testing.assert_allclose(outputs, np.vstack(expected), atol=2e-5)


@pytest.mark.parametrize("dropout", [0.0, 0.3])
def test_gradient_matches_finite_differences(network, dropout):
    batch = batch_of(TEXTS)
    counts = np.random.randint(0, 4, 12).astype(np.uint8)
    categories = [str(c) for n in counts for c in np.random.permutation(list("ABCD"))[:n]]
    listed = [
        (pack([(0, 1, 12)]), pack([(1, 0, 12)])),
        (pack([(0, 5, 12), (1, 2, 0.5), (3, 5, -1)]), pack([(3, 2, 2), (0, 5, -3)])),
        (b"", b""),
        (b"", b""),
    ]
    pos = list(np.random.choice(["x", "y", ""], 12))
    gold = Tags(pos, counts, categories, np.random.random(len(categories)), listed)
    set_dropout_rate(network, dropout)

    def loss():
        np.random.seed(1)  # the same dropout masks each time
        return network.learn(batch, gold)

    loss()
    gradients = [(node, name, node.get_grad(name).copy()) for node, name in parameters(network)]
    assert len(gradients) == 13
    generator = np.random.default_rng(0)
    for node, name, gradient in gradients:
        weights = node.get_param(name)
        for _ in range(5):
            direction = generator.normal(size=weights.shape).astype(np.float32)
            node.set_param(name, weights + 0.002 * direction)
            above = loss()
            node.set_param(name, weights - 0.002 * direction)
            slope = (above - loss()) / 0.004
            assert slope == pytest.approx(np.vdot(gradient, direction), rel=0.005, abs=0.002)
        node.set_param(name, weights)


def test_listed_pairs_match_rotation_matrices():
    lengths, vectors = np.array([5, 1, 9]), 2 * random(15, 16)
    found = pairs.likely_pairs(vectors.copy(), lengths)
    for rows, listed in zip(np.split(vectors, [5, 6]), found, strict=True):
        own = rows.reshape(-1, 4, 2, 2)
        for kind in 0, 1:
            expected = {}
            for i, j in np.ndindex(len(rows), len(rows)):
                odds = pairs.PRIOR
                for column, angle in enumerate(np.array([1, 0.003]) * (j - i)):
                    turn = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
                    odds += own[i, 2 * kind, column] @ turn @ own[j, 2 * kind + 1, column]
                if odds > FLOOR and (i != j if kind else i < j):
                    expected[i, j] = min(odds, 30)
            assert {(i, j): odds for i, j, odds in unpack(listed[kind])} == pytest.approx(
                expected, abs=1.01 * UNIT
            )


def test_the_cached_half_precision_path_matches_the_training_path(network):
    batch = batch_of([*TEXTS, "voles squeak"])
    expected = np.hstack(network.begin_update(batch)[0])
    np.testing.assert_allclose(np.hstack(network.predict(batch)), expected, atol=0.003)


@pytest.mark.parametrize("capacity", [1, 3, 5])
def test_a_full_cache_changes_nothing(network, capacity):
    expected = [network.predict(batch_of([text]))[0] for text in TEXTS]
    network.layers[0].attrs["cache"].capacity = capacity
    network.weights_changed()
    for text, scores in zip(TEXTS * 2, expected * 2, strict=True):
        np.testing.assert_allclose(network.predict(batch_of([text]))[0], scores, atol=1e-5)


def test_saving_keeps_the_pretrained_words(network):
    loaded = new_network().from_bytes(network.to_bytes())
    batch = batch_of(["voles chase old shrews"])
    np.testing.assert_array_equal(*(np.hstack(n.predict(batch)) for n in (loaded, network)))
    assert loaded.to_bytes() == network.to_bytes()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: b"", "not a ccg_supertagger model"),
        (lambda data: data[:-9], "truncated or corrupt"),
        (lambda data: data[:900] + bytes([data[900] ^ 1]) + data[901:], "truncated or corrupt"),
        (lambda data: data[:8] + b"\x07" + data[9:], "format 7"),
    ],
)
def test_a_damaged_model_is_refused(network, damage, message):
    with pytest.raises(ValueError, match=message):
        new_network().from_bytes(damage(network.to_bytes()))


@pytest.mark.parametrize(("beta", "limit"), [(0.01, 50), (0.0, 4), (1.0, 4), (1e-4, 1)])
def test_softmax_and_beta_match_sorting(beta, limit):
    scores = 3 * random(20, 37) + 50 * random(20, 1)
    exact = np.exp(scores.astype(float) - scores.max(axis=1, keepdims=True))
    exact /= exact.sum(axis=1, keepdims=True)
    rowwise.softmax(scores)
    counts, labels = np.empty(20, np.uint8), np.empty((20, limit), np.int32)
    values = np.empty((20, limit), np.float32)
    rowwise.within_beta(scores, beta, counts, labels, values)
    for row, count, found, probabilities in zip(exact, counts, labels, values, strict=True):
        expected = [i for i in np.argsort(-row) if row[i] >= beta * row.max()][:limit]
        assert found[:count].tolist() == expected
        np.testing.assert_allclose(probabilities[:count], row[expected], rtol=1e-5)


def test_every_finite_half_is_added_exactly():
    halves = np.arange(1 << 16, dtype=np.uint16).view(np.float16)
    table = halves[np.isfinite(halves)].reshape(2, -1)
    sums = np.zeros((1, table.shape[1]), np.float32)
    for row in 0, 1:
        sums.fill(0)
        rowwise.add_half_rows(sums, table, np.array([[row]]))
        np.testing.assert_array_equal(sums[0], table[row])


@pytest.mark.parametrize("width", [1, 5, 49])
def test_the_best_name_is_that_of_the_first_maximum(width):
    scores, names = (random(50, width + 3) - 1).round()[:, 3:], tuple(range(width))
    assert rowwise.best_labels(scores, names) == scores.argmax(axis=1).tolist()


def test_kernels_refuse_arrays_that_do_not_fit():
    with pytest.raises(ValueError, match="do not fit"):
        rowwise.lstm_step(random(2, 8), random(1, 8), random(2, 2), random(2, 2))
    with pytest.raises(ValueError, match="do not fit"):
        rowwise.add_rows(random(2, 3), np.array([2]), random(1, 3), np.array([0]))


def test_lazy_adam_is_adam_on_the_rows_with_a_gradient():
    ours = build_rotated_adam(0.01, beta2=0.999, max_rotated_rows=0)
    theirs = Adam(0.01, L2=0.0, beta2=0.999, grad_clip=1.0, use_averages=False)
    weights = random(3, 21)
    expected = weights.copy()
    for _ in range(5):
        gradient = random(3, 21)
        expected, _ = theirs((0, "W"), expected, gradient.copy())
        weights, gradient = ours((0, "W"), weights, gradient)
        assert not gradient.any()
    np.testing.assert_allclose(weights, expected, atol=1e-5)
    gradient[0] = 1
    before = weights.copy()
    weights, _ = ours((0, "W"), weights, gradient)
    assert (weights != before).any(axis=1).tolist() == [True, False, False]


def test_rotation_speeds_up_a_problem_with_correlated_inputs():
    inputs = random(200, 16) * 0.2 + random(200, 1)
    targets = inputs @ random(16, 8)

    def final_error(rows):
        optimizer = build_rotated_adam(0.05, max_rotated_rows=rows)
        weights = np.zeros((16, 8), np.float32)
        for _ in range(100):
            weights, _ = optimizer((0, "W"), weights, inputs.T @ (inputs @ weights - targets))
        return np.square(inputs @ weights - targets).mean()

    assert final_error(16) < final_error(0) / 3


def test_spelling_ignores_typography_but_not_case():
    assert spell("n’t") == spell("n't")
    assert spell("“") == spell("``") == spell('"')
    assert spell("1984") == spell("2001")
    assert normalize("Élan") == normalize("élan")
    assert spell("Élan") != spell("élan")
