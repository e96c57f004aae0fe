"""Chooses the parser's `doubt`, so that its probabilities are right as often as they say."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from spacy.language import Language

from spacy_ccg.scoring import Calibration

from ..measure.gold import best_parse, parse_words, read_analyses

_DOUBTS = np.arange(0, 1.01, 0.05).round(2).tolist()


def best_doubt(nlp: Language, dev: Path) -> float:
    """The value with the least expected calibration error on gold derivations."""
    gold = read_analyses(dev, limit=None)
    parser: Any = nlp.get_pipe("ccg_parser")
    settings, docs = parser.settings, list(parse_words(nlp, gold))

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
