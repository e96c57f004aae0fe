"""Starts a program's ranks under MPI."""

import argparse
import os
import shlex
import shutil
import subprocess
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .cluster import Cluster

ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--ranks", type=int, default=1, help="processes to start with mpiexec")
    add("--launcher", default="", help="a command in place of `mpiexec -n RANKS`, such as srun")
    add("--mpi", action="store_true", help="this process is a rank that a launcher has started")


def _launch(module: str, launcher: str, ranks: int) -> int:
    program, *options = shlex.split(launcher) or ["mpiexec", "-n", str(ranks)]
    # The mpich wheel puts mpiexec beside the interpreter, which need not be on the PATH.
    found = shutil.which(program, path=Path(sys.executable).parent) or shutil.which(program)
    if found is None:
        sys.exit(f"error: {program} was not found. Install the `train` extra, or use --ranks 1.")
    rank = [sys.executable, "-m", module, *sys.argv[1:], "--mpi"]
    return subprocess.call([found, *options, *rank], stdin=subprocess.DEVNULL)


def run_ranks(module: str, options: argparse.Namespace, work: Callable[["Cluster"], None]) -> None:
    """Call `work` in this process, or run `module` again as each of several ranks."""
    if options.ranks < 1:
        sys.exit("error: --ranks must be 1 or more")
    for name, threads in ONE_THREAD.items():
        os.environ.setdefault(name, threads)  # Each rank has one core.
    if not options.mpi and (options.launcher or options.ranks > 1):
        sys.exit(_launch(module, options.launcher, options.ranks))

    from .cluster import Cluster, MPICluster

    cluster = MPICluster() if options.mpi else Cluster()
    try:
        work(cluster)
    except BaseException as error:  # Whatever stops one rank must stop those waiting for it.
        expected = isinstance(error, ValueError | OSError)
        message = f"{error}\n" if expected else traceback.format_exc()
        print(f"error on rank {cluster.rank}: {message}", end="", file=sys.stderr, flush=True)
        cluster.abort()
