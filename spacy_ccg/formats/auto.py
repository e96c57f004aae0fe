r"""CCGbank's AUTO derivations: a header line, then the tree on one line.

An inner node is `(<T category head children> ... )` and a leaf `(<L category POS POS word
category>)`. We write CCGbank's dialect and also read those of C&C, EasyCCG and depccg. A sentence
with no spanning derivation has the root `FRAG`, with its fragments as children.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..grammar.analysis import Analysis
from ..grammar.category import BACKWARD, Category, matches
from ..grammar.dependencies import head_child
from ..grammar.derivation import FRAGMENTS, Tree, fragments, leaf
from ..grammar.scheme import ENGLISH, Scheme
from .branches import read_branch
from .entry import Entry, Part, gather
from .fields import parse_category, read_tag, read_word, write_id, write_tag, write_word
from .source import FormatError, PathLike, read_lines
from .walk import walk

MAX_DEPTH = 5_000  # A derivation is seldom deeper than its sentence is long.

_HEADER = re.compile(r"ID=(?P<id>\S+?),?(?:\s|$)")
_OURS = "PARSER=spacy_ccg"
_COORDINATORS = ("conj", ",", ";")


class _OpenNode(NamedTuple):
    """An inner node whose closing bracket is still to come."""

    category: Category
    head: str  # The digit for its head child.
    child_count: str
    siblings: list[Tree]  # The finished nodes to its left.


def read_auto(
    path: PathLike, encoding: str | None = None, *, scheme: Scheme | None = ENGLISH
) -> Iterator[tuple[str, Tree]]:
    """Yield each derivation with its id, which is its number if it has no header.

    AUTO does not name its rules, so they are inferred from `scheme`. None allows every combinator.
    """
    return auto_from_lines(read_lines(path, encoding), path, scheme=scheme)


def auto_from_lines(
    lines: Iterable[str], path: PathLike, *, scheme: Scheme | None
) -> Iterator[tuple[str, Tree]]:
    """`read_auto` for a file that is already open. `path` names it in errors."""
    header: re.Match[str] | None = None
    header_line = count = 0
    for number, line in enumerate(map(str.strip, lines), 1):
        if line.startswith("(<"):
            count += 1
            try:
                foreign = not header or _OURS not in header.string
                tree = _read_tree(line.split(), scheme, foreign=foreign)
            except ValueError as error:
                raise FormatError(path, number, str(error)) from None
            yield header["id"] if header else str(count), tree
            header = None
        elif line and not line.startswith("#"):
            previous, header = header, _HEADER.match(line)
            if previous and header:
                break  # The previous header has no derivation, which is reported below.
            header_line = number
            if not header:
                raise FormatError(
                    path, number, f"expected a header (ID=...) or a derivation, not {line[:40]!r}"
                )
    if header:
        raise FormatError(path, header_line, "no derivation follows this header")


def read_auto_entries(
    path: PathLike, encoding: str | None = None, *, scheme: Scheme | None = None
) -> Iterator[Entry]:
    """Neighbouring derivations with one id and the same words are the n-best of one sentence."""
    return gather(
        Entry(id, [Analysis.from_tree(tree, scheme or ENGLISH)], Part.ALL)
        for id, tree in read_auto(path, encoding, scheme=scheme)
    )


def _read_tree(fields: list[str], scheme: Scheme | None, *, foreign: bool) -> Tree:
    """The tree of one line, split at white space. `foreign` means another program wrote it."""
    stack: list[_OpenNode] = []
    siblings: list[Tree] = []
    i, end = 0, len(fields)
    while i < end:
        field = fields[i]
        if field == "(<T":
            if i + 3 >= end or not fields[i + 3].endswith(">"):
                raise _unexpected("(<T category head children>", fields, i)
            if len(stack) >= MAX_DEPTH:
                raise ValueError(f"the derivation is nested more than {MAX_DEPTH:,} deep")
            label, head, count = fields[i + 1 : i + 4]
            stack.append(_OpenNode(parse_category(label), head, count.removesuffix(">"), siblings))
            siblings = []
            i += 4
            continue
        if field == "(<L":
            # C&C writes the brackets that close inner nodes straight after the leaf's own.
            _, mark, closing = fields[i + 5].rpartition(">)") if i + 5 < end else ("", "", "")
            if not mark or closing.strip(")"):
                raise _unexpected("(<L category POS POS word category>)", fields, i)
            label, pos, _, word = fields[i + 1 : i + 5]
            siblings.append(leaf(parse_category(label), read_word(word), read_tag(pos)))
            i += 6
        elif field.strip(")"):
            raise _unexpected("(<T, (<L or )", fields, i)
        else:
            closing = field
            i += 1
        for _ in closing:
            if not stack:
                raise ValueError("there is a closing bracket too many")
            children = siblings
            category, head, declared, siblings = stack.pop()
            if declared != str(len(children)) or not children:
                raise ValueError(f"{category} declares {declared} children and has {len(children)}")
            if category is FRAGMENTS and not stack:
                siblings.append(fragments(children))
            else:
                siblings.append(_branch(category, head, children, scheme, foreign=foreign))
    if stack:
        raise ValueError(f"the line ends with {len(stack)} of its brackets open")
    if len(siblings) > 1:
        raise ValueError("there is more than one derivation on the line")
    return siblings[0]


def _branch(
    category: Category, head: str, children: list[Tree], scheme: Scheme | None, *, foreign: bool
) -> Tree:
    # Other parsers write X\X for X[conj]. In our own files that is a type-changing rule.
    if (
        foreign
        and len(children) == 2
        and children[0].category.text in _COORDINATORS
        and category.slash == BACKWARD
        and not category.conj
        and matches(category.result, category.argument)
        and matches(category.argument, children[1].category)
    ):
        category = children[1].category.with_conj()
    tree = read_branch(category, children, scheme)
    # When two punctuation marks of one category combine, only the head digit shows which absorbs
    # the other. We trust it in our own files alone, since C&C's digits do not mark heads.
    if not foreign and (tree.rule, head) == ("rp", "1") and children[1].category is tree.category:
        return tree._replace(rule="lp")
    return tree


def _unexpected(layout: str, fields: list[str], start: int) -> ValueError:
    return ValueError(f"expected {layout}, not '{' '.join(fields[start : start + 6])[:80]}'")


def format_auto(tree: Tree, id: str, parses: int = 1, *, scheme: Scheme = ENGLISH) -> str:
    """A header line and a derivation line. `parses` is how many derivations the sentence has."""
    pieces = []
    for node in walk(tree):
        if node is None:
            pieces.append(")")
        elif node.children:
            head = head_child(node, scheme) if len(node.children) == 2 else 0
            pieces.append(f"(<T {node.category} {head} {len(node.children)}>")
        else:
            pos, word = write_tag(node.pos), write_word(node.word)
            pieces.append(f"(<L {node.category} {pos} {pos} {word} {node.category}>)")
    return f"ID={write_id(id)} {_OURS} NUMPARSE={parses}\n{' '.join(pieces)}\n"
