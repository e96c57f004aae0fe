"""Train a supertagger on several cores: each rank takes a batch, and they sum their gradients.

It takes the config and overrides that `spacy train` would, and writes OUTPUT/model-last.
"""

import argparse
import gc
import random
import time
from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import spacy
from spacy.cli._util import parse_config_overrides
from spacy.training import Example
from thinc.api import fix_random_seed

from ..runs import launch
from ..runs.cluster import Cluster
from ..runs.folders import replacing_pipeline


def _batches(examples: list[Example], batcher: Any) -> Iterator[list[Example]]:
    while True:
        random.shuffle(examples)
        yield from batcher(examples)


def train(path: Path, overrides: dict[str, Any], output: Path, cluster: Cluster) -> None:
    config = spacy.util.load_config(path, overrides)
    fix_random_seed(config.interpolate()["training"]["seed"])  # So all ranks start and draw alike.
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
    started = time.monotonic()
    for step, batch in enumerate(islice(batches, settings["max_steps"]), 1):
        tagger.update(batch, drop=settings["dropout"])
        nodes = tagger.model.walk()
        cluster.share_sums([node.get_grad(name) for node in nodes for name in node.grad_names])
        tagger.finish_update(tools["optimizer"])
        tools["optimizer"].step_schedules()
        is_due = step % settings["eval_frequency"] == 0 or step == settings["max_steps"]
        if is_due and cluster.rank == 0:
            accuracy = nlp.evaluate(dev)["ccg_supertag_acc"]
            cluster.say(f"step {step}  accuracy {accuracy:.2%}  {time.monotonic() - started:.0f} s")
    if cluster.rank == 0:
        with replacing_pipeline(output / "model-last") as draft:
            nlp.to_disk(draft)


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m training.student", description=__doc__, allow_abbrev=False
    )
    parser.add_argument("config", type=Path, help="the supertagger's config")
    parser.add_argument("--output", type=Path, required=True)
    launch.add_options(parser)
    options, overrides = parser.parse_known_args()
    work = partial(train, options.config, parse_config_overrides(overrides), options.output)
    launch.run_ranks("training.student", options, work)


if __name__ == "__main__":
    main()
