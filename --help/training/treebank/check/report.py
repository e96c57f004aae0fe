"""Replay converted derivations, and count what happened."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from spacy_ccg.formats.source import PathLike, open_output
from spacy_ccg.grammar.category import Category
from spacy_ccg.grammar.ruleset import RuleSet

from ..files import Converted

FREQUENT = 10  # the count from which a category belongs to the supertagger's set


@dataclass
class Tally:
    """The counts for one output file. A boolean in a key says whether that case succeeded."""

    sentences: Counter[bool] = field(default_factory=Counter)
    with_traces: Counter[bool] = field(default_factory=Counter)
    fillers: Counter[tuple[str, bool]] = field(default_factory=Counter)
    rejections: Counter[str] = field(default_factory=Counter)
    left_out: Counter[str] = field(default_factory=Counter)
    categories: Counter[Category] = field(default_factory=Counter)
    repaired_words: int = 0


def write_replayed(converted: Iterable[Converted], rules: RuleSet, path: PathLike) -> Tally:
    """Write the derivations that the parser's rules can replay."""
    tally = Tally()
    with open_output(path) as output:
        for item in converted:
            conversion = item.conversion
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
            output.write(item.auto)
            tally.categories.update(leaf.category for leaf in tree.leaves())
            constructions = (extraction.construction for extraction in conversion.extractions)
            tally.fillers.update(zip(constructions, item.recovered, strict=True))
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
