"""Nothing is lost."""

import contextlib
import errno
import json
import os
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from pathlib import Path

import pytest

import tablegen
from tablegen.publishing import manifest, output
from tests.helpers import ECONOMICS, OPTIMUM, SMALL, book, run, write

QUICK = "xlsx,csv,html"


def snapshot(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def out(tmp_path):
    tablegen.publish(book(tmp_path, SMALL, SMALL | {"id": "old"}), tmp_path / "out", QUICK)
    return tmp_path / "out"


@pytest.fixture
def changed(tmp_path):
    return book(tmp_path, SMALL | {"condensing": "45 C"}, SMALL | {"id": "new"})


def test_the_files_and_the_manifest(out):
    assert {path.as_posix() for path in snapshot(out)} == {
        "book.xlsx",
        "book.html",
        "book/small.csv",
        "book/old.csv",
        "book/manifest.json",
    }
    manifest = json.loads((out / "book" / "manifest.json").read_text(encoding="utf-8"))
    assert manifest["format_version"] == 1 and manifest["versions"]["tablegen"] == tablegen.__version__
    assert {"condensing": "40 °C", "superheat": "0 K", "friction": "colebrook"}.items() <= manifest["spec"]["tables"][
        0
    ].items()


@pytest.mark.parametrize("step", range(5))
@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(errno.EIO, "Input/output error")])
def test_a_failure_while_swapping_leaves_the_previous_edition(out, changed, monkeypatch, step, failure):
    before, replace, calls = snapshot(out), Path.replace, []

    def failing(self, target):
        calls.append(target)
        if len(calls) == step + 1:
            raise failure
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises((KeyboardInterrupt, tablegen.InputError)):
        tablegen.publish(changed, out, QUICK)
    assert snapshot(out) == before


@pytest.mark.parametrize("room", [2000, 9000])
def test_a_full_disk_leaves_the_previous_edition(out, changed, room):
    resource = pytest.importorskip("resource")
    before = snapshot(out)
    done = run(
        "build",
        changed.spec.inputs[0],
        "-o",
        out,
        "--format",
        QUICK,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    assert done.returncode == 2 and "earlier files are unchanged" in done.stderr
    assert snapshot(out) == before


def test_a_workbook_that_is_open_in_excel(out, changed, monkeypatch):
    replace = Path.replace

    def locked(self, target):
        if target.suffix == ".xlsx":
            raise PermissionError(errno.EACCES, "Access is denied", str(self), None, str(target))
        return replace(self, target)

    with monkeypatch.context() as patch, pytest.raises(tablegen.InputError, match=r"book\.xlsx: is open in Excel"):
        patch.setattr(Path, "replace", locked)
        tablegen.publish(changed, out, QUICK)
    write(out / "~$book.xlsx", "owner")
    with pytest.raises(tablegen.InputError, match="is open in Excel"):
        tablegen.publish(changed, out, QUICK)


def test_only_our_own_stale_files_are_removed(out, changed):
    write(out / "book" / "mine.csv", "the user's")
    tablegen.publish(changed, out, "csv")
    assert {path.name for path in (out / "book").iterdir()} == {"small.csv", "new.csv", "mine.csv", "manifest.json"}


def test_a_stale_file_that_the_user_has_changed_stays(out, changed):
    write(out / "book" / "old.csv", "edited")
    tablegen.publish(changed, out, "csv")
    assert (out / "book" / "old.csv").read_text(encoding="utf-8") == "edited"


def test_a_forged_manifest_removes_nothing_outside(out, changed):
    manifest = json.loads((out / "book" / "manifest.json").read_text(encoding="utf-8"))
    manifest["tables"]["../outside"] = manifest["tables"]["old"]
    write(out / "book" / "manifest.json", manifest)
    (out / "outside.csv").write_bytes((out / "book" / "old.csv").read_bytes())
    tablegen.publish(changed, out, "csv")
    assert (out / "outside.csv").exists()


def test_building_one_table_keeps_the_others(out, tmp_path):
    tablegen.publish(tablegen.compute(tablegen.load(tmp_path / "book.yaml"), only=["small"]), out, ["csv"])
    assert list(json.loads((out / "book" / "manifest.json").read_text(encoding="utf-8"))["tables"]) == ["small", "old"]
    assert (out / "book" / "old.csv").exists()


def test_an_input_file_is_never_overwritten(tmp_path):
    write(tmp_path / "book" / "a.csv", "size,price (/m)\n1/2,5\n7/8,9\n")
    made = book(tmp_path, OPTIMUM | {"id": "a", "economics": ECONOMICS | {"pipe_cost": {"prices": "book/a.csv"}}})
    with pytest.raises(tablegen.InputError, match="one of the input files"):
        tablegen.publish(made, tmp_path, "csv")


def test_without_pango_the_other_formats_are_written(tmp_path):
    write(tmp_path / "shim" / "weasyprint.py", "raise OSError('cannot load library libpango-1.0-0')")
    spec = write(tmp_path / "spec.yaml", {"tables": [SMALL]})
    done = run("build", spec, "-o", tmp_path / "out", env=os.environ | {"PYTHONPATH": str(tmp_path / "shim")})
    assert done.returncode == 2 and "conda env create -f environment.yml" in done.stderr
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"spec.xlsx", "spec.html", "spec"}


