"""A label for the student: the teacher's probabilities, and the best derivation that they allow."""

from collections.abc import Iterable, Sequence
from math import exp, log
from typing import TypeVar

import numpy as np

from spacy_ccg.chart.parse import Parse
from spacy_ccg.grammar import pairs
from spacy_ccg.grammar.derivation import Tree
from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.tagging.batch import Floats
from spacy_ccg.tagging.kernels import rowwise
from spacy_ccg.tagging.names import NameTags, tag_columns

_DERIVATION_SHARE = 0.4  # Of each label. The teacher's probabilities are the rest.
_LEAST = 0.003  # Smaller probabilities are not worth storing.
_LEAST_ODDS = log(_LEAST / (1 - _LEAST))

_Key = TypeVar("_Key")


def _blend(shares: Iterable[tuple[_Key, float]], chosen: Iterable[_Key]) -> dict[_Key, float]:
    blend = {key: (1 - _DERIVATION_SHARE) * p for key, p in shares if p > _LEAST}
    for key in chosen:
        blend[key] = blend.get(key, 0) + _DERIVATION_SHARE
    return blend


def _blend_pairs(rows: bytes, chosen: set[tuple[int, int]]) -> bytes:
    listed = pairs.unpack(rows)
    shares = (((a, b), 1 / (1 + exp(-odds))) for a, b, odds in listed if odds > _LEAST_ODDS)
    blend = _blend(shares, chosen)
    return pairs.pack((a, b, log(p / (1 - p))) for (a, b), p in blend.items())


def blend(tagged: TaggedSentence, parse: Parse, tree: Tree) -> TaggedSentence:
    chosen = zip(tagged.supertags(), parse.categories.split(" "), strict=True)
    rows = [list(_blend(row, [category]).items()) for row, category in chosen]
    links = {(head, argument) for (head, _, argument, _), _ in parse.rows()}
    return TaggedSentence.from_supertags(tagged.words, tagged.pos, rows)._replace(
        spans=_blend_pairs(tagged.spans, pairs.constituents(tree)),
        links=_blend_pairs(tagged.links, links),
    )


def likely_name_tags(scores: Floats, labels: Sequence[str]) -> NameTags:
    """The probabilities of a sentence's tags. The scores are overwritten."""
    rowwise.softmax(scores)
    is_kept, tags = scores > _LEAST, tag_columns(labels)
    _, columns = is_kept.nonzero()
    return NameTags(
        counts=is_kept.sum(axis=1, dtype=np.uint8).tobytes(),
        tags=[tags[column] for column in columns.tolist()],
        shares=scores[is_kept].tolist(),
    )
