"""Long builds, and their end."""

import os
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import pytest

from tests.helpers import CAPACITY, SMALL, run, write


def is_running(process_id):
    state = Path(f"/proc/{process_id}/stat")
    return state.exists() and ") Z " not in state.read_text(encoding="utf-8")


@pytest.mark.skipif(sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="needs /proc, and two cores")
@pytest.mark.parametrize("ending", ["SIGKILL", "SIGINT"])
def test_a_long_build_says_so_and_its_workers_end_with_it(tmp_path, ending):
    spec = write(tmp_path / "long.yaml", {"defaults": CAPACITY, "tables": [{"id": f"t{i}"} for i in range(500)]})
    command = [sys.executable, "-m", "tablegen", "build", spec, "-o", tmp_path / "out"]
    hear_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a shell's background job ignores it
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, preexec_fn=hear_ctrl_c) as build:
        assert "500 tables of about" in (said := build.stderr.readline()) and "minutes" in said
        workers = Path(f"/proc/{build.pid}/task/{build.pid}/children").read_text(encoding="utf-8").split()
        build.send_signal(getattr(signal, ending))
        assert "Traceback" not in build.stderr.read()  # which ends once every worker has let go of the pipe
    while any(map(is_running, workers)):
        time.sleep(0.05)
    assert workers and not (tmp_path / "out").exists()


def test_ctrl_c_during_the_first_imports(tmp_path):
    write(tmp_path / "typer.py", "raise KeyboardInterrupt")
    assert run("--help", env=os.environ | {"PYTHONPATH": str(tmp_path)}).returncode == 130


def test_a_build_leaves_no_fonts_among_the_temporary_files(tmp_path):
    spec = write(tmp_path / "a.yaml", {"tables": [SMALL]})
    (temporary := tmp_path / "temporary").mkdir()
    done = run("build", spec, "-o", tmp_path, "--format", "pdf", env=os.environ | {"TMPDIR": str(temporary)})
    assert (done.returncode, done.stderr) == (0, "") and not any(each.is_dir() for each in temporary.iterdir())
