"""Tasks that MPI has not joined must not each train alone."""

import subprocess
import sys
from pathlib import Path

import pytest

from training.runs.folders import sole_writer
from training.runs.launch import refuse_unjoined

ROOT = Path(__file__).parents[3]
# Like `srun --ntasks 2` where Slurm has no way to reach the MPI library.
SRUN = """\
SLURM_NTASKS=2 SLURM_PROCID=0 "$@" & first=$!
SLURM_NTASKS=2 SLURM_PROCID=1 "$@" & second=$!
wait $first; status=$?; wait $second; exit $((status | $?))
"""
JOB = {"SLURM_JOB_ID": "7", "SLURM_NTASKS": "4", "SLURM_PROCID": "0"}


@pytest.mark.parametrize(
    ("how", "message"),
    [("--launcher", "MPI has not joined"), ("--mpi", "MPI has not joined"), ("plain", "Add --mpi")],
)
def test_unjoined_tasks_are_refused(tmp_path, how, message):
    pytest.importorskip("mpi4py", reason="install the train extra")
    srun = tmp_path / "srun.sh"
    srun.write_text(SRUN)
    train = [sys.executable, "-m", "training.estimation", "--output", tmp_path / "parser"]
    train += ["--treebank", "a.auto", "--tags", "a.multi"]
    command = {
        "--launcher": [*train, "--launcher", f"sh '{srun}'"],
        "--mpi": ["sh", srun, *train, "--mpi"],
        "plain": ["sh", srun, *train],
    }[how]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 1
    assert run.stderr.count(message) == 2
    assert not (tmp_path / "parser").exists()


@pytest.mark.parametrize(
    ("environment", "refused"),
    [
        ({}, False),
        (JOB, False),  # The job's script itself.
        ({"SLURM_JOB_ID": "7", "SLURM_NTASKS": "4"}, False),  # The shell of salloc.
        (JOB | {"SLURM_STEP_NUM_TASKS": "4", "SLURM_PTY_PORT": "1"}, False),  # srun --pty
        (JOB | {"SLURM_STEP_NUM_TASKS": "1"}, False),
        (JOB | {"SLURM_STEP_NUM_TASKS": "4", "PMI_SIZE": "1"}, False),
        (JOB | {"SLURM_STEP_NUM_TASKS": "4"}, True),
        (JOB | {"SLURM_PROCID": "3"}, True),
        ({"PMI_SIZE": "2"}, True),
        ({"OMPI_COMM_WORLD_SIZE": "2"}, True),
    ],
)
def test_only_one_of_several_tasks_is_refused(environment, refused):
    try:
        refuse_unjoined(environment, mpi=False)
    except ValueError:
        assert refused
    else:
        assert not refused


def test_a_folder_has_one_writer_at_a_time(tmp_path):
    with sole_writer(tmp_path), pytest.raises(ValueError, match="Another process"):  # noqa: SIM117
        with sole_writer(tmp_path):
            pass
    with sole_writer(tmp_path):
        assert not any(tmp_path.iterdir())


def test_the_commands_of_ranks_load_numpy_only_after_setting_its_threads():
    imports = "import sys, training.tagger.student, training.estimation.__main__"
    check = f"{imports}; sys.exit('numpy' in sys.modules)"
    assert subprocess.call([sys.executable, "-c", check], cwd=ROOT) == 0
