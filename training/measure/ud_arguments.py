"""Score who did what to whom against a Universal Dependencies treebank.

The gold standard is every subject and object of a verb in the enhanced graph. A long-range one is
absent from the basic tree, because it is shared, controlled or extracted. Precision counts only
the roles that the graph fills for that verb, since UD leaves some true subjects unmarked, such as
those of participles. A pipeline with a `ccg_parser` is read through `ccg_deps`, and any other
through its dependency tree. Both get the treebank's own tokens.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, NamedTuple

import spacy
import typer
from spacy.scorer import PRFScore
from spacy.tokens import Doc

from spacy_ccg.grammar.category import BACKWARD, Category
from spacy_ccg.reporting import format_table

from ..runs.command import run_command
from .conllu import Word, read_words
from .gold import Pipelines, parse_tokens

_UD_ROLES = {"nsubj": "subject", "obj": "object", "iobj": "object"}
_TREE_ROLES = {
    "nsubj": "subject",
    "nsubjpass": "subject",
    "dobj": "object",
    "dative": "object",
    "attr": "object",
}


class Edge(NamedTuple):
    verb: int
    role: str
    argument: int


def _gold_edges(words: list[Word]) -> Iterator[Edge]:
    for position, word in enumerate(words):
        for arc in word.enhanced:
            role = _UD_ROLES.get(arc.label.partition(":")[0])
            if role and arc.head >= 0 and words[arc.head].pos == "VERB":
                yield Edge(arc.head, role, position)


def _is_long_range(edge: Edge, words: list[Word]) -> bool:
    basic = words[edge.argument].basic
    return basic is None or basic.head != edge.verb


def _tree_edges(doc: Doc) -> Iterator[Edge]:
    for token in doc:
        if role := _TREE_ROLES.get(token.dep_):
            yield Edge(token.head.i, role, token.i)


def _ccg_edges(doc: Doc) -> Iterator[Edge]:
    for dep in doc._.ccg_deps:
        if role := _role(Category.parse(dep.category), dep.slot):
            yield Edge(dep.head.i, role, dep.argument.i)


def _role(category: Category, slot: int) -> str | None:
    """A verb's noun phrases are its subject on the left and its objects on the right."""
    functors: list[Category] = []  # In the order of their arguments' slots.
    while not category.is_atomic:
        functors.insert(0, category)
        category = category.result
    functor = functors[slot - 1]
    is_noun_phrase = functor.argument.is_atomic and functor.argument.text.startswith("NP")
    if not (category.text.startswith("S[") and is_noun_phrase):
        return None
    return "subject" if functor.slash == BACKWARD else "object"


def _name_head(position: int, words: list[Word]) -> int:
    """UD heads a name on its first word, where CCG and spaCy head it on its last."""
    basic = words[position].basic
    return basic.head if basic and basic.label.startswith("flat") else position


def score(nlp: spacy.Language, sentences: list[list[Word]]) -> tuple[PRFScore, PRFScore]:
    """For all edges, and for the long-range ones, of which only the recall has a meaning."""
    docs = parse_tokens(nlp, ([word.form for word in words] for words in sentences))
    read_edges = _ccg_edges if nlp.has_pipe("ccg_parser") else _tree_edges
    overall, long_range = PRFScore(), PRFScore()
    for words, doc in zip(sentences, docs, strict=True):
        gold = set(_gold_edges(words))
        filled = {(edge.verb, edge.role) for edge in gold}
        found = {
            edge._replace(argument=_name_head(edge.argument, words))
            for edge in read_edges(doc)
            if (edge.verb, edge.role) in filled
        }
        overall.score_set(found, gold)
        long_range.score_set(found, {edge for edge in gold if _is_long_range(edge, words)})
    return overall, long_range


def main(
    treebank: Annotated[Path, typer.Argument(help="A .conllu file with enhanced dependencies.")],
    pipelines: Pipelines = None,
) -> None:
    """Score the subjects and objects of verbs, on the treebank's own tokens."""
    sentences = list(read_words(treebank))
    if not any(edge for words in sentences for edge in _gold_edges(words)):
        raise ValueError(f"{treebank} has no subject or object in an enhanced graph.")
    rows: list[list[str | float]] = []
    for name in pipelines or ["spacy_ccg"]:
        overall, far = score(spacy.load(name), sentences)
        shares = overall.precision, overall.recall, overall.fscore, far.recall
        counts = overall.tp + overall.fn, far.tp + far.fn
        rows.append([name, *(100 * share for share in shares), *counts])
    header = ["Pipeline", "P", "R", "F", "Long-range R", "Edges", "Long-range edges"]
    print(format_table(header, rows).rstrip())


if __name__ == "__main__":
    run_command(main)
