"""Parsed sentences for the tests of formats, commands and pictures, from categories set by hand."""

from functools import cache

import spacy
from spacy.tokens import Doc

from spacy_ccg.pipeline.entries import entries

RELATIVE = (
    r"The|DT|NP[nb]/N raft|NN|N that|WDT|(NP\NP)/(S[dcl]/NP) Ada|NNP|N built|VBD|(S[dcl]\NP)/NP "
    r"will|MD|(S[dcl]\NP)/(S[b]\NP) float|VB|S[b]\NP .|.|."
)
AMBIGUOUS = (
    r"We|PRP|NP saw|VBD|(S[dcl]\NP)/NP owls|NNS|N in|IN|(NP\NP)/NP barns|NNS|N "
    r"at|IN|(NP\NP)/NP dusk|NN|N"
)
COORDINATED = (
    r'"|``|LRB Owls|NNS|N and|CC|conj bats|NNS|N sleep|VBP|S[dcl]\NP "|``|RRB ;|:|; (|-LRB-|LRB'
)
BROKEN = r"sank|VBD|S[dcl]\NP the|DT|NP[nb]/N raft|NN|N"
SENTENCES = [RELATIVE, AMBIGUOUS, COORDINATED, BROKEN]
ODD_WORDS = [
    *"'\"\\()[]{}|&%#_",
    *("it's", "a|b|", "\\'", "\\/", "-LRB-", "&amp;", "]]>", "<!--", "').", "<\\s>", "<XB>", "(<L"),
    *("<script>alert(1)</script>", '"onload="x', "\x1b[2J", "a\0b", "a\nb", "a b", "\x7f\x9b"),
    *("a\u2028b", "\ufeffa", "\uffff", "Zoë", "日本", "🦉"),
]


@cache
def parser():
    nlp = spacy.blank("en")
    nlp.add_pipe("ccg_parser", config={"nbest": 5})
    nlp.initialize()
    return nlp


def parse_rows(rows):
    doc = Doc(parser().vocab, [row[0] for row in rows])
    for token, (_, tag, category) in zip(doc, rows, strict=True):
        token.tag_, token._.ccg_supertags = tag, [(category, 1.0)]
    return parser()(doc)


def parse(stagged):
    return parse_rows([token.rsplit("|", 2) for token in stagged.split()])


def odd_doc():
    return parse_rows([*((word, "X|'<", "N/N") for word in ODD_WORDS), ("owl", "NN", "N")])


def all_entries():
    return [entry for doc in (*map(parse, SENTENCES), odd_doc()) for entry in entries(doc)]
