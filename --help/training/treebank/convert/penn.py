"""Read bracketed Penn-style trees."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from spacy_ccg.formats.source import FormatError, read_lines

from .node import Node, Trait

MAX_DEPTH = 200  # Several times the deepest in a treebank. The converter recurses.

# Only ASCII white space separates tokens: CRAFT has words with no-break spaces in them.
_TOKEN = re.compile(r"[()]|[^()\s]+", re.ASCII)
_NULL = re.compile(r"(.+?)(?:-(\d+))?")


def read_penn(path: str | Path, encoding: str | None = None) -> Iterator[Node]:
    """The trees of a file, each under a node labelled ROOT."""
    return parse_penn(read_lines(path, encoding), str(path))


def parse_penn(lines: Iterable[str], path: str = "<text>") -> Iterator[Node]:
    stack: list[list[str | Node]] = []
    start = 0
    for number, line in enumerate(lines, 1):
        if not stack and line.startswith(("*x*", "#", ";;")):  # headers and comments
            continue
        for token in _TOKEN.findall(line):
            if token == "(":
                start = start if stack else number
                stack.append([])
                if len(stack) > MAX_DEPTH:
                    raise FormatError(path, number, f"the tree is nested over {MAX_DEPTH} deep")
            elif not stack:
                raise FormatError(path, number, f"{token!r} is outside any bracketed tree")
            elif token != ")":
                stack[-1].append(token)
            else:
                node = _node(stack.pop(), path, number)
                if stack:
                    stack[-1].append(node)
                else:
                    wrapper = node.label in ("", "ROOT", "TOP") and not node.word
                    yield Node("ROOT", node.children if wrapper else [node])
    if stack:
        raise FormatError(path, start, "the tree that starts here is never closed")


def _node(items: list[str | Node], path: str, line: int) -> Node:
    label = ""
    if items and isinstance(items[0], str):
        label, items = items[0], items[1:]
    words = [item for item in items if isinstance(item, str) and not item.isspace()]
    children = [item for item in items if isinstance(item, Node)]
    if words and (children or len(words) > 1):
        raise FormatError(path, line, f"the word {words[-1]!r} has no part of speech")
    if label == "-NONE-" and words and (match := _NULL.fullmatch(words[0])):
        return Node(label, null=match[1], filler=int(match[2]) if match[2] else None)
    node = Node(label, children, word="".join(words))
    if not label.startswith("-"):
        _split_label(node)
    if children and all(child.null for child in children):
        # An empty phrase is its last empty element. CRAFT indexes the phrase, not the trace.
        last = next((child for child in children if child.null == "*T*"), children[-1])
        node.children, node.null = [], last.null
        node.filler = node.index if last.filler is None else last.filler
    return node


def _split_label(node: Node) -> None:
    node.label, *parts = re.split(r"(?=[-=])", node.label)
    for part in parts:
        if part[0] == "=":
            node.traits.add(Trait.PARALLEL)
        elif part[1:].isdecimal():
            node.index = int(part[1:])
        else:
            node.tags.add(part[1:])
