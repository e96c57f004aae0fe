"""One timed run of a pipeline, stage by stage. `benchmark` calls it in a process of its own."""

from collections.abc import Iterator, Sequence
from statistics import median
from time import perf_counter
from typing import TYPE_CHECKING, Any, NamedTuple

from ..processes import peak_bytes

if TYPE_CHECKING:
    from spacy.language import Language

# The baseline is a tagger and a dependency parser, with the encoder that they share.
_BASELINE_FACTORIES = {"tok2vec", "transformer", "curated_transformer", "tagger", "parser"}
_FIRST_TEXT = "The letter that she wrote arrived."
_SINGLE_TEXTS = 50
_SHORT_TEXT = 120  # Characters, which is about a sentence.


class Trial(NamedTuple):
    model: str
    overrides: dict[str, Any]
    texts: list[str]
    is_baseline: bool


class ChartTime(NamedTuple):
    """How long the chart parser took over one sentence."""

    words: int
    seconds: float


class Timing(NamedTuple):
    """Times are in seconds. Words are the tokens that are not white space."""

    load: float
    first_text: float  # This includes whatever the pipeline prepares on first use.
    latency: float  # The median for one short sentence by itself.
    peak_bytes: float
    stages: dict[str, float]
    words: int
    sentences: int
    # The baseline has none of the rest.
    reading_deps: float = 0.0  # The time to build `doc._.ccg_deps`.
    complete: int | None = None  # The number of sentences with a spanning derivation.
    charts: Sequence[ChartTime] = ()


def time_pipeline(trial: Trial) -> Timing:
    import spacy

    from ..pipeline.parses import parsed_sentences
    from .running import load_pipeline

    start = perf_counter()
    nlp = (
        spacy.load(trial.model)
        if trial.is_baseline
        else load_pipeline(trial.model, trial.overrides)
    )
    load = perf_counter() - start
    if trial.is_baseline:
        kept = [name for name in nlp.pipe_names if nlp.pipe_factories[name] in _BASELINE_FACTORIES]
        if not any(nlp.pipe_factories[name] == "parser" for name in kept):
            raise ValueError(f"The baseline {trial.model} has no dependency parser.")
        nlp.select_pipes(enable=kept)

    first_text = _time(nlp, _FIRST_TEXT)
    warm_up = len(trial.texts) // 10
    single_texts = trial.texts[: max(1, min(warm_up, _SINGLE_TEXTS))]
    latency = median(_time(nlp, text[:_SHORT_TEXT]) for text in single_texts)
    for _ in _time_stages(nlp, trial.texts[:warm_up], stages={}):
        pass
    stages: dict[str, float] = {}
    charts = [] if trial.is_baseline else _watch_charts(nlp)
    words = sentences = complete = 0
    reading = 0.0
    for docs in _time_stages(nlp, trial.texts[warm_up:], stages):
        words += sum(not token.is_space for doc in docs for token in doc)
        if trial.is_baseline:
            sentences += sum(1 for doc in docs for _ in doc.sents)
        else:
            start = perf_counter()
            for doc in docs:
                list(doc._.ccg_deps)
            reading += perf_counter() - start
            complete += sum(p.parses[0].complete for doc in docs for p in parsed_sentences(doc))
    timing = Timing(
        load=load,
        first_text=first_text,
        latency=latency,
        peak_bytes=peak_bytes(),
        stages=stages,
        words=words,
        sentences=sentences,
    )
    if trial.is_baseline:
        return timing
    return timing._replace(
        sentences=len(charts), reading_deps=reading, complete=complete, charts=charts
    )


def _time(nlp: "Language", text: str) -> float:
    start = perf_counter()
    nlp(text)
    return perf_counter() - start


def _watch_charts(nlp: "Language") -> list[ChartTime]:
    """Time the chart parser from now on. The list that is returned grows with each sentence."""
    from .running import find_parser

    times: list[ChartTime] = []
    chart: Any = find_parser(nlp).chart_parser()
    parses = chart.parses

    def timed(sentence: Any, *args: Any, **options: Any) -> Any:
        start = perf_counter()
        found = parses(sentence, *args, **options)
        times.append(ChartTime(words=len(sentence.words), seconds=perf_counter() - start))
        return found

    chart.parses = timed
    return times


def _time_stages(
    nlp: "Language", texts: list[str], stages: dict[str, float]
) -> Iterator[list[Any]]:
    """Yields each batch of finished Docs, and adds the time of each stage to `stages`."""
    from .running import batches

    stages.update(dict.fromkeys(["tokenizer", *nlp.pipe_names], 0.0))
    start = perf_counter()
    for batch in batches(map(nlp.make_doc, texts)):
        stages["tokenizer"] += perf_counter() - start
        for name, component in nlp.pipeline:
            start = perf_counter()
            if hasattr(component, "pipe"):
                batch = list(component.pipe(batch, batch_size=len(batch)))
            else:
                batch = [component(doc) for doc in batch]
            stages[name] += perf_counter() - start
        yield batch
        start = perf_counter()
