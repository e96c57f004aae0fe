"""The component, its corpus reader and its training commands, on a tiny corpus."""

import pickle
import random
from pathlib import Path

import numpy as np
import pytest
import spacy
from spacy.tokens import Doc
from spacy.training import Example
from thinc.api import Adam, fix_random_seed

from spacy_ccg.formats.auto import format_auto
from spacy_ccg.formats.multi import read_multi
from spacy_ccg.grammar.category import Category
from spacy_ccg.grammar.derivation import fragments, leaf
from spacy_ccg.pipeline.corpus import create_auto_corpus, create_batcher, parse_sources
from spacy_ccg.pipeline.storage.supertags import tagged_sentences
from training.tagger import jackknife

CONFIG = Path(__file__).parents[3] / "training" / "configs" / "supertagger.cfg"
CORPUS = [
    r"Owls|NNS|N hunt|VBP|S[dcl]\NP",
    r"Owls|NNS|N hunt|VBP|(S[dcl]\NP)/NP mice|NNS|N",
    r"The|DT|NP[nb]/N hunt|NN|N ended|VBD|S[dcl]\NP .|.|.",
    r"Rain|NN|N ended|VBD|(S[dcl]\NP)/NP the|DT|NP[nb]/N hunt|NN|N",
]
ROWS = [[token.split("|") for token in line.split()] for line in CORPUS]
TEXTS = [" ".join(word for word, _, _ in row) for row in ROWS]
BILSTM = {"@architectures": "spacy_ccg.BiLSTMEncoder.v1", "hidden_width": 16, "affix_rows": 127}
CNN = {
    "@architectures": "spacy.HashEmbedCNN.v2",
    "width": 32,
    "depth": 2,
    "embed_size": 200,
    "window_size": 1,
    "maxout_pieces": 2,
    "subword_features": True,
    "pretrained_vectors": None,
}


def write_auto(path, rows):
    trees = [
        fragments([leaf(Category.parse(c), word, pos) for word, pos, c in row]) for row in rows
    ]
    path.write_text("".join(format_auto(tree, str(i)) for i, tree in enumerate(trees)))
    return path


@pytest.fixture(scope="module")
def treebank(tmp_path_factory):
    return write_auto(tmp_path_factory.mktemp("corpus") / "tiny.auto", ROWS)


def blank(tok2vec=BILSTM):
    nlp = spacy.blank("en")
    nlp.add_pipe("ccg_supertagger", config={"model": {"tok2vec": tok2vec}})
    return nlp


def fit(nlp, examples, steps=60):
    optimizer = Adam(0.02)
    for _ in range(steps):
        nlp.update(examples, sgd=optimizer)


def train(treebank, tok2vec):
    fix_random_seed(0)
    nlp = blank(tok2vec)
    examples = list(create_auto_corpus(str(treebank))(nlp))
    nlp.get_pipe("ccg_supertagger").initialize(lambda: examples, min_category_count=1)
    fit(nlp, examples)
    return nlp


@pytest.fixture(scope="module", params=[BILSTM, CNN], ids=["bilstm", "cnn"])
def tok2vec(request):
    return request.param


@pytest.fixture(scope="module")
def nlp(treebank, tok2vec):
    return train(treebank, tok2vec)


def tags(doc):
    return [token._.ccg_supertags for token in doc if not token.is_space]


def assert_close(found, expected):
    for one, other in zip(found, expected, strict=True):
        assert dict(one) == pytest.approx(dict(other), rel=1e-4)


def test_overfits(nlp, treebank):
    for doc, row in zip(nlp.pipe(TEXTS), ROWS, strict=True):
        [(_, tagged)] = tagged_sentences(doc)
        assert [pairs[0][0] for pairs in tags(doc)] == [category for _, _, category in row]
        assert list(tagged.pos) == [pos for _, pos, _ in row]
        assert not doc.has_annotation("TAG")
    scores = nlp.evaluate(create_auto_corpus(str(treebank))(nlp))
    assert scores["ccg_supertag_acc"] == scores["ccg_pos_acc"] == 1


