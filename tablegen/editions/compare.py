"""Comparing two output folders."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from tablegen.document.layout import Layout
from tablegen.document.words import Words
from tablegen.editions.causes import Causes, Changed, changed_keys, definitions_of
from tablegen.editions.csv_changes import ChangedCell, CsvFile, compare_csv_files
from tablegen.editions.page_changes import PageChanges, compare_pages
from tablegen.editions.recorded import Recorded, books_in, read_edition
from tablegen.editions.text_changes import ChangedText, changed_sentences
from tablegen.publishing import manifest


@dataclass(frozen=True)
class Obstacle:
    """Why the cells of a table cannot be compared."""

    label: str
    folder: str = ""

    def in_words(self, words: Words) -> str:
        return words(self.label, folder=self.folder)


@dataclass
class TableChanges:
    """One table that both editions have. `pages` is empty unless they record their pages in the same form."""

    table: str
    spec: Mapping[str, Any]
    inputs: list[Changed]  # its own keys, and the pipes and blends that it names
    pages: list[PageChanges] = field(default_factory=list)
    obstacle: Obstacle | None = None


@dataclass
class Changes:
    old: str
    new: str
    books: list[tuple[Recorded, Recorded]] = field(default_factory=list)  # those that both editions have
    tables_added: list[str] = field(default_factory=list)
    tables_removed: list[str] = field(default_factory=list)
    versions: list[Changed] = field(default_factory=list)
    settings: list[Changed] = field(default_factory=list)  # the keys that belong to no one table
    table_keys: list[Changed] = field(default_factory=list)
    files: list[str] = field(default_factory=list)  # that kept their names and changed their content
    text: list[ChangedText] = field(default_factory=list)
    text_not_compared: list[str] = field(default_factory=list)  # the names of the books
    cells: list[ChangedCell] = field(default_factory=list)
    statuses: list[ChangedCell] = field(default_factory=list)
    cells_added: dict[str, int] = field(default_factory=dict)
    cells_removed: dict[str, int] = field(default_factory=dict)
    tables: list[TableChanges] = field(default_factory=list)
    titles: dict[str, tuple[str, str]] = field(default_factory=dict)  # the number and title of each table

    @property
    def assumptions(self) -> list[Changed]:
        return [*self.settings, *self.table_keys]

    @property
    def not_compared(self) -> dict[str, str]:
        """The tables whose cells could not be compared, each with the reason."""
        return {each.table: each.obstacle.in_words(Words.of()) for each in self.tables if each.obstacle}

    @property
    def any(self) -> bool:
        """Whether anything differs, or a table could not be compared."""
        in_the_book = (self.tables_added, self.tables_removed, self.versions, self.assumptions, self.files, self.text)
        in_csv_files = (self.cells, self.statuses, self.cells_added, self.cells_removed, self.not_compared)
        on_pages = (page.differences for table in self.tables for page in table.pages)
        return any(in_the_book) or any(in_csv_files) or any(on_pages)


def compare_folders(old: Path, new: Path) -> Changes:
    before, after, changes = books_in(old), books_in(new), Changes(str(old), str(new))
    if len(before) == len(after) == 1:  # a renamed spec is still the same book
        before = dict(zip(after, before.values(), strict=True))
    names = list(before | after)
    for name in names:
        prefix = f"{name}/" if len(names) > 1 else ""
        one, other = (read_edition(books[name]) if name in books else None for books in (before, after))
        _list_tables(changes, prefix, one, other)
        if one and other:
            _Comparison(changes, name, prefix, one, other).add_all()
    changes.cells.sort(key=lambda cell: -math.inf if cell.change is None else -abs(cell.change))
    return changes


def _list_tables(changes: Changes, prefix: str, old: Recorded | None, new: Recorded | None) -> None:
    """Add the tables that only one edition has, and the titles of all."""
    old_ids = list(old.specs) if old else []
    new_ids = list(new.specs) if new else []
    changes.tables_added += [prefix + each for each in new_ids if each not in old_ids]
    changes.tables_removed += [prefix + each for each in old_ids if each not in new_ids]
    for book in filter(None, (old, new)):  # the new titles replace the old ones
        for table_id, layouts in book.pages.items():
            if layouts:
                changes.titles[prefix + table_id] = layouts[0].number, layouts[0].title


class _Comparison:
    """Adds the changes of one book that both editions have."""

    def __init__(self, changes: Changes, name: str, prefix: str, old: Recorded, new: Recorded) -> None:
        self._changes, self._name, self._prefix = changes, name, prefix
        self._old, self._new = old, new
        self._versions = list(changed_keys(name, old.manifest["versions"], new.manifest["versions"]))
        self._settings = list(changed_keys(name, old.settings, new.settings))
        self._outdated = {book.folder: manifest.outdated(book.manifest) for book in (old, new)}

    def add_all(self) -> None:
        self._changes.books.append((self._old, self._new))
        self._changes.versions += self._versions
        self._changes.settings += self._settings
        self._add_text_and_files()
        for table_id in self._new.specs:
            if table_id in self._old.specs:
                self._add_table(table_id)

    def _add_text_and_files(self) -> None:
        before, after = self._old.contents.files or {}, self._new.contents.files or {}
        files = [name for name in after if name in before and before[name] != after[name]]
        old, new = self._old.paragraphs, self._new.paragraphs
        if old is None or new is None:
            self._changes.text_not_compared.append(self._name)
        elif sentences := changed_sentences(self._name, old, new):
            self._changes.text += sentences
            files = [name for name in files if name != self._new.settings.get("text")]
        self._changes.files += [self._prefix + name for name in files]

    def _add_table(self, table_id: str) -> None:
        name, spec = self._prefix + table_id, self._new.specs[table_id]
        own_keys = list(changed_keys(name, self._old.specs[table_id], spec))
        self._changes.table_keys += own_keys
        table = TableChanges(name, spec, [*own_keys, *definitions_of(spec, self._settings)])
        self._changes.tables.append(table)
        table.obstacle = self._obstacle(table_id)
        if table.obstacle:
            return
        old, new = (
            CsvFile(book.folder / f"{table_id}.csv", book.manifest["tables"][table_id])
            for book in (self._old, self._new)
        )
        causes = Causes(table.inputs, lists_count=bool(new.sizes) or not self._versions)
        self._add_cells(name, old, new, causes)
        if self._are_printed_alike(table_id):
            table.pages += _compare_parts(self._old.pages[table_id], self._new.pages[table_id], causes)

    def _add_cells(self, table: str, old: CsvFile, new: CsvFile, causes: Causes) -> None:
        found = compare_csv_files(table, old, new, causes)
        self._changes.cells += found.cells
        self._changes.statuses += found.statuses
        if found.added:
            self._changes.cells_added[table] = found.added
        if found.removed:
            self._changes.cells_removed[table] = found.removed

    def _obstacle(self, table_id: str) -> Obstacle | None:
        one, other = (book.manifest["tables"].get(table_id) for book in (self._old, self._new))
        if not (one and other):
            return Obstacle("changes.obstacle.no_csv")
        for folder, outdated in self._outdated.items():
            if table_id in outdated:
                return Obstacle("changes.obstacle.old_csv", str(folder))
        if one["keys"] != other["keys"] or not _results(one) & _results(other):
            return Obstacle("changes.obstacle.other_keys")
        return None

    def _are_printed_alike(self, table_id: str) -> bool:
        """In other units, or with another decimal mark, every figure would read differently."""
        old, new = self._old.specs[table_id], self._new.specs[table_id]
        has_the_same_units = all(old.get(key) == new.get(key) for key in ("print_units", "second_units"))
        return has_the_same_units and self._old.look.language == self._new.look.language


def _results(entry: Mapping[str, Any]) -> set[str]:
    """The columns of a table's CSV that are printed, as figures or as sizes."""
    return {*entry["printed"], *entry.get("sizes", ())}


def _without_rows(layout: Layout) -> Layout:
    return replace(layout, grid=replace(layout.grid, groups=()))


def _compare_parts(old: Sequence[Layout], new: Sequence[Layout], causes: Causes) -> Iterator[PageChanges]:
    """Compare the parts of a table in order or, if their number has changed, those that have the same title."""
    if not (old and new):
        return
    unmatched = list(old)
    for layout in new:
        alike = (each for each in unmatched if len(old) == len(new) or each.title == layout.title)
        if earlier := next(alike, None):
            unmatched.remove(earlier)
        yield compare_pages(earlier or _without_rows(layout), layout, causes)
    for layout in unmatched:
        yield compare_pages(layout, _without_rows(layout), causes)
