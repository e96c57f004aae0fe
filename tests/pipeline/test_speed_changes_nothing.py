"""What makes the pipeline quick leaves its results alone."""

import inspect
import pickle
import random
import re
import zlib
from itertools import product

import pytest
import spacy
from results import annotations
from spacy.attrs import SHAPE

from spacy_ccg.chart import decoders
from spacy_ccg.chart.chart import Chart
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.chart.settings import Settings
from spacy_ccg.grammar.category import Category
from spacy_ccg.pipeline.components.lexemes import use_quick_getters
from spacy_ccg.pipeline.storage.supertags import read_sentences
from spacy_ccg.pipeline.storage.tokens import sentences, text_of
from spacy_ccg.relations import lemmas, morphology
from spacy_ccg.tagging.kernels.spelling import spell

TEXTS = [
    "The letter that Nadia wrote arrived. Nobody read it.",
    "Why?",
    'She said, "Owls hunt at night, and we sleep", but he kept on counting the boats in the bay.',
    "Prices rose by 3.5% in the well-known towns of the north.",
    "What did the baker sell?",
]


def test_results_do_not_depend_on_the_batch_or_on_what_came_before(bundled):
    alone = {text: annotations(bundled(text)) for text in TEXTS}
    nlp, texts = spacy.load("spacy_ccg"), random.Random(0).choices(TEXTS[::-1], k=150)
    for size in 150, 7:
        for text, doc in zip(texts, nlp.pipe(texts, batch_size=size), strict=True):
            assert annotations(doc) == alone[text]


def test_the_first_tokenizer_gives_spacys_tokens():
    config = {"nlp": {"tokenizer": {"@tokenizers": "spacy_ccg.EnglishTokenizer.v1"}}}
    quick, plain = spacy.blank("en", config=config), spacy.blank("en")
    listed = "a km US$ 's n't . .. , - -- / : @ ( ) 5 é м X AB °F 😀 http:// .com + ’"
    parts = listed.split()
    rng = random.Random(0)
    for _ in range(3000):
        text = "".join(rng.choices(parts, k=rng.randint(1, 6)))
        assert [token.text for token in quick(text)] == [token.text for token in plain(text)]


def test_a_faulty_doc_in_a_batch_costs_only_itself():
    nlp = spacy.load("spacy_ccg")
    docs = list(nlp.pipe(TEXTS[:2], disable=["ccg_parser"]))
    docs.insert(1, nlp.make_doc("No supertags here"))
    parser = nlp.get_pipe("ccg_parser")
    with pytest.raises(ValueError, match="has no supertags"):
        list(parser.pipe(docs))
    parser.set_error_handler(lambda *fault: None)
    assert [len(doc._.ccg_derivations) for doc in parser.pipe(docs)] == [2, 1]


def test_spelling_hashes_are_zlibs():
    for word, shape in ("Naïve", "Xxxxx"), ("a", "x"), ("McDonald's", "XxXxxxx'x"), ("😀7", "😀0"):
        key, hashes = spell(word)
        parts = shape, key[:2], key[:3], key[-1:], key[-2:], key[-3:], key[-4:]
        assert hashes == tuple(zlib.crc32(part.encode(), kind) for kind, part in enumerate(parts))


def test_words_read_from_arrays_are_the_tokens():
    nlp, rng = spacy.blank("en"), random.Random(0)
    for _ in range(200):
        doc = nlp(
            "".join(rng.choices(["a", "NOUN", "é" * 40, " ", "\n", ". "], k=rng.randrange(9)))
        )
        for token in doc[1:]:
            token.is_sent_start = rng.random() < 0.3
        assert text_of(doc) == doc.text
        expected = [[token for token in sent if not token.is_space] for sent in doc.sents]
        assert [(list(found.indices), found.words(doc)) for found in sentences(doc)] == [
            ([token.i for token in own], [token.text for token in own]) for own in expected if own
        ]


def test_a_new_words_attributes_are_spacys(bundled):
    theirs = spacy.blank("en").vocab.lex_attr_getters
    ours = pickle.loads(pickle.dumps(bundled.vocab.lex_attr_getters))
    parts = [*'aaaZZé5.,("$@ ', "ten", "Third", "th", "www.", ".com", "x" * 33, "http://"]
    rng = random.Random(0)
    for _ in range(3000):
        text = "".join(rng.choices(parts, k=rng.randint(1, 5)))
        assert {key: get(text) for key, get in ours.items()} == {
            key: get(text) for key, get in theirs.items()
        }
    for text in "x" * 99, "x" * 100:
        assert ours[SHAPE](text) == theirs[SHAPE](text)


def test_a_users_getter_stays():
    vocab = spacy.blank("en").vocab
    vocab.lex_attr_getters[SHAPE] = str.upper
    use_quick_getters(vocab)
    assert vocab["ferry"].shape_ == "FERRY"


def test_no_word_that_a_rule_names_is_taken_for_an_ordinary_one():
    source = "".join(map(inspect.getsource, (morphology, lemmas)))
    words = {*re.findall(r"['’]?[a-z]+|[%#/]", source), *morphology._INDEFINITE, "’s", "n't"}
    names = "N", r"(S[dcl]\NP)/(S[pt]\NP)", r"(S[q]/(S[b]\NP))/NP", r"S[pss]\NP"
    for tag, name in product(morphology._OPEN_TAGS, names):
        category = Category.parse(name)
        usual = morphology.attributes("", tag, category)
        for word in words:
            if morphology.is_ordinary(lemma := lemmas.lemmatize(word, tag), tag):
                assert morphology.attributes(word, tag, category) == usual._replace(lemma=lemma)


@pytest.mark.parametrize(
    ("long_sentence", "repeats", "attempts"), [(None, 12, 7), (50, 5, 7), (50, 12, 3), (50, 20, 2)]
)
def test_a_long_sentence_gets_fewer_attempts(
    bundled, monkeypatch, long_sentence, repeats, attempts
):
    fills, fill = [], Chart.fill
    monkeypatch.setattr(Chart, "fill", lambda *a, **k: fills.append(1) or fill(*a, **k))
    [(_, sentence)] = read_sentences(bundled("the old ferry sank and " * repeats + "we swam."))
    fills.clear()
    model = bundled.get_pipe("ccg_parser").parsing_model
    settings = Settings(long_sentence=long_sentence, roots=["S[unheard]"])  # Every attempt fails.
    parse = ChartParser(model, settings).parse(sentence)
    assert len(parse.categories.split()) == len(sentence.words)
    assert len(fills) == attempts


@pytest.mark.parametrize(
    "settings", [Settings(), Settings(margin=6, beam=3), Settings(roots=["X"])]
)
def test_scores_that_every_derivation_has_can_be_left_out(bundled, settings):
    parser = ChartParser(bundled.get_pipe("ccg_parser").parsing_model, settings)
    for _, sentence in read_sentences(bundled(" ".join(TEXTS))):
        results = []
        for choices_only in False, True:
            forest = parser.forest(sentence, choices_only=choices_only)
            reading = decoders.read(forest, decoders.viterbi(forest), range(len(sentence.words)))
            results.append({"score": reading.score, **forest.dependency_probabilities()})
        assert results[1] == pytest.approx(results[0], abs=1e-9)