def test_round_trips(nlp, tok2vec, tmp_path):
    nlp.to_disk(tmp_path)
    sourced = spacy.blank("en")
    sourced.add_pipe("ccg_supertagger", source=spacy.load(tmp_path))
    copies = [sourced, blank(tok2vec).from_bytes(nlp.to_bytes()), pickle.loads(pickle.dumps(nlp))]
    for copy in copies:
        assert_close(tags(copy("Zebras hunt the quagga")), tags(nlp("Zebras hunt the quagga")))
    narrow = spacy.load(tmp_path, config={"components.ccg_supertagger.beta": 1.0})
    assert {len(pairs) for pairs in tags(narrow("Zebras graze"))} == {1}


def test_a_loaded_model_can_learn_more(nlp, tok2vec):
    loaded = blank(tok2vec).from_bytes(nlp.to_bytes())
    assert loaded(TEXTS[0])[1]._.ccg_supertags[0][0] != "N"
    reference = loaded.make_doc(TEXTS[0])
    reference[1]._.ccg_supertags = [("N", 1.0)]  # the other word is left unannotated
    fit(loaded, [Example(loaded.make_doc(TEXTS[0]), reference)], steps=20)
    assert loaded(TEXTS[0])[1]._.ccg_supertags[0][0] == "N"


def test_batches_neighbours_and_white_space_change_nothing(nlp):
    texts = [*TEXTS, "", " ", "Mice hunt the old owls"]
    alone = [pairs for text in texts for pairs in tags(nlp(text))]
    assert_close([pairs for doc in nlp.pipe(texts) for pairs in tags(doc)], alone)
    spaced = [nlp.make_doc("\n" + text.replace(" ", " \t ")) for text in texts]
    for doc in spaced:
        doc[0].is_sent_start = True
    assert_close(tags(nlp(Doc.from_docs(spaced))), alone)


def test_memory_zones_and_processes(nlp):
    expected = tags(nlp("Stoats hunt voles"))
    for _ in range(2):
        with nlp.memory_zone():
            assert nlp("Weasels hunt shrews")[0]._.ccg_supertags
    for doc in nlp.pipe(["Stoats hunt voles"] * 2, n_process=2, batch_size=1):
        assert_close(tags(doc), expected)


def test_presets_are_left_alone(nlp):
    doc = nlp.make_doc(TEXTS[1])
    doc[1]._.ccg_supertags = [("PP/NP", 1.0)]
    expected = tags(nlp(TEXTS[1]))
    assert_close(tags(nlp(doc)), [expected[0], [("PP/NP", 1.0)], expected[2]])


def test_a_second_run_replaces_stale_records(nlp):
    doc = nlp(TEXTS[3])
    doc[2].is_sent_start = True
    assert_close(tags(nlp(doc)), tags(nlp("Rain ended")) + tags(nlp("the hunt")))
    doc[2].is_sent_start = False
    assert len(nlp(doc).user_data) == 1


@pytest.mark.parametrize(("keep", "expected"), [(False, "NNS"), (True, "NNP")])
def test_given_pos_tags_are_used_only_on_request(nlp, monkeypatch, keep, expected):
    monkeypatch.setattr(nlp.get_pipe("ccg_supertagger"), "keep_pos", keep)
    doc = nlp(Doc(nlp.vocab, words=["Owls", "hunt"], tags=["NNP", ""]))
    assert list(tagged_sentences(doc)[0][1].pos) == [expected, "VBP"]


def test_a_word_that_is_tokenized_otherwise_scores_as_wrong(nlp, treebank):
    reference = list(create_auto_corpus(str(treebank))(nlp))[2].reference
    predicted = Doc(nlp.vocab, words=["The", "hunt", "ended."])
    assert nlp.evaluate([Example(predicted, reference)])["ccg_supertag_acc"] == 0.5


def test_misuse_says_what_to_do(treebank):
    nlp = blank()
    with pytest.raises(ValueError, match="not trained"):
        nlp("Owls hunt")
    with pytest.raises(ValueError, match="lower min_category_count"):
        nlp.initialize(lambda: create_auto_corpus(str(treebank))(nlp))
    with pytest.raises(ValueError, match="beta must be"):
        nlp.add_pipe("ccg_supertagger", "other", config={"beta": 2.0})
    with pytest.raises(ValueError, match="cannot listen"):
        blank({"@architectures": "spacy.Tok2VecListener.v1", "width": 8})
    with pytest.raises(ValueError, match="not a file"):
        parse_sources(f"{treebank},{treebank}.missing")
    with pytest.raises(ValueError, match="above 0"):
        parse_sources(f"{treebank}@0")


