"""How likely a fact is to be rightly read. The factors were chosen on CaRB's dev set."""

from ..statements import Extent
from ..structure import Structure
from .clauses import Clause

# The parser gives these no probability.
ABBREVIATION = 0.75
TITLE = 0.62
APPOSITION = 0.6
EXAMPLE = 0.45
POSSESSION = 0.5
PLACE = 0.5

_EMBEDDED = 0.85
_NOT_FINITE = 0.8
_NO_OBJECT = 0.4  # Its object was often lost.
_EACH_WORD = 0.993  # Each word of a phrase may be wrongly attached.


class Ranker:
    def __init__(self, s: Structure) -> None:
        root = s.tree.leaves[0]
        while root.parent:
            root = root.parent
        self._main_verbs = frozenset(root.heads)

    def probability(self, clause: Clause, objects: tuple[Extent, ...]) -> float:
        """Starts from the least likely dependency of the subject and the objects proper."""
        core = []
        for filler in clause.subjects:
            core.append(filler.probability)
        for conjuncts in clause.arguments:
            if conjuncts[0].role != "oblique":
                core.append(conjuncts[0].probability)
        least = min(core) if core else 1.0
        size = 0
        for start, end in objects:
            size += end - start
        if clause.subject:
            size += clause.subject[1] - clause.subject[0]
        # Even an unsure dependency is right more often than not, once it is in the best parse.
        probability = (1 + least) / 2 * _EACH_WORD**size
        if self._main_verbs.isdisjoint(clause.relation):
            probability *= _EMBEDDED
        if not clause.is_finite:
            probability *= _NOT_FINITE
        return probability if objects else probability * _NO_OBJECT
