"""One table on one sheet, laid out like its page."""

from dataclasses import replace

from openpyxl.utils import get_column_letter

from tablegen.document.edition import Edition
from tablegen.document.formula import linear
from tablegen.document.layout import Cell, Grid, Layout, Note
from tablegen.render import SHADE
from tablegen.render.xlsx.writer import PLAIN, WRAPPED, Page, Style

RAISED = str.maketrans("abcdefghjkmnprstuvwxyz", "ᵃᵇᶜᵈᵉᶠᵍʰʲᵏᵐⁿᵖʳˢᵗᵘᵛʷˣʸᶻ", ",")
NOTE_WIDTH = 95  # characters
HEAD = Style(align="center", valign="bottom", wrap=True)


def raised(marks: str) -> str:
    """Return footnote marks as Unicode superscript characters."""
    return marks.translate(RAISED)


def accent(edition: Edition) -> str:
    """Return the publisher's colour as hexadecimal digits without `#`, as openpyxl needs it."""
    return edition.imprint.colour.lstrip("#")


def number_format(cell: Cell, decimals: int, marks: int) -> str:
    """Return an Excel number format that shows a cell's decimals and footnote marks.

    The format is padded to the column's `decimals` and `marks`, so that the decimal points line up.
    """
    digits = "0." + "0" * cell.decimals if cell.decimals else "0"
    mark = f'"{raised(cell.marks)}"' if cell.marks else ""
    padding = ("_." if decimals and not cell.decimals else "") + "_0" * (decimals - cell.decimals)
    padding += "_ᵃ" * (marks - len(raised(cell.marks))) + "_0"
    return digits + mark + padding


def _column(cells: list[Cell], heads: list[str]) -> tuple[float, int, int]:
    """Return a column's width in characters, and the maximum number of decimals and of marks among its numbers."""
    numbers = [cell for cell in cells if cell.value is not None]
    decimals = max((cell.decimals for cell in numbers), default=0)
    marks = max((len(raised(cell.marks)) for cell in numbers), default=0)
    whole = max((len(cell.text) - cell.decimals for cell in numbers), default=0)
    texts = max((len(cell.text) + len(cell.marks) for cell in cells if cell.value is None), default=0)
    words = max((len(word) for head in heads for word in head.split(" ")), default=0)
    return max(whole + decimals + marks + 2, min(texts + 1, 55), min(words + 2, 30), 8), decimals, marks


def write_table(page: Page, edition: Edition, layout: Layout) -> None:
    """Write a table with its title, notes and assumptions on a sheet, and close the sheet."""
    grid, side = layout.grid, len(layout.grid.stub)
    alone = [span for level in range(len(grid.levels)) for span in grid.spans(level) if span.count == 1]
    heads = [[head] for head in grid.stub] + [
        [span.text for span in alone if span.first == i] for i in range(len(grid.columns))
    ]
    rows = [(*row.stub, *row.cells) for row in grid.rows]
    columns = [_column([row[index] for row in rows], each) for index, each in enumerate(heads)]
    page.widths = [width for width, _, _ in columns]
    page.widths[side - 1] += max(max(map(len, grid.levels)) - sum(page.widths[:side]), 0)
    while sum(page.widths) < NOTE_WIDTH or len(page.widths) < side + 7:
        page.widths.append(9)
    across = next(count for count in range(1, len(page.widths) + 1) if sum(page.widths[:count]) >= NOTE_WIDTH)

    title = f"{edition.label(layout)}  {layout.title}{raised(layout.marks)}"
    page.put(1, 1, title, Style(bold=True, size=12, colour=accent(edition), wrap=True), across)
    page.put(2, 1, layout.subtitle, Style(colour="444444", wrap=True), across)
    heading_end = _heading(page, grid)
    page.sheet.freeze_panes = f"{get_column_letter(side + 1)}{heading_end + 1}"
    last = grid.rows[-1]
    for group in grid.groups:
        if group.title:
            page.put(page.next_row, 1, group.title, Style(bold=True, colour=accent(edition)))
        for row in group.rows:
            line = page.next_row
            base = Style(bottom="medium" if row is last else None)
            for index, cell in enumerate((*row.stub, *row.cells)):
                _, decimals, marks = columns[index]
                style = replace(base, bold=True, fill="FFE9A8") if cell.strong else base
                style = replace(style, fill=SHADE) if cell.shaded else style
                style = replace(style, italic=True) if cell.italic else style
                if cell.value is not None:
                    shown = number_format(cell, cell.decimals if grid.mixed else decimals, marks)
                    page.put(
                        line,
                        index + 1,
                        cell.value,
                        replace(style, align="center", number_format=shown)
                        if grid.mixed
                        else replace(style, align="right", number_format=shown),
                    )
                else:
                    numeric = any(other[index].value is not None for other in rows[:50])
                    numeric = numeric or (grid.of_sizes and index >= side)
                    style = replace(
                        style,
                        align="center" if numeric else "left",
                        wrap=len(cell.text) > 54,
                        number_format="@" if index < side or grid.of_sizes else "General",
                    )
                    page.put(line, index + 1, cell.text + raised(cell.marks), style)
    page.put(page.next_row, 1, "")
    for label, note in edition.notes_under(layout):
        write_note(page, f"{label if label[-1] == '.' else raised(label)} ", note, across, side)
    if basis := edition.basis_under(layout):
        page.put(page.next_row + 1, 1, edition.words("basis.title"), Style(bold=True))
    for label, value in basis:
        page.put(page.next_row, 1, f"{label}: {value}", WRAPPED, across)
    page.print_setup(heading_end)
    page.close()


def _heading(page: Page, grid: Grid) -> int:
    side, count = len(grid.stub), len(grid.levels) + bool(grid.banner)
    for level in range(count):
        line, last = 3 + level, level == count - 1
        style = replace(HEAD, top="medium" if not level else None, bottom="thin" if last else None)
        if last:
            for index, head in enumerate(grid.stub, 1):
                page.put(line, index, head, replace(style, align="left" if index == 1 else "center"))
        else:
            page.put(line, 1, grid.levels[level], replace(style, align="left", colour="444444"), side)
        if level == len(grid.levels):
            page.put(line, side + 1, grid.banner, replace(style, top="hair"), len(grid.columns))
            continue
        for span in grid.spans(level):
            ruled = replace(style, bottom=style.bottom or ("hair" if span.ruled else None), bold=span.bold)
            page.put(line, side + span.first + 1, span.text + raised(span.marks), ruled, span.count)
    return 2 + count


def write_note(page: Page, label: str, note: Note, across: int, side: int = 1) -> None:
    """Append a note's text, formulas and small table to a sheet.

    The text covers `across` columns, and the row headings of the small table cover `side` columns.
    """
    if note.text:
        page.put(page.next_row, 1, label + note.text, WRAPPED, across)
    for formula in note.formulas:
        page.put(page.next_row, 1, "      " + linear(formula), PLAIN, across)
    if note.grid is None:
        return
    rows = [[Cell(note.grid.stub[0]), *(Cell(column.heads[0]) for column in note.grid.columns)]]
    for position, cells in enumerate(rows + [[*row.stub, *row.cells] for row in note.grid.rows]):
        line, base = page.next_row, Style(wrap=True, bottom=None if position else "hair")
        page.put(line, 1, cells[0].text, base, side)
        for index, cell in enumerate(cells[1:], side + 1):
            style = replace(base, align="center" if note.text else "left")
            if cell.value is None:
                page.put(line, index, cell.text, style)
            else:
                page.put(
                    line, index, cell.value, replace(style, number_format=number_format(cell, 0, 0).partition("_")[0])
                )
