"""The two passes over one compiled grammar."""

from math import inf

from .coarse import CoarseChart
from .compiler import Compiler
from .model import MALFORMED, ModelError, ParsingModel
from .packed import PackedChart


class Chart:
    """A compiled grammar with the memory of both passes: `coarse`, and then `packed`.

    With `seen_only` it combines only categories that the treebank combined. With `last_resort`
    it also has the scheme's last-resort rules.
    """

    def __init__(self, model: ParsingModel, seen_only: bool, last_resort: bool = False) -> None:
        rules = model.rules.with_last_resorts() if last_resort else model.rules
        scheme = rules.scheme
        self.normal_form, self.seen_only = model.normal_form, seen_only
        self.compiler = Compiler(rules, model.contexts, seen_only=seen_only)
        # The model's snapshot is of the grammar that the parser tries first, and fits no other.
        if model.precompiled and seen_only == model.normal_form and not last_resort:
            try:
                self.compiler.restore(model.precompiled)
            except MALFORMED as error:
                raise ModelError(f"the model's compiled grammar is malformed: {error}") from error
        self.coarse = CoarseChart(
            self.compiler.tables,
            verb_tags=scheme.verb_tags,
            punctuation_tags=scheme.punctuation_tags,
            stop_at_root=model.stop_at_root,
        )
        self.packed = PackedChart(self.coarse, model.weights)

    def fill(
        self,
        beta: float,
        floor: float,
        limit: int,
        span_weight: float = 0.0,
        threshold: float = inf,
    ) -> bool:
        """Run the first pass on the loaded sentence. False if it went past `limit` edges."""
        return self.coarse.parse(
            beta=beta,
            floor=floor,
            span_weight=span_weight,
            normal_form=self.normal_form,
            seen_only=self.seen_only,
            limit=limit,
            threshold=threshold,
        )
