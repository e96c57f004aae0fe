"""The maximum entropy taggers, against enumeration and finite differences, and as a component."""

import pickle
import zlib
from itertools import product

import numpy as np
import pytest
import spacy
import srsly
from spacy.tokens import Doc
from thinc.api import Adam

from spacy_ccg.pipeline.corpus import create_auto_corpus
from spacy_ccg.pipeline.storage.supertags import tagged_sentences
from spacy_ccg.tagging.maxent import model as maxent
from spacy_ccg.tagging.maxent.lattice import Features
from spacy_ccg.tagging.maxent.loglinear import Context, LogLinear
from tests.pipeline.components.test_supertagger import CORPUS, ROWS, TEXTS, assert_close, tags

LABELS, PREDICATES = 4, 9
HISTORIES = (LABELS + 2) * (LABELS + 3)


def random_context(random, words):
    predicates = random.integers(-1, PREDICATES, (words, 3))
    return Context(predicates, random.random((words, 3), np.float32), PREDICATES)


def random_model(random):
    """Trained on so little that some predicates lack some labels."""
    model = LogLinear()
    labels = random.integers(-1, LABELS, 24)
    model.start(random_context(random, 24), labels, np.array([10, 1, 13]), LABELS)
    model.set_param("W", random.normal(0, 1.5, model.features.size).astype(np.float32))
    return model


def dense(model):
    """The weights as a matrix of predicates by labels, and which of its cells are features."""
    sizes, labels = map(np.array, model.features.arrays())
    cells = np.arange(len(sizes)).repeat(sizes), labels
    weights, seen = np.zeros((2, len(sizes), LABELS))
    weights[cells], seen[cells] = model.get_param("W"), 1
    return weights, seen


def local(weights, context, word, history):
    before, last = (LABELS, LABELS, *history)[-2:]
    scores = weights[last] + weights[(LABELS + 2) * (before + 1) + last]
    for predicate, value in zip(context.predicates[word], context.values[word], strict=True):
        scores = scores + (predicate >= 0) * value * weights[HISTORIES + predicate]
    return np.exp(scores) / np.exp(scores).sum()


def enumerate_marginals(model, context, entries, words, beam):
    """Grow every sequence, dropping those whose last two labels fall outside the beam."""
    weights, seen = dense(model)
    sequences = {(): 1.0}
    for word in words:
        listed = seen[HISTORIES + entries[word][entries[word] >= 0]].any(axis=0)
        allowed = listed.nonzero()[0] if listed.any() else range(LABELS)
        sequences = {
            (*history, label): p * local(weights, context, word, history)[label]
            for (history, p), label in product(sequences.items(), allowed)
        }
        states = {}
        for sequence, p in sequences.items():
            states[sequence[-2:]] = states.get(sequence[-2:], 0) + p
        least = beam * max(states.values())
        sequences = {s: p for s, p in sequences.items() if states[s[-2:]] >= least}
    marginals = np.zeros((len(words), LABELS))
    for sequence, p in sequences.items():
        marginals[range(len(words)), sequence] += p
    return marginals / sum(sequences.values())


@pytest.mark.parametrize("beam", [0, 0.05, 1])
@pytest.mark.parametrize("seed", range(5))
def test_forward_backward_is_the_sum_over_sequences(seed, beam):
    random = np.random.default_rng(seed)
    model, context = random_model(random), random_context(random, 8)
    entries = np.where(random.random((8, 2)) < 0.4, -1, random.integers(0, PREDICATES, (8, 2)))
    sentences = range(5), range(5, 6), range(6, 8)
    expected = np.vstack([enumerate_marginals(model, context, entries, s, beam) for s in sentences])
    found = model.marginals(context, entries, np.array([5, 1, 2]), beam)
    assert found == pytest.approx(expected, abs=1e-5)


def test_a_long_sentence_does_not_underflow():
    random = np.random.default_rng(0)
    model, context = random_model(random), random_context(random, 5000)
    found = model.marginals(context, context.predicates[:, :1], np.array([5000]), 0.01)
    assert found.sum(axis=1) == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize("deviation", [0, 0.5])
def test_a_flat_model_keeps_a_bounded_number_of_states(deviation):
    random, model = np.random.default_rng(0), LogLinear()
    context, labels = random_context(random, 900), np.arange(900)
    model.start(context, labels, np.array([900]), 900)
    model.set_param("W", random.normal(0, deviation, model.features.size).astype(np.float32))
    arguments = random_context(random, 2), np.full((2, 1), -1), np.array([1, 1])
    exact, pruned = (model.marginals(*arguments, beam) for beam in (0, 1e-6))
    assert (exact > 0).all() and ((pruned > 0).sum(axis=1) <= 500).all()
    assert (exact.argmax(axis=1) == pruned.argmax(axis=1)).all()


