"""The workbook: contents, calculator, a sheet for each table, flat data and assumptions."""

from collections.abc import Iterator, Sequence
from typing import Any

from openpyxl.utils import get_column_letter

from tablegen.document.edition import Edition, Passage
from tablegen.render.xlsx.calculator import write_calculator
from tablegen.render.xlsx.table import accent, write_note, write_table
from tablegen.render.xlsx.writer import HEADING, WRAPPED, Page, Style, Writer


def render(edition: Edition) -> bytes:
    """Return the edition as the content of an Excel (.xlsx) file."""
    writer = Writer(edition)
    with writer.streaming():
        _sheets(writer, edition)
        return writer.save()


def _sheets(writer: Writer, edition: Edition) -> None:
    words = edition.words
    contents = writer.sheet(words("contents"))
    calculator = writer.sheet(words("sheet.calculator")) if any(layout.lookups for layout in edition.layouts) else None
    tables = [writer.sheet(layout.table_id, layout.part) for layout in edition.layouts]
    data = writer.sheet(edition.data_title or words("sheet.data")) if edition.data else None
    factors = writer.sheet(words("sheet.factors")) if edition.factors else None
    assumptions = (
        writer.sheet(words("closing.assumptions")) if any(layout.assumptions for layout in edition.layouts) else None
    )
    history = writer.sheet(words("history.title")) if edition.imprint.history else None
    for page, layout in zip(tables, edition.layouts, strict=True):
        write_table(page, edition, layout)
    if calculator:
        write_calculator(writer, calculator, writer.sheet(words("sheet.lookup")), edition)
    if data:
        _data(data, edition)
    if factors:
        _factors(factors, edition)
    if assumptions:
        _assumptions(assumptions, edition)
    if history:
        _history(history, edition)
    entries = [
        (edition.label(layout), layout.title, page) for layout, page in zip(edition.layouts, tables, strict=True)
    ]
    entries += [(page.name, "", page) for page in (calculator, data, factors, assumptions, history) if page]
    _contents(contents, edition, entries)


def _contents(page: Page, edition: Edition, entries: list[tuple[str, str, Page]]) -> None:
    imprint = edition.imprint
    page.widths = [16, 85]
    page.put(1, 1, edition.title, Style(bold=True, size=16, colour=accent(edition), wrap=True), 2)
    for text in filter(
        None, (edition.subtitle, imprint.name, imprint.edition, edition.control_line, imprint.disclaimer)
    ):
        page.put(page.next_row, 1, text, WRAPPED, 2)
    page.put(page.next_row, 1, "")
    for label, title, target in entries:
        row = page.next_row
        page.link(row, 1, label, target, accent(edition))
        page.put(row, 2, title, WRAPPED)
    _passages(page, edition, edition.front + edition.back)
    page.print_setup()
    page.close()


def _passages(page: Page, edition: Edition, passages: Sequence[Passage]) -> None:
    for passage in passages:
        if notes := [note for note in passage.notes if note.text]:  # the bare grid of assumptions has its own sheet
            opens_the_guide = edition.is_book and passage is passages[0]
            title = passage.title or (edition.words("use.title") if opens_the_guide else "")
            page.put(page.next_row + 1, 1, title, Style(bold=True, size=11, colour=accent(edition)))
            for number, note in enumerate(notes, 1):
                write_note(page, f"{number}. " if passage.numbered else "", note, 2)


def _list_sheet(page: Page, heads: Sequence[str], count: int) -> None:
    for column, head in enumerate(heads, 1):
        page.put(1, column, head, HEADING)
    page.sheet.sheet_view.showGridLines = True
    page.sheet.freeze_panes = "A2"
    page.sheet.auto_filter.ref = f"A1:{get_column_letter(len(heads))}{count + 1}"
    page.print_setup(1)


def _data(page: Page, edition: Edition) -> None:
    """Write the unrounded rows of all tables on one sheet, which has every column of every CSV file."""
    names = sorted(dict.fromkeys(name for _, frame in edition.data for name in frame.columns), key="status".__eq__)
    first = 1 if edition.data_title else 0
    page.widths = [22.0, *(max(len(name) + 4, 12) for name in names[:-1]), 40][first:]
    _list_sheet(page, ["table", *names][first:], sum(len(frame) for _, frame in edition.data))

    def rows() -> Iterator[list[Any]]:
        for table_id, frame in edition.data:
            for row in frame.reindex(columns=names).itertuples(index=False, name=None):
                yield [table_id, *map(page.streamed, row)][first:]

    page.close(rows())


def _factors(page: Page, edition: Edition) -> None:
    """Write the correction factors of all tables. Several sizes or temperatures share a cell."""
    names = list(dict.fromkeys(name for _, frame in edition.factors for name in frame.columns))
    page.widths = [22.0, *(40 if name == "size" else max(len(name) + 4, 14) for name in names)]
    _list_sheet(page, ["table", *names], sum(len(frame) for _, frame in edition.factors))

    def in_one_cell(value: Any) -> Any:
        if isinstance(value, tuple):
            return "; ".join(each if isinstance(each, str) else f"{each:g}" for each in value)
        return value

    def rows() -> Iterator[list[Any]]:
        for table_id, frame in edition.factors:
            for row in frame.reindex(columns=names).itertuples(index=False, name=None):
                yield [table_id, *(page.streamed(in_one_cell(each)) for each in row)]

    page.close(rows())


def _assumptions(page: Page, edition: Edition) -> None:
    rows = [(edition.label(layout), *pair) for layout in edition.layouts for pair in layout.assumptions]
    page.widths = [14, 40, 80]
    _rows_of_text(
        page, [edition.words(key) for key in ("calculator.table", "closing.assumption", "closing.value")], rows
    )


def _history(page: Page, edition: Edition) -> None:
    heads, *rows = edition.history_rows
    page.widths = [14, 20, 80]
    _rows_of_text(page, heads, rows)


def _rows_of_text(page: Page, heads: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    _list_sheet(page, heads, len(rows))
    for line, row in enumerate(rows, 2):
        for column, text in enumerate(row, 1):
            page.put(line, column, text, WRAPPED)
    page.close()
