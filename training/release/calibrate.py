"""Fits the shared parsing model to one supertagger, on gold derivations that neither has seen."""

from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc

from spacy_ccg.chart.features import TAG_FEATURE
from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.grammar.analysis import Analysis
from spacy_ccg.pipeline.storage.supertags import RECORDS, Payload
from spacy_ccg.pipeline.storage.tokens import sentences
from spacy_ccg.scoring import Calibration

from ..measure.gold import best_parse, labelled_f, parse_words, read_analyses

_EFFORT_STEPS = 50
_FACTORS = (1.0, 2.0, 4.0)
_LEAST_GAIN = 0.1  # In labelled F. A smaller gain on dev is no reason to change estimated weights.
_DOUBT_POWER = 2 / 3  # On MASC dev, both pipelines have a third of the error that 1 / 2 leaves.
_DOUBTS = np.arange(0, 1.01, 0.05).round(2).tolist()


class Trust(NamedTuple):
    """What the weights of the supertagger's scores are multiplied by."""

    categories: float
    pairs: float  # Spans and links.


class Fit(NamedTuple):
    model: ParsingModel
    trust: Trust
    effort_thresholds: list[float]


def fit_parser(nlp: Language, dev: Path) -> Fit:
    """Give the pipeline's parser the trust with the best labelled F, and then the best doubt.

    Estimation on a treebank leaves the supertagger's weights low, since the other features have
    seen its sentences and the jackknifed supertaggers have not.
    """
    gold = read_analyses(dev, limit=None)
    parser: Any = nlp.get_pipe("ccg_parser")
    estimated, docs = parser.parsing_model, list(parse_words(nlp, gold))

    def score(trust: Trust) -> float:
        parser.parsing_model = trusting(estimated, trust)
        return labelled_f(list(parser.pipe(docs)), gold)

    scores = {trust: score(trust) for trust in map(Trust._make, product(_FACTORS, _FACTORS))}
    scores[Trust(categories=1.0, pairs=1.0)] += _LEAST_GAIN
    trust = max(scores, key=scores.__getitem__)
    parser.parsing_model = replace(trusting(estimated, trust), doubt_power=_DOUBT_POWER)
    parser.parsing_model = replace(parser.parsing_model, doubt=_best_doubt(parser, docs, gold))
    return Fit(parser.parsing_model, trust, _effort_thresholds(docs))


def trusting(model: ParsingModel, trust: Trust) -> ParsingModel:
    dense = tuple(
        weight * (trust.categories if kind == TAG_FEATURE else trust.pairs)
        for kind, weight in enumerate(model.dense)
    )
    return replace(model, dense=dense)


def _effort_thresholds(docs: list[Doc]) -> list[float]:
    """The doubt that is reached by the sentences with each share of the words, from none to all."""
    doubts = [Payload(*RECORDS.get(doc, sentences(doc)[0])).doubt() for doc in docs]
    by_word = np.repeat(doubts, list(map(len, docs)))
    inner = np.quantile(by_word, np.linspace(1, 0, _EFFORT_STEPS + 1)[1:-1])
    return [1.0, *inner.round(5).tolist(), 0.0]


def _best_doubt(parser: Any, docs: list[Doc], gold: list[Analysis]) -> float:
    """The value with the least expected calibration error."""
    settings = parser.settings

    def parsed_with(doubt: float) -> list[Any]:
        parser.settings = replace(settings, doubt=doubt)
        return [best_parse(doc).deps for doc in parser.pipe(docs)]

    plain, doubted = parsed_with(0.0), parsed_with(1.0)
    parser.settings = settings

    def error(doubt: float) -> float:
        # The logarithm of a probability is linear in `doubt`, so two runs give all the others.
        calibration = Calibration()
        for sentence, firsts, seconds in zip(gold, plain, doubted, strict=True):
            deps = [
                a._replace(probability=a.probability ** (1 - doubt) * b.probability**doubt)
                for a, b in zip(firsts, seconds, strict=True)
            ]
            calibration.add(deps, sentence.deps)
        return calibration.summary()["expected_error"]

    return min(_DOUBTS, key=error)
