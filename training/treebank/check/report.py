"""Convert files, replay the derivations, and count what happened."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from spacy_ccg.formats.auto import format_auto
from spacy_ccg.formats.source import PathLike, open_output
from spacy_ccg.grammar.category import Category
from spacy_ccg.grammar.derivation import Tree
from spacy_ccg.grammar.ruleset import RuleSet

from ..convert.node import Node
from ..convert.passes import Conversion, convert
from ..convert.penn import read_penn
from .fillers import recovered

FREQUENT = 10  # the count from which a category belongs to the supertagger's set

Converted = list[tuple[str, Conversion]]


def convert_file(
    path: Path, encoding: str | None = None, observe: Callable[[Node], None] | None = None
) -> Converted:
    """Every tree of a file with its id: folder, file and position. `observe` sees it first."""
    name = f"{path.resolve().parent.name}/{path.stem}"
    converted = []
    for number, tree in enumerate(read_penn(path, encoding), 1):
        if observe:
            observe(tree)
        converted.append((f"{name}.{number}", convert(tree)))
    return converted


def derivations(converted: Converted) -> Iterator[Tree]:
    return (conversion.tree for _, conversion in converted if conversion.tree is not None)


@dataclass
class Tally:
    """The counts for one output file. Pairs are keyed by whether the thing succeeded."""

    sentences: Counter[bool] = field(default_factory=Counter)
    with_traces: Counter[bool] = field(default_factory=Counter)
    fillers: Counter[tuple[str, bool]] = field(default_factory=Counter)
    rejections: Counter[str] = field(default_factory=Counter)
    left_out: Counter[str] = field(default_factory=Counter)
    categories: Counter[Category] = field(default_factory=Counter)
    repaired_words: int = 0


def write_replayed(converted: Converted, rules: RuleSet, path: PathLike) -> Tally:
    """Write the derivations that the parser's rules can replay."""
    tally = Tally()
    with open_output(path) as output:
        for name, conversion in converted:
            tally.repaired_words += conversion.repaired_words
            if not conversion.is_sentence:
                tally.left_out[conversion.cause] += 1
                continue
            tree = conversion.tree
            cause = conversion.cause if tree is None else rules.check(tree)
            tally.sentences[not cause] += 1
            tally.with_traces[not cause] += conversion.has_trace
            if tree is None or cause:
                tally.rejections[str(cause).partition(":")[0]] += 1
                continue
            output.write(format_auto(tree, name))
            tally.categories.update(leaf.category for leaf in tree.leaves())
            found = recovered(conversion.links, tree)
            tally.fillers.update(
                zip((x.construction for x in conversion.links), found, strict=True)
            )
    return tally


def _share(part: int, whole: int) -> str:
    return f"{part:,} of {whole:,} ({part / whole:.2%})" if whole else "none"


def _table(title: str, header: list[str], rows: Iterable[list[object]]) -> str:
    lines: list[Sequence[object]] = [header, ["---"] * len(header), *rows]
    if len(lines) == 2:
        return ""
    return f"## {title}\n\n" + "".join(f"| {' | '.join(map(str, row))} |\n" for row in lines)


def _by_cause(title: str, counts: Mapping[str, Counter[str]]) -> str:
    causes = sum(counts.values(), Counter[str]()).most_common()
    rows: list[list[object]] = [[c, *(count[c] for count in counts.values())] for c, _ in causes]
    return _table(title, ["Cause", *counts], rows)


def format_report(tallies: Mapping[str, Tally], training: Iterable[str]) -> str:
    """A report in Markdown. The lexicon is that of the files named in `training`."""
    counts = sum((tallies[name].categories for name in training), Counter[Category]())
    lexicon = {category for category, count in counts.items() if count >= FREQUENT}
    coverage: list[list[object]] = [
        [
            name,
            _share(tally.sentences[True], tally.sentences.total()),
            _share(tally.with_traces[True], tally.with_traces.total()),
            _share(sum(tally.categories[c] for c in lexicon), tally.categories.total()),
            tally.repaired_words,
        ]
        for name, tally in tallies.items()
    ]
    header = ["File", "Convert and replay", "With `*T*` or `*RNR*`", "Tokens in the lexicon"]
    fillers = sum((tally.fillers for tally in tallies.values()), Counter[tuple[str, bool]]())
    kinds = {kind: fillers[kind, True] + fillers[kind, False] for kind, _ in fillers}
    recovery: list[list[object]] = [
        [kind, _share(fillers[kind, True], total)] for kind, total in sorted(kinds.items())
    ]
    if recovery:
        recovery.append(["all", _share(sum(fillers[k, True] for k in kinds), fillers.total())])
    sections = [
        _table("Coverage", [*header, "Words in speech repairs, removed"], coverage),
        f"The lexicon is the {len(lexicon)} categories, of {len(counts)}, "
        f"that training has {FREQUENT} times or more.\n",
        _by_cause("Rejected", {name: tally.rejections for name, tally in tallies.items()}),
        _by_cause("Not sentences", {name: tally.left_out for name, tally in tallies.items()}),
        _table("Noun phrase `*T*` fillers", ["Construction", "Recovered"], recovery),
    ]
    return "\n".join(section for section in sections if section)
