"""A table of any kind that is printed as we set it, row for row."""

import re

import numpy as np

from tablegen.audit.cells import BLANK, MARKS, RAISED, Matches, Model, is_figure, place_of, value_of
from tablegen.document.layout import Layout, Row
from tablegen.input.numbers import tidy
from tablegen.input.sheets import Sheet
from tablegen.publishing.book import Table
from tablegen.tables.common.result import Result, key, printed
from tablegen.units import PLAIN


def model_of(table: Table, layout: Layout) -> Model:
    """Build an audit model whose values are the rounded cells of our own layout of the table."""
    grid = layout.grid
    rows = [[f"{group.title} {row.stub[0].text}".strip()] for group in grid.groups for row in group.rows]
    values = np.array([[np.nan if cell.value is None else cell.value for cell in row.cells] for row in grid.rows])
    columns = [", ".join(filter(None, column.heads)) for column in grid.columns]
    fields = {"column": key(columns), "row": key(rows), "value": printed(values, PLAIN)}
    return Model(table.with_result(Result(fields, np.zeros(values.shape), list)))


def _squeezed(text: str) -> str:
    return re.sub(r"\s|(?<=\d)-(?=\d+/)", "", tidy(re.sub(f"[{RAISED}]", "", text[:190])))


def _same(text: str, ours: str, value: float | None, sheet: Sheet) -> bool:
    return value_of(text, sheet) == value or _squeezed(ours) in (_squeezed(text), _squeezed(MARKS.sub("", text)))


def _cells_of(row: Row, cells: list[tuple[int, str]], sheet: Sheet) -> list[tuple[int, str]] | None:
    """Return the printed cells after the row headings if they belong to `row`, and otherwise None."""
    stub = [cell for cell in row.stub if cell.text]
    if len(cells) > len(stub) and all(
        _same(text, ours.text, ours.value, sheet) for ours, (_, text) in zip(stub, cells, strict=False)
    ):
        return cells[len(stub) :]
    return None


def read_as_set(sheet: Sheet, layout: Layout, model: Model) -> Matches:
    """Match the cells of a printed sheet to our own layout of the table, row by row.

    A wide table is printed in pieces, so the numbers themselves decide which columns a printed row holds.
    """
    ours, matches = layout.grid.rows, Matches()
    body: list[int] = []
    position = 0
    unread = [sum(bool(cell.text) for cell in row.cells) for row in ours]
    for line, texts in enumerate(sheet.rows):
        cells = [(column, text) for column, text in enumerate(texts) if text]
        for index in (*range(position, len(ours)), *range(position)):
            rest = _cells_of(ours[index], cells, sheet)
            filled = [(column, cell) for column, cell in enumerate(ours[index].cells) if cell.text]
            if (
                rest
                and len(rest) <= unread[index]
                and any(is_figure(text) or BLANK.fullmatch(text) for _, text in rest)
            ):
                break
        else:
            continue
        start = max(
            range(len(filled) - len(rest) + 1),
            key=lambda first: sum(
                _same(text, cell.text, cell.value, sheet)
                for (_, text), (_, cell) in zip(rest, filled[first:], strict=False)
            ),
        )
        pairs = list(zip(rest, filled[start:], strict=False))
        # A small table in a note can start with a size too. It is short, stands apart, and has none of our figures.
        agrees = any(cell.value and _same(text, cell.text, cell.value, sheet) for (_, text), (_, cell) in pairs)
        if len(rest) < len(filled) and not agrees and not (body and line - body[-1] <= 2):
            continue
        for (column, text), (own, cell) in pairs:
            if cell.value is None and is_figure(text) and _same(text, cell.text, None, sheet):
                matches.pass_over(sheet, [(line, column)], "it names a size")
            elif cell.value is not None or is_figure(text) or BLANK.fullmatch(text):
                matches.add(sheet, place_of(sheet, line, column), text, (PLAIN, "value", own * len(ours) + index))
        matches.pass_over(sheet, ((line, column) for column, _ in cells[: -len(rest)]), "it names or describes the row")
        position = index + 1
        unread[index] -= len(rest)
        body.append(line)
    for line in _rows_beside(sheet, body):
        for column, text in enumerate(sheet.rows[line]):
            if is_figure(text):
                matches.add(sheet, place_of(sheet, line, column), text, "the spec's table has no such row")
    matches.pass_over_the_rest(sheet, "it stands in a heading or a note")
    return matches


def _rows_beside(sheet: Sheet, body: list[int]) -> list[int]:
    """Return the unmatched rows that look like table rows.

    They are next to a matched row, hold about as many numbers, and start with a number.
    """

    def figures(line: int) -> int:
        return sum(map(is_figure, sheet.rows[line][1:]))

    found = set(body)
    for line, step in ((line, step) for line in body for step in (-1, 1)):
        other = line + step
        while 0 <= other < len(sheet.rows) and other not in found and 0 < figures(line) <= figures(other) + 1:
            if not figures(other) or not re.match(r"[-−lIO]?[\d¼-¾⅐-⅞/.]", sheet.rows[other][0]):
                break
            found.add(other)
            other += step
    return sorted(found - set(body))
