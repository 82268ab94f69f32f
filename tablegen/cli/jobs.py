"""Running builds: on several cores, with progress, and again on saving."""

import atexit
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager, nullcontext, suppress
from ctypes import c_bool
from dataclasses import dataclass, replace
from pathlib import Path

from tablegen.cli.common import report, set_up_output
from tablegen.errors import InputError, mistake
from tablegen.input.yaml_text import read_yaml
from tablegen.interrupts import POLL, result_of
from tablegen.publishing.book import Progress, compute_book, matching_ids, table_models
from tablegen.publishing.formats import own_formats, publish_book
from tablegen.publishing.memory import Memory
from tablegen.publishing.output import WRITING
from tablegen.render.pdf.typeset import prepare
from tablegen.spec.book import Spec, read_spec
from tablegen.spec.extends import read_chain

MOST_WORKERS = 4
# For a table and for a cell, on two slow cores.
SECONDS = {
    "pdf": (0.15, 1e-3),
    "xlsx": (0.03, 3e-4),
    "html": (0.02, 5e-5),
    "csv": (0.01, 2e-5),
    "docx": (0.03, 2e-4),
    "tex": (0.02, 5e-5),
}


@dataclass(frozen=True)
class Job:
    output: Path
    formats: tuple[str, ...]  # empty for each spec's own
    only: tuple[str, ...]
    allowed: tuple[Path, ...]


@dataclass(frozen=True)
class Outcome:
    inputs: tuple[Path, ...]
    written: tuple[Path, ...] = ()
    error: InputError | None = None


def build_one(
    path: Path,
    job: Job,
    helpers: Executor | None = None,
    progress: Progress | None = None,
    memory: Memory | None = None,
) -> Outcome:
    """Compute and publish one spec. An InputError is returned in the outcome instead of being raised."""
    inputs: tuple[Path, ...] = (path,)
    try:
        document = read_yaml(path)
        inputs = tuple(Path(each.path) for each in read_chain(document, job.allowed))  # watched even after an error
        spec = read_spec(document, table_models(), job.allowed)
        inputs = spec.inputs
        job = replace(job, formats=job.formats or tuple(own_formats(spec)))
        _say_if_long(spec, job)
        book = compute_book(spec, job.only, progress, memory or Memory())
        return Outcome(inputs, tuple(publish_book(book, job.output, job.formats, helpers, progress, memory)))
    except InputError as error:
        return Outcome(inputs + error.files, error=error)


def _say_if_long(spec: Spec, job: Job) -> None:
    chosen = {table_id for name in job.only for table_id in matching_ids(spec, name)}
    tables = [keys for keys in spec.tables if not chosen or keys.id in chosen]
    cells = sum(keys.cell_count() for keys in tables)
    seconds = sum(each * len(tables) + by_cell * cells for each, by_cell in map(SECONDS.__getitem__, job.formats))
    if seconds > 90:
        quicker = "; --format csv or --only is quicker" if job.formats != ("csv",) else ""
        size = f"{len(tables):,} tables of about {cells:,} cells"
        print(f"{spec.document.path}: {size} may take {seconds / 60:.0f} minutes{quicker}", file=sys.stderr, flush=True)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def _pool(workers: int) -> Iterator[Executor]:
    # Forking spares each worker the imports; only Linux does it safely. The variable lets tests take the other way.
    forks = sys.platform == "linux" and not os.environ.get("TABLEGEN_SPAWN")
    method = multiprocessing.get_context("fork" if forks else "spawn")
    stop = method.RawValue(c_bool, False)  # without a lock, which a killed process could leave held
    pool = ProcessPoolExecutor(workers, method, initializer=_start_worker, initargs=(stop, os.getpid()))
    try:
        result_of(pool.submit(int))  # starts the workers before the progress display starts a thread
        yield pool
    except KeyboardInterrupt:
        stop.value = True
        raise
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _helpers(job: Job) -> Iterator[Executor | None]:
    """Provide a pool of processes that typeset one book's pages, or None without a PDF or with only one core."""
    count = min(_cores(), MOST_WORKERS) if "pdf" in (job.formats or ("pdf",)) else 0
    with _pool(count) if count > 1 else nullcontext() as helpers:
        if helpers:
            for _ in range(count):
                helpers.submit(prepare)
        yield helpers


