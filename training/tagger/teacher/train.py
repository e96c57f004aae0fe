"""The command that trains the teacher: `python -m training.teacher.train --help`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...runs.command import config_overrides, run_command
from ...runs.launch import IsRank, Launcher, Ranks, run_ranks

if TYPE_CHECKING:
    from ...runs.cluster import Cluster

CONFIG = Path(__file__).parents[2] / "configs" / "teacher.cfg"
_ENCODER = "components.ccg_supertagger.model.tok2vec"


def train_teacher(
    context: typer.Context,
    *,
    model: Annotated[
        str, typer.Option(help="A transformer's name on Hugging Face, or its folder.")
    ],
    train: Annotated[str, typer.Option(help="Gold files, as in A.auto,B.names@0.4.")],
    dev: Annotated[str, typer.Option(help="Gold files to score on.")],
    output: Annotated[Path, typer.Option(help="The folder for model-last.")],
    cache: Annotated[
        Path | None, typer.Option(help="The transformer's vectors, if not in OUTPUT.")
    ] = None,
    epochs: Annotated[int, typer.Option(min=0)] = 4,
    frozen_epochs: Annotated[int, typer.Option(min=0, help="Added to --epochs.")] = 0,
    depth: Annotated[int, typer.Option(min=1, help="At most so many of its layers run.")] = 8,
    hidden: Annotated[int | None, typer.Option(min=1, help="The BiLSTM's width.")] = None,
    dropout: Annotated[float | None, typer.Option(min=0, max=0.9)] = None,
    min_category_count: Annotated[int | None, typer.Option(min=1)] = None,
    ranks: Ranks = 1,
    launcher: Launcher = "",
    mpi: IsRank = False,
) -> None:
    """Train a supertagger over a frozen transformer, or go on from its last checkpoint.

    Other options override training/configs/teacher.cfg, as in `spacy train`.
    """

    def work(cluster: "Cluster") -> None:
        # These load NumPy, which must wait until its threads are set.
        from spacy_ccg.tagging.transformer.files import ModelFiles

        from .. import data_parallel, pretrained

        name = pretrained.locate(model)
        settings = {
            "paths.train": train,
            "paths.dev": dev,
            "paths.encoder": name,
            "paths.cache": str(cache or output / "encoded.sqlite"),
            f"{_ENCODER}.revision": ModelFiles.pinned(name).revision,
            f"{_ENCODER}.layers": spread(min(depth, pretrained.count_layers(name))),
            f"{_ENCODER}.hidden_width": hidden,
            "training.dropout": dropout,
            "initialize.components.ccg_supertagger.min_category_count": min_category_count,
        }
        overrides = {key: value for key, value in settings.items() if value is not None}
        overrides |= config_overrides(context.args)
        in_all = None if "training.max_steps" in overrides else epochs + frozen_epochs
        data_parallel.train(CONFIG, overrides, output, cluster, epochs=in_all)

    run_ranks(
        work,
        module="training.teacher.train",
        output=output,
        ranks=ranks,
        launcher=launcher,
        mpi=mpi,
    )


def spread(depth: int) -> list[int]:
    """A low, a middle and the top layer: 2, 5 and 8 of 8."""
    return sorted({max(1, round(depth * share)) for share in (0.25, 0.625, 1)})


if __name__ == "__main__":
    run_command(train_teacher, extra_options=True)
