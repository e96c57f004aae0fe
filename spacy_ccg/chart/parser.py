"""The parser: adaptive supertagging over the two passes, then decoding (2007, section 9.1)."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate
from math import inf, log

from ..grammar.category import Category, matches
from ..grammar.sentence import TaggedSentence
from . import decoders
from .chart import Chart
from .forest import Forest
from .model import ParsingModel
from .parse import Parse
from .pieces import quotation_marks, spans_within, split
from .settings import Settings

_NO_LIMIT = 2**31 - 1
_STRUCTURES_A_NODE = 8
_SHORT = 25  # Words.
_RETRY_SPANS = 0.3
_NBEST_ROOM = 3.0  # How much further below the best, in log probability, to look for runners-up.
_DECODERS: dict[str, Callable[[Forest], decoders.Path]] = {
    "viterbi": decoders.viterbi,
    "max_recall": decoders.max_recall,
    "best_structure": lambda forest: decoders.best_structures(forest, _STRUCTURES_A_NODE, True)[0],
    "random": decoders.random,
}


Spans = Sequence[tuple[int, int]]
_Piece = Sequence[int] | None  # The positions of the words that the chart sees, or None for all.
_Reading = tuple[list[str], list[str], bytes, list[str], float]


def _with_roots(model: ParsingModel, names: Sequence[str]) -> ParsingModel:
    """A root without features, such as `S`, stands for the model's roots that match it."""
    wanted = {Category.parse(name).plain for name in names}
    wanted |= {root for root in model.rules.roots if any(matches(root, w) for w in wanted)}
    return replace(model, rules=replace(model.rules, roots=frozenset(wanted)))


def _raise_final_stop(steps: list[str], categories: list[str]) -> None:
    """Move a final stop up to the root, where tools expect it.

    Dependency features cannot tell where it is absorbed, and no dependency changes.
    """
    if categories[-1] != ".":
        return
    last = len(steps) - 1 - steps[::-1].index("lex")
    if last + 2 < len(steps) and steps[last + 1].startswith("rp="):
        del steps[last : last + 2]
        steps += ["lex", "rp=" + steps[-1].partition("=")[2]]


def _join(
    readings: list[_Reading], quotes: dict[int, str], complete: bool, raises_stop: bool
) -> Parse:
    """One parse of what was read from each piece of a sentence, with its quotation marks."""
    categories, steps, deps, vias, score = readings[0]
    for more in readings[1:]:
        categories, steps, deps = categories + more[0], steps + more[1], deps + more[2]
        vias, score = vias + more[3], score + more[4]
    if raises_stop:
        _raise_final_stop(steps, categories)
    for position, category in quotes.items():
        categories.insert(position, category)
    joined = " ".join(categories), " ".join(steps), deps, " ".join(vias)
    return Parse(*joined, list(quotes), score, complete)


