import pytest
import typer
from typer.testing import CliRunner


@pytest.fixture
def run():
    """Runs a script's command in this process, and gives what it printed."""

    def invoke(script, *arguments):
        app = typer.Typer()
        app.command()(script.main)
        return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False).output

    return invoke
