"""JSON Lines, a sentence a line."""

import json
import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

from ..grammar.analysis import Analysis
from ..grammar.category import Category
from ..grammar.dependencies import Dep
from ..grammar.derivation import Tree, fragments, leaf
from ..grammar.rules import combine
from .branches import read_branch
from .entry import Entry, Part
from .fields import printable, read_category
from .source import FormatError, PathLike, read_lines
from .walk import walk

VERSION = 1
MAX_LINE_LENGTH = 50_000_000  # A line may hold a hundred parses of a long sentence.

# The reader takes the file's word for these rules, since the categories alone may not show them.
_UNCHECKED_RULES = ("lp", "rp", "ltc", "rtc")
_SURROGATE = re.compile("[\ud800-\udfff]")
_KINDS = {
    str: "a string",
    int: "a whole number",
    float: "a number",
    list: "a list",
    dict: "an object",
}


def format_json(analysis: Analysis, id: str = "", alternatives: Sequence[Analysis] = ()) -> str:
    record = {
        "version": VERSION,
        **({"id": id} if id else {}),
        "text": analysis.text,
        "words": list(analysis.words),
        "pos": list(analysis.pos),
        **({"lemmas": list(analysis.lemmas)} if analysis.lemmas else {}),
        **({"entities": list(analysis.entities)} if analysis.entities else {}),
    }
    others = ", ".join(f"{{{_parse_fields(other)}}}" for other in alternatives)
    more = f', "alternatives": [{others}]' if others else ""
    # JSON leaves some control characters and line separators unescaped. `printable` writes them as
    # \uXXXX, which is valid JSON too.
    return printable(f"{_dumps(record)[:-1]}, {_parse_fields(analysis)}{more}}}") + "\n"


def _parse_fields(analysis: Analysis) -> str:
    fields = {
        "categories": list(analysis.categories),
        "complete": analysis.complete,
        "score": analysis.score if math.isfinite(analysis.score) else None,
        "deps": [dep._asdict() for dep in analysis.deps],
    }
    return f'{_dumps(fields)[1:-1]}, "derivation": {_derivation(analysis.tree)}'


def _derivation(tree: Tree) -> str:
    # Written piece by piece, since the json module would run out of stack on a deep derivation.
    pieces = []
    index = 0
    separator = ""
    for node in walk(tree):
        if node is None:
            pieces.append("]}")
        elif node.children:
            fields = _dumps({"category": str(node.category), "rule": node.rule})
            pieces.append(f'{separator}{fields[:-1]}, "children": [')
            separator = ""
        else:
            leaf = {"category": str(node.category), "word": node.word, "index": index}
            pieces.append(separator + _dumps(leaf))
            index += 1
            separator = ", "
    return "".join(pieces)


def _dumps(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)


def read_json(path: PathLike, encoding: str | None = None) -> Iterator[Entry]:
    for number, line in enumerate(read_lines(path, encoding, MAX_LINE_LENGTH), 1):
        if not line.strip():
            continue
        try:
            entry = _read_entry(json.loads(line))
        except json.JSONDecodeError as error:
            cause = f"expected a whole JSON object a line. {error.msg}: column {error.colno}"
            raise FormatError(path, number, cause) from None
        except RecursionError:
            raise FormatError(path, number, "the JSON is nested too deeply") from None
        except (ValueError, OverflowError) as error:
            raise FormatError(path, number, str(error)) from None
        yield entry


def _checked(value: Any, kind: type, name: str) -> Any:
    if type(value) is not kind and (kind, type(value)) != (float, int):
        raise ValueError(f"{name} must be {_KINDS[kind]}, not {_dumps(value)[:40]}")
    if kind is str and _SURROGATE.search(value):
        raise ValueError(f"{name} holds half of a surrogate pair")
    return kind(value)


