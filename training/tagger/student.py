"""The command that trains a supertagger on several cores: `python -m training.student --help`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..runs.command import config_overrides, run_command
from ..runs.launch import IsRank, Launcher, Ranks, run_ranks

if TYPE_CHECKING:
    from ..runs.cluster import Cluster


def student(
    context: typer.Context,
    config: Annotated[Path, typer.Argument(help="The supertagger's config.")],
    output: Annotated[Path, typer.Option(help="The folder for model-last.")],
    ranks: Ranks = 1,
    launcher: Launcher = "",
    mpi: IsRank = False,
) -> None:
    """Train a supertagger on several cores. Other options override CONFIG, as in `spacy train`."""

    def work(cluster: "Cluster") -> None:
        from .data_parallel import train  # It loads NumPy, which must wait for its threads' count.

        train(config, config_overrides(context.args), output, cluster)

    run_ranks(
        work, module="training.student", output=output, ranks=ranks, launcher=launcher, mpi=mpi
    )


if __name__ == "__main__":
    run_command(student, extra_options=True)
