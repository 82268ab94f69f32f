"""How wide each column must be, and where a table that is too wide may be cut."""

import math
import re
from dataclasses import dataclass, replace
from itertools import accumulate

from tablegen.document.layout import Cell, Grid
from tablegen.render import fonts, sizes

SIZE, PADDING = sizes.TABLE.size, sizes.CELL_PADDING  # every length here is in points
WIDEST_TEXT = 210.0
WIDEST_STUB = 120.0
SHORT_HEADING = 46.0
MOST_STRETCH = 46.0
BESIDE_A_SMALL_TABLE = 29.0  # the indent of its note, and room to spare
FEWEST_SMALL_COLUMNS = 3
WHOLE_PART = re.compile(r"−?\d*")


def text_width(text: str, marks: str = "", weight: int = 400) -> float:
    """Return the width in points of a table text with its footnote marks."""
    return SIZE * (fonts.width(text, weight=weight) + sizes.MARK_SCALE * fonts.width(marks))


def whole_length(cell: Cell) -> int:
    """Return the number of characters before the cell's decimal mark."""
    found = WHOLE_PART.match(cell.text)
    return found.end() if found else 0


@dataclass(frozen=True)
class Measure:
    """One column. Numbers stand on a common decimal mark, in a block that is centred in the column."""

    width: float
    numeric: bool
    whole: int = 0
    block: float = 0.0
    centred: bool = False

    def indent(self, cell: Cell) -> int:
        """Return the indent that aligns the cell's decimal mark in this column, in quarters of a digit's width."""
        centring = (self.width - 2 * PADDING - self.block) / 2 / text_width("0")
        return 4 * (self.whole - whole_length(cell)) + max(int(4 * centring), 0)

    def widened(self, extra: float) -> "Measure":
        """Return a copy that is `extra` points wider."""
        return replace(self, width=self.width + extra)


def _measure(cells: list[Cell], widest: float, mixed: bool = False) -> Measure:
    numbers = [cell for cell in cells if cell.value is not None]
    texts = max(
        (text_width(cell.text, cell.marks, 600 if cell.strong else 400) for cell in cells if cell.value is None),
        default=0,
    )
    whole = max(map(whole_length, numbers), default=0)
    after = max((text_width(cell.text[whole_length(cell) :], cell.marks) for cell in numbers), default=0)
    block = (whole * text_width("0") + after) * (1.04 if any(cell.strong for cell in numbers) else 1)
    return Measure(max(block, min(texts, widest)) + 2 * PADDING + 1, bool(numbers), whole, block, mixed)


def _heading_width(text: str, marks: str = "", weight: int = 400) -> float:
    """Return the minimum column width for a heading, in points.

    A heading may wrap, but not within a word, nor into more than about three lines.
    """
    longest = max(text_width(word, marks, weight) for word in text.split(" "))
    return min(max(longest, text_width(text, marks, weight) / 2.6), WIDEST_STUB) + 2 * PADDING + 1


def measures(grid: Grid) -> tuple[list[Measure], list[Measure]]:
    """Return the minimum widths of the stub columns (the row headings) and of the body columns."""
    rows = grid.rows
    stub = [_measure([row.stub[index] for row in rows], WIDEST_STUB) for index in range(len(grid.stub))]
    for index, head in enumerate(grid.stub):
        unbroken = text_width(head) + 2 * PADDING + 1
        _spread(
            stub,
            index,
            1,
            unbroken if unbroken <= SHORT_HEADING else max(_heading_width(head), min(0.62 * unbroken, SHORT_HEADING)),
        )
    sides = min(max(map(text_width, grid.levels)), WIDEST_STUB) + 2 * PADDING + 1
    _spread(stub, 0, len(stub), sides)
    body = [_measure([row.cells[index] for row in rows], WIDEST_TEXT, grid.mixed) for index in range(len(grid.columns))]
    body = [replace(each, numeric=True) for each in body] if grid.of_sizes else body
    for level in reversed(range(len(grid.levels))):
        for span in grid.spans(level):
            _spread(body, span.first, span.count, _heading_width(span.text, span.marks, 600))
    return stub, body


