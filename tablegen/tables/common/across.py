"""A table across one or two keys. Each case is computed as the table that it would be alone, and they are joined."""

from bisect import bisect_right
from dataclasses import replace
from functools import cached_property
from itertools import accumulate
from math import prod
from types import ModuleType
from typing import Any

import numpy as np

from tablegen.document.cases import Cases, CaseValue, Level
from tablegen.document.layout import Cell, Layout, Source
from tablegen.document.sentences import uncapitalised
from tablegen.document.side_by_side import side_by_side
from tablegen.document.words import Words
from tablegen.physics.conditions import Impossible
from tablegen.physics.masks import Masks
from tablegen.spec.across import Across, Axis
from tablegen.spec.table_keys import TableKeys
from tablegen.tables.common.result import Field, Result, key
from tablegen.units import PLAIN, Precision, Unit

NAMED_BY_THEIR_UNIT = ("electricity", "hours", "life")
HEADING_DIGITS = 5  # as for every other input that is printed


def _currency(keys: Any) -> str:
    economics = getattr(keys, "economics", None)
    if getattr(keys, "insulation_cost", None):
        return str(keys.currency)
    return economics.currency_for(keys.pipes()) if economics else ""


def _level(words: Words, axis: Axis, unit: Unit | None) -> Level:
    head = words(axis.label) if unit is None or unit is PLAIN else words.heading(axis.label, unit)
    return Level(axis.name, unit, head, uncapitalised(words(axis.label)))


def _case_value(words: Words, level: Level, value: Any) -> CaseValue:
    if level.unit is None:
        return CaseValue(value, value, value, value)
    text = words.measure(value, level.unit)
    name = text if level.key in NAMED_BY_THEIR_UNIT else words("across.case", key=level.name, value=text)
    return CaseValue(value, words.stated(value, level.unit, HEADING_DIGITS).text, text, name)


def _cases(words: Words, keys: TableKeys, across: Across) -> Cases:
    levels = {axis: _level(words, axis, axis.unit(keys.units, _currency(keys))) for axis in across.axes}
    values = []
    for case in across.cases:
        values.append(tuple(_case_value(words, level, axis.value(case)) for axis, level in levels.items()))
    return Cases(words, tuple(levels.values()), tuple(values))


def _with_rows_from(first_row: int, layout: Layout) -> Layout:
    """Return a case's layout with the sources that its cells have among the rows of all cases."""

    def moved(cell: Cell) -> Cell:
        if cell.source is None:
            return cell
        return replace(cell, source=Source(cell.source.column, first_row + cell.source.row))

    return replace(layout, grid=layout.grid.with_rows(lambda row: replace(row, cells=tuple(map(moved, row.cells)))))


class AcrossResult(Result):
    """The rows of each case in turn. Each key under `across` is one more key of the result."""

    def __init__(self, keys: TableKeys, words: Words, kind: ModuleType) -> None:
        assert keys.across
        self._table, self._words, self._kind = keys, words, kind
        self._named = _cases(words, keys, keys.across)
        self.cases = [self._built(index, case) for index, case in enumerate(keys.cases_to_compute())]
        self._counts = [prod(case.masks.shape) for case in self.cases]
        self._first_rows = list(accumulate(self._counts, initial=0))
        conditions = [each for case in self.cases for each in case.conditions]
        super().__init__(self._all_fields(), Masks.of_cells(conditions), lambda _: self._joined_layouts())

    def case_name(self, index: int) -> str:
        """Like "R-32", or "condensing 40 °C"."""
        return self._named.name([index])

    def case_keys(self) -> list[dict[str, Any]]:
        """The values that say which case is which, as the frame has them."""
        columns = [self._columns[level.key] for level in self._named.levels]
        return [{name: self.frame[name].iat[row] for name in columns} for row in self._first_rows[:-1]]

    def _built(self, index: int, case: TableKeys) -> Result:
        try:
            result: Result = self._kind.build(case, self._words)
        except Impossible as error:
            raise Impossible(f"for {self.case_name(index)}, {error}", error.condition) from None
        return result

    def _all_fields(self) -> dict[str, Field]:
        """The keys under `across` come first, unless the kind has such a field already."""
        of_the_kind = {name: self._field(name) for name in self.cases[0].fields}
        of_the_cases = {}
        for position, level in enumerate(self._named.levels):
            values = np.array([each[position].value for each in self._named.values], dtype=object)
            of_the_cases[level.key] = key(np.repeat(values, self._counts), level.unit)
        added = {name: field for name, field in of_the_cases.items() if name not in of_the_kind}
        return added | of_the_kind | of_the_cases

    def _field(self, name: str) -> Field:
        values = [value for case in self.cases for value in case.values_of(name)]
        return replace(self.cases[0].fields[name], values=values)

    @cached_property
    def keys(self) -> tuple[str, ...]:
        """The columns that say which cell a row is, starting with those that say which case."""
        of_the_cases = [self._columns[level.key] for level in self._named.levels]
        return tuple(dict.fromkeys([*of_the_cases, *self._with_role("key")]))

    def cell(self, name: str, row: int, words: Words, digits: Precision) -> Cell:
        """Each case rounds its own figures."""
        case = bisect_right(self._first_rows, row) - 1
        own = self.cases[case].cell(name, row - self._first_rows[case], words, digits)
        return replace(own, source=Source(self._columns[name], row))

    def keys_without_effect(self) -> list[str]:
        """The keys under `across` that have several values, and whose values change no printed figure."""
        figures = [each.frame[[*each.printed, *each.sizes]] for each in self.cases]
        found = []
        for position, level in enumerate(self._named.levels):
            others = [values[:position] + values[position + 1 :] for values in self._named.values]
            has_several_values = len(set(others)) < len(others)
            as_its_first = (own.equals(figures[others.index(rest)]) for own, rest in zip(figures, others, strict=True))
            if has_several_values and all(as_its_first):
                found.append(level.key)
        return found

    def _joined_layouts(self) -> list[Layout]:
        by_case = []
        for case, first_row in zip(self.cases, self._first_rows, strict=False):
            by_case.append([_with_rows_from(first_row, each) for each in case.layouts])
        *layouts, last = side_by_side(self._named, by_case)
        if hasattr(self._kind, "figures_across"):
            charts = self._kind.figures_across(self._table, self._words, self._named)
            last = replace(last, figures=(*last.figures, *charts))
        return [*layouts, last]
