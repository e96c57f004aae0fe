"""Train a parsing model from AUTO files and jackknifed supertags."""

import argparse
import gc
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ..runs import launch

if TYPE_CHECKING:
    from ..runs.cluster import Cluster


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m training.estimation", description=__doc__)
    add = parser.add_argument
    add(
        "--treebank",
        type=Path,
        action="append",
        default=[],
        help="an AUTO or .stagged file; repeatable",
    )
    add("--tags", type=Path, action="append", default=[], help="supertags for each treebank")
    add("--output", type=Path, required=True, help="the folder for the model and checkpoint")
    add("--forests", type=Path, help="where to keep the forests (default: OUTPUT/forests)")
    add("--config", type=Path, help="settings over those of training/configs/parser.cfg")
    add("--set", action="append", default=[], metavar="SECTION.KEY=VALUE", help="one setting")
    launch.add_options(parser)
    arguments = parser.parse_args()
    if not arguments.treebank or len(arguments.treebank) != len(arguments.tags):
        parser.error("give at least one --treebank, and one --tags file for each")
    return arguments


def _work(arguments: argparse.Namespace, cluster: "Cluster") -> None:
    # These load NumPy, which must wait until its threads are set.
    from .config import TrainingConfig
    from .corpus import Corpus
    from .train import train

    gc.set_threshold(100_000)  # The collector would walk every tree in memory again and again.
    config = TrainingConfig(arguments.config, arguments.set)
    forests = arguments.forests or arguments.output / "forests"
    train(Corpus(arguments.treebank, arguments.tags), config, arguments.output, forests, cluster)


def main() -> None:
    arguments = _arguments()
    launch.run_ranks("training.estimation", arguments, partial(_work, arguments))


if __name__ == "__main__":
    main()
