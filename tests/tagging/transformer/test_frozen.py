"""The transformer on our own kernels, against plain NumPy, and what it says when it cannot load."""

import json
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from tiny_transformer import plain_states, write_transformer
from tokenizers import Tokenizer

from spacy_ccg.tagging.kernels import products
from spacy_ccg.tagging.transformer.files import EncoderError, ModelFiles
from spacy_ccg.tagging.transformer.frozen import FrozenTransformer

WORDS = ["owl", "hunt", "vole", "at", "night", "and", "sleep", "by", "day"]
RANDOM = np.random.default_rng(0)
SENTENCES = [
    [f" {word}" for word in RANDOM.choice([*WORDS, "owls", "voles"], length)]
    for length in (1, 2, 7, 15, 16, 17, 40, 120)
]


@pytest.fixture(autouse=True)
def restore_the_fastest_unit():
    yield
    products.use_unit(len(products.UNITS))


@pytest.fixture
def folder(tmp_path):
    return write_transformer(tmp_path / "bert", WORDS)


def load(folder, layers=(1, 2)):
    return FrozenTransformer(ModelFiles.pinned(str(folder)), layers)


def change_config(folder, **changes):
    path = folder / "config.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | changes))


def plain_vectors(folder, words):
    encoding = Tokenizer.from_file(str(folder / "tokenizer.json")).encode("".join(words))
    states, owners = np.hstack(list(plain_states(folder, encoding.ids))), encoding.word_ids
    return [states[np.equal(owners, index)].mean(axis=0) for index in range(len(words))]


@pytest.mark.parametrize("kind", ["bert", "roberta"])
@pytest.mark.parametrize(("unit", "error"), [(0, 0.0002), (len(products.UNITS), 0.03)])
def test_a_word_has_the_mean_of_its_pieces_in_each_layer(tmp_path, kind, unit, error):
    folder = write_transformer(tmp_path, WORDS, kind=kind)
    products.use_unit(unit)
    for words, found in zip(SENTENCES, load(folder).read(SENTENCES), strict=True):
        assert np.abs(found - plain_vectors(folder, words)).mean() < error


def test_all_units_give_the_same_bits(folder):
    results = set()
    for unit in range(1, len(products.UNITS)):
        products.use_unit(unit)
        results.add(np.vstack(load(folder).read(SENTENCES)).tobytes())
    assert len(results) == 1


def test_no_vector_depends_on_the_batch_or_the_thread(folder):
    transformer = load(folder)
    together = transformer.read(SENTENCES * 4)
    with ThreadPoolExecutor(4) as pool:
        alone = pool.map(lambda words: transformer.read([words])[0], SENTENCES * 4)
    assert [rows.tobytes() for rows in alone] == [rows.tobytes() for rows in together]


def test_a_long_sentence_is_read_in_equal_windows(folder):
    transformer, words = load(folder), SENTENCES[-1] + SENTENCES[1]
    [whole], halves = transformer.read([words]), transformer.read([words[:61], words[61:]])
    np.testing.assert_array_equal(whole, np.vstack(halves))


def test_the_steps_refuse_arrays_that_do_not_fit():
    rows, ones = np.zeros((3, 48), np.float32), np.ones(16, np.float32)
    for call in (
        lambda: products.attend(rows, np.array([2, 2]), heads=1, out=rows[:, :16].copy()),
        lambda: products.attend(rows, np.array([3]), heads=2, out=rows[:, :16].copy()),
        lambda: products.rescale(rows, ones, ones, out=rows),
        lambda: products.add_and_normalize(rows[:, :16], rows[:2, :16], ones, ones, epsilon=1),
    ):
        with pytest.raises(ValueError, match="do not fit"):
            call()


def test_the_default_encoder_is_pinned_to_a_commit():
    assert len(ModelFiles.pinned("FacebookAI/roberta-base").revision) == 40
    assert ModelFiles.pinned("FacebookAI/roberta-base", "other").revision == "other"


@pytest.mark.parametrize("file", ["config.json", "tokenizer.json", "model.safetensors"])
def test_a_missing_or_damaged_file_is_named(folder, file, monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)
    (folder / file).write_bytes((folder / file).read_bytes()[:100])
    with pytest.raises(EncoderError, match=f"bert: {file}: "):
        load(folder)
    (folder / file).unlink()
    with pytest.raises(OSError, match=rf"(?s)it has no {file}.*load_trf\(encoder=FOLDER\)"):
        load(folder)


def test_a_tokenizer_that_knows_no_english_is_refused(folder):
    path = folder / "tokenizer.json"
    path.write_text(path.read_text().replace('"the"', '"der"'))
    with pytest.raises(EncoderError, match="no English words"):
        load(folder)


def test_too_few_layers_and_a_missing_folder_are_reported(folder):
    with pytest.raises(EncoderError, match="it has 2 layers, and 8 are needed"):
        load(folder, layers=[8])
    with pytest.raises(EncoderError, match="there is no such folder"):
        load(folder / "absent")


def test_the_error_names_the_extra_that_is_missing(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)
    change_config(folder, model_type="electra")
    with pytest.raises(EncoderError, match=r"its type is electra.*pip install .*\[torch\]"):
        load(folder)
    monkeypatch.setitem(sys.modules, "safetensors", None)
    with pytest.raises(ImportError, match=r"pip install .*\[trf\]"):
        load(folder)


def test_another_kind_of_encoder_runs_in_pytorch(folder):
    pytest.importorskip("transformers", reason="needs the torch extra")
    native = load(folder).read(SENTENCES)
    change_config(folder, hidden_act="gelu_python")  # The same function, by another name.
    other = load(folder)
    assert other.extra == "torch"
    assert np.abs(np.vstack(other.read(SENTENCES)) - np.vstack(native)).mean() < 0.03
    (folder / "tokenizer.json").unlink()
    with pytest.raises(EncoderError):
        load(folder)
