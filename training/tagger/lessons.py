"""Reads millions of training words quickly and into little memory, on several ranks."""

from array import array
from collections.abc import Sequence
from sys import intern
from typing import Any

import spacy

from spacy_ccg.pipeline.corpus import WeightedFile, parse_sources
from spacy_ccg.pipeline.lessons import Lesson, lessons_of

from ..runs.cluster import Cluster


def read_lessons(corpus: dict[str, Any], cluster: Cluster) -> list[Lesson]:
    """The sentences of a config's corpus. Each rank reads some of its files, and all get all."""
    if not corpus.get("paths"):  # It is another reader, or ours will say what is missing.
        return _read(corpus)
    sources = parse_sources(corpus["paths"])
    own = {
        index: _read({**corpus, "paths": f"{sources[index].path}@{sources[index].weight}"})
        for index in _share_out(sources, cluster.size)[cluster.rank]
    }
    # A file at a time, since MPI limits the size of a message.
    return [
        lesson
        for index in range(len(sources))
        for lessons in cluster.gather(own.pop(index, []))
        for lesson in lessons
    ]


def _share_out(sources: Sequence[WeightedFile], ranks: int) -> list[list[int]]:
    """The indices of each rank's files. The largest go first, each to the rank that has least."""
    sizes = [source.path.stat().st_size for source in sources]
    shares: list[list[int]] = [[] for _ in range(ranks)]
    for index in sorted(range(len(sizes)), key=lambda index: -sizes[index]):
        min(shares, key=lambda share: sum(sizes[i] for i in share)).append(index)
    return shares


def _read(corpus: dict[str, Any]) -> list[Lesson]:
    reader = spacy.registry.resolve({"reader": corpus})["reader"]
    return list(map(_compact, lessons_of(reader(spacy.blank("xx")))))


def _compact(lesson: Lesson) -> Lesson:
    """With one copy of each string, and arrays of numbers."""
    tagged, names = lesson.tagged, lesson.names
    tagged = tagged._replace(
        words=tuple(map(intern, tagged.words)),
        pos=tuple(map(intern, tagged.pos)),
        categories=tuple(map(intern, tagged.categories)),
    )
    names = names._replace(tags=tuple(map(intern, names.tags)), shares=array("f", names.shares))
    return Lesson(tagged, names, lesson.weight)
