"""From a book to its files."""

import importlib
import os
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from tablegen.document.edition import Edition
from tablegen.errors import InputError, mistake, quoted, suggestion
from tablegen.input.files import decode
from tablegen.interrupts import result_of
from tablegen.publishing import manifest
from tablegen.publishing.book import Progress
from tablegen.publishing.computed import Book, Table
from tablegen.publishing.edition import edition_of
from tablegen.publishing.memory import Memory
from tablegen.publishing.output import cannot_write, locked, write_together
from tablegen.render import MissingGlyph, PdfUnavailable, Unfit, csv, pdf
from tablegen.spec.book import FORMATS, OTHER_FORMAT_NAMES, USUAL_FORMATS, Spec

TEXTS = (".md", ".markdown", ".txt")


def formats_of(formats: str | Iterable[str], offered: Sequence[str] = FORMATS) -> list[str]:
    """Parse format names, which may be separated by commas, into standard names in the order of FORMATS."""
    listed = [formats] if isinstance(formats, str) else formats
    names = [name.strip().lstrip(".").lower() for each in listed for name in each.split(",") if name.strip()]
    names = [OTHER_FORMAT_NAMES.get(name, name) for name in names]
    for name in names or [""]:
        if name not in offered:
            raise mistake(f"{quoted(name)} is not a format of this command; {suggestion(name, offered)}")
    return [name for name in FORMATS if name in names]


def own_formats(spec: Spec) -> list[str]:
    """Return the formats that the spec asks for, or the default formats if it names none."""
    return formats_of(spec.settings.formats or USUAL_FORMATS)


def publish(
    book: Book | Table, directory: str | os.PathLike[str] = "output", formats: str | Iterable[str] | None = None
) -> list[Path]:
    """Write a book or one table, and return the paths written. On any failure the earlier files stay as they were.

    `formats` defaults to the spec's own. Without Pango, the other formats are written and
    InputError then says what to install.
    """
    if isinstance(book, Table):
        book = book.as_a_book()
    if not isinstance(book, Book):
        advice = "use `compute(load(...))`, or `tablegen size -o` for a calculation sheet"
        raise mistake(f"`publish` takes a book or a table, and was given a {type(book).__name__}; {advice}")
    return publish_book(book, Path(directory), own_formats(book.spec) if formats is None else formats_of(formats))


def book_files(
    book: Book,
    directory: Path,
    formats: Sequence[str],
    helpers: Executor | None = None,
    progress: Progress | None = None,
    memory: Memory | None = None,
) -> tuple[dict[str, bytes], InputError | None]:
    """Make the book's files in memory.

    Return them by their names under `directory`, with the error of a format that this machine cannot make, if any.
    """
    name, show = book.spec.name, progress or (lambda *_: None)
    files: dict[str, bytes] = {}
    unavailable = None
    if pages := [each for each in formats if each != "csv"]:
        for done, table in enumerate(book.tables.values()):
            show("computing notes", done, len(book.tables))
            _ = table.layouts
        show("setting pages", 0, 0)
        edition = edition_of(book, print_only=not {"xlsx", "html"} & set(pages))
        setting = partial(pdf.render, memory=memory.pages if memory else None, progress=partial(show, "setting pages"))
        files, unavailable = rendered(edition, name, pages, directory, book.spec.inputs, helpers, setting)
    if "csv" in formats:
        files |= {f"{name}/{table.id}.csv": csv.render(table.frame) for table in book.tables.values()}
    return files, unavailable


def publish_book(
    book: Book,
    directory: Path,
    formats: Sequence[str],
    helpers: Executor | None = None,
    progress: Progress | None = None,
    memory: Memory | None = None,
) -> list[Path]:
    """Write the book's files and manifest together, delete stale table files, and return the paths written.

    If this machine cannot make a PDF, the other formats are written before InputError is raised.
    """
    name = book.spec.name
    files, unavailable = book_files(book, directory, formats, helpers, progress, memory)
    csvs = {table_id: files[f"{name}/{table_id}.csv"] for table_id in book.tables if "csv" in formats}
    with locked(directory):
        files[f"{name}/{manifest.NAME}"], stale = manifest.update(book, directory / name, csvs)
        gone = [f"{name}/{table_id}.csv" for table_id in stale]
        if f"{name}.tex" in files and len(book.tables) == len(book.spec.tables):
            gone += _stale_tex(directory, name, files)
        written = write_together(directory, files, gone, book.spec.inputs)
    if unavailable:
        raise unavailable
    return written


