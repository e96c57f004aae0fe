"""How a training command reads its options and reports its errors."""

from collections.abc import Callable, Sequence
from typing import Any

import typer

from spacy_ccg.reporting import reporting_errors


def run_command(
    command: Callable[..., None],
    arguments: Sequence[str] | None = None,
    *,
    extra_options: bool = False,
) -> None:
    """Call `command` with the options in `arguments`, or else those on the command line.

    A failure exits with a message. A success returns only to a caller that gave `arguments`.
    With `extra_options`, the options that the command does not declare are left in the `args` of
    its `typer.Context`.
    """
    settings = {
        "help_option_names": ["-h", "--help"],
        "allow_extra_args": extra_options,
        "ignore_unknown_options": extra_options,
    }
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.command(context_settings=settings)(command)
    try:
        with reporting_errors():
            app(args=arguments)
    except SystemExit as stop:
        if stop.code or arguments is None:
            raise


def config_overrides(options: Sequence[str]) -> dict[str, Any]:
    """Options such as `--training.max_steps 500`, read as `spacy train` reads them."""
    from weasel.util import parse_config_overrides  # Slow to import, and few commands need it.

    return parse_config_overrides(list(options), env_var="SPACY_CONFIG_OVERRIDES")
