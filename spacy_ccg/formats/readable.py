"""A derivation for people to read: the sentence, an indented tree and the dependencies."""

from collections.abc import Iterator

from ..grammar.analysis import Analysis
from ..grammar.derivation import Tree
from .fields import printable
from .text import format_line
from .walk import walk


def format_readable(analysis: Analysis) -> str:
    lines = [format_line(analysis).rstrip()]
    if not analysis.complete:
        lines.append("No derivation spans the sentence. These are its best fragments.")
    lines += ["", *_tree_lines(analysis.tree), ""]
    if analysis.deps:
        lines += [*_dependency_lines(analysis), ""]
    return "\n".join(lines) + "\n"


def _tree_lines(tree: Tree) -> Iterator[str]:
    waiting: list[int] = []  # How many children each open node has yet to show.
    for node in walk(tree):
        if node is None:
            waiting.pop()
            continue
        margin = ""
        if waiting:
            waiting[-1] -= 1
            margin = "".join("│ " if count else "  " for count in waiting[:-1])
            margin += "├ " if waiting[-1] else "└ "
        if node.children:
            waiting.append(len(node.children))
            yield f"{margin}{node.category}  <{node.rule}>"
        else:
            yield f"{margin}{node.category}  {printable(node.word)}"


def _dependency_lines(analysis: Analysis) -> Iterator[str]:
    words = list(map(printable, analysis.words))
    head_width = max(len(words[dep.head]) for dep in analysis.deps)
    category_width = max(len(dep.category) for dep in analysis.deps)
    for dep in analysis.deps:
        via = f"  via {dep.via}" if dep.via else ""
        yield (
            f"{words[dep.head]:{head_width}}  {dep.category:{category_width}}  "
            f"{dep.slot}  {words[dep.argument]}{via}"
        )
