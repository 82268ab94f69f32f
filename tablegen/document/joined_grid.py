"""The grids of several cases as one. Their columns stand side by side, and their rows are joined by their keys."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, groupby
from typing import NamedTuple

from tablegen.document.cases import Cases, in_one_order
from tablegen.document.layout import DASH, Cell, Column, Grid, Group, Key, Layout, Row
from tablegen.document.marks import marks_in, written

SPARSEST = 1.5  # the joined rows over those of the longest case, beyond which the table would be mostly dashes


class _RowName(NamedTuple):
    """Two cases share a row only if its stub is the same too, since one size may have another wall in each."""

    group: str
    key: Key
    stub: tuple[str, ...]


def _row_names(grid: Grid) -> list[_RowName]:
    names = []
    for group in grid.groups:
        names += [_RowName(group.title, row.key, tuple(cell.text for cell in row.stub)) for row in group.rows]
    return names


def _with_marks(cell: Cell, marks: set[str]) -> Cell:
    return replace(cell, marks=written(marks_in(cell.marks) | marks)) if cell.text else cell


class JoinedGrid:
    def __init__(self, cases: Cases, layouts: Sequence[Layout]) -> None:
        self._cases, self._layouts = cases, layouts
        self._grids = [each.grid for each in layouts]
        self._names_by_case = [_row_names(grid) for grid in self._grids]
        self._names = in_one_order(self._names_by_case, lambda name: name.key)
        self._places = {name: place for place, name in enumerate(self._names)}
        self._banner = cases.merged([grid.banner for grid in self._grids])
        self._first_columns = list(accumulate((len(grid.columns) for grid in self._grids), initial=0))
        self.shared_marks = set.intersection(*(marks_in(each.marks) for each in layouts))

    @property
    def exists(self) -> bool:
        """Whether the cases have enough in common to share one grid."""
        is_sparse = len(self._names) > SPARSEST * max(map(len, self._names_by_case))
        have_one_frame = len({(grid.stub, grid.levels) for grid in self._grids}) == 1
        return self._banner is not None and have_one_frame and not is_sparse

    def row_of(self, case: int, row: int) -> int:
        """Return the place in the joined grid of one of a case's own rows."""
        return self._places[self._names_by_case[case][row]]

    def column_of(self, case: int, column: int) -> int:
        return self._first_columns[case] + column

    def _columns(self, case: int) -> list[Column]:
        """A mark stays on the title only if every case has it there. Otherwise it moves to that case's columns."""
        heads = tuple(each.head for each in self._cases.values[case])
        moved = marks_in(self._layouts[case].marks) - self.shared_marks
        columns = []
        for each in self._grids[case].columns:
            marks = written(marks_in(each.marks) | moved)
            columns.append(Column(heads + each.heads, marks, each.up_to, self._cases.key(case) + each.key))
        return columns

    def _row(self, of_each_case: Sequence[Row | None]) -> Row:
        """A mark stays on the size only if every case has it there. Otherwise it moves to that case's figures."""
        present = [row for row in of_each_case if row]
        shared = set.intersection(*(marks_in(row.stub[0].marks) for row in present))
        cells: list[Cell] = []
        for row, grid in zip(of_each_case, self._grids, strict=True):
            if row is None:
                cells += [Cell(DASH)] * len(grid.columns)
            elif moved := marks_in(row.stub[0].marks) - shared:
                cells += [_with_marks(cell, moved) for cell in row.cells]
            else:
                cells += row.cells
        size, *others = present[0].stub
        return Row((replace(size, marks=written(shared)), *others), tuple(cells), present[0].key)

    def grid(self) -> Grid:
        rows_by_case = []
        for names, grid in zip(self._names_by_case, self._grids, strict=True):
            rows_by_case.append(dict(zip(names, grid.rows, strict=True)))
        groups = []
        for title, names_in_it in groupby(self._names, lambda name: name.group):
            rows = (self._row([each.get(name) for each in rows_by_case]) for name in names_in_it)
            groups.append(Group(title, tuple(rows)))
        columns = tuple(column for case in range(len(self._cases)) for column in self._columns(case))
        first = self._grids[0]
        levels = (*(level.head for level in self._cases.levels), *first.levels)
        return replace(first, columns=columns, groups=tuple(groups), levels=levels, banner=self._banner or "")
