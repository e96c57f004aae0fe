"""The scores that `spacy train` and `spacy evaluate` report."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import registry

from ..parses import parsed_sentences
from ..storage.supertags import tagged_sentences

PARSER_SCORES = ("ccg_deps_p", "ccg_deps_r", "ccg_deps_f", "ccg_category_acc", "ccg_coverage")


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
            tags, pos = guesses.get(aligned[index], ((), ""))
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
    totals: Counter[str] = Counter()
    for example in examples:
        categories, deps, complete = _best_parses(example.predicted)
        gold_categories, gold_deps, _ = _best_parses(example.reference)
        aligned = _aligned(example)
        totals.update(sentences=len(complete), complete=sum(complete))
        if gold_categories:
            wanted = {(aligned[head], *label, aligned[word]) for head, *label, word in gold_deps}
            totals.update(gold=len(gold_deps), guessed=len(deps), right=len(deps & wanted))
        else:
            tagged = _by_token(example.reference).items()
            gold_categories = {i: tags[0] for i, (tags, _) in tagged if tags}
        for index, gold in gold_categories.items():
            totals.update(categories=1, best=categories.get(aligned[index]) == gold)
    right, gold_count, guessed = totals["right"], totals["gold"], totals["guessed"]
    scores = (
        _ratio(right, guessed),
        _ratio(right, gold_count),
        _ratio(2 * right, gold_count + guessed),
        _ratio(totals["best"], totals["categories"]),
        _ratio(totals["complete"], totals["sentences"]),
    )
    return dict(zip(PARSER_SCORES, scores, strict=True))


def _ratio(part: int, whole: int) -> float | None:
    return part / whole if whole else None


def _best_parses(doc: Doc) -> tuple[dict[int, str], set[tuple[Any, ...]], list[bool]]:
    """Categories and dependencies by token index, and which sentences are complete."""
    categories, deps, complete = {}, set(), []
    for parsed in parsed_sentences(doc):
        indices, best = parsed.sentence.indices, parsed.parses[0]
        categories.update(dict(zip(indices, best.categories.split(" "), strict=True)))
        deps |= {(indices[head], *label, indices[word]) for head, *label, word in best.structure()}
        complete.append(best.complete)
    return categories, deps, complete


def _by_token(doc: Doc) -> dict[int, tuple[Sequence[str], str]]:
    found = {}
    for indices, tagged in tagged_sentences(doc, partial=True):
        start = 0
        for index, count, pos in zip(indices, tagged.counts, tagged.pos, strict=True):
            found[index] = (tagged.categories[start : start + count], pos)
            start += count
    return found


def _aligned(example: Example) -> Sequence[int]:
    """For each reference token, the predicted token that is the same, or -1."""
    predicted, reference = example.predicted, example.reference
    if np.array_equal(predicted.to_array("ORTH"), reference.to_array("ORTH")):
        return range(len(reference))
    matches = (example.alignment.y2x[token.i] for token in reference)
    return [
        int(match[0]) if len(match) == 1 and len(predicted[match[0]]) == len(token) else -1
        for token, match in zip(reference, matches, strict=True)
    ]


@registry.scorers("spacy_ccg.supertagger_scorer.v1")
def make_supertagger_scorer() -> Callable:
    return score_supertags


@registry.scorers("spacy_ccg.parser_scorer.v1")
def make_parser_scorer() -> Callable:
    return score_parses
