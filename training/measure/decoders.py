"""Time our parser, depccg's A* decoder and lambeq's Bobcat chart parser on the same supertags.

Neither needs a model of its own: each gets our supertagger's scores, and our treebank's unary
rules, roots and seen rules. They keep their own combinators. Install torch before the two.
"""

import math
import re
from collections.abc import Callable, Iterator
from copy import copy
from functools import cache, partial
from itertools import cycle, islice
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import Annotated, Any

import numpy as np
import spacy
import typer

from spacy_ccg.formats.text import read_paragraphs
from spacy_ccg.grammar.category import BACKWARD, Category, functor
from spacy_ccg.grammar.pairs import unpack
from spacy_ccg.grammar.quotes import QUOTES
from spacy_ccg.grammar.rules import is_raised
from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.pipeline.corpus import tagged_doc
from spacy_ccg.pipeline.storage.supertags import tagged_sentences
from spacy_ccg.reporting import format_table

from ..runs.command import run_command

_FEATURE = re.compile(r"\[\w+\]")
_BETA = 0.001  # The widest that our parser goes.
_DEPCCG_STEPS = 100_000  # A hundredth of its default, which spends seconds on each failure.

Sentences = list[TaggedSentence]
Decoder = Callable[[], tuple[float, int]]  # Runs once, and gives its seconds and complete parses.


def _timed(parse: Callable[[], int]) -> tuple[float, int]:
    start = perf_counter()
    complete = parse()
    return perf_counter() - start, complete


class _Seen:
    """Pairs of categories, without features. The others write `X[conj]` as `X\\X`."""

    def __init__(self, rules: RuleSet) -> None:
        self._pairs = set()
        for left, right, _ in (*rules.seen, *rules.binary):
            if right.conj:
                right = functor(right.with_conj(False), BACKWARD, right.with_conj(False))
            self._pairs.add((_FEATURE.sub("", left.text), _FEATURE.sub("", right.text)))
        self._bare = cache(lambda category: _FEATURE.sub("", str(category)))

    def __contains__(self, pair: tuple[Any, Any]) -> bool:
        return (self._bare(pair[0]), self._bare(pair[1])) in self._pairs


def _passing_features(text: str) -> str:
    return re.sub(r"\bS(?!\[)", "S[X]", text)


def _marked(category: Category, head: str = "_", fresh: Iterator[str] | None = None) -> str:
    """Bobcat's markup with no slots, which spares it all work on dependencies."""
    fresh = fresh or cycle("ZWVUTRQAB")
    if category.is_atomic:
        return f"{_passing_features(category.text)}{{{head}}}"
    argument = _marked(category.argument, next(fresh), fresh)
    is_modifier = category.result is category.argument
    result = argument if is_modifier else _marked(category.result, head, fresh)
    return f"({result}{category.slash}{argument}){{{head}}}"


def _marked_raised(category: Category) -> str:
    fresh, inner = cycle("ZWVUTRQAB"), category.argument
    result, raised = _marked(category.result, "Y", fresh), _marked(inner.argument, "_", fresh)
    return f"({result}{category.slash}({result}{inner.slash}{raised}){{Y}}){{Y}}"


def ours(nlp: spacy.Language, sentences: Sentences) -> Decoder:
    """The whole component, from Docs with supertags to Docs with parses."""
    trained: Any = nlp.get_pipe("ccg_parser")

    def run() -> tuple[float, int]:
        docs = [tagged_doc(nlp.vocab, sentence) for sentence in sentences]
        parser = copy(trained)  # Its chart has seen nothing.
        parser.chart_parser()
        seconds, _ = _timed(lambda: len(list(parser.pipe(docs))))
        return seconds, sum(doc._.ccg_derivations[0].is_complete for doc in docs)

    return run


