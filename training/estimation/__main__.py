"""The command that trains a parsing model: `python -m training.estimation --help`."""

import gc
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ..runs.command import run_command
from ..runs.launch import IsRank, Launcher, Ranks, run_ranks

if TYPE_CHECKING:
    from ..runs.cluster import Cluster

# english.cfg was tuned on the open treebanks, so CCGbank gets the defaults alone.
PRESETS = {"open": Path(__file__).parents[1] / "configs" / "english.cfg", "ccgbank": None}


def estimate(
    *,
    treebank: Annotated[list[Path], typer.Option(help="An AUTO or .stagged file. Repeatable.")],
    tags: Annotated[list[Path], typer.Option(help="The supertags of each treebank.")],
    output: Annotated[Path, typer.Option(help="The folder for the model and checkpoint.")],
    rules: Annotated[
        list[Path] | None, typer.Option(help="A further AUTO file, to take only its rules from.")
    ] = None,
    forests: Annotated[
        Path | None, typer.Option(help="Where to keep the forests, if not in OUTPUT/forests.")
    ] = None,
    config: Annotated[
        Path | None, typer.Option(help="Settings over those of training/configs/parser.cfg.")
    ] = None,
    preset: Annotated[
        Literal["open", "ccgbank"] | None,
        typer.Option(help="Without --config, `open` takes english.cfg and `ccgbank` takes none."),
    ] = None,
    overrides: Annotated[
        list[str] | None, typer.Option("--set", metavar="SECTION.KEY=VALUE", help="One setting.")
    ] = None,
    ranks: Ranks = 1,
    launcher: Launcher = "",
    mpi: IsRank = False,
) -> None:
    """Train a parsing model from AUTO files and jackknifed supertags."""
    if len(treebank) != len(tags):
        raise typer.BadParameter("give one --tags file for each --treebank")
    if config is None and preset is not None:
        config = PRESETS[preset]

    def work(cluster: "Cluster") -> None:
        # These load NumPy, which must wait until its threads are set.
        from .config import TrainingConfig
        from .corpus import Corpus
        from .train import train

        gc.set_threshold(100_000)  # The collector would walk every tree in memory again and again.
        settings = TrainingConfig(config, overrides or ())
        corpus = Corpus(treebank, tags, untagged=rules or ())
        train(corpus, settings, output, forests or output / "forests", cluster)

    run_ranks(
        work, module="training.estimation", output=output, ranks=ranks, launcher=launcher, mpi=mpi
    )


if __name__ == "__main__":
    run_command(estimate)
