"""The parser: adaptive supertagging over the two passes, then decoding (2007, section 9.1)."""

from collections.abc import Callable
from itertools import accumulate
from math import inf, log

from ..grammar.sentence import TaggedSentence
from . import decoders
from .chart import Chart
from .forest import Forest
from .model import ParsingModel
from .parse import Parse
from .pieces import quotation_marks, select, split
from .settings import Settings

_NO_LIMIT = 2**31 - 1
_STRUCTURES_A_NODE = 8
_DECODERS: dict[str, Callable[[Forest], decoders.Path]] = {
    "viterbi": decoders.viterbi,
    "max_recall": decoders.max_recall,
    "best_structure": lambda forest: decoders.best_structures(forest, _STRUCTURES_A_NODE, True)[0],
    "random": decoders.random,
}


class ChartParser:
    """Parses one sentence at a time. It reuses its memory, so threads must not share one."""

    def __init__(self, model: ParsingModel, settings: Settings | None = None) -> None:
        self.model, self.settings = model, settings or Settings()
        self.decode = _DECODERS[self.settings.decoder or model.decoder]
        self._reset()

    def _reset(self) -> None:
        self.relaxed = Chart(self.model, seen_only=False)
        self.strict = Chart(self.model, seen_only=True) if self.model.normal_form else self.relaxed

    def _fill(self, chart: Chart, beta: float) -> bool:
        floor = self.settings.slack - log(beta) if beta else inf
        return chart.fill(beta, floor, self.settings.max_edges)

    def _search(self, sentence: TaggedSentence) -> Chart:
        """Widen until there is a root, or narrow until the chart fits. Then try unseen rules."""
        widening = self.settings.strategy == "narrow_to_wide"
        chart, fitting = self.strict, 1.0
        chart.coarse.load(sentence)
        for beta in self.settings.betas if widening else reversed(self.settings.betas):
            fits = self._fill(chart, beta)
            if chart.coarse.is_complete:
                return chart
            if fits:
                fitting = beta
            if fits != widening:
                break
        chart = self.relaxed
        chart.coarse.load(sentence)
        if not self._fill(chart, fitting) and not chart.coarse.is_complete and fitting < 1:
            self._fill(chart, 1)
        if not chart.coarse.is_complete:
            chart.coarse.choose_fragments()
        return chart

    def forest(self, sentence: TaggedSentence) -> Forest:
        """The sentence's pruned forest, valid until the next call."""
        settings = self.settings
        if self.strict.compiler.is_crowded or self.relaxed.compiler.is_crowded:
            self._reset()
        packed = self._search(sentence).packed
        forest = packed.build(
            settings.margin, settings.beam, settings.beam_width, settings.max_edges
        )
        if forest is None:
            # With one entry an item, the packed chart is no larger than the coarse one.
            forest = packed.build(0, 1, 0, _NO_LIMIT)
        assert forest is not None
        return forest

    def with_pos(self, sentence: TaggedSentence) -> TaggedSentence:
        """Guess missing parts of speech from each word's best category."""
        if all(sentence.pos):
            return sentence
        starts = accumulate(sentence.counts, initial=0)
        pos = [
            tag or self.model.usual_pos.get(sentence.categories[start], "")
            for tag, start in zip(sentence.pos, starts, strict=False)
        ]
        return sentence._replace(pos=pos)

    def parse(self, sentence: TaggedSentence) -> Parse:
        """Any sentence gets an answer: without a spanning analysis, its best fragments."""
        sentence = self.with_pos(sentence)
        aside = quotation_marks(sentence, self.model.rules.scheme)
        positions = range(len(sentence.words))
        kept = sorted(set(positions).difference(aside)) if aside else positions
        pieces = split(kept, sentence.words, self.settings.max_length)
        categories: list[str] = []
        steps: list[str] = []
        vias: list[str] = []
        deps, score, complete = b"", 0.0, len(pieces) == 1
        for piece, part in zip(pieces, select(sentence, pieces), strict=True):
            forest = self.forest(part)
            found = decoders.read(forest, self.decode(forest), piece)
            categories += found[0]
            steps += found[1]
            deps += found[2]
            vias += found[3]
            score += found[4]
            complete &= forest.is_complete
        if aside:
            starts = list(accumulate(sentence.counts, initial=0))
            for i in aside:
                categories.insert(i, sentence.categories[starts[i]])
        return Parse(
            " ".join(categories), " ".join(steps), deps, " ".join(vias), aside, score, complete
        )
