"""Putting files in place all together or not at all."""

import hashlib
import os
import secrets
import shutil
import stat
import tempfile
import threading
import time
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from tablegen.errors import InputError, mistake

STAGING = ".tablegen-staging-"
WRITING = threading.Lock()  # held while files are put in place
ABANDONED_AFTER = 24 * 3600  # seconds; a staging folder this old was left by a killed process
PAUSES = (0.05, 0.1, 0.2, 0.4, 0.8)  # seconds, between tries to move a file that another program holds


@contextmanager
def locked(directory: Path) -> Iterator[None]:
    """Lock an output folder, so that only one build at a time reads and rewrites its manifests.

    The system frees the lock of a process that dies. The lock file is among the user's temporary files, and so is not
    published with the folder.
    """
    from filelock import FileLock

    name = hashlib.sha256(os.fsencode(os.path.normcase(directory.resolve()) + str(Path.home()))).hexdigest()[:24]
    with ExitStack() as held:
        try:
            held.enter_context(FileLock(Path(tempfile.gettempdir(), f"tablegen-{name}.lock")))
        except OSError as error:
            raise cannot_write(error, directory) from None
        yield


@contextmanager
def _staging(directory: Path) -> Iterator[Path]:
    """Create a temporary folder inside `directory`, and remove it afterwards.

    `TemporaryDirectory` is not used, because on Windows only the owner can access files that are moved out of one.
    """
    (folder := directory / f"{STAGING}{secrets.token_hex(8)}").mkdir()
    try:
        yield folder
    finally:
        with suppress(OSError):
            _patiently(_remove, folder)


def write_together(
    directory: Path, files: Mapping[str, bytes], remove: Iterable[str] = (), inputs: Collection[Path] = ()
) -> list[Path]:
    """Write `files`, named relative to `directory`, and delete `remove`.

    Everything is written aside first. Each file then takes its place in one step, and if any step
    fails or is interrupted, the earlier ones are undone.
    """
    try:
        for name in files:
            _check_target(directory / name, inputs)
        directory.mkdir(parents=True, exist_ok=True)
        for old in directory.glob(f"{STAGING}*"):
            with suppress(OSError):
                if time.time() - old.stat().st_mtime > ABANDONED_AFTER:
                    shutil.rmtree(old)
        with WRITING, _staging(directory) as staging:
            moves: list[tuple[Path | None, Path]] = [(None, directory / name) for name in remove]
            for index, (name, content) in enumerate(files.items()):
                moves.append((_written(staging / f"new-{index}", content), directory / name))
            _swap(moves, staging)
    except OSError as error:
        raise cannot_write(error, directory) from None
    return [directory / name for name in files]


def cannot_write(error: OSError, directory: Path) -> InputError:
    """Convert an OSError from writing into an InputError that names the file and says what to do."""
    target = next(
        (Path(name) for name in (error.filename2, error.filename) if name and STAGING not in str(name)), directory
    )
    if isinstance(error, PermissionError) and target.suffix in (".xlsx", ".csv", ".pdf", ".docx"):
        return _open_elsewhere(target)
    return mistake(
        f"cannot be written ({error.strerror or error}); free some space or choose another folder with -o. "
        "The earlier files are unchanged",
        target,
    )


def _open_elsewhere(target: Path, mend: str = "") -> InputError:
    program = {".pdf": "a viewer", ".docx": "Word"}.get(target.suffix, "Excel")
    return mistake(
        f"is open in {program}, or is read-only; close it and run again{mend}. The earlier files are unchanged", target
    )


def _check_target(target: Path, inputs: Collection[Path]) -> None:
    if not target.exists():
        return
    if target.is_dir():
        raise mistake("is a folder, where a file must go; move it, or choose another folder with -o", target)
    if any(source.exists() and target.samefile(source) for source in inputs):
        raise mistake("is one of the input files and would be overwritten; choose another folder with -o", target)
    # Only Windows stops us from replacing an open workbook; elsewhere Office's owner file is the sign.
    # Word leaves out the first letter of a name of seven letters, and the first two of a longer one.
    left_out = min(max(len(target.stem) - 6, 0), 2) if target.suffix == ".docx" else 0
    if (owner := target.with_name(f"~${target.name[left_out:]}")).exists():
        raise _open_elsewhere(target, f" (if it is closed, delete {owner.name})")


def _written(path: Path, content: bytes) -> Path:
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    return path


def _swap(moves: list[tuple[Path | None, Path]], staging: Path) -> None:
    backups = {
        target: _backup(target, staging / f"old-{index}") for index, (_, target) in enumerate(moves) if target.exists()
    }
    touched = []
    try:
        for new, target in moves:
            touched.append((new, target))
            if new is None:
                _patiently(target.unlink, True)
            else:
                target.parent.mkdir(exist_ok=True)
                _patiently(new.replace, target)
    except BaseException:
        for new, target in reversed(touched):
            if new and new.exists():  # it never took its place
                continue
            with suppress(OSError):
                if target in backups:
                    _patiently(backups[target].replace, target)
                else:
                    target.unlink()
        raise


def _backup(target: Path, copy: Path) -> Path:
    """Windows could not delete a hard link to a file that a viewer has open, so this is a copy."""
    _patiently(shutil.copy2, target, copy)
    return copy


def _patiently(action: Callable[..., object], *arguments: object) -> None:
    """Do something to a file. On Windows, a virus scanner or OneDrive may hold it for a moment."""
    for pause in PAUSES:
        try:
            action(*arguments)
        except PermissionError:
            time.sleep(pause)
        else:
            return
    action(*arguments)


def _remove(folder: Path) -> None:
    for file in folder.iterdir():
        file.chmod(stat.S_IREAD | stat.S_IWRITE)  # Windows does not delete the copy of a read-only file
    shutil.rmtree(folder)