def _spread(columns: list[Measure], first: int, count: int, needed: float) -> None:
    lacking = needed - total(columns[first : first + count])
    if lacking > 0:
        columns[first : first + count] = [each.widened(lacking / count) for each in columns[first : first + count]]


def small_width(grid: Grid) -> float:
    """Return the width in points of the table in a note."""
    heads = (*grid.stub, *(column.heads[0] for column in grid.columns))
    texts = zip(heads, *([cell.text for cell in (*each.stub, *each.cells)] for each in grid.rows), strict=True)
    padding = 2 * sizes.SMALL_CELL_PADDING + 0.2
    return sum(sizes.SMALL_TABLE.size * max(map(fonts.width, column)) + padding for column in texts)


def small_grids(grid: Grid | None, width: float) -> list[Grid]:
    """Split the grid of a note evenly into as few grids as fit `width`. A grid of text wraps instead."""
    if grid is None:
        return []
    count = len(grid.columns)
    for parts in range(1, count // FEWEST_SMALL_COLUMNS + 1):
        grids = [grid.only(list(range(part * count // parts, (part + 1) * count // parts))) for part in range(parts)]
        if max(map(small_width, grids)) <= width - BESIDE_A_SMALL_TABLE or parts == count // FEWEST_SMALL_COLUMNS:
            return grids
    return [grid]


def total(columns: list[Measure]) -> float:
    """Return the combined width of the columns, in points."""
    return sum(each.width for each in columns)


@dataclass(frozen=True)
class Piece:
    """Some columns of a grid, with the whole stub."""

    grid: Grid
    stub: list[Measure]
    body: list[Measure]

    @property
    def width(self) -> float:
        """The total width of the stub and body columns, in points."""
        return total(self.stub) + total(self.body)

    def scaled(self, factor: float) -> "Piece":
        """Return the piece with its columns wider by a factor, for larger type."""
        stub = [replace(each, width=factor * each.width) for each in self.stub]
        body = [replace(each, width=factor * each.width) for each in self.body]
        return Piece(self.grid, stub, body)


def _unbroken(grid: Grid, widths: list[float], room: float, level: int, within: range) -> list[range]:
    """Return the largest groups of columns that share a heading and fit in `room` points."""
    runs = []
    for span in grid.spans(level):
        run = range(span.first, span.first + span.count)
        if run[0] in within:
            fits = sum(widths[index] for index in run) <= room or level == len(grid.levels) - 1
            runs += [run] if fits else _unbroken(grid, widths, room, level + 1, run)
    return runs


def _packed(runs: list[range], widths: list[float], room: float) -> list[list[int]]:
    ends = [0.0, *accumulate(widths)]
    packs: list[list[int]] = []
    for run in runs:
        if packs and ends[run[-1] + 1] - ends[packs[-1][0]] <= room:
            packs[-1] += run
        else:
            packs.append(list(run))
    return packs


def pieces(
    grid: Grid, measured: tuple[list[Measure], list[Measure]], page_width: float, stretch: bool = True
) -> list[Piece]:
    """Split a grid by columns into the fewest pieces that fit the page width.

    The pieces are as equal in width as their headings allow. With `stretch`, columns are widened to fill the page.
    """
    stub, body = measured
    room, widths = page_width - total(stub), [each.width for each in body]
    runs = _unbroken(grid, widths, room, 0, range(len(body)))
    packs = _packed(runs, widths, room)
    for narrower in range(math.ceil(sum(widths) / len(packs)), int(room), 10):
        if len(even := _packed(runs, widths, narrower)) == len(packs):
            packs = even
            break
    found = []
    for pack in packs:
        extra = max(
            min((room - sum(widths[index] for index in pack)) / (len(pack) + len(stub) / 3), MOST_STRETCH * stretch), 0
        )
        part = grid if len(packs) == 1 else grid.only(pack)
        found.append(
            Piece(part, [each.widened(extra / 3) for each in stub], [body[index].widened(extra) for index in pack])
        )
    return found
