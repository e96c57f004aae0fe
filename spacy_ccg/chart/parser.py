"""The parser: adaptive supertagging over the two passes, then decoding (2007, section 9.1)."""

from collections.abc import Callable
from itertools import accumulate
from math import inf, log

from ..grammar.sentence import TaggedSentence
from . import decoders
from .coarse import CoarseChart
from .compiler import Compiler
from .forest import Forest
from .model import ParsingModel
from .packed import PackedChart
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
        scheme = self.model.rules.scheme
        self.compiler = Compiler(self.model.rules)
        self.coarse = CoarseChart(self.compiler.tables, scheme.verb_tags, scheme.punctuation_tags)
        self.packed = PackedChart(self.coarse, self.model.weights)

    def _fill(self, beta: float, *, relaxed: bool = False) -> bool:
        floor = self.settings.slack - log(beta) if beta else inf
        constrained = self.model.normal_form
        seen_only = constrained and not relaxed
        return self.coarse.parse(beta, floor, constrained, seen_only, self.settings.max_edges)

    def _search(self) -> None:
        """Widen until there is a root, or narrow until the chart fits. Then try unseen rules."""
        widening = self.settings.strategy == "narrow_to_wide"
        fitting = 1.0
        for beta in self.settings.betas if widening else reversed(self.settings.betas):
            fits = self._fill(beta)
            if self.coarse.is_complete:
                return
            if fits:
                fitting = beta
            if fits != widening:
                break
        if not self._fill(fitting, relaxed=True) and not self.coarse.is_complete:
            self._fill(fitting)
        if not self.coarse.is_complete:
            self.coarse.choose_fragments()

    def forest(self, sentence: TaggedSentence) -> Forest:
        """The sentence's pruned forest, valid until the next call."""
        settings = self.settings
        if self.compiler.is_crowded:
            self._reset()
        self.coarse.load(sentence)
        self._search()
        limits = settings.margin, settings.beam, settings.beam_width, settings.max_edges
        forest = self.packed.build(*limits)
        if forest is None:
            # With one entry an item, the packed chart is no larger than the coarse one.
            forest = self.packed.build(0, 1, 0, _NO_LIMIT)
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
