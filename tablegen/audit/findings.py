"""Sorting differences into single cells, rows, columns and whole tables, each with a likely cause."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product

import numpy as np

from tablegen.audit.ours import Ours
from tablegen.audit.readings import Reading

CLOSE = 0.015  # how near a corrected misprint must come to what its neighbours lead us to expect
MOST = 0.6  # of a column's cells, for it to be off as a whole
FEWEST = 3


@dataclass(frozen=True)
class Finding:
    scope: str  # "cell", "row", "rows", "column", "columns" or "table"
    cells: tuple[Reading, ...]
    typical: Reading
    computed: float | None  # for the typical cell, in its printed unit
    cause: str
    fit: Mapping[str, object] | None = None
    is_misplaced: bool = False  # the figures are right for another row or column


def beyond(readings: Sequence[Reading], expected: Iterable[float], tolerance: float) -> np.ndarray:
    """Return a mask of the cells that differ from `expected` by more than the tolerance plus their rounding."""
    return np.array(
        [each.differs_from(value, tolerance) for each, value in zip(readings, expected, strict=True)], dtype=bool
    )


def quantity_of(ours: Ours, reading: Reading) -> str:
    """Return the name of a reading's quantity, like `capacity`."""
    return str(ours.columns[reading.column].key.get("field") or ours.rows[reading.row].key.get("field") or "value")


def shifted_rows(shifted: Mapping[Reading, str]) -> list[Finding]:
    """Return one finding for each way in which printed cells had to be moved to match their rows."""
    findings = []
    for how in dict.fromkeys(shifted.values()):
        cells = tuple(cell for cell, its in shifted.items() if its == how)
        computed = cells[0].computed if np.isfinite(cells[0].computed) else None
        cause = f"{how}, in {len(cells)} cells from {cells[0].place}"
        findings.append(Finding("rows", cells, cells[0], computed, cause, is_misplaced=True))
    return findings


def _grouped(members: Iterable[int], key: Callable[[int], Hashable]) -> list[list[int]]:
    groups: dict[Hashable, list[int]] = {}
    for member in members:
        groups.setdefault(key(member), []).append(member)
    return list(groups.values())