def depccg(rules: RuleSet, labels: list[str], sentences: Sentences) -> Decoder:
    from depccg import parsing
    from depccg.cat import Category as Theirs
    from depccg.grammar import en
    from depccg.types import ScoringResult, Token

    index, scores = {label: i for i, label in enumerate(labels)}, []
    for sentence in sentences:
        size = len(sentence.words)
        table = np.full((size, len(labels)), -1e3, np.float32)
        for word, row in enumerate(sentence.supertags()):
            for category, probability in row:  # Its beta works only if the best score is 0.
                table[word, index[category]] = math.log(probability / row[0][1])
        scores.append(ScoringResult(table, np.zeros((size, size + 1), np.float32)))
    unary: dict[Any, list[Any]] = {}
    for source, result in rules.unary:
        text = _passing_features(result.text) if is_raised(result) else result.text
        unary.setdefault(Theirs.parse(source.text), []).append(Theirs.parse(text))
    parse = partial(
        parsing.run,
        [[Token.of_word(word) for word in sentence.words] for sentence in sentences],
        scores,
        root_categories=[Theirs.parse(root.text) for root in rules.roots],
        binary_fun=partial(en.apply_binary_rules, seen_rules=_Seen(rules)),
        unary_fun=partial(en.apply_unary_rules, unary_rules=unary),
        beta=_BETA,
        max_step=_DEPCCG_STEPS,
        max_chunk_size=len(sentences),  # Or it would start processes.
    )

    def complete() -> int:
        found = parse(categories=list(map(Theirs.parse, labels)))
        return sum(best[0].score > -math.inf for best in found)

    return partial(_timed, complete)


def bobcat(rules: RuleSet, labels: list[str], sentences: Sentences) -> Decoder:
    from lambeq.bobcat import ChartParser, Grammar, Sentence, Supertag

    changes = [(a.text, b.text) for a, b in rules.unary if not is_raised(b)]
    roots = [root.text for root in rules.roots]
    names = [*labels, *roots, *(result for _, result in changes)]
    grammar = Grammar(
        {name: _marked(Category.parse(name)) for name in names},
        [],
        [(number, a, None, b, False) for number, (a, b) in enumerate(changes, 1)],
        [(a.text, _marked_raised(b), "+") for a, b in rules.unary if is_raised(b)],
    )
    parser = ChartParser(grammar, roots, roots, True, 50_000, 32, 1.0, 1.0, 1.0)
    parser.rules.rule_instances = _Seen(rules)
    inputs = []
    for sentence in sentences:
        tags = [[Supertag(c, math.log(p)) for c, p in row] for row in sentence.supertags()]
        # It fills only the cells that it has span scores for, so it gets our likely spans.
        cells = [pair[:2] for pair in unpack(sentence.spans)] + [(0, len(tags) - 1)]
        spans: Any = {cell: {} for cell in cells + [(i, i) for i in range(len(tags))]}
        inputs.append(Sentence(list(sentence.words), tags, spans))
    return partial(_timed, lambda: sum(bool(parser(sentence)) for sentence in inputs))


def _tagged(nlp: spacy.Language, path: Path) -> Iterator[TaggedSentence]:
    """Sentences without quotation marks, for which the others have no rule."""
    for doc in nlp.pipe(read_paragraphs(path), disable=["ccg_parser"]):
        yield from (own for _, own in tagged_sentences(doc) if QUOTES.isdisjoint(own.words))


def main(
    file: Annotated[Path, typer.Argument(help="Plain text.")],
    model: str = "spacy_ccg",
    sentences: Annotated[int, typer.Option(min=1)] = 500,
    bobcat_sentences: Annotated[int, typer.Option(min=1, help="It is plain Python.")] = 20,
    runs: Annotated[int, typer.Option(min=1, help="Report the median of this many runs.")] = 5,
) -> None:
    """Compare the speed and coverage of three decoders, which take turns on one core."""
    nlp = spacy.load(model)
    parser: Any = nlp.get_pipe("ccg_parser")
    rules, labels = parser.parsing_model.rules, list(nlp.pipe_labels["ccg_supertagger"])
    tagged = list(islice(_tagged(nlp, file), sentences))
    if not tagged:
        raise ValueError(f"There is no sentence without quotation marks in {file}.")
    few, bare = tagged[:bobcat_sentences], [s._replace(spans=b"", links=b"") for s in tagged]
    try:
        decoders = {
            "spacy_ccg": (ours(nlp, tagged), tagged),
            "spacy_ccg, without spans and links": (ours(nlp, bare), tagged),
            "depccg": (depccg(rules, labels, tagged), tagged),
            "Bobcat": (bobcat(rules, labels, few), few),
        }
    except ImportError as error:
        raise ValueError(f"{error}. Install torch, and then depccg and lambeq.") from None
    rounds = [{name: run() for name, (run, _) in decoders.items()} for _ in range(runs)]
    rows: list[list[Any]] = []
    for name, (_, own) in decoders.items():
        speed = sum(len(s.words) for s in own) / median(found[name][0] for found in rounds)
        rows.append([name, len(own), round(speed), 100 * rounds[0][name][1] / len(own)])
    print(format_table(["Decoder", "Sentences", "Words/s", "Complete, %"], rows))


if __name__ == "__main__":
    run_command(main)