def _stale_tex(directory: Path, name: str, files: Collection[str]) -> list[str]:
    """Return the unedited LaTeX files of an earlier build that this build does not write.

    They are deleted so that a manuscript fails on a table that has left the spec, instead of printing old values.
    """
    from tablegen.render.tex import is_as_written

    others = (path for path in (directory / name).glob("*.tex") if f"{name}/{path.name}" not in files)
    return [f"{name}/{path.name}" for path in others if path.is_file() and is_as_written(path.read_bytes())]


def publish_report(
    edition: Edition,
    name: str,
    directory: Path,
    inputs: Collection[Path],
    others: Mapping[str, bytes] | None = None,
    formats: Sequence[str] = ("pdf", "xlsx"),
) -> list[Path]:
    """Write a calculation sheet, errata or list of changes, and return the paths written.

    `others` holds further files to write with them, by name.
    """
    files, unavailable = rendered(edition, name, formats, directory, inputs)
    files |= others or {}
    with locked(directory):
        written = write_together(directory, files, inputs=inputs)
    if unavailable:
        raise unavailable
    return written


def check_printable(book: Book) -> None:
    """Raise InputError for what would stop the PDF and can be found without typesetting, such as a missing glyph."""
    with _located(book.spec.inputs):
        pdf.check(edition_of(book, print_only=True))


def render(format_name: str, edition: Edition, name: str) -> dict[str, bytes]:
    """Render the edition in one format, and return the content of each file by its name."""
    module = importlib.import_module(f"tablegen.render.{format_name}")
    return (
        dict(module.files(edition, name)) if format_name == "tex" else {f"{name}.{format_name}": module.render(edition)}
    )


def rendered(
    edition: Edition,
    name: str,
    formats: Sequence[str],
    directory: Path,
    inputs: Collection[Path],
    helpers: Executor | None = None,
    set_pages: Callable[[Edition, Executor | None], bytes] = pdf.render,
) -> tuple[dict[str, bytes], InputError | None]:
    """Render the edition in all the formats, in parallel if there are `helpers`.

    Return the files by name, and the error to raise later if this machine cannot make a PDF.
    """
    files, unavailable = {}, None
    others = {each: helpers.submit(render, each, edition, name) for each in formats if each != "pdf"} if helpers else {}
    for each in formats:
        try:
            with _located(inputs):
                if each == "pdf":
                    files[f"{name}.pdf"] = set_pages(edition, helpers)
                else:
                    files |= result_of(others[each]) if others else render(each, edition, name)
        except PdfUnavailable as error:
            unavailable = mistake(
                f"was not written, though the other formats were. {error}", directory / f"{name}.{each}"
            )
            unavailable.__cause__ = error
        except OSError as error:
            raise cannot_write(error, directory) from None
    return files, unavailable


@contextmanager
def _located(inputs: Collection[Path]) -> Iterator[None]:
    """Turn a renderer's error inside this block into an InputError that names the input file that caused it."""
    first = next(iter(inputs), None)
    try:
        yield
    except MissingGlyph as error:
        for path in inputs:
            if path.suffix.lower() in (".yaml", ".yml", ".csv", *TEXTS) and path.is_file():
                for number, line in enumerate(decode(path.read_bytes(), path).split("\n"), 1):
                    if error.letter in line:
                        raise mistake(str(error), path, number) from None
        raise mistake(str(error), first) from None
    except Unfit as error:
        chapters = (path for path in inputs if error.is_a_formula and path.suffix.lower() in TEXTS and path.is_file())
        for path in chapters:
            text = decode(path.read_bytes(), path)
            if longest := max(
                re.finditer(r"\$\$[^$]+\$\$|\$[^$\n]+\$", text), key=lambda each: len(each[0]), default=None
            ):
                raise mistake(str(error), path, text.count("\n", 0, longest.start()) + 1) from None
        raise mistake(str(error), first) from None