def test_builds_into_one_folder_take_turns(tmp_path, monkeypatch):
    """Without the lock both would read the manifest before either had written it."""
    spec = book(tmp_path, SMALL, SMALL | {"id": "other"}).spec
    books = [tablegen.compute(spec, only=[name]) for name in ("small", "other")]
    both_have_read, update = threading.Barrier(2), manifest.update

    def slowly(*arguments):
        result = update(*arguments)
        with contextlib.suppress(threading.BrokenBarrierError):
            both_have_read.wait(1)
        return result

    monkeypatch.setattr(manifest, "update", slowly)
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda made: tablegen.publish(made, tmp_path / "out", "csv"), books))
    assert set(json.loads((tmp_path / "out" / "book" / "manifest.json").read_text(encoding="utf-8"))["tables"]) == {
        "small",
        "other",
    }


def test_a_build_without_csv_removes_none(out, changed):
    tablegen.publish(changed, out, "html")
    assert (out / "book" / "old.csv").exists()
    tablegen.publish(changed, out, "csv")
    assert not (out / "book" / "old.csv").exists()


def test_files_are_staged_in_a_folder_with_the_usual_access(out, changed, monkeypatch):
    modes, replace = set(), Path.replace
    monkeypatch.setattr(
        Path, "replace", lambda self, target: (modes.add(self.parent.stat().st_mode), replace(self, target))
    )
    tablegen.publish(changed, out, "csv")
    assert modes == {out.stat().st_mode}


@pytest.mark.parametrize(("refusals", "is_written"), [(3, True), (99, False)])
def test_a_file_that_another_program_holds(tmp_path, monkeypatch, refusals, is_written):
    """As on Windows, a file that is open cannot be replaced, and no link to it can be deleted."""
    (target := tmp_path / "book.pdf").write_bytes(b"old")
    replace, unlink, left = Path.replace, os.unlink, iter(range(refusals))

    def held(source, to):
        if to == target and next(left, None) is not None:
            raise PermissionError(13, "Access is denied", str(source), None, str(to))
        return replace(source, to)

    def unlinked(path, *, dir_fd=None):
        if os.stat(path, dir_fd=dir_fd).st_nlink > 1:
            raise PermissionError(13, "Access is denied", str(path))
        unlink(path, dir_fd=dir_fd)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(os, "unlink", unlinked)
    monkeypatch.setattr(output.time, "sleep", lambda _: None)
    with nullcontext() if is_written else pytest.raises(tablegen.InputError, match="is open in a viewer"):
        output.write_together(tmp_path, {"book.pdf": b"new"})
    assert list(tmp_path.iterdir()) == [target] and target.read_bytes() == (b"new" if is_written else b"old")