def test_the_loss_and_its_gradient():
    random = np.random.default_rng(0)
    model, context = random_model(random), random_context(random, 6)
    labels, lengths = np.array([0, 3, 1, 2, 2, -1]), np.array([3, 3])
    weights = model.get_param("W")
    expected = 0.1 * (weights @ weights) / 2 - sum(
        np.log(local(dense(model)[0], context, i, labels[i - i % 3 : i])[labels[i]])
        for i in range(5)
    )
    assert model.learn(context, labels, lengths, 0.1) == pytest.approx(expected, rel=1e-5)
    gradient = model.get_grad("W").copy()
    for index, step in enumerate(0.02 * np.eye(len(weights), dtype=np.float32)):
        losses = []
        for moved in (weights + step, weights - step):
            model.set_param("W", moved)
            losses.append(model.learn(context, labels, lengths, 0.1))
        assert gradient[index] == pytest.approx((losses[0] - losses[1]) / 0.04, abs=1e-3)


def test_the_kernels_check_what_they_index():
    random = np.random.default_rng(0)
    model, context = random_model(random), random_context(random, 3)
    entries, lengths = context.predicates, np.array([3])
    for arguments in [
        (context._replace(predicates=entries + PREDICATES), entries, lengths),
        (context._replace(values=context.values[:2]), entries, lengths),
        (context, entries + PREDICATES, lengths),
        (context, entries, np.array([2, 2])),
        (context, entries, np.array([2])),
    ]:
        with pytest.raises(ValueError):
            model.marginals(*arguments, 0)
    sizes, labels = map(np.array, model.features.arrays())
    for arrays in [(sizes, labels + 1), (sizes, labels[1:]), (-sizes, labels), (sizes[:5], labels)]:
        with pytest.raises(ValueError):
            Features(*arrays, LABELS)


def blank(keep_pos=False, **settings):
    nlp = spacy.blank("en")
    model = {"@architectures": "spacy_ccg.MaxEntSupertagger.v1", **settings}
    nlp.add_pipe("ccg_supertagger", config={"model": model, "keep_pos": keep_pos, "beta": 0})
    return nlp


@pytest.fixture(scope="module")
def nlp(tmp_path_factory):
    path = tmp_path_factory.mktemp("corpus") / "tiny.stagged"
    path.write_text("\n".join(CORPUS))
    nlp, optimizer = blank(), Adam(0.1)
    examples = list(create_auto_corpus(str(path))(nlp))
    nlp.get_pipe("ccg_supertagger").initialize(lambda: examples, min_category_count=1)
    for _ in range(60):
        nlp.update(examples, sgd=optimizer)
    return nlp


def reloaded(nlp, **settings):
    return blank(**settings).from_bytes(nlp.to_bytes(exclude=["tokenizer"]))


def test_overfits(nlp):
    for doc, row in zip(nlp.pipe(TEXTS), ROWS, strict=True):
        assert [pairs[0][0] for pairs in tags(doc)] == [category for _, _, category in row]
        assert list(tagged_sentences(doc)[0][1].pos) == [pos for _, pos, _ in row]


def test_round_trips(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    text = "Zebras hunt the quagga"
    for copy in spacy.load(tmp_path), reloaded(nlp), pickle.loads(pickle.dumps(nlp)):
        assert_close(tags(list(copy.pipe([TEXTS[0], "", text]))[2]), tags(nlp(text)))
    with pytest.raises(ValueError, match="not trained"):
        reloaded(blank())(text)


def test_the_dictionary_is_by_word_or_else_by_pos(nlp):
    def offered(**settings):
        return {category for category, _ in tags(reloaded(nlp, **settings)(TEXTS[2]))[1]}

    verbs = {r"S[dcl]\NP", r"(S[dcl]\NP)/NP"}
    assert offered(dictionary_cutoff=4) == {"N", *verbs}  # "hunt" occurs four times.
    assert offered(dictionary_cutoff=5) == {"N"}
    assert offered(dictionary_cutoff=5, pos_beta=0) == {"N", *verbs, "NP[nb]/N", "."}


def test_given_pos_tags_are_features_on_request(nlp):
    def best(keep_pos, tag):
        tagger = reloaded(nlp, keep_pos=keep_pos)
        doc = Doc(tagger.vocab, words=["Owls", "hunt"], tags=["", tag])
        return tags(tagger(doc))[1][0][0]

    assert best(True, "NN") == "N"
    assert best(False, "NN") == best(True, "no such tag") == r"S[dcl]\NP"


@pytest.mark.parametrize(
    "damage",
    [
        lambda message: message["categories"].pop(),
        lambda message: message["words"].popitem(),
        lambda message: message["taggers"].pop(),
        lambda message: message["taggers"][1].reverse(),
        lambda message: message.pop("spellings"),
    ],
)
def test_a_damaged_model_is_refused(nlp, damage):
    data = nlp.get_pipe("ccg_supertagger").model.to_bytes()
    model = maxent.build_maxent_supertagger()
    with pytest.raises(ValueError, match="truncated or corrupt"):
        model.from_bytes(data[:-1])
    message = srsly.msgpack_loads(zlib.decompress(maxent._FORMAT.unseal(data)))
    damage(message)
    with pytest.raises(ValueError, match="not valid"):
        model.from_bytes(maxent._FORMAT.seal(zlib.compress(srsly.msgpack_dumps(message))))