def _field(record: Any, name: str, kind: type, default: Any = None) -> Any:
    value = _checked(record, dict, f'what holds "{name}"').get(name)
    if value is None and default is None:
        raise ValueError(f'"{name}" is missing')
    return default if value is None else _checked(value, kind, f'"{name}"')


def _column(record: Any, name: str, length: int | None = None) -> list[str]:
    """A list with a string for each of `length` words. It is required only if `length` is None."""
    values = _field(record, name, list, None if length is None else [])
    if values and length not in (None, len(values)):
        raise ValueError(f'"{name}" has {len(values)} items for {length} words')
    return [_checked(value, str, f'each of "{name}"') for value in values]


def _read_entry(record: Any) -> Entry:
    if (version := _field(record, "version", int, VERSION)) != VERSION:
        raise ValueError(f"this is version {version} of the format, and we read version {VERSION}")
    words = _column(record, "words")
    if not words or not all(words):
        raise ValueError('"words" is empty, or has an empty word')
    text = _field(record, "text", str, "") or " ".join(words)
    pos = _column(record, "pos", len(words)) or [""] * len(words)
    lemmas = _column(record, "lemmas", len(words)) or ()
    entities = _column(record, "entities", len(words)) or ()
    parses = []
    for parse in record, *_field(record, "alternatives", list, []):
        leaves: list[Tree] = []
        tree = _read_tree(_field(parse, "derivation", dict), pos, leaves, is_root=True)
        categories = [node.category.text for node in leaves]
        if [node.word for node in leaves] != words:
            raise ValueError('the leaves of "derivation" are not the "words"')
        listed = list(map(read_category, _column(parse, "categories", len(words))))
        if listed and listed != categories:
            raise ValueError('the leaves of "derivation" do not have the "categories"')
        deps = [_read_dep(dep, categories) for dep in _field(parse, "deps", list)]
        score = _field(parse, "score", float, -math.inf)
        if not score < math.inf:
            raise ValueError(f"the score {score} is not a log probability")
        complete = tree.rule != "fragments"
        parses.append(
            Analysis(
                text,
                words,
                pos,
                categories,
                tree,
                deps,
                score=score,
                complete=complete,
                lemmas=lemmas,
                entities=entities,
            )
        )
    return Entry(_field(record, "id", str, ""), parses, Part.ALL)


def _read_tree(node: Any, pos: list[str], leaves: list[Tree], *, is_root: bool = False) -> Tree:
    """The tree under `node`. Its leaves are also added to `leaves`."""
    category = Category.parse(_field(node, "category", str))
    below = _field(node, "children", list, [])
    if not below:
        tag = pos[len(leaves)] if len(leaves) < len(pos) else ""
        leaves.append(leaf(category, _field(node, "word", str), tag))
        return leaves[-1]
    children = tuple([_read_tree(child, pos, leaves) for child in below])
    rule = _field(node, "rule", str, "")
    if rule == "fragments" and is_root:
        return fragments(children)
    if len(children) == 2 and (
        rule in _UNCHECKED_RULES or (rule, category) in combine(*(c.category for c in children))
    ):
        return Tree(category, rule, children)
    return read_branch(category, children, scheme=None)


def _read_dep(record: Any, categories: list[str]) -> Dep:
    head, slot, argument = (_field(record, name, int) for name in ("head", "slot", "argument"))
    if not (0 <= head < len(categories) and 0 <= argument < len(categories)):
        raise ValueError(f"the dependency from {head} to {argument} lies outside the words")
    category = read_category(_field(record, "category", str))
    if category != categories[head] or not 1 <= slot <= len(Category.parse(category).arguments):
        raise ValueError(f"word {head} is {categories[head]}, and has no slot {slot} of {category}")
    probability = _field(record, "probability", float, 1.0)
    if not 0 <= probability <= 1:
        raise ValueError(f"{probability} is not a probability")
    via = _field(record, "via", str, "")
    return Dep(head, category, slot, argument, read_category(via) if via else None, probability)
