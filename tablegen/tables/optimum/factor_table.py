"""The condensing factors of all lines as a table of their own, as İleri prints them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from tablegen.document import basis
from tablegen.document.factors import Factors
from tablegen.document.layout import Layout, Note
from tablegen.physics import Array
from tablegen.tables.common.corrections import median_cells
from tablegen.tables.common.draft import DraftColumn, DraftRow, Heading, draft
from tablegen.tables.optimum.line_part import LinePart


def factor_table(parts: Sequence[LinePart], by_condensing: Mapping[float, Array]) -> Layout:
    """Lay out a row for each condensing temperature and a column for each line. The arrays are ratios of optima."""
    first = parts[0]
    keys, words = first.keys, first.words
    columns, errors, factors = [], [], []
    for part in parts:
        cells, error = median_cells(words, by_condensing.values(), part.columns, keys.precision)
        name = basis.line_name(words, part.sweep.cycle, part.line)
        columns.append((DraftColumn({"line": part.line}, "factor", (name,)), cells))
        errors.append(error)
        by_value = tuple(zip(by_condensing, (cell.value for cell in cells), strict=True))
        factors.append(Factors("condensing", part.line, "optimum", keys.units.temperature, by_value=by_value))
    rows = []
    for index, temperature in enumerate(by_condensing):
        stub = [words.stated(temperature, keys.units.temperature)]
        rows.append(DraftRow({"condensing": temperature}, stub, cells=[cells[index] for _, cells in columns]))
    heading = Heading([words.heading("head.condensing", keys.units.temperature)], [each for each, _ in columns])
    layout = draft(words, words("optimum.factor_table", refrigerant=keys.refrigerant.name), heading, rows)
    assumptions = [*first.assumptions(), ("factor_error", words.whole_percent(max(errors)))]
    return first.annotated(replace(layout, factors=tuple(factors)), [Note(words("optimum.factor_use"))], assumptions)