def _start_worker(stop: c_bool, parent_id: int) -> None:
    """Set up a worker process to ignore Ctrl-C, and to exit when the parent sets `stop` or dies.

    `terminate()` cannot be used for this, because on Windows it runs no handler.
    """
    set_up_output()
    # End as a forked worker does. The thread below keeps CoolProp's objects alive, which it would list as leaks.
    atexit.register(os._exit, 0)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    threading.Thread(target=_end_with_the_parent, args=(stop, parent_id), daemon=True).start()


def _end_with_the_parent(stop: c_bool, parent_id: int) -> None:
    """Wait until the parent dies or sets `stop`, and then end this process.

    Forked workers keep the parent's pipe open for each other, so on Linux the parent's process id is checked too.
    """
    parent = multiprocessing.parent_process()
    assert parent
    while parent.is_alive() and (sys.platform != "linux" or os.getppid() == parent_id) and not stop.value:
        time.sleep(POLL)
    with WRITING:  # never halfway through putting files in place
        os._exit(1)


@contextmanager
def _display() -> Iterator[Callable[[str, int, int], None]]:
    if not sys.stderr.isatty():
        yield lambda *_: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, TextColumn, TimeElapsedColumn
    from rich.progress import Progress as Bar

    columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn()
    with Bar(*columns, console=Console(stderr=True), transient=True, redirect_stdout=sys.stdout.isatty()) as bar:
        task = bar.add_task("reading", total=None)

        def show(doing: str, done: int, total: int) -> None:
            bar.tasks[task].total = total or None
            bar.update(task, description=doing, completed=done)

        yield show


def _announce(outcome: Outcome) -> Outcome:
    if outcome.error:
        report(outcome.error)
    folders = {each.parent for each in outcome.written if each.suffix == ".json"}  # each stands for its many files
    for path in dict.fromkeys(each.parent if each.parent in folders else each for each in outcome.written):
        print(path, flush=True)
    return outcome


def build_all(specs: Sequence[Path], job: Job) -> list[Outcome]:
    """Build the specs, in parallel where there are several cores, and report each outcome.

    Specs with the same file name are refused, because their output would overwrite each other.
    """
    paths = list({path.resolve(): path for path in specs}.values())
    stems = [path.stem.casefold() for path in paths]
    outcomes = {
        path: _announce(
            Outcome(
                (path,),
                error=mistake(
                    "has the same name as another spec, and they would overwrite each other; rename one", path
                ),
            )
        )
        for path, stem in zip(paths, stems, strict=True)
        if stems.count(stem) > 1
    }
    paths = [path for path in paths if path not in outcomes]
    workers = min(_cores(), MOST_WORKERS, len(paths))
    if workers > 1:
        with _pool(workers) as pool, _display() as show:
            futures = {path: pool.submit(build_one, path, job) for path in sorted(paths, key=_weight, reverse=True)}
            for done, path in enumerate(paths):
                show(f"building {path.name}", done, len(paths))
                outcomes[path] = _announce(result_of(futures[path]))
    else:
        with _helpers(job) as helpers, _display() as show:
            outcomes |= {path: _announce(build_one(path, job, helpers, show)) for path in paths}
    return list(outcomes.values())


def _weight(path: Path) -> int:
    return path.stat().st_size if path.is_file() else 0


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        return path.stat().st_mtime_ns, path.stat().st_size
    except OSError:  # some editors save by removing and renaming
        return None


def watch(specs: Sequence[Path], job: Job) -> None:
    """Build each spec again whenever it or one of its input files changes, until Ctrl-C.

    Builds in this process, so that the libraries load only once, and what did not change is not made again.
    """
    seen: dict[Path, dict[Path, tuple[int, int] | None]] = {}
    if len({path.stem.casefold() for path in specs}) < len(set(specs)):
        raise mistake("two specs have the same name, and they would overwrite each other; rename one")
    memories = {spec: Memory() for spec in specs}
    with suppress(KeyboardInterrupt), _helpers(job) as helpers:
        while True:
            for spec in specs:
                now = {path: _stamp(path) for path in seen.get(spec, [spec])}
                if now != seen.get(spec):
                    outcome = _announce(build_one(spec, job, helpers, memory=memories[spec]))
                    # A file saved during the build keeps its earlier stamp, and so is built again.
                    seen[spec] = {path: _stamp(path) for path in outcome.inputs} | now
                    print(f"watching {spec}; press Ctrl-C to stop", file=sys.stderr, flush=True)
            time.sleep(POLL)
