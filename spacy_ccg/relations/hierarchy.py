"""Briscoe and Carroll's grammatical relations: their fields and their hierarchy."""

from typing import NamedTuple


class GR(NamedTuple):
    """A relation over word indices. A `subtype` that is an index is a word, like *to*."""

    label: str
    head: int
    dependent: int
    subtype: str | int | None = None
    initial: str | None = None


WITH_SUBTYPE = frozenset({"ncmod", "xmod", "cmod", "xcomp", "ccomp", "ta", "mod", "clausal"})
WITH_INITIAL = frozenset({"ncsubj", "xsubj", "csubj", "subj"})

# Each relation with those directly above it, in the order of the article's Table 16.
PARENTS: dict[str, tuple[str, ...]] = {
    "dependent": (),
    "aux": ("dependent",),
    "conj": ("dependent",),
    "ta": ("dependent",),
    "det": ("dependent",),
    "arg_mod": ("dependent",),
    "mod": ("arg_mod",),
    "ncmod": ("mod",),
    "xmod": ("mod",),
    "cmod": ("mod",),
    "pmod": ("mod",),
    "arg": ("arg_mod",),
    "subj_or_dobj": ("arg",),
    "subj": ("subj_or_dobj",),
    "ncsubj": ("subj",),
    "xsubj": ("subj",),
    "csubj": ("subj",),
    "comp": ("arg",),
    "obj": ("comp",),
    "dobj": ("obj", "subj_or_dobj"),
    "obj2": ("obj",),
    "iobj": ("obj",),
    "clausal": ("comp",),
    "xcomp": ("clausal",),
    "ccomp": ("clausal",),
    "pcomp": ("comp",),
}


def levels(label: str) -> set[str]:
    """The relation and all that subsume it."""
    return {label}.union(*map(levels, PARENTS[label]))
