"""Lemmas, mended tags, parts of speech and features, apart from any model."""

import json

import pytest

from spacy_ccg.grammar.category import Category
from spacy_ccg.relations.lemmas import lemmatize
from spacy_ccg.relations.lexicon import TABLE, read_table
from spacy_ccg.relations.morphology import PENN_TAGS, attributes
from spacy_ccg.relations.tags import mend_tag

LEMMAS = """
    dogs NNS dog; Cities NNS city; movies NNS movie; boxes NNS box; houses NNS house; buses NNS bus
    mice NNS mouse; firemen NNS fireman; potatoes NNS potato; shoes NNS shoe; species NNS species
    leaves NNS leaf; leaves VBZ leave; saw VBD see; saw VB saw; saw NN saw; found VBN find
    hoping VBG hope; hopping VBG hop; singing VBG sing; dying VBG die; tried VBD try; tied VBD tie
    agreed VBD agree; added VBD add; installed VBN install; fixed VBD fix; put VBD put
    co-founded VBD co-found; vlogged VBD vlog; gamified VBN gamify; tokenizing VBG tokenize
    bigger JJR big; happiest JJS happy; better JJR good; better RBR well; earlier RBR early
    Was VBD be; ’re VBP be; 's POS 's; n't RB not; wo MD will; me PRP I; An DT a
    Alps NNPS Alps; Reading NNP Reading; CDs NNS CD; mRNA NN mRNA; DOGS NNS dog; 1990s NNS 1990s
"""


@pytest.mark.parametrize("case", LEMMAS.strip().replace("\n", ";").split(";"), ids=str.strip)
def test_lemmas(case):
    word, tag, lemma = case.split()
    assert lemmatize(word, tag) == lemma


@pytest.mark.parametrize("word", ["s", "-", "-s", "ed", "'s", "ies", "É", "😀", "x" * 500])
def test_any_word_has_a_lemma_under_any_tag(word):
    assert all(lemmatize(word, tag) for tag in [*PENN_TAGS, "", "other"])


def test_the_table_is_small_and_has_its_notice():
    assert TABLE.stat().st_size < 1_000_000
    assert "Princeton University" in " ".join(json.loads(TABLE.read_bytes())["notice"])


def test_a_table_of_another_format_is_refused(tmp_path):
    (tmp_path / "table.json").write_text('{"version": 2}')
    with pytest.raises(ValueError, match="table.json is a lemma table of format 2"):
        read_table(tmp_path / "table.json")


@pytest.mark.parametrize(
    ("word", "tag", "category", "mended"),
    [
        ("to", "TO", "PP/NP", "IN"),
        ("to", "TO", r"PP/(S[ng]\NP)", "IN"),
        ("to", "TO", r"(S[to]\NP)/(S[b]\NP)", "TO"),
        ("to", "TO", r"S[to]\NP", "TO"),
        ("sold", "VBD", r"S[pss]\NP", "VBN"),
        ("sold", "VBN", r"(S[dcl]\NP)/NP", "VBD"),
        ("sell", "VBP", r"S[b]\NP", "VB"),
        ("sold", "VBD", r"S[b]\NP", "VBD"),
        ("been", "VBN", r"(S[dcl]\NP)/NP", "VBN"),
        ("walks", "VBZ", "N", "NNS"),
        ("mice", "NN", "N", "NNS"),
        ("data", "NN", "N", "NN"),
        ("most", "RBS", "N/N", "JJS"),
        ("1,999", "NN", "N", "CD"),
        ("1", "LS", "S/S", "LS"),
        ("[", "XX", "LRB", "-LRB-"),
        ("WHO", "NNP", "N", "NNP"),
        ("ana@example.org", "NN", "N", "ADD"),
    ],
)
def test_tags(word, tag, category, mended):
    assert mend_tag(word, tag, Category.parse(category)) == mended


@pytest.mark.parametrize(
    ("word", "tag", "category", "pos", "lemma"),
    [
        ("has", "VBZ", r"(S[dcl]\NP)/(S[pt]\NP)", "AUX", "have"),
        ("has", "VBZ", r"(S[dcl]\NP)/(S[to]\NP)", "VERB", "have"),
        ("got", "VBD", r"(S[dcl]\NP)/(S[pss]\NP)", "AUX", "get"),
        ("got", "VBD", r"((S[dcl]\NP)/(S[pss]\NP))/NP", "VERB", "get"),
        ("Did", "VBD", r"(S[q]/(S[b]\NP))/NP", "AUX", "do"),
        ("is", "VBZ", r"(S[dcl]\NP[thr])/NP", "VERB", "be"),
        ("'s", "VBZ", r"(S[dcl]\NP)/(S[pt]\NP)", "AUX", "have"),
        ("'s", "VBZ", r"(S[dcl]\NP)/(S[pss]\NP)", "AUX", "be"),
        ("'d", "MD", r"(S[dcl]\NP)/(S[b]\NP)", "AUX", "would"),
        ("after", "IN", "(S/S)/NP", "ADP", "after"),
        ("after", "IN", "(S/S)/S[dcl]", "SCONJ", "after"),
        ("that", "DT", "NP", "PRON", "that"),
        ("that", "DT", "NP[nb]/N", "DET", "that"),
        ("nobody", "NN", "N", "PRON", "nobody"),
    ],
)
def test_the_category_settles_the_part_of_speech(word, tag, category, pos, lemma):
    found = attributes(word, tag, Category.parse(category))
    assert (found.pos, found.lemma) == (pos, lemma)


@pytest.mark.parametrize(
    ("word", "tag", "category", "morph"),
    [
        ("her", "PRP", "NP", "Case=Acc|Gender=Fem|Number=Sing|Person=3|PronType=Prs"),
        ("her", "PRP$", "NP[nb]/N", "Gender=Fem|Number=Sing|Person=3|Poss=Yes|PronType=Prs"),
        ("sold", "VBN", r"S[pss]\NP", "Aspect=Perf|Tense=Past|VerbForm=Part|Voice=Pass"),
        ("sold", "VBN", r"S[pt]\NP", "Aspect=Perf|Tense=Past|VerbForm=Part"),
        ("in", "IN", "PP/NP", "_"),
    ],
)
def test_features(word, tag, category, morph):
    assert attributes(word, tag, Category.parse(category)).morph == morph
