"""Trains a supertagger on several ranks: each takes a batch, and they sum their gradients."""

import gc
import random
import time
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import spacy
from spacy.training import Example
from thinc.api import Model, fix_random_seed
from tqdm import tqdm

from spacy_ccg.pipeline.corpus import parse_sources

from ..runs import store
from ..runs.cluster import Cluster
from ..runs.fingerprint import fingerprint
from ..runs.folders import replacing_pipeline


def _batches(examples: list[Example], batcher: Any) -> Iterator[list[Example]]:
    while True:
        random.shuffle(examples)
        yield from batcher(examples)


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


def train(path: Path, overrides: dict[str, Any], output: Path, cluster: Cluster) -> None:
    """Write OUTPUT/model-last. A second run goes on from the last step at which dev was scored."""
    config = spacy.util.load_config(path, overrides)
    # With one seed, all ranks start from the same weights and shuffle the examples alike.
    fix_random_seed(config.interpolate()["training"]["seed"])
    nlp = spacy.util.load_model_from_config(config, auto_fill=True)
    filled = nlp.config.interpolate()
    settings, corpora = filled["training"], spacy.registry.resolve(filled["corpora"])
    tools = spacy.registry.resolve({name: settings[name] for name in ("batcher", "optimizer")})
    gc.disable()  # The collector would walk the whole corpus again and again.
    examples, dev = list(corpora["train"](nlp)), list(corpora["dev"](nlp))
    if not examples:
        raise ValueError("The training files hold no sentence.")
    nlp.initialize(lambda: examples, sgd=tools["optimizer"])
    gc.freeze()
    gc.enable()
    cluster.say(f"{sum(map(len, examples)):,} words, {cluster.size} ranks")
    tagger: Any = nlp.get_pipe("ccg_supertagger")
    batches = islice(_batches(examples, tools["batcher"]), cluster.rank, None, cluster.size)
    checkpoint = _Checkpoint(output / "checkpoint.npz", filled, tagger.model)
    done = checkpoint.restore()
    if len(set(cluster.gather(done))) > 1:
        raise ValueError(f"The ranks see different checkpoints. Put {output} on a shared disk.")
    if done:
        cluster.say(f"resuming after step {done}")
    for _ in range(done):
        tools["optimizer"].step_schedules()
    started = time.monotonic()
    steps = settings["max_steps"]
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
        tagger.update(batch, drop=settings["dropout"])
        nodes = tagger.model.walk()
        cluster.share_sums([node.get_grad(name) for node in nodes for name in node.grad_names])
        tagger.finish_update(tools["optimizer"])
        tools["optimizer"].step_schedules()
        is_due = step % settings["eval_frequency"] == 0 or step == steps
        if is_due and cluster.rank == 0:
            checkpoint.save(step)
            accuracy = nlp.evaluate(dev)["ccg_supertag_acc"]
            cluster.say(f"step {step}  accuracy {accuracy:.2%}  {time.monotonic() - started:.0f} s")
    if cluster.rank == 0:
        with replacing_pipeline(output / "model-last") as draft:
            nlp.to_disk(draft)
