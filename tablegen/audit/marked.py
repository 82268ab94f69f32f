"""A printed table as it was read, with a mark on each cell that the audit has something to say about."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from tablegen.audit.cells import Spot, number
from tablegen.audit.compare import Audited
from tablegen.document.layout import Cell, Layout, plain_grid
from tablegen.document.words import Words
from tablegen.input.sheets import Sheet

OFF, OFF_TOGETHER, WRONG_HEADING, NOT_READ = "abcd"
FOOTNOTES = {
    OFF: "This cell is off; see the list of findings.",
    OFF_TOGETHER: "This cell is off together with its row, column or table.",
    WRONG_HEADING: "This heading disagrees with its figures or with the spec; see the list of findings.",
    NOT_READ: "This cell was not read or matched.",
}
MOST_ROWS = 150  # of a longer table, only the first row and those with a mark are shown
LONGEST_TEXT = 120  # characters


def _marks(table: Audited) -> dict[Spot, str]:
    marks = dict.fromkeys((cell.spot for cell in table.matches.unmatched), NOT_READ)
    for finding in sorted(table.findings, key=lambda each: each.scope == "cell"):
        marks |= dict.fromkeys((cell.spot for cell in finding.cells), OFF if finding.scope == "cell" else OFF_TOGETHER)
    return marks | dict.fromkeys((each.spot for each in table.matches.headings), WRONG_HEADING)


def _cell(words: Words, sheet: Sheet, text: str, mark: str) -> Cell:
    """A plain number stays a number, so that the workbook can calculate with it."""
    cell = Cell(text[:LONGEST_TEXT])
    with suppress(ValueError):
        value, rounding = number(text, sheet.decimal_mark(text))
        figure = words.fixed(value, next((each for each in range(16) if 10.0**-each < 2.01 * rounding), 15))
        cell = figure if figure.text.replace("−", "-") == text.replace("−", "-") else cell
    return replace(cell, marks=mark, strong=mark in (OFF, WRONG_HEADING))


def _rows(words: Words, sheet: Sheet, rows: Sequence[int], marks: Mapping[Spot, str]) -> Iterator[list[Cell]]:
    for row in rows:
        texts = sheet.rows[row]
        own = [marks.get(Spot.of(sheet, row, column), "") for column in range(len(texts))]
        is_a_sentence = sum(map(bool, texts)) == 1 and len("".join(texts)) > LONGEST_TEXT / 3
        is_needless = is_a_sentence or not any(texts) or (len(rows) > MOST_ROWS and row != rows[0])
        if any(own) or not is_needless:
            name = sheet.row_names[row] if sheet.row_names else str(sheet.lines[row])
            yield [Cell(name), *(_cell(words, sheet, text, mark) for text, mark in zip(texts, own, strict=True))]


def marked_copy(words: Words, table: Audited) -> Layout:
    """Lay out the lines that were read, under the letters or numbers of their columns."""
    from openpyxl.utils import get_column_letter

    marks, by_sheet = _marks(table), dict[int, tuple[Sheet, set[int]]]()
    for sheet, indices in table.matches.lines:
        by_sheet.setdefault(id(sheet), (sheet, set()))[1].update(indices)
    rows = [row for sheet, indices in by_sheet.values() for row in _rows(words, sheet, sorted(indices), marks)]
    used = sorted({column for row in rows for column, cell in enumerate(row) if cell.text or cell.marks})
    is_numbered = table.matches.lines[0][0].row_names is not None
    heads = ["Row", *(str(column) if is_numbered else get_column_letter(column) for column in used[1:])]
    grid = plain_grid(
        heads, [[row[column] if column < len(row) else Cell("") for column in used] for row in rows], mixed=True
    )
    footnotes = tuple(each for each in FOOTNOTES.items() if each[0] in marks.values())
    table_id = table.ours.table.id
    return Layout(f"{table_id} as printed", grid, footnotes=footnotes, table_id=table_id)
