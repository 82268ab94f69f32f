"""Which parts and notes a book prints that `hide` could leave out."""

from collections.abc import Iterator

from tablegen.document.edition import Edition, number_runs
from tablegen.document.layout import Layout
from tablegen.document.sentences import labels_in
from tablegen.publishing.computed import Book, Table
from tablegen.publishing.edition import edition_of
from tablegen.spec.hide import OF_A_BOOK, OF_A_TABLE


def _names_in(table: Table, layout: Layout, edition: Edition) -> Iterator[str]:
    yield layout.name
    yield from (note.name for note in layout.notes)
    if any(label not in layout.headed for label, _ in layout.assumptions) and not table.keys.hides("basis"):
        yield "basis"
    if any("stub.bore" in labels_in(head) for head in layout.grid.stub):
        yield "bore"
    if layout.example and edition.has("guide"):
        yield "examples"


def parts_of(book: Book) -> list[tuple[str, str, str]]:
    """Return the name of each part, what it is, and where it is printed or hidden."""
    edition, rows = edition_of(book, print_only=True), []
    for name, meaning in OF_A_BOOK.items():
        if name in (book.spec.settings.hide or ()):
            rows.append((name, meaning, "hidden"))
        elif edition.has(name):
            rows.append((name, meaning, "printed"))
    printed: dict[str, set[str]] = {}
    for layout in edition.layouts:
        for name in _names_in(book.tables[layout.table_id], layout, edition):
            printed.setdefault(name, set()).add(layout.table_id)
    for name, meaning in OF_A_TABLE.items():
        hidden = {table.id for table in book.tables.values() if table.keys.hides(name)} - printed.get(name, set())
        places = []
        for state, ids in (("printed", printed.get(name)), ("hidden", hidden)):
            if ids:
                tables = "tables" if len(ids) > 1 else "table"
                places.append(f"{state} in {tables} {number_runs(book.words, edition.layouts, ids)}")
        if places:
            rows.append((name, meaning, "; ".join(places)))
    return rows
