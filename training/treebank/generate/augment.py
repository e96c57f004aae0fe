"""Rewrite each derivation of an AUTO file in one seeded surface variant.

Text reaches the parser with hyphenated words split (spaCy) or whole (CCGbank), with straight,
curly or no quotation marks, and with or without a final stop. A few sentences also get a footnote
mark, a split contraction, an abbreviation or a list's semicolons. No variant changes the analysis.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache
from itertools import count
from random import Random
from typing import Annotated, NamedTuple

import typer

from spacy_ccg.formats.auto import format_auto, read_auto
from spacy_ccg.formats.source import open_output
from spacy_ccg.grammar.category import atom, matches
from spacy_ccg.grammar.derivation import Tree, branch, leaf
from spacy_ccg.grammar.quotes import QUOTES, is_quote, strip_quotes
from spacy_ccg.grammar.scheme import ENGLISH
from spacy_ccg.reporting import reporting_errors

from ..convert.modifiers import modifier_of, saturated
from .leaves import delete, map_leaves, rename
from .rare_forms import add_rare_forms

# The share of sentences with each variant.
WHOLE_WORDS, NO_QUOTES, CURLY, NO_STOP = 0.35, 0.2, 0.3, 0.12

_JOINER = re.compile("[-–/]")
_STRAIGHT = str.maketrans("‘’“”", "''\"\"")


def vary(tree: Tree, random: Random) -> Tree:
    whole, no_quotes, curly, no_stop = (
        random.random() < share for share in (WHOLE_WORDS, NO_QUOTES, CURLY, NO_STOP)
    )
    tree = join_hyphenated(tree) if whole else tokenize_like_spacy(tree)
    if no_quotes:
        tree = strip_quotes(tree, ENGLISH)
    if no_stop:
        tree = drop_final_stop(tree)
    return restyle_quotes(add_rare_forms(tree, random), curly=curly)


def drop_final_stop(tree: Tree) -> Tree:
    leaves = tree.leaves()
    last = max((i for i, node in enumerate(leaves) if node.word not in QUOTES), default=0)
    is_stop = leaves[last].word in (".", "?", "!") and leaves[last].category.text == "."
    return (delete(tree, [last]) if is_stop else None) or tree


def restyle_quotes(tree: Tree, *, curly: bool) -> Tree:
    def restyle(node: Tree) -> str:
        word = node.word.translate(_STRAIGHT)
        if not curly:
            return word
        opens = is_quote(word, node.category.text, ENGLISH) and node.category.text[0] == "L"
        return word.replace("'", "‘" if opens else "’").replace('"', "“" if opens else "”")

    if all(restyle(node) == node.word for node in tree.leaves()):
        return tree
    return map_leaves(tree, lambda _, node: node._replace(word=restyle(node)))


def _chains(leaves: list[Tree]) -> Iterator[range]:
    """The spans of split words, last first. In `pre - and post - war` there are two."""

    def is_part(i: int) -> bool:
        return i < len(leaves) and not ENGLISH.is_punctuation(leaves[i].category)

    spans: list[range] = []
    for i, node in enumerate(leaves):
        if node.pos == "HYPH" and i and is_part(i - 1) and not is_part(i):
            suspended = i + 1 < len(leaves) and leaves[i + 1].word in ("and", "or", ",")
            inside = i + 3 < len(leaves) and leaves[i + 2].pos == "HYPH"
            if suspended or is_part(i + 1):
                start = spans.pop().start if spans and spans[-1].stop == i else i - 1
                spans.append(range(start, i + 1 if suspended and not inside else i + 2))
    return reversed(spans)


def join_hyphenated(tree: Tree, keep: Callable[[list[str]], bool] = lambda _: False) -> Tree:
    """Make one leaf of each split word. It has the category of the part that the others modify."""
    leaves = tree.leaves()
    for span in _chains(leaves):
        parts = [leaves[i].word for i in span]
        if keep(parts):
            continue
        for head in reversed(span[::2]):
            joined = delete(tree, set(span) - {head})
            if joined is not None:
                tree = rename(joined, span.start, "".join(parts))
                break
    return tree


@cache
def _tokenizer() -> Callable[[str], list[str]]:
    from spacy.lang.en import English  # Slow, and an empty file does not need it.

    tokenizer = English().tokenizer
    return lambda text: [token.text for token in tokenizer(text)]


def tokenize_like_spacy(tree: Tree) -> Tree:
    """Split words at just those hyphens and slashes at which spaCy's English tokenizer does."""
    tree = join_hyphenated(tree, keep=lambda parts: _tokenizer()("".join(parts)) == parts)
    for position, node in reversed(list(enumerate(tree.leaves()))):
        if len(node.word) > 2 and _JOINER.search(node.word):
            parts = _tokenizer()(node.word)
            joints = parts[1::2]
            if joints and len(parts) % 2 and all(_JOINER.fullmatch(joint) for joint in joints):
                tree = _split(tree, position, parts) or tree
    return tree


class _Rebuilt(NamedTuple):
    tree: Tree
    waiting: bool  # It starts with the split word, and still lacks that word's earlier parts.


def _split(tree: Tree, position: int, parts: list[str]) -> Tree | None:
    """Give the last part the word's category, and make the others modify its phrase."""
    positions = count()
    word = tree.leaves()[position]
    if ENGLISH.is_punctuation(word.category) or word.category.text == "conj":
        return None
    core = saturated(word.category)
    modifier = modifier_of(core, follows=False)
    pos = word.pos if word.pos in ("NNP", "CD") else "AFX" if word.pos[:2] == "VB" else "NN"
    done = False

    def visit(node: Tree, children: list[_Rebuilt]) -> _Rebuilt:
        nonlocal done
        if children:
            node = node._replace(children=tuple(child.tree for child in children))
            waiting = children[0].waiting and node.rule not in ("lx", "tr")
        elif waiting := next(positions) == position:
            node = node._replace(word=parts[-1])
        if not (waiting and matches(node.category, core)):
            return _Rebuilt(node, waiting)
        for part, joint in zip(parts[-3::-2], parts[-2::-2], strict=True):
            node = branch(node.category, leaf(atom(":"), joint, "HYPH"), node)
            node = branch(node.category, leaf(modifier, part, pos), node)
        done = node.rule == "fa"
        return _Rebuilt(node, waiting=False)

    result = tree.fold(visit).tree
    return result if done else None


app = typer.Typer(add_completion=False, context_settings={"help_option_names": ["-h", "--help"]})


@app.command(help=__doc__)
@reporting_errors()
def main(
    source: Annotated[str, typer.Argument(metavar="INPUT", help="An AUTO file.")],
    output: Annotated[str, typer.Argument(help="Gets the same sentences in the same order.")],
    seed: Annotated[int, typer.Option(help="Decides each sentence's variant.")] = 0,
) -> None:
    with open_output(output) as stream:
        for name, tree in read_auto(source):
            # With a seed of its own, a sentence keeps its variant when others come or go.
            random = Random(f"{seed}:{name}")
            stream.write(format_auto(vary(tree, random), name))


if __name__ == "__main__":
    app()
