"""A job gives a plain run's rows when it, or a worker, is killed part-way.

The input comes down a pipe that the test holds open, so no job can end before the kill.
"""

import json
import os
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import pytest
from samples import RELATIVE, parser
from typer.testing import CliRunner

from spacy_ccg.batch.cluster import _load
from spacy_ccg.cli import app

HALF = f"{RELATIVE}\n" * 40
SPACY_CCG = [sys.executable, "-m", "spacy_ccg"]
LOOPBACK = "127.0.0.1"


@pytest.fixture(scope="module")
def extract(tmp_path_factory):
    folder = tmp_path_factory.mktemp("parser")
    parser().to_disk(folder)
    return ["extract", "-m", str(folder), "-i", "stagged", "-f", "jsonl", "--shard-size", "100"]


@pytest.fixture(scope="module")
def expected(extract):
    rows = invoke(extract).stdout_bytes
    assert b'"stdin:80"' in rows
    return rows


def invoke(arguments):
    return CliRunner().invoke(app, arguments, HALF * 2, catch_exceptions=False)


@contextmanager
def started(command, **options):
    with subprocess.Popen(command, stdin=subprocess.PIPE, text=True, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_for(condition, process):
    deadline = time.monotonic() + 120
    while not condition():
        assert process.poll() is None and time.monotonic() < deadline
        time.sleep(0.02)


def shards(folder):
    return sorted(folder.glob("part-*"))


def rows_in(folder):
    return b"".join(shard.read_bytes() for shard in shards(folder))


def test_a_killed_run_resumes(extract, expected, tmp_path):
    arguments = [*extract, "-o", str(tmp_path)]
    with started([*SPACY_CCG, *arguments, "-j", "2"]) as job:
        print(HALF, end="", file=job.stdin, flush=True)
        wait_for(lambda: len(shards(tmp_path)) > 2, job)
        assert "Another run is writing" in invoke(arguments).output
    assert not (tmp_path / "_SUCCESS").exists() and rows_in(tmp_path) != expected
    assert "resuming" in invoke(arguments).stderr
    assert (tmp_path / "_SUCCESS").exists() and rows_in(tmp_path) == expected
    shorter = CliRunner().invoke(app, arguments, "")
    assert "other input, which was longer" in shorter.output


@pytest.mark.skipif(os.name != "posix", reason="needs select on pipes")
def test_extract_answers_a_pipe_that_pauses(extract):
    with started([*SPACY_CCG, *extract], stdout=subprocess.PIPE) as job:
        print(RELATIVE, file=job.stdin, flush=True)
        assert json.loads(job.stdout.readline())["id"] == "stdin:1"


def test_a_cluster_outlives_a_worker(extract, expected, tmp_path):
    distributed = pytest.importorskip("distributed", reason="needs the dask extra")
    with ExitStack() as stack:
        cluster = distributed.LocalCluster(
            n_workers=0,
            host=LOOPBACK,
            protocol="tcp://",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": f"{LOOPBACK}:0"},
        )
        address = stack.enter_context(cluster).scheduler_address
        command = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--no-nanny"]
        command += ["--host", LOOPBACK, "--nthreads", "1", "--local-directory", tmp_path]
        command += ["--no-dashboard", "--dashboard-address", f"{LOOPBACK}:0"]
        victim, survivor = (stack.enter_context(started(command)) for _ in range(2))
        client = stack.enter_context(distributed.Client(address, set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        arguments, folder = [*extract, "--scheduler", address], tmp_path / "out"
        job = stack.enter_context(started([*SPACY_CCG, *arguments, "-o", f"{folder}/"]))
        print(HALF, end="", file=job.stdin, flush=True)
        # The job holds back its last results until more input comes, so a worker dies with some.
        wait_for(lambda: len(shards(folder)) > 8, job)
        assert len(cluster.scheduler.tasks) <= 8
        victim.kill()
        job.communicate(HALF, timeout=120)
        assert job.returncode == 0 and rows_in(folder) == expected
        assert invoke(arguments).stdout_bytes == expected
        [loads] = client.run(lambda: _load.cache_info().misses).values()
        assert loads == 2  # Once for each job.
        failed = invoke([*arguments, "--set", "components.ccg_parser.beam=-1"])
        assert failed.exit_code == 1 and failed.output.startswith("Error: ")


def test_a_scheduler_needs_its_extra_and_no_jobs(extract, monkeypatch):
    arguments = [*extract, "--scheduler", "nowhere"]
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "needs the dask extra" in invoke(arguments).output
    assert "not both" in invoke([*arguments, "-j", "2"]).output
