"""Score tags, lemmas and the tree against a Universal Dependencies treebank.

spaCy's English trees are not UD's, so `Arcs` covers only the relations that the two schemes share,
or that a fixed rule turns into each other, between words that head their phrases in both. It is
the share of those arcs found with the right head and label. Lemmas are compared in lower case.
Each pipeline gets the treebank's own tokens.
"""

from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from typing import Annotated, NamedTuple

import spacy
import typer
from spacy.language import Language

from spacy_ccg.reporting import format_table

from ..runs.command import run_command
from .conllu import Word, read_words
from .gold import Pipelines, parse_tokens

_SAME = {
    "det": "det", "amod": "amod", "nummod": "nummod", "compound": "compound", "nmod:poss": "poss",
    "compound:prt": "prt", "appos": "appos", "obj": "dobj", "iobj": "dative",
}  # fmt: skip
_OF_A_VERB = {
    "nsubj": "nsubj", "nsubj:pass": "nsubjpass", "aux": "aux", "aux:pass": "auxpass",
    "advmod": "advmod",
}  # fmt: skip
_TO_A_VERB = {
    "acl:relcl": "relcl", "advcl": "advcl", "ccomp": "ccomp", "xcomp": "xcomp", "acl": "acl",
}  # fmt: skip


class SpacyArc(NamedTuple):
    dependent: int
    head: int
    label: str


class Scores(NamedTuple):
    """In per cent."""

    tag: float
    pos: float
    lemma: float
    arcs: float


def expected_arcs(words: list[Word]) -> Iterator[SpacyArc]:
    def below(head: int, label: str) -> list[int]:
        return [i for i, word in enumerate(words) if word.basic == (head, label)]

    for i, word in enumerate(words):
        if word.basic is None:
            continue
        (head, label), is_verb = word.basic, word.pos == "VERB"
        if head < 0:
            if is_verb:
                yield SpacyArc(i, i, "ROOT")
            continue
        has_copula = bool(below(head, "cop"))
        if label in _SAME:
            yield SpacyArc(i, head, _SAME[label])
        elif label in _OF_A_VERB and words[head].pos == "VERB":
            yield SpacyArc(i, head, "neg" if word.lemma in ("not", "never") else _OF_A_VERB[label])
        elif label in _TO_A_VERB and is_verb and not has_copula:
            if not any(words[j].tag == "IN" and word.tag == "VBG" for j in below(i, "mark")):
                yield SpacyArc(i, head, _TO_A_VERB[label])
        elif label in ("obl", "nmod", "obl:agent") and len(cases := below(i, "case")) == 1:
            [case] = cases
            if words[case].pos == "ADP" and not below(case, "fixed"):
                yield SpacyArc(i, case, "pobj")
                if not (has_copula and label == "obl"):
                    yield SpacyArc(case, head, "agent" if label == "obl:agent" else "prep")
        elif label == "conj" and not has_copula and not below(i, "cop") and not below(i, "case"):
            earlier = [j for j in below(head, "conj") if j < i]
            yield SpacyArc(i, earlier[-1] if earlier else head, "conj")


def score(nlp: Language, sentences: list[list[Word]]) -> Scores:
    docs = parse_tokens(nlp, ([word.form for word in words] for words in sentences))
    tags, pos, lemmas, arcs = [], [], [], []
    for words, doc in zip(sentences, docs, strict=True):
        for word, token in zip(words, doc, strict=True):
            tags.append(token.tag_ == word.tag)
            pos.append(token.pos_ == word.pos)
            lemmas.append(token.lemma_.lower() == word.lemma.lower())
        for arc in expected_arcs(words):
            token = doc[arc.dependent]
            arcs.append(token.head.i == arc.head and token.dep_ == arc.label)
    if not arcs:
        raise ValueError("The treebank has no arc that UD and spaCy's scheme share.")
    return Scores(*(100 * fmean(right) for right in (tags, pos, lemmas, arcs)))


def main(
    treebank: Annotated[Path, typer.Argument(help="An English .conllu file, with Penn tags.")],
    pipelines: Pipelines = None,
) -> None:
    """Score tag_, pos_, lemma_ and the tree. A disabled ccg_tree is enabled."""
    sentences = list(read_words(treebank))
    rows: list[list[str | float]] = []
    for name in pipelines or ["spacy_ccg"]:
        nlp = spacy.load(name)
        if "ccg_tree" in nlp.disabled:
            nlp.enable_pipe("ccg_tree")
        rows.append([name, *score(nlp, sentences)])
    print(format_table(["Pipeline", "Tag", "POS", "Lemma", "Arcs"], rows).rstrip())


if __name__ == "__main__":
    run_command(main)
