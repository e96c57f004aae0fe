"""Make hard sentences of real ones, by operations that keep their derivations right.

Sentences are run together, given fillers, joined by "and", attributed to a speaker, and so on.
"""

from __future__ import annotations

import gc
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from random import Random
from typing import Annotated, NamedTuple

import typer

from spacy_ccg.formats.auto import format_auto, read_auto
from spacy_ccg.formats.source import open_output
from spacy_ccg.grammar.derivation import Tree
from spacy_ccg.grammar.quotes import strip_quotes
from spacy_ccg.grammar.ruleset import RuleSet

from ...runs.command import run_command
from ..files import GC_THRESHOLD
from . import splices
from .augment import drop_final_stop
from .fillers import add_filler
from .hard_cases import LOWER_FILLERS, CaseMaker, spell_run_on
from .pools import Pool, Pools

_PATIENCE = 300  # A kind is exhausted after so many draws in a row that give nothing new.
_WORDS_PER_POOLED_LINE = 20  # So that even the largest kind seldom uses a line twice.
_OPENERS = (*[Pool.SPOKEN] * 7, *[Pool.STATEMENT] * 6, *[Pool.QUESTION] * 2, Pool.COMMAND)
_FOLLOWERS = (*[Pool.SPOKEN] * 3, *[Pool.STATEMENT] * 3, *[Pool.QUESTION] * 2)


class Kind(NamedTuple):
    name: str
    share: float  # of the words
    make: Callable[[], Tree | None]


class Hardener:
    """Each public method but `kinds` makes one derivation, or gives None if the draw has none."""

    def __init__(self, pools: Pools, random: Random) -> None:
        self._pools, self._random = pools, random
        self._cases = CaseMaker(random)

    def kinds(self) -> list[Kind]:
        """Those whose sources are scarce come first, so that others can make up for them."""
        return [
            Kind("fronted-nouns", 14, lambda: self.without_comma(Pool.FRONTED_NOUNS)),
            Kind("shared-object", 7, self.shared_object),
            Kind("attribution", 6, self.attributed),
            Kind("gerund", 8, self.owned_gerund),
            Kind("fronted", 7, lambda: self.without_comma(Pool.FRONTED)),
            Kind("and", 14, self.joined),
            Kind("filler", 18, self.with_filler),
            Kind("run-on", 26, self.run_on),
        ]

    def _unstopped(self, *pools: Pool) -> Tree | None:
        tree = self._pools.draw(*pools)
        tree = tree and drop_final_stop(tree)
        return tree if tree and tree.leaves()[-1].word[-1].isalnum() else None

    def _spoken(self, *pools: Pool) -> Tree | None:
        tree = self._pools.draw(*pools)
        return tree and splices.unpunctuated(tree)

    def without_comma(self, pool: Pool) -> Tree | None:
        tree = self._pools.draw(pool)
        return tree and splices.drop_fronted_comma(tree)

    def shared_object(self) -> Tree | None:
        tree, other = self._pools.draw(Pool.HAS_MODAL), self._pools.draw(Pool.HAS_MODAL)
        has_commas, is_negated = self._random.random() < 0.6, self._random.random() < 0.3
        if tree is None or other is None:
            return None
        return splices.share_object(tree, other, commas=has_commas, negated=is_negated)

    def attributed(self) -> Tree | None:
        statement = self._unstopped(Pool.ENDS_IN_VERB, Pool.STATEMENT)
        report = statement and self._cases.draw("REPORTED")
        return statement and report and splices.replace_quotation(report, statement)

    def owned_gerund(self) -> Tree | None:
        tree, source = self._pools.draw(Pool.PAST_TRANSITIVE), self._pools.draw(Pool.HAS_GERUND)
        tree = tree and source and splices.borrow_gerund(tree, source)
        owner = tree and self._cases.owner()
        return tree and owner and splices.own_gerund(tree, owner)

    def joined(self) -> Tree | None:
        first = self._unstopped(Pool.ENDS_IN_OBJECT)
        second = self._unstopped(Pool.BARE_SUBJECT, Pool.BARE_SUBJECT, Pool.ENDS_IN_OBJECT)
        return first and second and splices.join_with_and(first, second)

    def with_filler(self) -> Tree | None:
        tree = self._spoken(Pool.CHATTY, Pool.SPOKEN, Pool.STATEMENT)
        tree = tree and add_filler(tree, self._random)
        if tree is None:
            return None
        return (
            splices.lower_case(tree)
            if self._random.random() < LOWER_FILLERS
            else splices.with_stop(tree)
        )

    def run_on(self) -> Tree | None:
        tree = self._spoken(*_OPENERS)
        for _ in range(self._random.choice([1, 1, 1, 2])):
            following = tree and self._spoken(*_FOLLOWERS)
            tree = (
                tree and following and splices.run_together(tree, splices.decapitalize(following))
            )
        return tree and spell_run_on(tree, self._random)


