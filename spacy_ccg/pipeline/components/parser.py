"""The `ccg_parser` component."""

import threading
from collections.abc import Callable, Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ...chart.model import MODEL_FILE, ParsingModel
from ...chart.parser import ChartParser
from ...chart.settings import Settings
from ...formats.source import replacing
from ...grammar.ruleset import RuleSet
from ...grammar.sentence import TaggedSentence
from .. import extensions  # noqa: F401  (registers them)
from ..storage.parses import RECORDS, store_parses
from ..storage.supertags import read_sentences
from ..storage.tokens import Sentence
from .batched import BatchedPipe
from .constraints import Constraints
from .scorers import PARSER_SCORES, score_parses


class _Job(NamedTuple):
    """A sentence that is waiting to be parsed."""

    doc: Doc
    sentence: Sentence
    tagged: TaggedSentence
    constituents: list[tuple[int, int]]  # The spans of words that its parse must have.


class CCGParser(BatchedPipe):
    """Parses each sentence from its supertags. Its model is trained outside `spacy train`."""

    def __init__(
        self,
        name: str,
        settings: Settings,
        constraints: Constraints,
        parsing_model: ParsingModel | None = None,
        scorer: Callable | None = score_parses,
    ) -> None:
        self.scorer = scorer
        self.name = name
        self.settings = settings
        self.constraints = constraints
        self.parsing_model = parsing_model
        self._chart: ChartParser | None = None
        self._lock = threading.Lock()

    def __reduce__(self) -> tuple[Any, ...]:
        return CCGParser, (
            self.name,
            self.settings,
            self.constraints,
            self.parsing_model,
            self.scorer,
        )

    def chart_parser(self) -> ChartParser:
        if self.parsing_model is None:
            raise ValueError(
                f"The component '{self.name}' has no model. Take the bundled one with "
                "nlp.add_pipe('ccg_parser', source=spacy.load('spacy_ccg')), load a trained one "
                "with from_disk, or call nlp.initialize() to parse by supertag probabilities alone."
            )
        chart, model = self._chart, self.parsing_model
        if not chart or chart.model is not model or chart.settings is not self.settings:
            chart = self._chart = ChartParser(model, self.settings)
        return chart

    def _annotate(self, docs: list[Doc]) -> None:
        jobs = [job for doc in docs for job in self._jobs(doc)]
        with self._lock:
            chart = self.chart_parser()
            inputs = [chart.with_pos(self.constraints.fix_categories(job.tagged)) for job in jobs]
            results = [
                chart.parses(tagged, job.constituents)
                for job, tagged in zip(jobs, inputs, strict=True)
            ]
        for doc in docs:
            RECORDS.clear(doc)
        for job, tagged, parses in zip(jobs, inputs, results, strict=True):
            store_parses(job.doc, job.sentence, tagged.pos, parses)

    def _jobs(self, doc: Doc) -> list[_Job]:
        found = read_sentences(doc)
        required = self.constraints.spans(doc, [sentence.indices for sentence, _ in found])
        return [
            _Job(doc, sentence, tagged, constituents)
            for (sentence, tagged), constituents in zip(found, required, strict=True)
        ]

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]] | None = None,
        *,
        nlp: Language | None = None,
        path: Path | None = None,
    ) -> None:
        """Load the trainer's output from `path`, or else start from the core English rules."""
        if path is not None:
            self.from_disk(path)
        elif self.parsing_model is None:
            self.parsing_model = ParsingModel(RuleSet.from_scheme())

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return self.parsing_model.to_bytes() if self.parsing_model else b""

    def from_bytes(self, bytes_data: bytes, *, exclude: Iterable[str] = ()) -> "CCGParser":
        self.parsing_model = ParsingModel.from_bytes(bytes_data) if bytes_data else None
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(parents=True, exist_ok=True)
        if self.parsing_model:
            with replacing(Path(path) / MODEL_FILE) as draft:
                draft.write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "CCGParser":
        if any(Path(path).iterdir()):  # The folder is empty if it was saved without a model.
            self.parsing_model = ParsingModel.from_folder(Path(path))
        return self


@Language.factory(
    "ccg_parser",
    requires=["token._.ccg_supertags"],
    assigns=[
        "token._.ccg_category",
        "doc._.ccg_deps",
        "doc._.ccg_derivations",
        "doc._.ccg_grs",
        "doc._.ccg_predicates",
        "doc._.ccg_facts",
        "span._.ccg_nbest",
    ],
    default_config={
        **asdict(Settings()),
        "betas": list(Settings().betas),
        **asdict(Constraints()),
        "scorer": {"@scorers": "spacy_ccg.parser_scorer.v1"},
    },
    # `spacy train` does not train this component, so its scores choose no checkpoint.
    default_score_weights=dict.fromkeys(PARSER_SCORES),
)
def make_parser(
    nlp: Language,
    name: str,
    *,
    betas: list[float],
    slack: float,
    span_pruning: float,
    margin: float,
    beam: int,
    beam_width: float,
    max_edges: int,
    max_length: int,
    long_sentence: int | None = None,
    span_threshold: float | None = None,
    long_list: int | None = None,
    strategy: str,
    decoder: str | None,
    doubt: float | None,
    nbest: int,
    roots: list[str] | None,
    constituents: str | None,
    fixed_categories: dict[str, str],
    scorer: Callable | None,
) -> CCGParser:
    settings = Settings(
        betas=betas,
        slack=slack,
        span_pruning=span_pruning,
        margin=margin,
        beam=beam,
        beam_width=beam_width,
        max_edges=max_edges,
        max_length=max_length,
        long_sentence=long_sentence,
        span_threshold=span_threshold,
        long_list=long_list,
        strategy=strategy,
        decoder=decoder,
        doubt=doubt,
        nbest=nbest,
        roots=roots,
    )
    constraints = Constraints(constituents=constituents, fixed_categories=fixed_categories)
    return CCGParser(name, settings, constraints, scorer=scorer)
