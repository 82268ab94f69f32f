"""A printed table given as rows, under the column names of our own CSV files."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from tablegen.audit.cells import Matches, Model, misfit, place_of, size_labels, value_of
from tablegen.input import quantities as q
from tablegen.input.numbers import fold
from tablegen.input.pipe_names import catalog_name
from tablegen.input.sheets import Sheet
from tablegen.properties.refrigerant_names import find_refrigerant
from tablegen.spec.across import AXES
from tablegen.units import SYSTEMS, Unit, twin

LIMITS = (q.TEMPERATURE_GRADIENT, q.PRESSURE_GRADIENT, q.VELOCITY)


@dataclass(frozen=True)
class Header:
    row: int
    columns: dict[str, tuple[int, Unit | None]]  # by the frame's column


def find_header(sheet: Sheet, model: Model) -> Header | None:
    known: dict[str, tuple[str, Unit | None]] = {}
    for column in model.result.keys + model.result.printed:
        unit = model.result.units.get(column)
        base = column.removesuffix(f"_{unit.suffix}") if unit else column
        if unit:
            known |= {twin(unit, system).column(base): (column, twin(unit, system)) for system in SYSTEMS.values()}
        known[column] = column, unit
    for row, cells in enumerate(sheet.rows[:100]):
        names = [fold(cell) for cell in cells]
        # Where a quantity comes in both systems, the table's own column is the last, and wins.
        present = sorted((name for name in names if name in known), key=lambda name: name == known[name][0])
        columns = {known[name][0]: (names.index(name), known[name][1]) for name in present}
        if columns.keys() & set(model.result.printed) and len(columns.keys() & set(model.result.keys)) >= 2:
            return Header(row, columns)
    return None


def below(sheet: Sheet, header: Header) -> list[int]:
    rows = sheet.rows
    return [i for i in range(header.row + 1, len(rows)) if sum(map(bool, rows[i])) > 1 and rows[i] != rows[header.row]]


def refrigerant_name(text: str) -> str:
    with suppress(ValueError):
        return find_refrigerant(text).name
    return text


class _Keys:
    """Which of the frame's rows a printed key allows."""

    def __init__(self, model: Model, sheet: Sheet) -> None:
        self._model, self._sheet = model, sheet
        self._known: dict[tuple[str, str], frozenset[int]] = {}

    def allowed(self, column: str, text: str, unit: Unit | None) -> frozenset[int]:
        if (column, text) not in self._known:
            self._known[column, text] = frozenset(np.flatnonzero(self._mask(column, text, unit)).tolist())
        return self._known[column, text]

    def _mask(self, column: str, text: str, unit: Unit | None) -> np.ndarray:
        model, values = self._model, self._model.frame[column]
        if unit:
            if not text:
                return np.asarray(np.isnan(model.si(column)))
            ours = unit.from_si(model.si(column))
            # A price or a share can differ from the next by far less than a rounded temperature does.
            axis = AXES.get(model.result.names[column]) if model.table.keys.across else None
            is_exact = axis is not None and axis.dimension not in (q.TEMPERATURE, q.DIFFERENCE)
            return np.asarray(np.abs(ours - value_of(text, self._sheet)) <= (1e-3 * abs(ours) if is_exact else 0.051))
        if column == "size" and model.pipes:
            pairs = {
                (name, label)
                for name, pipe in model.pipes.items()
                for label in size_labels(pipe, text) or size_labels(pipe, text, True)
            }
            return np.array([pair in pairs for pair in zip(model.frame["pipe"], values, strict=True)])
        same = {each for each in values.unique() if fold(each) == fold(text) or _equivalent(column, each, text)}
        return np.asarray(values.isin(same))


def _equivalent(column: str, ours: str, text: str) -> bool:
    with suppress(ValueError):
        if column == "limit":
            one, other = (q.parse_quantity(each, *LIMITS) for each in (ours, text))
            return one.dimension is other.dimension and abs(other.value / one.value - 1) < 0.005
        if column == "pipe":
            return catalog_name(text) == ours
    return column == "refrigerant" and refrigerant_name(text) == ours


def read_rows(sheet: Sheet, header: Header, model: Model, chosen: list[int]) -> Matches:
    """Keys that the file leaves out are settled by its figures."""
    keys, matches = _Keys(model, sheet), Matches()
    values = {column: header.columns[column] for column in model.result.printed if column in header.columns}
    first, (first_column, first_unit) = next(iter(values.items()))
    assert first_unit
    computed = first_unit.from_si(model.si(first))
    options: dict[int, frozenset[int] | str] = {}
    for row in chosen:
        allowed: frozenset[int] | str = frozenset(range(len(computed)))
        for column in (key for key in model.result.keys if key in header.columns):
            position, unit = header.columns[column]
            text = sheet.rows[row][position]
            if isinstance(allowed, frozenset) and (text or column not in ("refrigerant", "line", "pipe", "limit")):
                allowed = (
                    allowed & keys.allowed(column, text, unit)
                    or f"the spec's table has no cell with {column} `{text}` here"
                )
        options[row] = allowed

    def nearest(row: int, among: frozenset[int]) -> int:
        printed = value_of(sheet.rows[row][first_column], sheet)
        return min(sorted(among), key=lambda index: misfit([printed], [float(computed[index])]))

    doubtful = {row: among for row, among in options.items() if isinstance(among, frozenset) and len(among) > 1}
    if doubtful:
        lacking = [key for key in ("line", "limit") if key in model.frame]
        kinds = list(model.frame[lacking].itertuples(index=False, name=None)) if lacking else [()] * len(computed)
        usual = Counter(kinds[nearest(row, among)] for row, among in doubtful.items()).most_common(1)[0][0]
        if len(set(doubtful.values())) == len(doubtful) and not set(lacking) & header.columns.keys():
            options |= {
                row: frozenset(i for i in among if kinds[i] == usual) or among for row, among in doubtful.items()
            }
        absent = ", ".join(
            key for key in model.result.keys if key not in header.columns and model.frame[key].nunique() > 1
        )
        matches.assumed.append(
            f"{len(doubtful)} rows fit several cells, and were matched by their "
            f"figures; add a column for {absent or 'each key'}"
        )
    for row, among in options.items():
        index = among if isinstance(among, str) else next(iter(among)) if len(among) == 1 else nearest(row, among)
        for column, (position, unit) in values.items():
            assert unit
            target = index if isinstance(index, str) else (unit, column, index)
            matches.add(sheet, place_of(sheet, row, position), sheet.rows[row][position], target)
    others = set(range(len(sheet.rows[0]))) - {position for position, _ in values.values()}
    for other in sorted(others):
        reason = f"`{sheet.rows[header.row][other]}` is not a column of printed results"
        matches.pass_over(sheet, ((row, other) for row in chosen), reason)
    return matches
