"""One of our tables, as the rows and columns against which a printed table is held."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np

from tablegen.audit.cells import IN_BRACKETS, number, plain, size_labels, size_of, squeezed, without_marks
from tablegen.document.layout import DASH, Cell, KeyValue, Layout, Source
from tablegen.document.words import Words, for_terminal
from tablegen.physics.pipes import Pipe
from tablegen.publishing.computed import Table
from tablegen.units import PLAIN, Rounding, Unit

Keys = Mapping[str, KeyValue]
UNNAMED_KEYS = ("line", "limit", "pipe", "size", "model", "refrigerant", "evaporating")  # their values speak alone
IMPLIED_VALUES = ("", "optimum", "oil return", "liquid return")
FOOTNOTE_LETTERS = re.compile(r"[a-z](?:,[a-z])*$")


@dataclass(frozen=True)
class Expected:
    """One of our cells."""

    text: str = ""
    value: float = np.nan  # in `unit`, and unrounded if it has a source
    unit: Unit = PLAIN
    source: Source | None = None
    rounding: Rounding = "nearest"
    gap: float = 0.0  # by which our own page rounds it
    scale: float | None = None  # of which the tolerance is a share, where that is not the value itself
    is_in_words: bool = False  # like a size, or "any"

    @property
    def is_given(self) -> bool:
        return self.text not in ("", DASH)


@dataclass(frozen=True)
class Row:
    name: str  # as its first cell prints it
    key: Keys
    group: str = ""


@dataclass(frozen=True)
class Column:
    heads: tuple[str, ...]
    key: Keys
    describes: bool = False  # it stands at the side, like a bore


@dataclass(eq=False)
class Ours:
    table: Table
    words: Words
    rows: Sequence[Row]
    columns: Sequence[Column]
    cells: Sequence[Sequence[Expected]]  # by row
    number: str = ""
    name_head: str = ""  # over the names of the rows
    levels: tuple[str, ...] = ()  # the label of each row of headings
    banner: str = ""
    title: str = ""  # with the line below it
    _named: dict[str, tuple[int, ...]] = field(default_factory=dict)

    @cached_property
    def results(self) -> list[int]:
        """The columns that hold results."""
        return [index for index, column in enumerate(self.columns) if not column.describes]

    @property
    def figure_count(self) -> int:
        """The number of our results that are neither a dash nor empty."""
        return sum(row[column].is_given for row in self.cells for column in self.results)

    def has_figures(self, row: int) -> bool:
        return any(self.cells[row][column].is_given for column in self.results)

    @cached_property
    def _rows_by(self) -> dict[object, list[int]]:
        """The rows by their squeezed names, by the numbers in those, and by their pipes and sizes."""
        found: dict[object, list[int]] = {}
        for index, row in enumerate(self.rows):
            names = {squeezed(row.name), _number_in(row.name), (row.key.get("pipe"), row.key.get("size"))}
            for name in names:
                found.setdefault(name, []).append(index)
        return found

    def rows_named(self, text: str) -> tuple[int, ...]:
        """Return the rows that a printed text may name, however its number or size is written."""
        if text not in self._named:
            self._named[text] = self._find_rows(text) if text else ()
        return self._named[text]

    def _find_rows(self, text: str) -> tuple[int, ...]:
        found = self._rows_by.get(squeezed(text)) or self._rows_by.get(squeezed(without_marks(text))) or []
        if len(text) > 40 or not re.search(r"[\d¼-¾⅐-⅞]", text):
            return tuple(found)
        if "size" in self.rows[0].key and "model" not in self.rows[0].key and self.pipes:
            # A plain 20 may be NPS 20 or DN 20.
            sizes = [
                (pipe.name, label)
                for pipe in self.pipes
                for dn in (False, True)
                for label in size_labels(pipe, text, dn)
            ]
            return tuple({*found, *(row for size in sizes for row in self._rows_by.get(size, ()))})
        value = _number_in(text)
        return tuple(found or (() if value is None else self._rows_by.get(value, ())))

    @cached_property
    def pipes(self) -> list[Pipe]:
        by_name = {pipe.name: pipe for case in self.table.keys.compared for pipe in getattr(case, "pipe", ())}
        return list(by_name.values())

    @cached_property
    def wordings(self) -> dict[str, int]:
        """A number for each distinct text of the cells that are in words."""
        texts = dict.fromkeys(cell.text for row in self.cells for cell in row if cell.is_in_words)
        return {text: index for index, text in enumerate(texts)}

    def name_of(self, key: Keys, with_field: bool) -> str:
        """Name a row or a column by all its keys, like "suction, 0 °C, 0.04 K/m"."""
        parts = []
        for name, value in key.items():
            is_implied = name == "refrigerant" and len(self.table.keys.refrigerant_names) < 2
            is_repeated = (name == "load" and key.get("model")) or name == "nominal"
            if value in IMPLIED_VALUES or is_implied or is_repeated or (name == "field" and not with_field):
                continue
            parts.append(self._stated(name, value))
        return ", ".join(parts)

    def _stated(self, name: str, value: KeyValue) -> str:
        if isinstance(value, str):
            return value.replace("_", " ") if name == "field" else value
        unit = self.unit_of_key(name)
        stated = for_terminal(f"{round(unit.from_si(value), 9) + 0:.4g} {unit.symbol}".strip())
        return stated if name in UNNAMED_KEYS else f"{name.replace('_', ' ')} {stated}"

    def unit_of_key(self, name: str) -> Unit:
        own = self.table.result.fields.get(name)
        return own.unit if own and own.unit else PLAIN

    def row_name(self, row: int) -> str:
        key = dict(self.rows[row].key)
        if key.get("pipe") and "size" in key:
            key["size"] = f"{key.pop('pipe')} {key['size']}"
        return self.name_of(key, with_field=True) or for_terminal(self.rows[row].name)

    def column_name(self, column: int) -> str:
        own, first = self.columns[column], self.columns[self.results[0]]
        name = self.name_of(own.key, with_field=own.key.get("field") != first.key.get("field"))
        return name or for_terminal(", ".join(filter(None, own.heads)))


def _number_in(name: str) -> float | None:
    """Return the number of a name like `1.90`, `9 kW` or `7/8 (22.2)`, or None."""
    bare = re.sub(r"(?<=\d) ?[a-z°][a-z/°]*$", "", plain(IN_BRACKETS.sub("", without_marks(name))))
    if re.fullmatch(r"[-+]?\d+(?:[.,]\d+)?", bare):
        return float(bare.replace(",", "."))
    return None if np.isnan(size := size_of(name)) else size


@lru_cache(maxsize=65_536)
def says_the_same(printed: str, own: str) -> bool:
    """Whether a printed text is our word or our size, but for its footnote marks and its way of writing a size."""
    text, wanted = squeezed(printed), squeezed(own)
    if text == wanted or (text.startswith(wanted) and FOOTNOTE_LETTERS.fullmatch(text[len(wanted) :])):
        return True
    one, other = IN_BRACKETS.search(printed), IN_BRACKETS.search(own)
    if one and other and squeezed(one[1]).replace(",", ".") != squeezed(other[1]).replace(",", "."):
        return False
    return size_of(printed) == size_of(own)


def _unit_named_in(texts: Sequence[str], units: Sequence[Unit], words: Words) -> Unit:
    """Return the unit of a column without a source, if the nearest of its headings to name a unit names only one."""
    for text in texts:
        named = {unit.symbol: unit for unit in units if plain(words.unit(unit)) in map(plain, re.split("[,;] ", text))}
        if named:
            return named.popitem()[1] if len(named) == 1 else PLAIN
    return PLAIN


def units_of(table: Table) -> list[Unit]:
    """Return every unit in which a table may print."""
    return [each for each in vars(table.keys.units).values() if isinstance(each, Unit)]


def _expected(table: Table, cell: Cell, unit: Unit) -> Expected:
    if cell.charge and cell.value is None:  # pounds and ounces are compared in ounces
        return Expected(cell.text, number(cell.text, None)[0], source=cell.source)
    if cell.value is None:
        return Expected(cell.text, source=cell.source, is_in_words=cell.text not in ("", DASH))
    result = table.result
    if cell.source is None or cell.source.column not in result.printed_units:
        return Expected(cell.text, cell.value, PLAIN if cell.italic else unit)
    column, row = cell.source
    exact = result.values_of(result.names[column])[row]
    unit = result.printed_units[column].for_value(exact)
    value = float(unit.from_si(exact))
    own = Expected(cell.text, value, unit, cell.source, result.roundings[column], abs(cell.value - value))
    return own if np.isfinite(value) else replace(own, value=cell.value, gap=0.0)


def of_layout(table: Table, layout: Layout, words: Words) -> Ours:
    """Return one printed part of a table."""
    grid, units = layout.grid, units_of(table)
    columns = [Column((head,), {}, describes=True) for head in grid.stub[1:]]
    columns += [Column(each.heads, dict(each.key)) for each in grid.columns]
    named_units = [_unit_named_in([*each.heads[::-1], grid.banner], units, words) for each in columns]
    rows, cells = [], []
    for group in grid.groups:
        for row in group.rows:
            rows.append(Row(row.stub[0].text, dict(row.key), group.title))
            own = zip((*row.stub[1:], *row.cells), named_units, strict=True)
            cells.append([_expected(table, cell, unit) for cell, unit in own])
    title = f"{words('table', number=layout.number)} {layout.title} {layout.subtitle}"
    return Ours(table, words, rows, columns, cells, layout.number, grid.stub[0], grid.levels, grid.banner, title)
