"""Train a parsing model from AUTO files and jackknifed supertags."""

import argparse
import gc
import os
import shlex
import shutil
import subprocess
import sys
import traceback
from pathlib import Path

# Each rank has one core. This must be set before NumPy loads its BLAS.
for _name in "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS":
    os.environ.setdefault(_name, "1")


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
    add("--ranks", type=int, default=1, help="processes to start with mpiexec")
    add("--launcher", default="", help="a command in place of `mpiexec -n RANKS`, such as srun")
    add("--mpi", action="store_true", help="this process is a rank that a launcher has started")
    arguments = parser.parse_args()
    if not arguments.treebank or len(arguments.treebank) != len(arguments.tags):
        parser.error("give at least one --treebank, and one --tags file for each")
    if arguments.ranks < 1:
        parser.error("--ranks must be 1 or more")
    return arguments


def _launch(launcher: str, ranks: int) -> int:
    program, *options = shlex.split(launcher) or ["mpiexec", "-n", str(ranks)]
    # The mpich wheel puts mpiexec beside the interpreter, which need not be on the PATH.
    found = shutil.which(program, path=Path(sys.executable).parent) or shutil.which(program)
    if found is None:
        sys.exit(f"error: {program} was not found. Install the `train` extra, or use --ranks 1.")
    rank = [sys.executable, "-m", "training.estimation", *sys.argv[1:], "--mpi"]
    return subprocess.call([found, *options, *rank], stdin=subprocess.DEVNULL)


def main() -> None:
    arguments = _arguments()
    if not arguments.mpi and (arguments.launcher or arguments.ranks > 1):
        sys.exit(_launch(arguments.launcher, arguments.ranks))

    from .cluster import Cluster, MPICluster
    from .config import TrainingConfig
    from .corpus import Corpus
    from .train import train

    gc.set_threshold(100_000)  # The collector would walk every tree in memory again and again.
    cluster = MPICluster() if arguments.mpi else Cluster()
    try:
        config = TrainingConfig(arguments.config, arguments.set)
        forests = arguments.forests or arguments.output / "forests"
        train(
            Corpus(arguments.treebank, arguments.tags), config, arguments.output, forests, cluster
        )
    except BaseException as error:  # Whatever stops one rank must stop those waiting for it.
        expected = isinstance(error, ValueError | OSError)
        message = f"{error}\n" if expected else traceback.format_exc()
        print(f"error on rank {cluster.rank}: {message}", end="", file=sys.stderr, flush=True)
        cluster.abort()


if __name__ == "__main__":
    main()
