"""The readers and writers by name."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ..grammar.analysis import Analysis
from ..grammar.sentence import TaggedSentence
from . import candc_xml, jigg, pictures, prolog, stagged
from .auto import format_auto, read_auto_entries
from .ccgbank_deps import (
    CANDC_HEADER,
    format_candc_deps,
    format_ccgbank_deps,
    read_ccgbank_deps_entries,
)
from .entry import Entry, Part
from .formulas import format_logic, format_smtlib, format_tptp
from .grs import format_grs
from .jsonl import format_json, read_json
from .multi import format_multi, read_multi
from .parg import format_parg, read_parg
from .readable import format_readable
from .source import PathLike
from .text import format_line

Reader = Callable[[PathLike, str | None], Iterator[Entry]]


class Writer(NamedTuple):
    needs: Part
    format: Callable[[Entry], str]
    header: str = ""
    footer: str = ""
    counts_from: int | None = None  # The first id, in a format whose ids must be numbers.

    def id(self, index: int, given: str = "") -> str:
        """The id to write for the sentence at `index`, whose source may have `given` it one."""
        if self.counts_from is None:
            return given or str(index + 1)
        return str(index + self.counts_from)

    def document(self, entries: Iterable[Entry]) -> Iterator[str]:
        """A whole file, piece by piece."""
        yield self.header
        for index, entry in enumerate(entries):
            require(entry, self.needs)
            yield self.format(entry._replace(id=self.id(index, entry.id)))
        yield self.footer


def require(entry: Entry, needs: Part) -> None:
    if needs not in entry.holds:
        part = next(part for part in Part if part in needs and part not in entry.holds)
        lacking = "full sentences" if part is Part.WORDS else str(part.name).lower()
        advice = " Parse it first." if Part.WORDS in entry.holds else ""
        raise ValueError(f"This format needs {lacking}, which the input lacks.{advice}")


def _tagged(read: Callable[[PathLike, str | None], Iterator[TaggedSentence]]) -> Reader:
    return lambda path, encoding: map(Entry.from_tagged, read(path, encoding))


def _best(write: Callable[[Analysis], str]) -> Callable[[Entry], str]:
    return lambda entry: write(entry.parses[0])


def _marked(write: Callable[[Analysis], str]) -> Callable[[Entry], str]:
    """Write all the parses in a format without ids, with `# parse N` before each later one."""
    return lambda entry: "".join(
        (f"# parse {rank}\n" if rank > 1 else "") + write(analysis)
        for rank, analysis in enumerate(entry.parses, 1)
    )


def _under_one_id(write: Callable[[Analysis, str], str]) -> Callable[[Entry], str]:
    return lambda entry: "".join(write(analysis, entry.id) for analysis in entry.parses)


def _auto(entry: Entry) -> str:
    return "".join(format_auto(parse.tree, entry.id, len(entry.parses)) for parse in entry.parses)


READERS: dict[str, Reader] = {
    "tokens": _tagged(stagged.read_tokens),
    "pos": stagged.read_pos_entries,
    "stagged": stagged.read_stagged_entries,
    "multi": _tagged(read_multi),
    "auto": read_auto_entries,
    "parg": read_parg,
    "ccgbank-deps": read_ccgbank_deps_entries,
    "candc-deps": read_ccgbank_deps_entries,
    "json": read_json,
}
_TREES = Part.DERIVATIONS
WRITERS: dict[str, Writer] = {
    "derivation": Writer(_TREES, _marked(format_readable)),
    "auto": Writer(_TREES, _auto),
    "parg": Writer(Part.DEPENDENCIES, _under_one_id(format_parg)),
    "ccgbank-deps": Writer(Part.DEPENDENCIES, _marked(format_ccgbank_deps)),
    "candc-deps": Writer(Part.ALL & ~_TREES, _marked(format_candc_deps), header=CANDC_HEADER),
    "grs": Writer(_TREES, _marked(format_grs)),
    "stagged": Writer(Part.CATEGORIES, _marked(stagged.format_stagged)),
    "multi": Writer(Part.CATEGORIES, lambda entry: format_multi(entry.supertags())),
    "prolog": Writer(
        _TREES, _under_one_id(prolog.format_prolog), header=prolog.HEADER, counts_from=1
    ),
    "xml": Writer(
        _TREES,
        lambda e: candc_xml.format_xml(e.parses, e.id),
        header=candc_xml.HEADER,
        footer=candc_xml.FOOTER,
        counts_from=1,
    ),
    "jigg": Writer(
        _TREES,
        lambda e: jigg.format_jigg(e.parses, e.id),
        header=jigg.HEADER,
        footer=jigg.FOOTER,
        counts_from=0,
    ),
    "json": Writer(_TREES, lambda e: format_json(e.parses[0], e.id, alternatives=e.parses[1:])),
    "html": Writer(
        _TREES,
        lambda e: pictures.format_section(e.parses),
        header=pictures.HEADER,
        footer=pictures.FOOTER,
    ),
    "logic": Writer(_TREES, _marked(format_logic)),
    "tptp": Writer(_TREES, lambda e: format_tptp(e.parses, e.id), counts_from=1),
    "smtlib": Writer(_TREES, lambda e: format_smtlib(e.parses, e.id), counts_from=1),
    "pos": Writer(Part.WORDS, _best(stagged.format_pos)),
    "tokens": Writer(Part.WORDS, _best(stagged.format_tokens)),
    "lines": Writer(Part.WORDS, _best(format_line)),
}
