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
# With these as well, it gives what `ccg_annotator` and `ccg_tree` do.
_ATTRIBUTE_FACTORIES = {"attribute_ruler", "morphologizer", "lemmatizer", "trainable_lemmatizer"}
_EXTENSIONS = ("ccg_deps", "ccg_facts")
_FIRST_TEXT = "The letter that she wrote arrived."
_SINGLE_TEXTS = 50
_SHORT_TEXT = 120  # Characters, which is about a sentence.

_Components = Sequence[tuple[str, Any]]  # Each with its name.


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
    further_stages: dict[str, float]  # Those that only tags, lemmas and tree need.
    reading: dict[str, float]  # The time to build each extension's value.
    words: int
    sentences: int
    # The baseline has none of the rest.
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
    further = _narrow_baseline(nlp, trial.model) if trial.is_baseline else _disabled_tree(nlp)
    extensions = () if trial.is_baseline else _EXTENSIONS

    first_text = _time(nlp, _FIRST_TEXT)
    warm_up = len(trial.texts) // 10
    single_texts = trial.texts[: max(1, min(warm_up, _SINGLE_TEXTS))]
    latency = median(_time(nlp, text[:_SHORT_TEXT]) for text in single_texts)
    for docs in _time_stages(nlp, trial.texts[:warm_up], stages={}):
        _time_reading(docs, extensions, seconds={})
        _time_components(docs, further, seconds={})
    stages: dict[str, float] = {}
    reading: dict[str, float] = {}
    further_stages: dict[str, float] = {}
    charts = [] if trial.is_baseline else _watch_charts(nlp)
    words = sentences = complete = 0
    for docs in _time_stages(nlp, trial.texts[warm_up:], stages):
        _time_reading(docs, extensions, seconds=reading)
        _time_components(docs, further, seconds=further_stages)
        words += sum(not token.is_space for doc in docs for token in doc)
        if trial.is_baseline:
            sentences += sum(1 for doc in docs for _ in doc.sents)
        else:
            complete += sum(p.parses[0].complete for doc in docs for p in parsed_sentences(doc))
    timing = Timing(
        load=load,
        first_text=first_text,
        latency=latency,
        peak_bytes=peak_bytes(),
        stages=stages,
        further_stages=further_stages,
        reading=reading,
        words=words,
        sentences=sentences,
    )
    if trial.is_baseline:
        return timing
    return timing._replace(sentences=len(charts), complete=complete, charts=charts)


def _narrow_baseline(nlp: "Language", name: str) -> _Components:
    """Leave the tagger and parser enabled, and return the components for the other attributes."""
    factories = nlp.pipe_factories
    kept = [own for own in nlp.pipe_names if factories[own] in _BASELINE_FACTORIES]
    if not any(factories[own] == "parser" for own in kept):
        raise ValueError(f"The baseline {name} has no dependency parser.")
    further = [(own, pipe) for own, pipe in nlp.pipeline if factories[own] in _ATTRIBUTE_FACTORIES]
    nlp.select_pipes(enable=kept)
    return further


def _disabled_tree(nlp: "Language") -> _Components:
    names = [name for name in nlp.disabled if nlp.pipe_factories[name] == "ccg_tree"]
    return [(name, nlp.get_pipe(name)) for name in names]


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
        yield _time_components(batch, nlp.pipeline, seconds=stages)
        start = perf_counter()


def _time_components(
    docs: list[Any], components: _Components, seconds: dict[str, float]
) -> list[Any]:
    for name, component in components:
        start = perf_counter()
        if hasattr(component, "pipe"):
            docs = list(component.pipe(docs, batch_size=len(docs)))
        else:
            docs = [component(doc) for doc in docs]
        seconds[name] = seconds.get(name, 0.0) + perf_counter() - start
    return docs


def _time_reading(docs: list[Any], extensions: Sequence[str], seconds: dict[str, float]) -> None:
    for name in extensions:
        start = perf_counter()
        for doc in docs:
            list(doc._.get(name))
        seconds[name] = seconds.get(name, 0.0) + perf_counter() - start
