"""One rank's part in a training run."""

import json
import time
from dataclasses import replace
from itertools import islice
from pathlib import Path

import numpy as np

from spacy_ccg.chart.features import DENSE_FEATURES, LINK_FEATURE, SPAN_FEATURE, TAG_FEATURE
from spacy_ccg.chart.model import MODEL_FILE, ParsingModel, dense_weights
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.formats.source import open_output, replacing
from spacy_ccg.processes import peak_bytes

from ..runs import store
from ..runs.cluster import Cluster
from ..runs.fingerprint import fingerprint
from .config import TrainingConfig
from .corpus import Corpus, read_tags
from .gis import gis
from .lbfgs import lbfgs
from .objective import Objective, Vector
from .shard import Shard


def _peak_megabytes() -> float:
    return peak_bytes() / 2**20


def _optimize(
    objective: Objective, config: TrainingConfig, checkpoint: Path, made_from: str
) -> tuple[Vector, list[float]]:
    """The weights, and the objective after each iteration, from the checkpoint if it fits."""
    settings, say = config.estimation, objective.cluster.say
    history: list[float] = []
    weights = objective.start
    if saved := store.load(checkpoint, made_from, "weights"):
        history, weights = saved.notes, saved.arrays["weights"]
        say(f"resuming after iteration {len(history)}")
    started = time.monotonic()

    def report(value: float, current: Vector) -> None:
        history.append(value)
        if len(history) % settings["checkpoint_every"] == 0:
            store.save(checkpoint, made_from, history, weights=current)
        say(
            f"iteration {len(history):4}  objective {value:.4f}  {time.monotonic() - started:.0f} s"
        )

    if (remaining := settings["max_iterations"] - len(history)) > 0:
        algorithm = {"lbfgs": lbfgs, "gis": gis}[settings["algorithm"]]
        weights = algorithm(
            objective, weights, iterations=remaining, tolerance=settings["tolerance"], report=report
        )
        store.save(checkpoint, made_from, history, weights=weights)
    return weights, history


def _precompile(model: ParsingModel, corpus: Corpus, sentences: int) -> ParsingModel:
    """Compile what these sentences need now, so that a user's first ones are not slow."""
    parser = ChartParser(model)
    for path in corpus.tags:
        for sentence in islice(read_tags(path), sentences):
            parser.parse(sentence)
    return replace(model, precompiled=parser.strict.compiler.snapshot())


def train(
    corpus: Corpus, config: TrainingConfig, output: Path, forests: Path, cluster: Cluster
) -> None:
    """Write `model` and `report.json` in `output`."""
    started = time.monotonic()
    shard = Shard(corpus, config, forests, cluster)
    cluster.say("forests: " + ", ".join(f"{n:,} {name}" for name, n in shard.outcomes.items()))
    objective = Objective(shard, config)
    cluster.say(f"{len(objective.keys):,} features, {cluster.size} ranks")
    prepared = time.monotonic()
    if cluster.rank:
        objective.serve()
        cluster.gather(_peak_megabytes())
        return
    features = config.groups, config.model["cutoff"], config.model["rule_cutoff"]
    settings = features, config.estimation["sigma"], config.estimation["algorithm"]
    made_from = fingerprint(settings=(shard.fingerprint, settings))
    weights, history = _optimize(objective, config, output / "checkpoint.npz", made_from)
    objective.stop()
    estimated = time.monotonic()
    tags, sparse = -float(weights[TAG_FEATURE]), weights[DENSE_FEATURES:]
    kept = np.abs(sparse) >= config.model["min_weight"]
    model = ParsingModel(
        rules=shard.rules,
        groups=config.groups,
        keys=objective.keys[kept],
        values=sparse[kept].astype(np.float32),
        dense=dense_weights(
            tags=tags * config.model["tag_scale"],
            # These stay at exactly 0 if the supertags came without such scores.
            spans=float(weights[SPAN_FEATURE]) or config.model["span_weight"],
            links=float(weights[LINK_FEATURE]) or config.model["link_weight"],
        ),
        normal_form=config.type.normal_form,
        decoder=config.type.decoder,
        usual_pos=shard.usual_pos,
        contexts=shard.contexts,
    )
    model = _precompile(model, corpus, sentences=config.model["precompile"])
    with replacing(output / MODEL_FILE) as draft:
        draft.write_bytes(model.to_bytes())
    report = {
        "ranks": cluster.size,
        "forests": shard.outcomes,
        "features": len(objective.keys),
        "dense_weights": model.dense,
        "saved_features": len(model.keys),
        "forest_seconds": prepared - started,
        "estimation_seconds": estimated - prepared,
        "peak_megabytes": sum(cluster.gather(_peak_megabytes())),
        "objective": history,
    }
    with open_output(output / "report.json") as file:
        json.dump(report, file, indent=1)
    cluster.say(f"saved {len(model.keys):,} weights in {output}")
