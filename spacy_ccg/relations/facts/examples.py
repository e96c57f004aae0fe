"""The facts of examples: *metals such as tin* and *three firms, including Acme*."""

from ..graph import places
from ..phrases import phrase
from ..slots import Kind
from ..statements import Statement
from ..status import Stances
from ..structure import Structure
from . import ranking
from .extents import Trimmer
from .nouns import is_plural

_CUES = frozenset(["including", "such"])


def examples(s: Structure, stances: Stances, trimmer: Trimmer) -> list[Statement]:
    """One for each example. Its relation is the words that introduce it."""
    facts = []
    for i in places(s.words, _CUES):
        if s.words[i] == "including":
            relation: tuple[int, ...] = (i,)
        elif s.words[i + 1 : i + 2] == ["as"]:
            relation = (i, i + 1)
        else:
            continue
        if i == 0:
            continue
        preposition = relation[-1]
        end = i - (s.words[i - 1] in (",", "("))
        hosts = [dep.argument for dep in s.filled(preposition, Kind.MODIFIED)]
        # The parser often joins them to a noun or a verb further back. The nearest noun is meant.
        host = end - 1
        if not hosts or host < 0 or s.categories[host].text != "N" or not is_plural(s, host):
            continue
        start, _ = phrase(s, host, preposition, None)
        for dep in s.filled(preposition, Kind.OBJECT):
            example = trimmer.trim(dep.argument, *phrase(s, dep.argument, preposition, None))
            stance = stances.at(host)
            facts.append(
                Statement(
                    dep.argument, (start, end), relation, (example,), None, stance, ranking.EXAMPLE
                )
            )
    return facts
