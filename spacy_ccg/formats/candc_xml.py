"""The C&C parser's XML: nested `rule` and `lf` elements, in a `ccg` element for each parse."""

from collections.abc import Sequence

from ..grammar.analysis import Analysis
from .candc import NO_LABEL, XML_RULES, candc_tree, words_of
from .fields import write_markup
from .walk import walk

HEADER = '<?xml version="1.0" encoding="UTF-8"?>\n<candc>\n'
FOOTER = "</candc>\n"


def format_xml(parses: Sequence[Analysis], number: str) -> str:
    lines = []
    for rank, analysis in enumerate(parses, 1):
        lines.append(f'<ccg sentence="{number}" id="{rank}">')
        words = enumerate(words_of(analysis))
        depth = 1
        for node in walk(candc_tree(analysis.tree)):
            if node is None:
                depth -= 1
                lines.append(" " * depth + "</rule>")
            elif node.children:
                rule = XML_RULES.get(node.rule, node.rule)
                lines.append(" " * depth + f'<rule type="{rule}" cat="{node.category}">')
                depth += 1
            else:
                start, word = next(words)
                text, lemma, pos = map(write_markup, (word.text, word.lemma, word.pos))
                lines.append(
                    f'{" " * depth}<lf start="{start}" span="1" cat="{node.category}" word="{text}"'
                    f' lemma="{lemma}" pos="{pos}" chunk="{NO_LABEL}" entity="{word.entity}"/>'
                )
        lines.append("</ccg>")
    return "\n".join(lines) + "\n"
