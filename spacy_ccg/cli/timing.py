"""One timed run of a pipeline, stage by stage. `benchmark` calls it in a process of its own."""

from time import perf_counter
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from spacy.language import Language

# The baseline is a tagger and a dependency parser, with the encoder that they share.
_BASELINE_FACTORIES = {"tok2vec", "transformer", "curated_transformer", "tagger", "parser"}


class Job(NamedTuple):
    model: str
    overrides: dict[str, Any]
    texts: list[str]
    is_baseline: bool


class Timing(NamedTuple):
    """Times are in seconds. Words are the tokens that are not white space."""

    load: float
    stages: dict[str, float]
    reading: float
    words: int
    sentences: int
    complete: int | None


def time_pipeline(job: Job) -> Timing:
    import spacy

    from ..pipeline.parses import analyses
    from .running import load_pipeline

    start = perf_counter()
    nlp = spacy.load(job.model) if job.is_baseline else load_pipeline(job.model, job.overrides)
    load = perf_counter() - start
    if job.is_baseline:
        kept = [name for name in nlp.pipe_names if nlp.pipe_factories[name] in _BASELINE_FACTORIES]
        if not any(nlp.pipe_factories[name] == "parser" for name in kept):
            raise ValueError(f"The baseline {job.model} has no dependency parser.")
        nlp.select_pipes(enable=kept)

    warm_up = len(job.texts) // 10
    _time_stages(nlp, job.texts[:warm_up])
    docs, stages = _time_stages(nlp, job.texts[warm_up:])
    words = sum(not token.is_space for doc in docs for token in doc)
    if job.is_baseline:
        return Timing(load, stages, 0.0, words, sum(1 for doc in docs for _ in doc.sents), None)

    start = perf_counter()
    for doc in docs:
        list(doc._.ccg_deps)
    reading = perf_counter() - start
    complete = [analysis.complete for doc in docs for analysis in analyses(doc)]
    return Timing(load, stages, reading, words, len(complete), sum(complete))


def _time_stages(nlp: "Language", texts: list[str]) -> tuple[list[Any], dict[str, float]]:
    from .running import batches

    start = perf_counter()
    docs = [nlp.make_doc(text) for text in texts]
    stages = {"tokenizer": perf_counter() - start} | dict.fromkeys(nlp.pipe_names, 0.0)
    done = []
    for batch in batches(docs):
        for name, component in nlp.pipeline:
            start = perf_counter()
            if hasattr(component, "pipe"):
                batch = list(component.pipe(batch, batch_size=len(batch)))
            else:
                batch = [component(doc) for doc in batch]
            stages[name] += perf_counter() - start
        done += batch
    return done, stages
