"""Adaptive supertagging: the first pass is tried until it finds a root (2007, section 9.1)."""

from collections.abc import Sequence
from math import inf, log

from ..grammar.sentence import TaggedSentence
from .chart import Chart
from .lists import LongList
from .pieces import Piece, Spans
from .settings import Settings

_SHORT = 25  # The most words for which a search with little pruning is still cheap.
_RETRY_SPAN_WEIGHT = 0.3  # The share of `span_pruning` that a long sentence keeps on a retry.
# A retry that fills a large chart seldom finds a parse that is better than fragments. So an
# attempt that has others to fall back on gets `max_edges` divided by this.
_SMALL_CHART = 8
_VERY_LONG = 2  # A sentence of more than so many times `long_sentence` gets one attempt.
_BEST_ONLY = 1.0  # The beta that leaves each word only its best category.


class Search:
    """The attempts to parse one sentence, or one piece of it, from the cheapest to the last resort.

    `strict` is the chart with the model's own constraints, and `relaxed` also has unseen rules.
    """

    def __init__(
        self,
        sentence: TaggedSentence,
        *,
        constituents: Spans,
        piece: Piece | None,
        lists: Sequence[LongList],
        strict: Chart,
        relaxed: Chart,
        settings: Settings,
    ) -> None:
        self._sentence, self._constituents, self._piece = sentence, constituents, piece
        self._lists = lists
        self._strict, self._relaxed, self._settings = strict, relaxed, settings
        # A required constituent more often needs an unseen rule than an unlikely category, so
        # then each beta is tried in both charts.
        self._charts = [strict, relaxed] if constituents else [strict]
        self._size = len(piece or sentence.words)
        self._is_cut = not lists and len(sentence.words) > settings.max_length
        self._is_short = self._size <= _SHORT
        self._span_weight = settings.span_pruning if sentence.spans and not constituents else 0.0
        # A long sentence takes a hundred times as long if its span scores are ignored altogether.
        self._retry_span_weight = 0.0 if self._is_short else self._span_weight * _RETRY_SPAN_WEIGHT
        self._is_long = self._gets_few_attempts()
        # Where a quick search gives up, more categories are a better remedy than a lower floor. So
        # `span_threshold` is not for short sentences, nor for the first attempt at a middling one.
        self._heeds_threshold = self._is_long and not self._is_short
        self._fitting_beta = _BEST_ONLY  # The last beta whose chart stayed within its limit.

    def run(self) -> Chart:
        """A chart whose first pass has a root, or else fragments."""
        for chart in self._charts:
            self._load(chart)
        attempts = [self._with_likely_spans, self._with_each_beta, self._with_unseen_rules]
        if self._is_long:
            attempts = [self._with_few_attempts, self._with_unseen_rules]
        for attempt in attempts:
            if found := attempt():
                return found
        self._relaxed.coarse.choose_fragments()
        return self._relaxed

    def _gets_few_attempts(self) -> bool:
        """Whether `long_sentence` applies. The pieces of a cut sentence get few attempts anyway."""
        settings = self._settings
        return (
            settings.long_sentence is not None
            and settings.long_sentence < self._size
            and not self._is_cut
            and self._span_weight > 0
            and settings.strategy == "narrow_to_wide"
            and settings.nbest == 1
        )

    def _with_few_attempts(self) -> Chart | None:
        """A long sentence seldom has a root in a narrow chart, and each failure costs much."""
        settings = self._settings
        widest = settings.betas[-1]
        wide = settings.betas[-2] if len(settings.betas) > 1 else widest
        if settings.span_threshold is not None:
            return self._with_span_threshold(wide, widest)
        if self._size <= _VERY_LONG * (settings.long_sentence or 0):
            attempts = [(wide, self._span_weight), (widest, self._retry_span_weight)]
        else:
            attempts = [(wide, self._retry_span_weight)]
            self._retry_span_weight = self._span_weight  # For the last resort, if that fails.
        for beta, span_weight in attempts:
            self._fill(self._strict, beta, span_weight=span_weight, small=True)
            if self._strict.coarse.is_complete:
                return self._strict
        return None

    def _with_span_threshold(self, wide: float, widest: float) -> Chart | None:
        """Under `span_threshold` length does not use up the floor, so spans keep their weight."""
        chart, weight = self._strict, self._span_weight
        self._retry_span_weight = weight
        fits = self._fill(chart, wide, span_weight=weight, small=True)
        if not chart.coarse.is_complete:
            beta = widest if fits else self._settings.betas[0]
            self._fill(chart, beta, span_weight=weight, small=True)
        return chart if chart.coarse.is_complete else None

    def _with_likely_spans(self) -> Chart | None:
        """Trust the supertagger's span scores, which keeps the chart small."""
        if not self._span_weight:
            return None
        settings = self._settings
        betas = settings.betas
        # Under span pruning a narrow chart often has one derivation, which is too few for n-best.
        if settings.strategy == "wide_to_narrow" or settings.nbest > 1:
            betas = betas[-1:]
        for beta in betas:
            self._fill(self._strict, beta, span_weight=self._span_weight, small=True)
            if self._strict.coarse.is_complete:
                return self._strict
        return None

    def _with_each_beta(self) -> Chart | None:
        """Vary the number of categories by the chosen strategy, and trust the span scores less."""
        settings = self._settings
        if self._span_weight and self._is_cut:
            # The sentence was cut, so its parse is incomplete whatever this piece gets.
            return None
        if settings.strategy == "narrow_to_wide":
            return self._widen(settings.betas)
        return self._narrow(settings.betas[::-1])

    def _widen(self, betas: Sequence[float]) -> Chart | None:
        """Allow more and more categories, until there is a root or the chart grows too large."""
        for beta in betas:
            is_retry = self._fitting_beta < _BEST_ONLY
            for chart in self._charts:
                fits = self._fill(chart, beta, span_weight=self._retry_span_weight, small=is_retry)
                if chart.coarse.is_complete:
                    return chart
            if not fits:
                break
            self._fitting_beta = beta
        return None

    def _narrow(self, betas: Sequence[float]) -> Chart | None:
        """Allow fewer and fewer categories, until the chart stays within its limit."""
        for beta in betas:
            for chart in self._charts:
                fits = self._fill(chart, beta, span_weight=self._retry_span_weight, small=False)
                if chart.coarse.is_complete:
                    return chart
            if fits:
                self._fitting_beta = beta
                break
        return None

    def _with_unseen_rules(self) -> Chart | None:
        """Drop the seen rules. The chart is then many times as large, so it gets few categories."""
        chart = self._relaxed
        self._load(chart)
        beta = max(self._fitting_beta, self._settings.betas[0]) if self._is_short else _BEST_ONLY
        self._fill(chart, beta, span_weight=self._retry_span_weight, small=False)
        return chart if chart.coarse.is_complete else None

    def _load(self, chart: Chart) -> None:
        chart.coarse.load(self._sentence, constituents=self._constituents, positions=self._piece)
        for found in self._lists:
            chart.coarse.coordinate(found)

    def _fill(self, chart: Chart, beta: float, *, span_weight: float, small: bool) -> bool:
        """Run the first pass. False if the chart went past its limit."""
        settings = self._settings
        threshold = settings.span_threshold if span_weight and self._heeds_threshold else None
        self._heeds_threshold = not self._is_short
        return chart.fill(
            beta=beta,
            floor=settings.slack - log(beta) if beta else inf,
            limit=settings.max_edges // _SMALL_CHART if small else settings.max_edges,
            span_weight=span_weight,
            threshold=inf if threshold is None else threshold,
        )