class Sorter:
    """Cells are named by their position in `readings`."""

    def __init__(self, ours: Ours, readings: Sequence[Reading], tolerance: float) -> None:
        readings = sorted(readings, key=lambda each: (each.row, each.column))
        self._ours, self._readings, self._tolerance = ours, readings, tolerance
        self._computed = np.array([each.computed for each in readings])
        self._off = beyond(readings, self._computed, tolerance)
        with np.errstate(divide="ignore", invalid="ignore"):
            self._ratio = np.array([each.value for each in readings]) / self._computed
        finite = np.flatnonzero(np.isfinite(self._ratio)).tolist()
        self._real = [cell for cell in finite if not readings[cell].expected.is_in_words]
        self._columns = _grouped(self._real, lambda cell: (readings[cell].column, self._quantity(cell)))
        self._rows = _grouped(self._real, lambda cell: (readings[cell].row, self._quantity(cell)))
        self._column_of = {cell: column for column in self._columns for cell in column}
        self._row_of = {cell: row for row in self._rows for cell in row}

    def findings(self) -> list[Finding]:
        """Group the cells that differ into findings: first whole tables and columns, then rows, then single cells."""
        columns = [column for column in self._columns if self._is_off(column)]
        explained = {cell for column in columns for cell in self._following_the_trend(column)}
        rows = list(filter(None, (self._row([cell for cell in row if cell not in explained]) for row in self._rows)))
        of_rows = {reading for row in rows for reading in row.cells}
        explained.update(cell for cell, reading in enumerate(self._readings) if reading in of_rows)
        found = self._merged(columns) + rows
        whole = {cell for column in columns for cell in column}
        singles = [cell for cell in np.flatnonzero(self._off).tolist() if cell not in explained]
        return found + [self._single(cell, cell in whole) for cell in singles]

    def _following_the_trend(self, column: list[int]) -> list[int]:
        """Return the cells of a wrong column that need no finding of their own."""
        is_high = self._median(column) > 1
        same_way = (cell for cell in column if not self._off[cell] or (self._ratio[cell] > 1) == is_high)
        return [cell for cell in same_way if not self._stands_out(cell)]

    def _median(self, cells: Sequence[int]) -> float:
        return float(np.median(self._ratio[list(cells)]))

    def _is_off(self, column: list[int]) -> bool:
        """Return whether a column is wrong as a whole.

        That is so if most cells are outside the tolerance, or if several are and the rest deviate in the same
        direction.
        """
        median, off = self._median(column), [cell for cell in column if self._off[cell]]
        same_way = [cell for cell in off if (self._ratio[cell] > 1) == (median > 1)]
        in_step = [cell for cell in same_way if abs(self._ratio[cell] - median) <= self._tolerance * abs(median)]
        leaning = abs(median - 1) > 0.7 * self._tolerance and len(in_step) >= max(FEWEST, 0.25 * len(column))
        return leaning or len(same_way) >= max(FEWEST, MOST * len(column))

    def _row(self, row: list[int]) -> Finding | None:
        if len(row) < FEWEST or self._off[row].sum() < 2:
            return None
        if self._off[row].mean() < 0.8:
            # A row that leans one way, with some cells just over the tolerance, has one cause.
            median = self._median(row)
            alike = [cell for cell in row if abs(self._ratio[cell] - median) <= 0.7 * self._tolerance]
            leans = abs(median - 1) > 0.7 * self._tolerance and len(alike) >= max(FEWEST, 0.75 * len(row))
            return self._whole("row", alike) if leans and self._off[alike].sum() > 1 else None
        if size := self._other_size(row):
            slip = "a shifted row" if self._shift(row[len(row) // 2], self._column_of) else "a wrong size"
            cause = f"{slip}: these {len(row)} figures are those of {size}"
            return replace(self._whole("row", row), cause=cause, is_misplaced=True)
        in_step = np.ptp(self._ratio[row]) <= 2 * self._tolerance * abs(self._median(row))
        return self._whole("row", row) if in_step and len(set(self._ratio[row] > 1)) == 1 else None

    def _other_size(self, row: list[int]) -> str | None:
        readings = [self._readings[cell] for cell in row]
        for other, cells in enumerate(self._ours.cells):
            if not any(each.differs_from(each.in_its_unit(cells[each.column]), 2 * CLOSE) for each in readings):
                return self._ours.row_name(other)
        return None

    def _quantity(self, cell: int) -> str:
        return quantity_of(self._ours, self._readings[cell])

    def _status(self, reading: Reading) -> str:
        source = reading.expected.source
        return str(self._ours.table.frame["status"].iat[source.row]) if source else "ok"

    @staticmethod
    def _beside(cell: int, run: list[int], reach: int = 1) -> list[int]:
        position = run.index(cell)
        return run[max(position - reach, 0) : position] + run[position + 1 : position + 1 + reach]

    def _stands_out(self, cell: int) -> bool:
        """Return whether a cell of a wrong column breaks the trend that its neighbours follow."""
        trends = self._ratio[self._beside(cell, self._column_of[cell], 2)]
        band = max(2 * self._tolerance, 0.1)
        smooth = len(trends) > 1 and np.ptp(trends) <= band * abs(np.median(trends))
        trends = np.append(trends, self._ratio[self._beside(cell, self._row_of[cell])])
        return bool(
            smooth and all(self._readings[cell].differs_from(each, band) for each in self._computed[cell] * trends)
        )

    def _whole(self, scope: str, cells: list[int], cause: str = "") -> Finding:
        measure = [cell for cell in cells if self._quantity(cell) == self._quantity(cells[0])]
        ratio = self._median(measure)
        typical = min(measure, key=lambda cell: abs(self._ratio[cell] - ratio))
        size = (
            f"{ratio:.3g} times the computed values"
            if abs(ratio - 1) > 0.5
            else f"{abs(100 * ratio - 100):.0f} % {'high' if ratio > 1 else 'low'}"
        )
        if self._readings[typical].expected.scale is not None:  # a share of a temperature means nothing
            gap = self._readings[typical].value - self._computed[typical]
            size = f"{abs(gap):.3g} too {'high' if gap > 0 else 'low'}"
        subject = {
            "row": "the whole row is",
            "column": "the whole column is",
            "columns": "these whole columns are",
            "table": "the whole table is",
        }[scope]
        text = f"{subject} {size} in the median, over {len(cells)} cells"
        medians = [self._median(column) for column in _grouped(measure, lambda cell: self._column_of[cell][0])]
        if scope != "row" and np.ptp(medians) > 2 * self._tolerance * abs(ratio):
            text += f", and from {min(medians):.3g} to {max(medians):.3g} times by column"
        text += f": {cause}" if cause else ""
        return Finding(
            scope,
            tuple(self._readings[cell] for cell in cells),
            self._readings[typical],
            float(self._computed[typical]),
            text,
        )

    def _line(self, column: list[int]) -> Hashable:
        return self._ours.columns[self._readings[column[0]].column].key.get("line")

    def _shifted(self, columns: list[list[int]]) -> list[list[int]]:
        """Return those of the wrong columns that hold a neighbour's figures."""
        # Where every column is off, or only a little, a likeness to the next column is chance.
        partly_sound = {self._line(column) for column in self._columns if column not in columns}
        return [
            column
            for column in columns
            if self._line(column) in partly_sound
            and abs(self._median(column) - 1) > 0.1
            and np.mean([self._shift(cell, self._row_of) != 0 for cell in column]) >= 0.8
        ]

    def _merged(self, columns: list[list[int]]) -> list[Finding]:
        """Return findings for the wrong columns. Those that deviate together make one finding for the line or table."""
        shifted, line = self._shifted(columns), self._line
        cause = "a shifted column, which holds its neighbour's figures"
        found = [replace(self._whole("column", column, cause), is_misplaced=True) for column in shifted]
        rest = [column for column in columns if column not in shifted]
        ways = {(line(column), self._median(column) > 1): None for column in rest}
        if len(rest) == len(self._columns) > 1 and len({is_high for _, is_high in ways}) == 1:
            return [self._whole("table", [cell for column in rest for cell in column])]
        for name, is_high in ways:
            group = [column for column in rest if (line(column), self._median(column) > 1) == (name, is_high)]
            if len(group) > 1 and 2 * len(group) >= sum(line(column) == name for column in self._columns):
                found.append(self._whole("columns", [cell for column in group for cell in column]))
            else:
                found += [self._whole("column", column) for column in group]
        return found

    def _shift(self, cell: int, runs: dict[int, list[int]]) -> int:
        """Return -1 or 1 if the cell holds the value of the previous or next cell in its run, and otherwise 0."""
        run, reading = runs[cell], self._readings[cell]
        for other in self._beside(cell, run):
            if not beyond([reading], self._computed[[other]], 2 * CLOSE)[0]:
                return 1 if run.index(other) > run.index(cell) else -1
        return 0

    def _single(self, cell: int, in_off_column: bool) -> Finding:
        reading, computed = self._readings[cell], float(self._computed[cell])
        if reading.expected.is_in_words:
            is_a_size = np.isfinite(computed)
            cause = "a different size from the spec's" if is_a_size else "the spec has no figure here"
            return Finding("cell", (reading,), reading, computed if is_a_size else None, cause)
        if not np.isfinite(computed):
            status = self._status(reading)
            reason = "the spec has a dash here" if status == "ok" else f"no such value exists ({status})"
            return Finding("cell", (reading,), reading, None, reason)
        if cell not in self._column_of:
            return Finding("cell", (reading,), reading, computed, "no simple misprint explains it")
        neighbours = self._beside(cell, self._column_of[cell], 2) + self._beside(cell, self._row_of[cell], 1)
        sound = [other for other in neighbours if in_off_column or not self._off[other]]
        expected = computed * (self._median(sound) if sound else 1.0)
        return Finding("cell", (reading,), reading, computed, self._cause(cell, expected))

    def _cause(self, cell: int, expected: float) -> str:
        reading = self._readings[cell]
        shifts = (("row", self._column_of), ("column", self._row_of))
        company = []  # for each way, how many cells in its row and column are shifted as this one is
        for name, along in shifts:
            fellows = [
                other for other in self._row_of[cell] + self._column_of[cell] if self._off[other] and other != cell
            ]
            step = self._shift(cell, along)
            company.append((sum(self._shift(other, along) == step for other in fellows) if step else 0, name, step))
        count, name, step = max(company)
        if count > 1:
            return f"a shifted {name}: the figure belongs to the {'next' if step > 0 else 'previous'} {name}"
        if regime := re.search("laminar|transitional", self._status(reading)):
            return f"the flow here is {regime[0]}, and the printed table may use another friction law"
        leaning = self._ratio[self._beside(cell, self._column_of[cell])]
        if any(
            0.25 > abs(each - 1) > 0.5 * self._tolerance and abs(each - self._ratio[cell]) < 2 * CLOSE
            for each in leaning
        ):
            return "the next size differs in the same way, so this is more likely an assumption than a misprint"
        if explanation := misprint(reading, expected):
            return explanation
        name = next((name for name, along in shifts if self._shift(cell, along)), "")
        return (
            f"a shifted {name}: the figure belongs to a neighbouring {name}"
            if name
            else "no simple misprint explains it"
        )


def misprint(reading: Reading, expected: float) -> str | None:
    """Describe the typing error that turns `expected` into the printed value, or return None if none does."""
    decimals = max(round(-np.log10(2 * reading.rounding)), 0)
    text = f"{reading.value:.{decimals}f}"
    places = [found.start() for found in re.finditer(r"\d", text)]

    def changed(changes: dict[int, str]) -> str:
        return "".join(changes.get(place, letter) for place, letter in enumerate(text))

    slipped = [f"{reading.value * 10.0**power:.{max(decimals - power, 0)}f}" for power in (-3, -2, -1, 1, 2, 3)]
    swapped = [changed({one: text[other], other: text[one]}) for one, other in pairwise(places)]
    replaced = [changed({place: digit}) for place, digit in product(places, "0123456789")]
    slips = {"a slipped decimal point": slipped, "swapped digits": swapped, "one wrong digit": replaced}
    explanations = []
    for cause, options in slips.items():
        best = min(options, key=lambda option: abs(float(option) - expected), default=None)
        allowance = (2 if options is slipped else 1) * CLOSE * abs(expected) + reading.rounding * (
            float(best or 0) / reading.value if options is slipped and reading.value else 1
        )
        if best and float(best) and (gap := abs(float(best) - expected)) <= allowance:
            if reading.expected.text in options and reading.unit == reading.expected.unit:
                best = reading.expected.text
            explanations.append((gap, f"{cause}: probably {re.sub(r'^0+(?=[0-9])', '', best)}"))
    return min(explanations, key=lambda each: each[0])[1] if explanations else None
