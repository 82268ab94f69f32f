"""From a spec file to a book of computed tables."""

import logging
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from os import PathLike

from tablegen.document.words import Words
from tablegen.errors import InputError, Problem, mistake
from tablegen.input.mappings import Source, document_of, folders_of
from tablegen.physics.conditions import Impossible
from tablegen.publishing.computed import Book, Table
from tablegen.publishing.memory import Memory
from tablegen.spec.book import Kinds, Spec, read_spec
from tablegen.spec.labels import untranslated, warn_of_untranslated
from tablegen.tables import kinds
from tablegen.tables.common.across import AcrossResult

Progress = Callable[[str, int, int], None]  # what is being done, how much is, and of how much


def table_models() -> Kinds:
    """The model of the keys of each kind of table, by the kind's name."""
    return {name: module.Keys for name, module in kinds().items()}


def load(path: Source, *, allow_files: str | PathLike[str] | Iterable[str | PathLike[str]] = ()) -> Spec:
    """Read and validate a spec, from a file or from a mapping. Raises InputError with every mistake in it.

    The spec may name files in its own folder, which for a mapping is the working folder, and in those of `allow_files`.
    """
    return read_spec(document_of(path), table_models(), folders_of(allow_files))


def compute(spec: Spec, *, only: str | Sequence[str] = (), progress: Progress | None = None) -> Book:
    """Compute every table, or those whose ids are in `only`."""
    if not isinstance(spec, Spec):
        raise mistake(f"`compute` takes a spec, and was given a {type(spec).__name__}; pass that to `load` first")
    return compute_book(spec, [only] if isinstance(only, str) else only, progress, Memory())


def _in_a_notebook(book: Book) -> str:
    from tablegen.publishing.edition import edition_of
    from tablegen.render import notebook

    return notebook.shown(replace(edition_of(book, print_only=True), front=()))


def compute_book(spec: Spec, only: Sequence[str], progress: Progress | None, memory: Memory) -> Book:
    """As `compute`, but a table whose keys have not changed is taken from `memory`."""
    ids = [keys.id for keys in spec.tables]
    memory.keep_only(set(ids))
    wanted = {table_id for name in only for table_id in matching_ids(spec, name)} or set(ids)
    settings = spec.settings
    book = computed(spec, Words.of(settings.language, settings.labels).for_print(), wanted, progress, memory)
    if not only and (lacking := untranslated(settings.language, settings.labels)):
        from tablegen.publishing.labels_in_use import of_a_book

        with suppress(InputError):  # publishing reports it
            warn_of_untranslated(lacking & of_a_book(book).keys(), settings.language, spec.document.path)
    return book


def _warn_of_keys_without_effect(spec: Spec, table_id: str, result: AcrossResult) -> None:
    for name in result.keys_without_effect():
        warning = spec.problem(table_id, "changes no figure of this table, so its columns are alike", "across", name)
        logging.getLogger("tablegen").warning("%s", warning)


def computed(spec: Spec, words: Words, wanted: Collection[str], progress: Progress | None, memory: Memory) -> Book:
    """Compute the tables with the `wanted` ids, for pages in this wording."""
    tables: dict[str, Table] = {}
    problems: list[Problem] = []
    for position, keys in enumerate(spec.tables):
        if keys.id not in wanted:
            continue
        if progress:
            progress("computing", len(tables), len(wanted))
        try:
            result = memory.result(keys, words)
        except Impossible as error:
            problems.append(spec.problem(keys.id, str(error)))
            continue
        if isinstance(result, AcrossResult):
            _warn_of_keys_without_effect(spec, keys.id, result)
        tables[keys.id] = Table(spec, keys, table_number(spec, position), result, words)
    if problems:
        raise InputError(*problems)
    return Book(spec, tables, words, _in_a_notebook)


def table_number(spec: Spec, position: int) -> str:
    """The printed number of the table at that position, with the book's prefix."""
    return spec.settings.table_prefix + (spec.tables[position].number or str(position + 1))


def matching_ids(spec: Spec, name: str) -> list[str]:
    """The ids that a name on the command line stands for. Raises InputError if there is none."""
    try:
        return spec.matching_ids(name)
    except ValueError as error:
        raise mistake(str(error), spec.document.path) from None
