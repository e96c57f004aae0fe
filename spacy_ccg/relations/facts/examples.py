"""The facts of examples: *metals such as tin* and *three firms, including Acme*."""

from collections.abc import Iterator

from ..phrases import phrase
from ..slots import Kind
from ..statements import Statement
from ..status import Stances
from ..structure import Structure
from . import ranking
from .extents import Trimmer
from .nouns import is_plural


def examples(s: Structure, stances: Stances, trimmer: Trimmer) -> Iterator[Statement]:
    """One for each example. Its relation is the words that introduce it."""
    if "including" not in s.words and "such" not in s.words:
        return
    for i, word in enumerate(s.words):
        if word == "including":
            relation: tuple[int, ...] = (i,)
        elif word == "as" and i and s.words[i - 1] == "such":
            relation = (i - 1, i)
        else:
            continue
        if relation[0] == 0:
            continue
        end = relation[0] - (s.words[relation[0] - 1] in (",", "("))
        hosts = [dep.argument for dep in s.filled(i, Kind.MODIFIED)]
        # The parser often joins them to a noun or a verb further back. The nearest noun is meant.
        host = end - 1
        if not hosts or host < 0 or s.categories[host].text != "N" or not is_plural(s, host):
            continue
        start, _ = phrase(s, host, i, None)
        for dep in s.filled(i, Kind.OBJECT):
            example = trimmer.trim(dep.argument, *phrase(s, dep.argument, i, None))
            stance = stances.at(host)
            yield Statement(
                dep.argument, (start, end), relation, (example,), None, stance, ranking.EXAMPLE
            )
