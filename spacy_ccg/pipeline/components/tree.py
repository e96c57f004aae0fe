"""The `ccg_tree` component: spaCy's own `head` and `dep_`."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from operator import sub
from typing import Any

import numpy as np
from spacy import attrs, symbols
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc

from ...chart.parse import Parse
from ...relations.tree.arcs import Arcs, arcs
from ..storage.parses import RECORDS
from ..storage.tokens import sentences

# Plain integers, which spaCy takes much faster than its own enumeration.
_HEAD, _DEP, _SENT_START = int(attrs.HEAD), int(attrs.DEP), int(attrs.SENT_START)
_BUILT_IN = {name: int(number) for name, number in symbols.IDS.items()}


@Language.factory(
    "ccg_tree",
    requires=["doc._.ccg_derivations"],
    assigns=["token.head", "token.dep"],
    default_config={"overwrite": False},
)
def make_tree(nlp: Language, name: str, overwrite: bool) -> "TreeBuilder":
    return TreeBuilder(name, overwrite=overwrite)


class TreeBuilder(Pipe):
    """Reads a projective tree off each sentence's best parse.

    Unless `overwrite` is set, a Doc that has a tree already is left as it is.
    """

    def __init__(self, name: str = "ccg_tree", *, overwrite: bool = False) -> None:
        self.name = name
        self.overwrite = overwrite

    def __reduce__(self) -> tuple[object, ...]:
        return partial(TreeBuilder, overwrite=self.overwrite), (self.name,)

    def __call__(self, doc: Doc) -> Doc:
        labels, start_marks = doc.to_array([_DEP, _SENT_START]).T.tolist()
        if not labels or (any(labels) and not self.overwrite):
            return doc
        found = sentences(doc)
        # Until it is attached, a token is its own head and has no label.
        tree = Arcs(list(range(len(doc))), [""] * len(doc))
        for sentence, payload in zip(found, RECORDS.read(doc, found), strict=True):
            if not payload:
                raise ValueError(
                    f"The sentence at token {sentence.indices[0]} has no CCG parse. "
                    f"Put 'ccg_parser' before '{self.name}' in the pipeline."
                )
            tags, (best, *_) = payload
            _place(arcs(Parse._make(best), sentence.words(doc), tags), sentence.indices, tree)
        starts = _sentence_starts(doc, start_marks)
        if "" in tree.labels or len(starts) != len(found):
            _connect(tree, starts)
        return _write(doc, tree)


def _place(part: Arcs, indices: Sequence[int], tree: Arcs) -> None:
    """Copy a sentence's tree to the Doc's, where its words are at `indices`."""
    heads, labels = tree
    for i, head, label in zip(indices, part.heads, part.labels, strict=True):
        heads[i] = indices[head]
        labels[i] = label


def _sentence_starts(doc: Doc, marks: list[int]) -> list[int]:
    if "sents" in doc.user_hooks:
        return sorted({0, *(span.start for span in doc.sents if len(span))})
    return [i for i, mark in enumerate(marks) if mark == 1 or i == 0]


def _connect(tree: Arcs, starts: list[int]) -> None:
    """Leave one root in each sentence, since spaCy starts a sentence at every tree.

    White space hangs on the token before it. At the start of a sentence it hangs on the root, as
    do the later parts of a sentence that was too long to be parsed as one.
    """
    heads, labels = tree
    for start, end in pairwise([*starts, len(heads)]):
        unattached = [i for i in range(start, end) if heads[i] == i]
        root = next((i for i in unattached if labels[i]), start)
        for i in unattached:
            heads[i] = root if labels[i] or i == start else i - 1
            labels[i] = "dep"
        labels[root] = "ROOT"


def _write(doc: Doc, tree: Arcs) -> Doc:
    # Most labels are built into spaCy. The rest are added each time, as a memory zone forgets them.
    add = doc.vocab.strings.add
    ids = {label: _BUILT_IN.get(label) or add(label) for label in set(tree.labels)}
    table: Any = np.empty((len(doc), 2), np.uint64)  # spaCy's stub asks for signed integers.
    table.view(np.int64)[:, 0] = list(map(sub, tree.heads, range(len(doc))))
    table[:, 1] = list(map(ids.__getitem__, tree.labels))
    return doc.from_array([_HEAD, _DEP], table)
