"""What differs on Windows and macOS, as far as Linux can show it."""

import os
import signal
import subprocess
import sys
from concurrent.futures import Future
from pathlib import Path

import pytest

import tablegen
from tablegen import interrupts
from tablegen.render.pdf.pango import search_paths
from tests.helpers import ECONOMICS, LINE, OPTIMUM, SMALL, book, pdf_pages, refusal, run, write

SPAWN = os.environ | {"TABLEGEN_SPAWN": "1"}


def test_spawned_workers_warn_as_the_command_does_and_end_quietly(tmp_path):
    specs = [write(tmp_path / f"{name}.yaml", {"tables": [SMALL | {"evaporating": "3 bar"}]}) for name in "ab"]
    done = run("build", *specs, "-o", tmp_path, "--format", "csv", env=SPAWN)
    assert done.returncode == 0
    assert [line.partition(" ")[0] for line in done.stderr.splitlines()] == ["warning:"] * 2


def test_spawned_workers_set_the_same_pages(tmp_path):
    spec = write(tmp_path / "a.yaml", {"tables": [SMALL]})
    for folder, environment in (("one", None), ("two", SPAWN)):
        assert run("build", spec, "-o", tmp_path / folder, "--format", "pdf,xlsx", env=environment).stderr == ""
    assert pdf_pages(tmp_path / "one" / "a.pdf") == pdf_pages(tmp_path / "two" / "a.pdf")


def test_a_wait_for_a_worker_always_has_a_timeout(monkeypatch):
    future, timeouts = Future(), []
    monkeypatch.setattr(interrupts, "wait", lambda _, timeout: (timeouts.append(timeout), future.set_result(7)))
    assert (interrupts.result_of(future), timeouts) == (7, [interrupts.POLL])


def test_ctrl_c_waits_until_a_library_has_loaded():
    earlier, steps = signal.signal(signal.SIGINT, signal.default_int_handler), []
    try:
        with pytest.raises(KeyboardInterrupt), interrupts.uninterrupted():
            signal.raise_signal(signal.SIGINT)
            steps.append("loaded")
        assert (steps, signal.getsignal(signal.SIGINT)) == (["loaded"], signal.default_int_handler)
    finally:
        signal.signal(signal.SIGINT, earlier)


def test_pango_is_looked_for_in_the_conda_environment(tmp_path):
    assert search_paths("win32", tmp_path) == search_paths("linux", tmp_path) == {}
    folder = write(tmp_path / "Library" / "bin" / "pango-1.0-0.dll", "").parent
    assert search_paths("win32", tmp_path) == {"WEASYPRINT_DLL_DIRECTORIES": str(folder)}
    assert search_paths("darwin", tmp_path)["DYLD_FALLBACK_LIBRARY_PATH"].startswith(str(tmp_path / "lib"))


def test_scripts_keep_their_type_whatever_the_registry_says(tmp_path):
    import mimetypes

    from tablegen.web.app import create_app
    from tablegen.web.folder import Folder
    from tablegen.web.jobs import Jobs
    from tablegen.web.workbench import Workbench

    mimetypes.add_type("text/plain", ".js")
    client = create_app(Workbench(Folder(tmp_path), Jobs()), 80, "token").test_client()
    with client.get("/static/common.js?token=token") as answer:
        assert answer.mimetype == "text/javascript"


@pytest.mark.parametrize(("name", "owner"), [("book", "~$book"), ("chapter", "~$hapter"), ("handbook", "~$ndbook")])
def test_a_document_that_is_open_in_word(tmp_path, name, owner):
    made = book(tmp_path, SMALL, name=name)
    for each in (name, owner):
        write(tmp_path / f"{each}.docx", "in use")
    with pytest.raises(tablegen.InputError, match="is open in Word"):
        tablegen.publish(made, tmp_path, "docx")


@pytest.mark.parametrize("page", ["cp437", "cp850", "cp857"])
def test_labels_that_powershell_has_garbled_are_restored(tmp_path, logged, page):
    garbled = 'size.dt: "Δt’"\n'.encode().decode(page)
    (tmp_path / "mine.yaml").write_bytes((garbled + "size.dp: Düşüm\n").encode("utf-16"))
    labels = book(tmp_path, SMALL, labels="mine.yaml").words
    assert (labels("size.dt"), labels("size.dp")) == ("Δt’", "Düşüm")
    assert "write such a file with -o" in logged.text


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("more", [["--json"], []])
def test_a_full_disk_is_not_taken_for_no_size_fits(more):
    flags = [word for key, value in LINE.items() for word in (f"--{key}", value)]
    with Path("/dev/full").open("w") as full:
        done = subprocess.run(
            [sys.executable, "-m", "tablegen", "size", *flags, *more], stdout=full, stderr=subprocess.PIPE, text=True
        )
    assert (done.returncode, len(done.stderr.splitlines()), "disk is full" in done.stderr) == (2, 1, True)


@pytest.mark.parametrize(
    ("formula", "ending", "said"),
    [("$x" + "^2" * 70 + "$", "docx", "nested too deeply"), ("$$" + "abc+" * 90 + "1$$", "pdf", "too wide")],
)
def test_a_formula_that_cannot_be_set_is_named_by_its_line(tmp_path, formula, ending, said):
    write(tmp_path / "text.md", f"One $a$.\n\n{formula}\n")
    with pytest.raises(tablegen.InputError, match=rf"text\.md:3: has a formula that is {said}"):
        tablegen.publish(book(tmp_path, SMALL, text="text.md"), tmp_path, ending)


@pytest.mark.parametrize(("row", "said"), [("Total,,24", "is a row of totals"), (",,24", "has a price but no size")])
def test_a_price_lists_total(tmp_path, row, said):
    write(tmp_path / "p.csv", f"description,size,price per m\ntube,1/2,10\ntube,5/8,14\n{row}\n")
    assert f"p.csv:4: {said}" in refusal(
        tmp_path, OPTIMUM | {"economics": ECONOMICS | {"pipe_cost": {"prices": "p.csv"}}}
    )


def test_help_has_no_markdown():
    assert "](" not in run("size", "--help").stdout


def test_a_spec_that_notepad_saved_as_text(tmp_path):
    write(tmp_path / "a.yaml.txt", "")
    assert "rename `a.yaml.txt`" in run("check", tmp_path / "a.yaml").stderr


def test_a_build_leaves_no_fonts_among_the_temporary_files(tmp_path):
    (temporary := tmp_path / "temporary").mkdir()
    spec = write(tmp_path / "book.yaml", {"tables": [SMALL | {"id": name} for name in "abcdef"]})
    done = run("build", spec, "-o", tmp_path, "--format", "pdf", env=os.environ | {"TMPDIR": str(temporary)})
    assert (done.returncode, list(temporary.glob("weasyprint-*"))) == (0, [])