def is_derivable(tree: Tree, rules: RuleSet) -> bool:
    """Whether the parser could build it, even when it keeps to the seen rules."""
    return rules.check(tree) is None and all(
        (node.rule, node.category)
        in rules.results(*(child.category for child in node.children), seen_only=True)
        for node in strip_quotes(tree, rules.scheme).nodes()
        if node.children
    )


def _sentences(kind: Kind, rules: RuleSet | None) -> Iterator[Tree]:
    """Different derivations of one kind, for as long as there are any."""
    seen: set[str] = set()
    failures = 0
    while failures < _PATIENCE:
        failures += 1
        tree = kind.make()
        if tree is None or any(node.rule == "other" for node in tree.nodes()):
            continue
        text = " ".join(word.word for word in tree.leaves())
        if text not in seen and (rules is None or is_derivable(tree, rules)):
            seen.add(text)
            failures = 0
            yield tree


def hard_entries(
    paths: Sequence[Path], words: int, *, seed: int = 0, rules: RuleSet | None = None
) -> list[str]:
    """AUTO entries of about `words` words in all, or fewer if the files run out. They are mixed."""
    random = Random(seed)
    pools = Pools(paths, random, size=max(_PATIENCE, words // _WORDS_PER_POOLED_LINE))
    kinds = Hardener(pools, random).kinds()
    entries: list[str] = []
    for position, kind in enumerate(kinds):
        wanted = words * kind.share / sum(later.share for later in kinds[position:])
        sentences, made, count = _sentences(kind, rules), 0, 0
        while made < wanted and (tree := next(sentences, None)):
            made, count = made + len(tree.leaves()), count + 1
            entries.append(format_auto(tree, f"{kind.name}/model-labelled.{count}"))
        print(f"{kind.name}: {count:,} sentences, {made:,} words", file=sys.stderr)
        words -= made
    random.shuffle(entries)
    return entries


def harden(
    inputs: Annotated[
        list[Path],
        typer.Argument(metavar="INPUT...", exists=True, help="AUTO files, or folders of them."),
    ],
    output: Annotated[Path, typer.Option(help="The AUTO file to write.")],
    words: Annotated[int, typer.Option(min=1, help="About how many words to write.")],
    rules: Annotated[
        list[Path] | None,
        typer.Option(help="An AUTO file. Keep only what the rules of these files can derive."),
    ] = None,
    seed: int = 0,
) -> None:
    """Make hard sentences of real ones, by operations that keep their derivations right."""
    paths = [
        file
        for path in inputs
        for file in (sorted(path.glob("*.auto")) if path.is_dir() else [path])
        if file.resolve() != output.resolve()  # A second run must not read what the first wrote.
    ]
    known = None
    if rules:
        known = RuleSet.from_trees(tree for path in rules for _, tree in read_auto(path))
    entries = hard_entries(paths, words, seed=seed, rules=known)
    if not entries:
        raise typer.BadParameter("no derivation in it can be used", param_hint="INPUT")
    with open_output(output) as stream:
        stream.writelines(entries)


if __name__ == "__main__":
    gc.set_threshold(GC_THRESHOLD)
    run_command(harden)
