"""Derivations as the C&C parser shapes them, which is what Boxer, ccg2lambda and lambeq expect."""

from typing import NamedTuple

from ..grammar.analysis import Analysis
from ..grammar.category import BACKWARD, Category, functor
from ..grammar.derivation import Tree
from ..grammar.rules import CONTENT_CHILD
from ..relations.lemmas import lemmatize
from .entities import candc_tags
from .fields import write_tag

NO_LABEL = "O"  # What C&C writes for a word that is in no chunk.
XML_RULES = {"lx": "lex", "bxc": "bx", "gbxc": "gbx", "fxc": "fx", "gfxc": "gfx"}


class Word(NamedTuple):
    text: str
    lemma: str
    pos: str
    category: str
    entity: str


def words_of(analysis: Analysis) -> list[Word]:
    """A lemma that is not known is found from the word's tag. With no tag, the word stands in."""
    blank = [""] * len(analysis.words)
    lemmas, entities = analysis.lemmas or blank, candc_tags(analysis.entities or blank)
    rows = zip(analysis.words, lemmas, analysis.pos, analysis.categories, entities, strict=True)
    return [
        Word(
            word, lemma or (pos and lemmatize(word, pos)) or word, write_tag(pos), category, entity
        )
        for word, lemma, pos, category, entity in rows
    ]


def candc_tree(tree: Tree) -> Tree:
    r"""The derivation without `X[conj]`, `coord`, `ltc` and `rtc`.

    A conjunction makes `X\X`, which applies to the left conjunct. A binary type change becomes a
    unary one, above the absorption of its punctuation mark or below its conjunction.
    """
    return tree.fold(_reshape)


def _reshape(node: Tree, children: list[Tree]) -> Tree:
    category = _unmarked(node.category)
    if node.rule not in ("ltc", "rtc"):
        rule = "ba" if node.rule == "coord" else node.rule
        return Tree(category, rule, tuple(children), node.word, node.pos)
    content = children[CONTENT_CHILD[node.rule]]
    if node.rule == "ltc" and node.category.conj:
        return Tree(category, "conj", (children[0], Tree(category.result, "lx", (content,))))
    absorbed = Tree(content.category, "lp" if node.rule == "ltc" else "rp", tuple(children))
    return Tree(category, "lx", (absorbed,))


def _unmarked(category: Category) -> Category:
    if not category.conj:
        return category
    conjunct = category.with_conj(False)
    return functor(conjunct, BACKWARD, conjunct)
