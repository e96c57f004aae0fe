"""`parse` as a filter and on several cores, with a parser that needs no training."""

import json
import multiprocessing
import os
import subprocess
import sys
from functools import partial

import pytest
from samples import AMBIGUOUS, BROKEN, RELATIVE, SENTENCES, parse, parser
from typer.testing import CliRunner

from spacy_ccg import export
from spacy_ccg.batch import running
from spacy_ccg.batch.parsing import load_runner
from spacy_ccg.batch.tasks import Document, InputBatch, Task, Workers
from spacy_ccg.batch.workers import run_loaded
from spacy_ccg.cli import app
from spacy_ccg.formats.catalog import WRITERS

posix = pytest.mark.skipif(os.name != "posix", reason="needs select on pipes, and a pty")


@pytest.fixture(scope="module")
def arguments(tmp_path_factory):
    folder = tmp_path_factory.mktemp("parser")
    parser().to_disk(folder)
    return ["parse", "-m", str(folder), "-i", "stagged"]


def invoke(arguments, stdin):
    return CliRunner().invoke(app, arguments, stdin, catch_exceptions=False)


@pytest.mark.parametrize("name", ["jigg", "json", "prolog", "multi"])
def test_the_command_writes_what_export_does(arguments, name, monkeypatch):
    monkeypatch.setattr(running, "_MAX_STRINGS", 0)
    monkeypatch.setattr("spacy_ccg.batch.inputs.BATCH_CHARACTERS", 50)
    result = invoke([*arguments, "-f", name], "\n".join(SENTENCES))
    assert (result.stdout, result.stderr) == (export(map(parse, SENTENCES), name), "")


def test_nbest_and_empty_input(arguments):
    assert invoke([*arguments, "-f", "auto", "--nbest", "1"], AMBIGUOUS).stdout.count("ID=") == 1
    assert invoke([*arguments, "-f", "xml"], "").stdout == WRITERS["xml"].header + "</candc>\n"


def test_what_precedes_a_fault_is_written(arguments):
    result = invoke([*arguments, "-f", "tokens"], f"{BROKEN}\nuntagged")
    assert result.exit_code == 1 and result.stdout.startswith("sank the raft\n")


@pytest.mark.parametrize(
    "method", sorted({"fork", "spawn"} & {*multiprocessing.get_all_start_methods()})
)
def test_jobs_change_nothing(arguments, method):
    code = (
        f"import multiprocessing; multiprocessing.set_start_method({method!r});"
        "from spacy_ccg.batch import inputs; from spacy_ccg.cli import main;"
        "inputs.BATCH_CHARACTERS = 50; main()"
    )
    command = [sys.executable, "-c", code, *arguments, "-f", "jigg", "--jobs", "2"]
    done = subprocess.run(command, input="\n".join(SENTENCES * 9), capture_output=True, text=True)
    assert (done.stdout, done.stderr) == (export(map(parse, SENTENCES * 9), "jigg"), "")


def test_jobs_read_only_a_little_ahead_and_report_errors():
    taken = []
    batch = InputBatch([Document("1", "word")], is_awaited=False)
    batches = (taken.append(n) or batch for n in range(1000))
    load = partial(load_runner, Task("blank:en", {}, "text", "auto"))
    with pytest.raises(ValueError, match="has no ccg_parser"):
        next(run_loaded(load, batches, Workers(jobs=2)))
    assert len(taken) == 4


@posix
def test_answers_come_before_the_input_ends_and_a_closed_pipe_is_quiet(arguments):
    command = [sys.executable, "-m", "spacy_ccg", *arguments, "-f", "json", "-j", "2"]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(command, text=True, **pipes) as process:
        for number in "12":
            print(RELATIVE, file=process.stdin, flush=True)
            assert json.loads(process.stdout.readline())["id"] == number
        process.stdout.close()
        print(RELATIVE, file=process.stdin, flush=True)
        assert (process.stderr.read(), process.wait()) == ("", 0)


@posix
def test_progress_shows_on_a_terminal(arguments):
    ours, theirs = os.openpty()
    command = [sys.executable, "-m", "spacy_ccg", *arguments, "-f", "tokens"]
    done = subprocess.run(command, input=BROKEN, stdout=subprocess.PIPE, stderr=theirs, text=True)
    shown = os.read(ours, 1000)
    os.close(ours), os.close(theirs)
    assert done.stdout == "sank the raft\n"
    assert b"\rSentences: 1  Words: 3" in shown and shown.endswith(b" \r")
