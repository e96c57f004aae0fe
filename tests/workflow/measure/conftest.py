import pytest
import typer
from typer.testing import CliRunner

from spacy_ccg.reporting import reporting_errors


@pytest.fixture
def run():
    """Runs a script's command in this process, and gives what it printed."""

    def invoke(script, *arguments):
        app = typer.Typer()
        app.command()(reporting_errors()(script.main))  # As `run_command` does.
        return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False).output

    return invoke
