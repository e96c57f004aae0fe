"""Score `status` and `positive` against people's judgements of whether an event happened.

The gold standard is "It Happened" (Rudinger, White and Van Durme 2018), where each predicate has a
mean from -3 to 3. Only clear cases count: 1.5 or more happened, and -1.5 or less did not. The
pipeline claims an event if its predicate is `asserted` or `reported`, and `positive`. Precision and
recall are over the clear cases that have a predicate, and the share of those is given too.
"""

import json
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, NamedTuple

import spacy
import typer
from spacy.tokens import Doc

from spacy_ccg.reporting import format_table

from ..runs.command import run_command

_CLEAR = 1.5


class Sentence(NamedTuple):
    words: list[str]
    happened: dict[int, bool]  # By the word of each clear case.


class Case(NamedTuple):
    happened: bool
    verdict: str  # `claimed`, `no predicate`, `not positive`, or a status that claims nothing.


def read_sentences(path: Path) -> Iterator[Sentence]:
    """Each line is an object with a `text`, and `targets` that have a `span1` and a `label`."""
    for number, line in enumerate(path.read_bytes().splitlines(), start=1):
        if not line.strip():
            continue
        try:
            row = json.loads(line)
            clear = [target for target in row["targets"] if abs(target["label"]) >= _CLEAR]
            happened = {target["span1"][0]: target["label"] > 0 for target in clear}
            words = row["text"].split()
            if any(word not in range(len(words)) for word in happened):
                raise ValueError("a target is not a word of the text")
            yield Sentence(words, happened)
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise ValueError(f"{path}, line {number}: not a judged sentence ({error!r}).") from None


def count_cases(nlp: spacy.Language, sentences: list[Sentence]) -> Counter[Case]:
    docs = (
        Doc(nlp.vocab, words=words, sent_starts=[i == 0 for i in range(len(words))])
        for words, _ in sentences
    )
    cases: Counter[Case] = Counter()
    for sentence, doc in zip(sentences, nlp.pipe(docs), strict=True):
        predicates = {predicate.token.i: predicate for predicate in doc._.ccg_predicates}
        for word, happened in sentence.happened.items():
            predicate = predicates.get(word)
            if predicate is None:
                verdict = "no predicate"
            elif predicate.status not in ("asserted", "reported"):
                verdict = predicate.status
            else:
                verdict = "claimed" if predicate.positive else "not positive"
            cases[Case(happened, verdict)] += 1
    return cases


def scores(cases: Counter[Case]) -> dict[str, float]:
    found = Counter(case.happened for case in cases.elements() if case.verdict != "no predicate")
    right, wrong = cases[Case(True, "claimed")], cases[Case(False, "claimed")]
    shares = {
        "Precision": (right, right + wrong),
        "Recall": (right, found[True]),
        "Non-events claimed": (wrong, found[False]),
        "With a predicate": (found.total(), cases.total()),
    }
    return {name: 100 * part / max(whole, 1) for name, (part, whole) in shares.items()}


def main(
    judgements: Annotated[Path, typer.Argument(help="A .jsonl file of It Happened.")],
    pipeline: Annotated[str, typer.Argument(help="The pipeline to score.")] = "spacy_ccg",
) -> None:
    """Score the claim that an event happened, on the corpus's own tokens."""
    sentences = list(read_sentences(judgements))
    if not any(sentence.happened for sentence in sentences):
        raise ValueError(f"{judgements} has no clear case.")
    cases = count_cases(spacy.load(pipeline), sentences)
    figures = scores(cases)
    print(format_table(list(figures), [list(figures.values())]))
    rows: list[list[str | float]] = [
        [verdict, cases[Case(True, verdict)], cases[Case(False, verdict)]]
        for verdict in sorted({case.verdict for case in cases})
    ]
    print(format_table(["Verdict", "Happened", "Did not"], rows).rstrip())


if __name__ == "__main__":
    run_command(main)
