"""The scores that `spacy train` and `spacy evaluate` report."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import registry

from ...scoring import Counts, Labelled
from ..parses import parsed_sentences
from ..storage.supertags import tagged_sentences

PARSER_SCORES = ("ccg_deps_p", "ccg_deps_r", "ccg_deps_f", "ccg_category_acc", "ccg_coverage")


class _Tags(NamedTuple):
    """What a token was tagged with. Its categories come best first."""

    categories: Sequence[str] = ()
    pos: str = ""


class _BestParses(NamedTuple):
    categories: dict[int, str]  # By token.
    deps: set[Labelled]
    complete: list[bool]  # For each sentence, whether a derivation spans it.


def score_supertags(examples: Iterable[Example], **settings: Any) -> dict[str, float | None]:
    """Accuracy of the best category and the POS tag, and how often the right category is kept.

    Every gold word counts, so one that the tokenizer split in another way is wrong.
    """
    totals: Counter[str] = Counter()
    for example in examples:
        guesses = _by_token(example.predicted)
        totals.update(words=len(guesses), tags=sum(len(tags) for tags, _ in guesses.values()))
        aligned = _aligned(example)
        for index, (gold, gold_pos) in _by_token(example.reference).items():
            tags, pos = guesses.get(aligned[index], _Tags())
            if gold:
                totals["categories"] += 1
                totals["best"] += gold[0] in tags[:1]
                totals["kept"] += gold[0] in tags
            if gold_pos:
                totals["pos"] += 1
                totals["right_pos"] += pos == gold_pos

    return {
        "ccg_supertag_acc": _ratio(totals["best"], totals["categories"]),
        "ccg_supertag_recall": _ratio(totals["kept"], totals["categories"]),
        "ccg_supertags_per_word": _ratio(totals["tags"], totals["words"]),
        "ccg_pos_acc": _ratio(totals["right_pos"], totals["pos"]),
    }


def score_parses(examples: Iterable[Example], **settings: Any) -> dict[str, float | None]:
    """Labelled dependencies where the reference has a parse, categories, and coverage."""
    labelled = Counts()
    totals: Counter[str] = Counter()
    for example in examples:
        aligned = _aligned(example)
        predicted = _best_parses(example.predicted, range(len(example.predicted)))
        gold = _best_parses(example.reference, aligned)
        totals.update(sentences=len(predicted.complete), complete=sum(predicted.complete))
        gold_categories = gold.categories
        if gold_categories:
            labelled.compare(predicted.deps, gold.deps)
        else:
            tagged = _by_token(example.reference).items()
            gold_categories = {
                aligned[i]: tags.categories[0] for i, tags in tagged if tags.categories
            }
        for index, category in gold_categories.items():
            totals.update(categories=1, best=predicted.categories.get(index) == category)
    # spaCy's scores are fractions, and None where there was nothing to score.
    percent = labelled.result()
    return {
        "ccg_deps_p": percent["precision"] / 100 if labelled.predicted else None,
        "ccg_deps_r": percent["recall"] / 100 if labelled.gold else None,
        "ccg_deps_f": percent["f"] / 100 if labelled.predicted or labelled.gold else None,
        "ccg_category_acc": _ratio(totals["best"], totals["categories"]),
        "ccg_coverage": _ratio(totals["complete"], totals["sentences"]),
    }


def _ratio(part: int, whole: int) -> float | None:
    return part / whole if whole else None


def _best_parses(doc: Doc, token_numbers: Sequence[int]) -> _BestParses:
    """The Doc's best parses, in which its token `i` is called `token_numbers[i]`."""
    found = _BestParses(categories={}, deps=set(), complete=[])
    for parsed in parsed_sentences(doc):
        tokens = [token_numbers[i] for i in parsed.sentence.indices]
        best = parsed.parses[0]
        found.categories.update(zip(tokens, best.categories.split(" "), strict=True))
        found.deps.update(
            Labelled(dep.category, dep.slot, head=tokens[dep.head], argument=tokens[dep.argument])
            for dep in best.dependencies()
        )
        found.complete.append(best.complete)
    return found


def _by_token(doc: Doc) -> dict[int, _Tags]:
    found = {}
    for indices, tagged in tagged_sentences(doc, partial=True):
        start = 0
        for index, count, pos in zip(indices, tagged.counts, tagged.pos, strict=True):
            found[index] = _Tags(tagged.categories[start : start + count], pos)
            start += count
    return found


def _aligned(example: Example) -> Sequence[int]:
    """For each reference token, the index of the predicted token that is the same.

    A token that has none gets a negative number of its own, so it counts but matches nothing.
    """
    predicted, reference = example.predicted, example.reference
    if np.array_equal(predicted.to_array("ORTH"), reference.to_array("ORTH")):
        return range(len(reference))
    matches = (example.alignment.y2x[token.i] for token in reference)
    return [
        int(match[0])
        if len(match) == 1 and len(predicted[match[0]]) == len(token)
        else -1 - token.i
        for token, match in zip(reference, matches, strict=True)
    ]


@registry.scorers("spacy_ccg.supertagger_scorer.v1")
def make_supertagger_scorer() -> Callable:
    return score_supertags


@registry.scorers("spacy_ccg.parser_scorer.v1")
def make_parser_scorer() -> Callable:
    return score_parses
