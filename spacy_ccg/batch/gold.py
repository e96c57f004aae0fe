"""Reads the gold standard of `evaluate`, in whichever format it is."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from ..formats.auto import auto_from_lines
from ..formats.ccgbank_deps import deps_from_lines, is_dependency_row, read_ccgbank_deps
from ..formats.closing_line import MARK
from ..formats.entry import Part
from ..formats.grs import COMMENT, WrittenSentence, grs_from_lines, opens_grs, read_grs
from ..formats.source import PathLike, read_lines
from ..formats.stagged import stagged_from_lines
from ..grammar.analysis import Analysis
from ..grammar.dependencies import Dep
from ..grammar.scheme import Scheme

_COMMENTS = ("#", COMMENT)


class GoldFiles(NamedTuple):
    """The files of sentences, and any that give those sentences' dependencies or relations."""

    paths: Sequence[Path]
    deps: Path | None = None
    grs: Path | None = None
    encoding: str | None = None


class Reference(NamedTuple):
    """A gold sentence. Whatever its file does not give is None."""

    genre: str
    words: Sequence[str]
    categories: Sequence[str] | None
    deps: Sequence[Dep] | None = None
    text: str = ""  # Stands in for the words if the file has no tokens, as DepBank has none.
    grs: WrittenSentence | None = None
    analysis: Analysis | None = None


def read_references(
    files: GoldFiles, *, scheme: Scheme, limit: int | None = None
) -> list[Reference]:
    """The first `limit` sentences. Each file is read once, so it may be a pipe."""
    reading = chain.from_iterable(_read_file(path, files.encoding, scheme) for path in files.paths)
    # A file of dependencies or relations is checked against all the sentences, whatever the limit.
    sentences = list(reading if files.deps or files.grs else islice(reading, limit))
    if not sentences:
        raise ValueError(f"There are no sentences in {', '.join(map(str, files.paths))}.")
    if files.deps:
        sentences = _with_dependencies(sentences, files.deps, files.encoding)
    if files.grs:
        sentences = _with_relations(sentences, files.grs, files.encoding)
    return sentences[:limit]


def _read_file(path: Path, encoding: str | None, scheme: Scheme) -> Iterator[Reference]:
    """The first line shows the format. The genre is the file's name, unless an id gives one."""
    source: PathLike = str(path)  # Only the string "-" means standard input.
    first, lines = _peek(read_lines(source, encoding), skipping=_COMMENTS)
    # A sentence with only a closing line could be one of dependencies or of relations.
    first_row, lines = _peek(lines, skipping=(*_COMMENTS, f"{MARK} "))
    if first.startswith(("ID=", "(<")):
        for name, tree in auto_from_lines(lines, source, scheme=scheme):
            gold = Analysis.from_tree(tree, scheme)
            genre = name.rpartition("/")[0] or path.stem
            yield Reference(genre, gold.words, gold.categories, deps=gold.deps, analysis=gold)
    elif is_dependency_row(first_row):
        for number, entry in enumerate(deps_from_lines(lines, source), 1):
            if Part.WORDS not in entry.holds:
                raise ValueError(
                    f"Sentence {number} of {path} has no {MARK} line of words. Give a file of the "
                    "sentences as GOLD, and the dependencies with --gold-deps."
                )
            best = entry.parses[0]
            yield Reference(path.stem, best.words, best.categories, deps=best.deps)
    elif opens_grs(first):
        for number, grs in enumerate(grs_from_lines(lines, source), 1):
            if not (grs.words or grs.text):
                raise ValueError(
                    f"Sentence {number} of {path} has no text. Give a file of the sentences as "
                    "GOLD, and the relations with --gold-grs."
                )
            yield Reference(path.stem, grs.words, grs.categories or None, text=grs.text, grs=grs)
    else:
        for tagged in stagged_from_lines(lines, source):
            yield Reference(path.stem, tagged.words, tagged.categories)


def _peek(lines: Iterator[str], *, skipping: tuple[str, ...]) -> tuple[str, Iterator[str]]:
    """The first line that is neither blank nor to be skipped, and all the lines from the start."""
    seen = []
    for line in lines:
        seen.append(line)
        content = line.strip()
        if content and not content.startswith(skipping):
            return content, chain(seen, lines)
    return "", iter(seen)


def _with_dependencies(
    sentences: list[Reference], path: Path, encoding: str | None
) -> list[Reference]:
    found = read_ccgbank_deps(path, [sentence.words for sentence in sentences], encoding)
    return [sentence._replace(deps=deps) for sentence, deps in zip(sentences, found, strict=True)]


def _with_relations(
    sentences: list[Reference], path: Path, encoding: str | None
) -> list[Reference]:
    found = list(read_grs(path, encoding))
    if len(found) != len(sentences):
        raise ValueError(f"{path} has {len(found)} sentences, but GOLD has {len(sentences)}.")
    for number, (sentence, grs) in enumerate(zip(sentences, found, strict=True), 1):
        if grs.words and grs.words != tuple(sentence.words):
            raise ValueError(f"Sentence {number} of {path} does not have the words of GOLD's.")
    return [sentence._replace(grs=grs) for sentence, grs in zip(sentences, found, strict=True)]
