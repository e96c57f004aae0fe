"""The parser: a search with the first pass, a forest from the second, and then decoding."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate
from math import log

from ..grammar.category import Category, matches
from ..grammar.sentence import TaggedSentence
from . import decoders
from .chart import Chart
from .coarse import MAX_WORDS
from .forest import Forest
from .lists import LongList, counted_words, long_lists, may_have_list
from .loose_stops import raise_final_stop
from .model import ParsingModel
from .parse import Parse, Reading
from .pieces import Piece, Spans, quotation_marks, spans_within, split
from .search import Search
from .settings import Settings

_NO_LIMIT = 2**31 - 1
_STRUCTURES_PER_NODE = 8
_NBEST_ROOM = 3.0  # How much further below the best, in log probability, to look for runners-up.


def _best_structure(forest: Forest) -> decoders.Path:
    return decoders.best_structures(forest, n=_STRUCTURES_PER_NODE, summed=True)[0]


_DECODERS: dict[str, Callable[[Forest], decoders.Path]] = {
    "viterbi": decoders.viterbi,
    "max_recall": decoders.max_recall,
    "best_structure": _best_structure,
    "random": decoders.random,
}


def _with_roots(model: ParsingModel, names: Sequence[str]) -> ParsingModel:
    """The model with other roots. A bare `S` also stands for its own `S[dcl]` and the like."""
    wanted = {Category.parse(name).plain for name in names}
    wanted |= {root for root in model.rules.roots if any(matches(root, w) for w in wanted)}
    return replace(model, rules=replace(model.rules, roots=frozenset(wanted)))


def _join(readings: list[Reading], quotes: dict[int, str], *, complete: bool) -> Parse:
    """One parse of what was read from each piece of a sentence, with its quotation marks."""
    categories: list[str] = []
    steps: list[str] = []
    vias: list[str] = []
    deps, score = b"", 0.0
    for reading in readings:
        categories += reading.categories
        steps += reading.steps
        vias += reading.vias
        deps += reading.deps
        score += reading.score
    for position, category in quotes.items():
        categories.insert(position, category)
    return Parse(
        categories=" ".join(categories),
        steps=" ".join(steps),
        deps=deps,
        vias=" ".join(vias),
        aside=list(quotes),
        score=score,
        complete=complete,
    )


class ChartParser:
    """Parses one sentence at a time. It reuses its memory, so threads must not share one."""

    def __init__(self, model: ParsingModel, settings: Settings | None = None) -> None:
        self.settings = settings or Settings()
        self.model = model
        self.decode = _DECODERS[self.settings.decoder or model.decoder]
        self.doubt = model.doubt if self.settings.doubt is None else self.settings.doubt
        self._reset()

    def _reset(self) -> None:
        roots = self.settings.roots
        model = _with_roots(self.model, roots) if roots else self.model
        self.strict = Chart(model, seen_only=model.normal_form)
        self.relaxed = Chart(model, seen_only=False, last_resort=bool(model.rules.seen))
        self._needs_reset = False

    def _begin_compiling(self) -> None:
        if self._needs_reset:
            self._reset()
        self._needs_reset = True  # Until the caller ends, as Ctrl-C may leave a rule half compiled.

    def forest(
        self,
        sentence: TaggedSentence,
        constituents: Spans = (),
        piece: Piece | None = None,
        lists: Sequence[LongList] = (),
        *,
        choices_only: bool = False,
    ) -> Forest:
        """The pruned forest of a sentence or a piece of it, valid until the next call.

        `choices_only` leaves out the scores that all derivations share, which decoding ignores.
        """
        self._begin_compiling()
        search = Search(
            sentence,
            constituents=constituents,
            piece=piece,
            lists=lists,
            strict=self.strict,
            relaxed=self.relaxed,
            settings=self.settings,
        )
        forest = self._second_pass(search.run(), choices_only=choices_only)
        self._needs_reset = self.strict.compiler.is_crowded or self.relaxed.compiler.is_crowded
        return forest

    def _long_lists(self, sentence: TaggedSentence, words: Piece) -> list[LongList]:
        least = self.settings.long_list
        if least is None or not 2 * least < len(words) <= MAX_WORDS:
            return []
        if not may_have_list(sentence, least_items=least):
            return []
        self._begin_compiling()
        lists = long_lists(sentence, words, self.strict, least_items=least)
        self._needs_reset = False
        return lists if counted_words(len(words), lists) <= self.settings.max_length else []

    def _forest_with_lists(
        self, sentence: TaggedSentence, required: Spans, piece: Piece, lists: list[LongList]
    ) -> Forest:
        """What looked like a list may be none, so a sentence that fails is tried without it."""
        words = piece if len(piece) < len(sentence.words) else None
        forest = self.forest(sentence, required, words, lists, choices_only=True)
        if forest.is_complete or not lists or len(piece) > self.settings.max_length:
            return forest
        forest = self.forest(sentence, required, words, choices_only=True)
        if forest.is_complete:
            return forest
        # Fragments are better with the list whole. Its forest has been written over meanwhile.
        return self.forest(sentence, required, words, lists, choices_only=True)

    def _second_pass(self, chart: Chart, *, choices_only: bool) -> Forest:
        settings = self.settings
        room = _NBEST_ROOM + log(settings.nbest) if settings.nbest > 1 else 0.0
        forest = chart.packed.build(
            margin=settings.margin + room,
            beam=max(settings.beam, settings.nbest) if settings.beam else 0,
            width=settings.beam_width + room,
            limit=settings.max_edges,
            choices_only=choices_only,
        )
        if forest is None:
            # With one entry for each item, the packed chart is no larger than the coarse one.
            forest = chart.packed.build(margin=0, beam=1, width=0, limit=_NO_LIMIT)
        assert forest is not None
        return forest

    def _read(self, forest: Forest, path: decoders.Path, piece: Piece) -> Reading:
        return decoders.read(forest, path, piece, doubt=self.doubt, power=self.model.doubt_power)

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
        settings, size = self.settings, len(sentence.words)
        kept = [i for i in range(size) if i not in quotes] if quotes else range(size)
        lists = self._long_lists(sentence, kept)
        pieces = [kept] if lists else split(kept, sentence.words, limit=settings.max_length)
        readings = []
        for piece in pieces:
            required = spans_within(constituents, piece) if constituents else []
            forest = self._forest_with_lists(sentence, required, piece, lists)
            readings.append(self._read(forest, self.decode(forest), piece))
        complete = forest.is_complete and len(pieces) == 1
        found = [_join(readings, quotes, complete=complete)]
        if settings.nbest > 1 and len(pieces) == 1:
            chosen = found[0].structure()
            for path in decoders.best_structures(forest, n=settings.nbest, summed=False):
                reading = self._read(forest, path, kept)
                other = _join([reading], quotes, complete=complete)
                if other.structure() != chosen:
                    found.append(other)
        # A stop that ends a required constituent has to stay in it.
        is_loose = complete and not self.model.stop_at_root
        if is_loose and not any(end == len(kept) for _, end in required):
            found = [raise_final_stop(parse) for parse in found]
        return found[: settings.nbest]

    def parse(self, sentence: TaggedSentence) -> Parse:
        return self.parses(sentence)[0]
