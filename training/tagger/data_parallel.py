"""Trains a supertagger on several ranks: each takes a batch, and they sum their gradients."""

import gc
import math
import random
import time
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import spacy
from thinc.api import Model, fix_random_seed
from tqdm import tqdm

from spacy_ccg.pipeline.corpus import parse_sources
from spacy_ccg.pipeline.lessons import Lesson
from spacy_ccg.tagging.kernels.rowwise import rows_in_use
from spacy_ccg.tagging.neural import words
from spacy_ccg.tagging.transformer.encoder import reader_of

from ..runs import store
from ..runs.cluster import Cluster
from ..runs.fingerprint import fingerprint
from ..runs.folders import replacing_pipeline
from .lessons import read_lessons
from .teacher.encode import fill_cache


def _batches(lessons: list[Lesson], batcher: Any) -> Iterator[list[Lesson]]:
    # Dropout draws from NumPy alone, so every rank goes through the same shuffles.
    while True:
        random.shuffle(lessons)
        yield from batcher(lessons)


class _Checkpoint:
    """The weights after some step. The optimizer's moments soon build up again without one."""

    def __init__(self, path: Path, config: Any, model: Model) -> None:
        paths = config["paths"]
        files = [source.path for source in parse_sources(paths["train"])]
        files += [Path(paths["embeddings"])] if paths.get("embeddings") else []
        self.path, self.made_from = path, fingerprint(files, config.to_str())
        self.model = model
        self.params = {
            f"{index}.{name}": (node, name)
            for index, node in enumerate(model.walk())
            for name in filter(node.has_param, node.param_names)
        }

    def save(self, step: int) -> None:
        weights = {key: node.get_param(name) for key, (node, name) in self.params.items()}
        notes = {"step": step, "knows_pairs": self.model.attrs.get("knows_pairs")}
        store.save(self.path, self.made_from, notes, **weights)

    def restore(self) -> int:
        """The number of steps that are already done."""
        saved = store.load(self.path, self.made_from, *self.params)
        if saved is None:
            return 0
        for key, (node, name) in self.params.items():
            weights: Any = saved.arrays[key]
            node.set_param(name, weights)
        if saved.notes["knows_pairs"]:  # Only a step of training sets this, and none may be left.
            self.model.attrs["knows_pairs"] = True
        return saved.notes["step"]


def _sum_gradients(model: Model, cluster: Cluster) -> None:
    """A batch uses few rows of a word table, so only those are sent."""
    whole = []
    for node in model.walk():
        for name in node.grad_names:
            gradient: Any = node.get_grad(name)
            if node.name == words.NAME and name == "words" and cluster.size > 1:
                rows = np.unique(np.concatenate(cluster.gather(rows_in_use(gradient))))
                cluster.share_sums([used := gradient[rows]])
                gradient[rows] = used
            else:
                whole.append(gradient)
    cluster.share_sums(whole)


def _prepare(
    config: Any, cluster: Cluster, epochs: int | None
) -> tuple[spacy.Language, list[Lesson], dict[str, Any]]:
    """An initialized pipeline, its training sentences, and its batcher and optimizer."""
    filled = spacy.util.load_model_from_config(config, auto_fill=True).config.interpolate()
    lessons = read_lessons(filled["corpora"]["train"], cluster)
    if not lessons:
        raise ValueError("The training files hold no sentence.")
    if epochs is not None:
        size = sum(lesson.weight * len(lesson) for lesson in lessons)
        steps = epochs * size / (filled["training"]["batcher"]["words"] * cluster.size)
        config["training"]["max_steps"] = max(1, math.ceil(steps))
    # With one seed, all ranks start from the same weights and shuffle the sentences alike.
    fix_random_seed(filled["training"]["seed"])
    nlp = spacy.util.load_model_from_config(config, auto_fill=True)
    tagger: Any = nlp.get_pipe("ccg_supertagger")
    if reader := reader_of(tagger.model):
        own = lessons[cluster.rank :: cluster.size]
        fill_cache(reader, [lesson.tagged.words for lesson in own])
        cluster.gather(None)  # Every rank's vectors must be there before any rank starts.
    settings = nlp.config.interpolate()["training"]
    tools = spacy.registry.resolve({name: settings[name] for name in ("batcher", "optimizer")})
    corpus: Any = lessons
    nlp.initialize(lambda: corpus, sgd=tools["optimizer"])
    return nlp, lessons, tools


def train(
    path: Path,
    overrides: dict[str, Any],
    output: Path,
    cluster: Cluster,
    *,
    epochs: int | None = None,
) -> None:
    """Write OUTPUT/model-last. A second run goes on from the last step at which dev was scored.

    `epochs` takes the place of the config's `max_steps`.
    """
    gc.disable()  # The collector would walk the whole corpus again and again.
    nlp, lessons, tools = _prepare(spacy.util.load_config(path, overrides), cluster, epochs)
    filled = nlp.config.interpolate()
    settings, optimizer = filled["training"], tools["optimizer"]
    dev = list(spacy.registry.resolve(filled["corpora"])["dev"](nlp)) if cluster.rank == 0 else []
    gc.collect()
    gc.freeze()
    gc.enable()
    steps = settings["max_steps"]
    cluster.say(f"{sum(map(len, lessons)):,} words, {steps:,} steps, {cluster.size} ranks")
    tagger: Any = nlp.get_pipe("ccg_supertagger")
    batches = islice(_batches(lessons, tools["batcher"]), cluster.rank, None, cluster.size)
    checkpoint = _Checkpoint(output / "checkpoint.npz", filled, tagger.model)
    done = checkpoint.restore()
    if len(set(cluster.gather(done))) > 1:
        raise ValueError(f"The ranks see different checkpoints. Put {output} on a shared disk.")
    if done:
        cluster.say(f"resuming after step {done}")
    for _ in range(done):
        optimizer.step_schedules()
    started = time.monotonic()
    # With `disable=None` the bar shows only on a terminal, so logs keep their plain lines.
    hidden = True if cluster.rank else None
    progress = tqdm(
        islice(batches, done, steps),
        total=steps,
        initial=done,
        unit="step",
        leave=False,
        disable=hidden,
    )
    for step, batch in enumerate(progress, done + 1):
        tagger.learn(batch, drop=settings["dropout"])
        _sum_gradients(tagger.model, cluster)
        tagger.finish_update(optimizer)
        optimizer.step_schedules()
        is_due = step % settings["eval_frequency"] == 0 or step == steps
        if is_due and cluster.rank == 0:
            checkpoint.save(step)
            accuracy = nlp.evaluate(dev)["ccg_supertag_acc"]
            cluster.say(f"step {step}  accuracy {accuracy:.2%}  {time.monotonic() - started:.0f} s")
    if cluster.rank == 0:
        with replacing_pipeline(output / "model-last") as draft:
            nlp.to_disk(draft)
