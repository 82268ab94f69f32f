"""A table given as rows under the column names of our CSV files. Each row states its keys, and needs no alignment."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

import numpy as np

from tablegen.audit.cells import Spot, is_figure, size_labels, value_of
from tablegen.audit.lines import Item
from tablegen.audit.ours import Column, Expected, Ours, Row
from tablegen.audit.readings import Matches, Unread
from tablegen.audit.sections import refrigerant_name
from tablegen.document.layout import Source
from tablegen.document.words import Words
from tablegen.input import quantities as q
from tablegen.input.numbers import fold
from tablegen.input.pipe_names import catalog_name
from tablegen.input.sheets import Sheet
from tablegen.publishing.computed import Table
from tablegen.units import PLAIN, SYSTEMS, Unit, twin

LIMITS = (q.TEMPERATURE_GRADIENT, q.PRESSURE_GRADIENT, q.VELOCITY)
ROW_KEYS = ("model", "load", "pipe", "size", "port")  # which stand down the side of a page
MAY_BE_EMPTY = ("refrigerant", "line", "pipe", "limit")
ROUNDED_DEGREES = 0.051


@dataclass(frozen=True)
class Header:
    row: int
    columns: dict[str, tuple[int, Unit]]  # by the frame's column: its position, and the unit of its figures


def _results(table: Table) -> tuple[str, ...]:
    return *table.result.printed, *table.result.sizes


def find_header(sheet: Sheet, table: Table) -> Header | None:
    """Return the row that names at least one of the table's results and one of its keys, as its CSV file does."""
    result, known = table.result, dict[str, tuple[str, Unit]]()
    for column in (*result.keys, *_results(table)):
        unit = result.units.get(column, PLAIN)
        known |= {
            twin(unit, each).column(result.names[column]): (column, twin(unit, each)) for each in SYSTEMS.values()
        }
        known[column] = column, unit
    for row, cells in enumerate(sheet.rows[:100]):
        names = [fold(cell) for cell in cells]
        # Where a quantity comes in both systems, the table's own column is the last, and wins.
        present = sorted((name for name in names if name in known), key=lambda name: name == known[name][0])
        columns = {known[name][0]: (names.index(name), known[name][1]) for name in present}
        has_a_unit = any(unit is not PLAIN for _, unit in columns.values())
        if (
            columns.keys() & set(_results(table))
            and columns.keys() & set(result.keys)
            and (has_a_unit or len(columns) > 2)
        ):
            return Header(row, columns)
    return None


def below(sheet: Sheet, header: Header) -> list[int]:
    rows = sheet.rows
    return [i for i in range(header.row + 1, len(rows)) if sum(map(bool, rows[i])) > 1 and rows[i] != rows[header.row]]


def _equivalent(column: str, ours: str, text: str) -> bool:
    with suppress(ValueError):
        if column == "limit":
            one, other = (q.parse_quantity(each, *LIMITS) for each in (ours, text))
            return one.dimension is other.dimension and abs(other.value / one.value - 1) < 0.005
        if column == "pipe":
            return catalog_name(text) == ours
    return column == "refrigerant" and refrigerant_name(text) == ours


