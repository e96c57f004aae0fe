"""The English tokenizers. In each case, | marks a boundary that has no space."""

import pickle
import random
import re

import pytest
import spacy
from spacy.tokenizer import Tokenizer
from spacy.util import compile_infix_regex, compile_prefix_regex, compile_suffix_regex

from spacy_ccg.pipeline.components.tokenizer import TOKENIZER

FIRST = "spacy_ccg.EnglishTokenizer.v1"
CASES = [
    "It shut in 1871|.|[3] Rain|,|[4]|[15] snow|[2–5] and hail [a]|.|[6]|Then ice|.|¹²",
    "It is old|.|[citation needed] Few agree",
    "A 403(b)|, the author(s)|. See 7(a)(ii) or (c)(2) (|not 9(d)|) or (|e|)",
    "the Agency|(|EPA|)",
    "It shut in 1871|.|Few came|!|Why|?|I|'m off|.|Do|n't ask the BBC|.|We know",
    "www.Example.com example.com/find?Id=3 Ph.D. U.S.A. 3.5 m²",
    "I did|n 't|. Does|n ' t it|? We wo|n ’t|, ca|n' t and do|nt",
    "I 've seen Bo ' s dog and the members|' re|-|election",
]


def blank(name):
    return spacy.blank("en", config={"nlp": {"tokenizer": {"@tokenizers": name}}})


def marked(doc):
    return "".join(token.text + (token.whitespace_ or "|") for token in doc).rstrip("|")


@pytest.fixture(scope="module")
def nlp():
    return blank(TOKENIZER)


@pytest.mark.parametrize("case", CASES)
def test_tokens(nlp, case):
    assert marked(nlp(case.replace("|", ""))) == case


def test_a_split_contraction_has_the_tokens_of_a_whole_one(nlp):
    assert [token.norm_ for token in nlp("won ' t")] == [token.norm_ for token in nlp("won't")]


def test_an_altered_letter_is_no_footnote(nlp):
    assert marked(nlp("[t]he judge[s]")) == marked(spacy.blank("en")("[t]he judge[s]"))


def test_the_text_never_changes(nlp):
    parts = [" ", " ", "\n", *re.split(" ", "didn ' 't t s [3] [ ] ( ) (k) . ! We 19 n't")]
    rng = random.Random(0)
    for _ in range(2000):
        text = "".join(rng.choices(parts, k=rng.randint(1, 8)))
        doc = nlp(text)
        assert doc.text == text
        assert all(text.startswith(token.text, token.idx) for token in doc)


def test_saving_and_pickling(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    for copy in spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp.tokenizer)):
        assert [marked(copy(case.replace("|", ""))) for case in CASES] == CASES


@pytest.mark.parametrize("source", [FIRST, TOKENIZER, "bundled"])
def test_a_users_rules_work_inside_words(source):
    if source == "bundled":
        nlp = spacy.load("spacy_ccg", exclude=["ccg_supertagger", "ccg_parser"])
    else:
        nlp = blank(source)
    own, defaults = nlp.tokenizer, nlp.Defaults
    camel_case = compile_infix_regex([*defaults.infixes, "(?<=[a-z])(?=[A-Z])"]).finditer
    rebuilt = Tokenizer(nlp.vocab, infix_finditer=camel_case, token_match=own.token_match)
    assert marked(rebuilt("getUserName")) == "get|User|Name"

    own.infix_finditer = camel_case
    own.prefix_search = compile_prefix_regex([*defaults.prefixes, "anti"]).search
    own.suffix_search = compile_suffix_regex([*defaults.suffixes, "ish"]).search
    own.add_special_case("gimme", [{"ORTH": "gim"}, {"ORTH": "me"}])
    assert marked(own("getUserName antiwar greenish gimme")) == (
        "get|User|Name anti|war green|ish gim|me"
    )
    own.token_match = re.compile("iPhone$").match
    assert marked(own("iPhone iPad")) == "iPhone i|Pad"