def test_weights_are_sampled_afresh_each_epoch(tmp_path):
    random.seed(0)
    files = [
        write_auto(tmp_path / n, [[(f"{n}{i}", "NN", "N")] for i in range(200)]) for n in "abc"
    ]
    examples = list(create_auto_corpus("{},{}@0.25,{}@2".format(*files))(spacy.blank("en")))
    first, second = (
        [example.reference[0].text for batch in create_batcher(30)(examples) for example in batch]
        for _ in range(2)
    )
    counts = [sum(word[0] == name for word in first) for name in "abc"]
    assert counts == [200, pytest.approx(50, abs=20), 400]
    assert set(first) != set(second)


def test_jackknifed_tags_come_from_models_that_never_saw_them(tmp_path, capsys):
    rows = [[("Owls", "NNS", "N"), ("(", "-LRB-", "LRB")]] * 3 + [[("Owls", "NNP", "NP")]] * 3
    path = str(write_auto(tmp_path / "halves.auto", rows))
    paths = f"{path},{write_auto(tmp_path / 'empty.auto', [])}@0.5"
    arguments = [str(CONFIG), "--output", str(tmp_path), "--jobs", "2", "--paths.train", paths]
    arguments += ["--paths.dev", path, "--training.max_steps", "30"]
    arguments += ["--initialize.components.ccg_supertagger.min_category_count", "1"]
    jackknife.main(arguments)
    found = list(read_multi(tmp_path / "halves.multi"))
    assert [tagged.words for tagged in found] == [[word for word, _, _ in row] for row in rows]
    assert [tagged.pos[0] for tagged in found] == ["NNP"] * 3 + ["NNS"] * 3
    assert [tagged.categories[0] for tagged in found] == ["NP"] * 3 + ["N"] * 3
    assert (tmp_path / "empty.multi").read_text() == ""
    jackknife.main(arguments)
    assert capsys.readouterr().out.count("up to date") == 2


def test_embeddings_average_word_pieces(treebank, tmp_path):
    tokenizers = pytest.importorskip("tokenizers")
    safetensors = pytest.importorskip("safetensors.numpy")
    from spacy_ccg.tagging.embed import Pretrained
    from training.tagger import embeddings

    pieces = {"[UNK]": 0, "owl": 1, "##s": 2, "vole": 3}
    tokenizer = tokenizers.Tokenizer(tokenizers.models.WordPiece(pieces, unk_token="[UNK]"))
    tokenizer.pre_tokenizer = tokenizers.pre_tokenizers.Whitespace()
    tokenizer.save(str(tmp_path / "tokenizer.json"))
    table = {"embeddings.word_embeddings.weight": np.eye(4, dtype=np.float32)}
    safetensors.save_file(table, tmp_path / "model.safetensors")
    (tmp_path / "text.txt").write_text("Voles!\n")
    output = tmp_path / "vectors.npz"
    inputs = ["--treebank", str(treebank), "--text", str(tmp_path)]
    embeddings.main(["--model", str(tmp_path), "--output", str(output), *inputs])
    vectors = {word: vector.tolist() for word, vector in zip(*Pretrained.load(output), strict=True)}
    assert vectors["owl"] == [0, 1, 0, 0]
    assert vectors["owls"] == [0, 0.5, 0.5, 0]
    assert vectors["voles"] == [0, 0, 0.5, 0.5]
    with pytest.raises(ValueError, match="not the output of training.embeddings"):
        Pretrained.load(treebank)
    embeddings.main(["--model", "none", "--output", str(output)])
    assert Pretrained.load(output) is None


def test_a_folder_without_docs_is_refused(tmp_path):
    with pytest.raises(ValueError, match="has no .spacy file"):
        parse_sources(str(tmp_path))