class KeyedRows:
    """A table's frame, with a row for each of its sizes or models and a column for each result at the other keys."""

    def __init__(self, table: Table, words: Words) -> None:
        self._table, self._result = table, table.result
        names = [self._result.names[column] for column in self._result.keys]
        at_the_side = [name for name in names if name in ROW_KEYS] or names[-1:]
        self._row_of, rows = self._numbered(at_the_side)
        self._column_of, points = self._numbered([name for name in names if name not in at_the_side])
        self._results = _results(table)
        fields = [self._result.names[each] for each in self._results]
        columns = [Column((), key | {"field": field}) for field in fields for key in points]
        self._points = len(points)
        cells = [[Expected()] * len(columns) for _ in rows]
        for position, column in enumerate(self._results):
            for index, (row, point) in enumerate(zip(self._row_of, self._column_of, strict=True)):
                cells[row][position * len(points) + point] = self._expected(column, index)
        self.ours = Ours(table, words, [Row("", key) for key in rows], columns, cells)

    def _numbered(self, names: Sequence[str]) -> tuple[list[int], list[dict[str, float | str]]]:
        """Number the distinct values of these keys. Return the number of each row of the frame, and the values."""
        numbers: dict[tuple[float | str, ...], int] = {}
        values = [[each if each == each else "" for each in self._result.values_of(name)] for name in names]
        keyed = list(zip(*values, strict=True)) or [()] * len(self._table.frame)
        found = [numbers.setdefault(key, len(numbers)) for key in keyed]
        return found, [dict(zip(names, key, strict=True)) for key in numbers]

    def _expected(self, column: str, index: int) -> Expected:
        result, source = self._result, Source(column, index)
        value = result.values_of(result.names[column])[index]
        if column in result.sizes:
            return Expected(value or "", source=source, is_in_words=bool(value))
        unit = result.units[column]
        return Expected(
            "", unit.from_si(value) if np.isfinite(value) else np.nan, unit, source, result.roundings[column]
        )

    def _mask(self, column: str, text: str, unit: Unit, sheet: Sheet) -> np.ndarray:
        frame, result = self._table.frame, self._result
        if column in result.units:
            own = unit.from_si(result.units[column].to_si(frame[column].to_numpy(dtype=float)))
            if not text:
                return np.asarray(np.isnan(own))
            distances = np.nan_to_num(np.abs(own - value_of(text, sheet)), nan=np.inf)
            allowed = ROUNDED_DEGREES if unit.offset else 2e-3 * np.abs(own)
            return np.asarray((distances <= allowed) & (distances <= distances.min() + 1e-9))
        if column == "size" and self.ours.pipes and "pipe" in frame:
            labels = {pipe.name: size_labels(pipe, text) or size_labels(pipe, text, True) for pipe in self.ours.pipes}
            return np.array(
                [size in labels.get(pipe, ()) for pipe, size in zip(frame["pipe"], frame[column], strict=True)]
            )
        same = {each for each in frame[column].unique() if fold(each) == fold(text) or _equivalent(column, each, text)}
        return np.asarray(frame[column].isin(same))

    def _options(self, sheet: Sheet, header: Header, chosen: Sequence[int]) -> dict[int, frozenset[int] | str]:
        """Return for each printed row the rows of the frame that its keys allow, or the reason why there is none."""

        @cache
        def allowed(column: str, text: str) -> frozenset[int]:
            return frozenset(np.flatnonzero(self._mask(column, text, header.columns[column][1], sheet)).tolist())

        every, options = frozenset(range(len(self._row_of))), dict[int, frozenset[int] | str]()
        for row in chosen:
            options[row] = among = every
            for column in (key for key in self._result.keys if key in header.columns):
                text = sheet.rows[row][header.columns[column][0]]
                among = among & allowed(column, text) if text or column not in MAY_BE_EMPTY else among
                options[row] = among or f"the spec's table has no cell with {column} `{text}` here"
                if not among:
                    break
        return options

    def _place(self, column: str, index: int) -> tuple[int, int]:
        return self._row_of[index], self._results.index(column) * self._points + self._column_of[index]

    def _settled(self, sheet: Sheet, header: Header, doubtful: dict[int, frozenset[int]]) -> dict[int, int]:
        """Choose the cell of a row that lacks a key by its figure. Rows that name no line are all of one line."""
        first = next(column for column in self._results if column in header.columns)
        position, unit = header.columns[first]

        def nearest(row: int, among: frozenset[int]) -> int:
            printed = unit.to_si(value_of(sheet.rows[row][position], sheet))
            cells = {index: self._expected(first, index) for index in sorted(among)}
            with np.errstate(all="ignore"):
                distances = [abs(np.log(np.float64(printed) / cell.unit.to_si(cell.value))) for cell in cells.values()]
            return list(cells)[int(np.argmin(np.nan_to_num(distances, nan=np.inf)))]

        lacking = [key for key in ("line", "limit") if key in self._table.frame]
        if lacking and len(set(doubtful.values())) == len(doubtful) and not set(lacking) & header.columns.keys():
            kinds: list[Hashable] = list(self._table.frame[lacking].itertuples(index=False, name=None))
            usual = Counter(kinds[nearest(row, among)] for row, among in doubtful.items()).most_common(1)[0][0]
            doubtful = {
                row: frozenset(i for i in among if kinds[i] == usual) or among for row, among in doubtful.items()
            }
        return {row: nearest(row, among) for row, among in doubtful.items()}

    def read(self, sheet: Sheet, header: Header, chosen: Sequence[int]) -> Matches:
        """Compare the results in the chosen rows of a sheet."""
        matches, options = Matches(lines=[(sheet, [header.row, *chosen])]), self._options(sheet, header, chosen)
        doubtful = {row: among for row, among in options.items() if isinstance(among, frozenset) and len(among) > 1}
        settled = self._settled(sheet, header, doubtful) if doubtful else {}
        if doubtful:
            frame = self._table.frame
            absent = ", ".join(
                key for key in self._result.keys if key not in header.columns and frame[key].nunique() > 1
            )
            matches.assumed.append(
                f"{len(doubtful)} rows fit several cells, and were matched by their figures; "
                f"add a column for {absent or 'each key'}"
            )
        results = {column: header.columns[column] for column in self._results if column in header.columns}
        for row, among in options.items():
            for column, (position, unit) in results.items():
                if not (text := sheet.rows[row][position]):
                    continue
                item = Item(text, Spot.of(sheet, row, position), position)
                if isinstance(among, str):
                    matches.leave(item, among)
                else:
                    matches.add(item, self.ours, *self._place(column, settled.get(row, min(among))), unit)
        matches.not_compared += _in_other_columns(sheet, header, chosen)
        return matches


def _in_other_columns(sheet: Sheet, header: Header, chosen: Sequence[int]) -> Iterator[Unread]:
    known = {position for position, _ in header.columns.values()}
    for column, heading in enumerate(sheet.rows[header.row]):
        for row in chosen:
            if column not in known and is_figure(text := sheet.rows[row][column]):
                yield Unread(Spot.of(sheet, row, column), text, f"`{heading}` is not a column of printed results")
