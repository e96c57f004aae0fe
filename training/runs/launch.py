"""Starts a program's ranks under MPI, and refuses ranks that MPI has not joined.

Importing this module does not load NumPy, whose number of threads is fixed when it loads.
"""

import os
import shlex
import shutil
import subprocess
import sys
import traceback
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from spacy_ccg.processes import THREAD_VARIABLES

from .folders import sole_writer

if TYPE_CHECKING:
    from .cluster import Cluster

Ranks = Annotated[int, typer.Option(min=1, help="Processes to start with mpiexec.")]
Launcher = Annotated[
    str, typer.Option(help="A command in place of `mpiexec -n RANKS`, such as srun.")
]
IsRank = Annotated[
    bool, typer.Option("--mpi", help="This process is a rank that a launcher has started.")
]

# Where launchers say how many tasks they started. An mpiexec may run inside a larger Slurm job,
# so its variables come first.
_TASK_COUNTS = ("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS", "SLURM_NTASKS")


def _is_slurm_shell(environment: Mapping[str, str]) -> bool:
    """Whether this is a job's script or terminal, which runs once however many tasks it may use."""
    if "SLURM_PROCID" not in environment:
        return True
    in_script = "SLURM_JOB_ID" in environment and "SLURM_STEP_NUM_TASKS" not in environment
    return environment["SLURM_PROCID"] == "0" and (in_script or "SLURM_PTY_PORT" in environment)


def refuse_unjoined(environment: Mapping[str, str], *, mpi: bool) -> None:
    """For a process that is about to work alone: raise if a launcher started others beside it."""
    variable = next((name for name in _TASK_COUNTS if environment.get(name, "").isdecimal()), None)
    if variable is None or int(environment[variable]) <= 1:
        return
    if variable.startswith("SLURM") and _is_slurm_shell(environment):
        return
    started = f"A launcher started {environment[variable]} tasks (by {variable})"
    danger = "so each would train alone into the same folder"
    if mpi:
        raise ValueError(
            f"{started}, but MPI has not joined them, {danger}. Use the mpiexec of the MPI library "
            "that mpi4py loads, or give srun an --mpi=TYPE that this library supports."
        )
    raise ValueError(f"{started} without --mpi, {danger}. Add --mpi to this command.")


def _launch(module: str, launcher: str, ranks: int) -> int:
    program, *options = shlex.split(launcher) or ["mpiexec", "-n", str(ranks)]
    # The mpich wheel puts mpiexec beside the interpreter, which need not be on the PATH.
    found = shutil.which(program, path=Path(sys.executable).parent) or shutil.which(program)
    if found is None:
        raise ValueError(f"{program} was not found. Install the `train` extra, or use --ranks 1.")
    rank = [sys.executable, "-m", module, *sys.argv[1:], "--mpi"]
    return subprocess.call([found, *options, *rank], stdin=subprocess.DEVNULL)


def run_ranks(
    work: Callable[["Cluster"], None],
    *,
    module: str,
    output: Path,
    ranks: int,
    launcher: str,
    mpi: bool,
) -> None:
    """Call `work` in this process, or run `module` again as each of several ranks."""
    for name in THREAD_VARIABLES:
        os.environ.setdefault(name, "1")  # Each rank has one core, unless the user says otherwise.
    if not mpi:
        refuse_unjoined(os.environ, mpi=False)
        if launcher or ranks > 1:
            sys.exit(_launch(module, launcher, ranks))

    from .cluster import Cluster, MPICluster

    cluster = MPICluster() if mpi else Cluster()
    if mpi and cluster.size == 1:
        refuse_unjoined(os.environ, mpi=True)
    try:
        # The lock stops the unjoined tasks of a launcher whose variables we do not know.
        with sole_writer(output) if cluster.rank == 0 else nullcontext():
            work(cluster)
    except BaseException as error:
        if cluster.size == 1:
            raise
        # Whatever stops one rank must stop the others, which would wait for it for ever.
        is_users = isinstance(error, ValueError | OSError)
        message = f"{error}\n" if is_users else traceback.format_exc()
        print(f"error on rank {cluster.rank}: {message}", end="", file=sys.stderr, flush=True)
        cluster.abort()