class ChartParser:
    """Parses one sentence at a time. It reuses its memory, so threads must not share one."""

    def __init__(self, model: ParsingModel, settings: Settings | None = None) -> None:
        self.settings = settings or Settings()
        self.model = model
        self.decode = _DECODERS[self.settings.decoder or model.decoder]
        self._reset()

    def _reset(self) -> None:
        roots = self.settings.roots
        model = _with_roots(self.model, roots) if roots else self.model
        self.strict = Chart(model, seen_only=model.normal_form)
        self.relaxed = Chart(model, seen_only=False, last_resort=bool(model.rules.seen))
        self._is_sound = True

    def _fill(self, chart: Chart, beta: float, retry: bool, span_weight: float) -> bool:
        floor = self.settings.slack - log(beta) if beta else inf
        # A second try that fills so large a chart seldom finds a parse better than fragments.
        return chart.fill(beta, floor, self.settings.max_edges // (8 if retry else 1), span_weight)

    def _search(self, sentence: TaggedSentence, constituents: Spans, piece: _Piece) -> Chart:
        """Widen until there is a root, or narrow until the chart fits. Then try unseen rules."""
        widening = self.settings.strategy == "narrow_to_wide"
        # A required constituent more often needs an unseen rule than an unlikely category.
        charts = [self.strict, self.relaxed] if constituents else [self.strict]
        for chart in charts:
            chart.coarse.load(sentence, constituents, None, piece)
        short = len(piece or sentence.words) <= _SHORT
        span_weight = self.settings.span_pruning if sentence.spans and not constituents else 0.0
        betas = self.settings.betas
        if span_weight:
            # Confident spans leave a narrow chart one derivation, which is too few for n-best.
            for beta in betas[0 if widening and self.settings.nbest == 1 else -1 :]:
                self._fill(self.strict, beta, True, span_weight)
                if self.strict.coarse.is_complete:
                    return self.strict
            if len(sentence.words) > self.settings.max_length:
                betas = []  # It is incomplete whatever becomes of this piece.
            # Without any regard for spans, a long sentence takes a hundred times as long.
            span_weight *= 0.0 if short else _RETRY_SPANS
        fitting = 1.0
        for beta in betas if widening else reversed(betas):
            for chart in charts:
                fits = self._fill(chart, beta, widening and fitting < 1, span_weight)
                if chart.coarse.is_complete:
                    return chart
            if fits:
                fitting = beta
            if fits != widening:
                break
        chart = self.relaxed
        chart.coarse.load(sentence, constituents, None, piece)
        # Without seen rules the chart is many times as large, so it gets the fewest categories.
        beta = max(fitting, self.settings.betas[0]) if short else 1
        self._fill(chart, beta, False, span_weight)
        if not chart.coarse.is_complete:
            chart.coarse.choose_fragments()
        return chart

    def forest(
        self, sentence: TaggedSentence, constituents: Spans = (), piece: _Piece = None
    ) -> Forest:
        """The pruned forest of a sentence or some of its words, valid until the next call."""
        settings = self.settings
        if not self._is_sound:
            self._reset()
        self._is_sound = False  # Ctrl-C may leave a rule half compiled.
        packed = self._search(sentence, constituents, piece).packed
        beam = settings.beam and max(settings.beam, settings.nbest)
        room = _NBEST_ROOM + log(settings.nbest) if settings.nbest > 1 else 0.0
        width = settings.beam_width + room
        forest = packed.build(settings.margin + room, beam, width, settings.max_edges)
        if forest is None:
            # With one entry an item, the packed chart is no larger than the coarse one.
            forest = packed.build(0, 1, 0, _NO_LIMIT)
        assert forest is not None
        self._is_sound = not (self.strict.compiler.is_crowded or self.relaxed.compiler.is_crowded)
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

    def parses(self, sentence: TaggedSentence, constituents: Spans = ()) -> list[Parse]:
        """The decoder's choice, then the next best that differ in their dependencies.

        Any sentence gets an answer: without a spanning analysis, its best fragments.
        """
        sentence = self.with_pos(sentence)
        quotes = quotation_marks(sentence, self.model.rules.scheme)
        size, doubt = len(sentence.words), self.settings.doubt
        kept = [i for i in range(size) if i not in quotes] if quotes else range(size)
        pieces = split(kept, sentence.words, self.settings.max_length)
        readings = []
        for piece in pieces:
            required = constituents and spans_within(constituents, piece)
            forest = self.forest(sentence, required, piece if len(piece) < size else None)
            readings.append(decoders.read(forest, self.decode(forest), piece, doubt))
        complete = forest.is_complete and len(pieces) == 1
        # A stop that ends a required constituent has to stay in it.
        raises_stop = complete and not (required and any(end == len(kept) for _, end in required))
        found = [_join(readings, quotes, complete, raises_stop)]
        if self.settings.nbest > 1 and len(pieces) == 1:
            chosen = found[0].structure()
            for path in decoders.best_structures(forest, self.settings.nbest, False):
                other = _join(
                    [decoders.read(forest, path, kept, doubt)], quotes, complete, raises_stop
                )
                if other.structure() != chosen:
                    found.append(other)
        return found[: self.settings.nbest]

    def parse(self, sentence: TaggedSentence) -> Parse:
        return self.parses(sentence)[0]
