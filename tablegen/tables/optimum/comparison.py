"""The parts of an optimum table that compare it with a limit: load by load, and in money."""

import math
from collections.abc import Iterator
from dataclasses import fields, replace

import numpy as np

from tablegen.document.layout import DASH, Cell, Layout, Note
from tablegen.document.sentences import joined
from tablegen.document.words import Words
from tablegen.input import quantities as q
from tablegen.physics.conditions import Condition
from tablegen.physics.economics import Costs, Saving
from tablegen.selection.level_line import LevelLine
from tablegen.tables.common import charts
from tablegen.tables.common.design import limit_heading
from tablegen.tables.common.draft import DraftColumn, DraftRow, Heading
from tablegen.tables.common.pivot import pivot
from tablegen.tables.common.stub import pipe_title, size_key
from tablegen.tables.optimum.keys import Keys
from tablegen.tables.optimum.line_part import LinePart
from tablegen.units import KWH

# What is said of a size holds at any load; what is said of its optimum load need not.
OF_THE_OPTIMUM_LOAD = {Condition.LAMINAR, Condition.TRANSITIONAL, Condition.COMPRESSIBLE}


def compared_loads(part: LinePart, limit: q.Quantity) -> Layout:
    """Lay out each size's optimum load beside its load at the limit."""
    keys, words, optima = part.keys, part.words, part.optima
    columns = []
    for index in part.columns:
        ratios = optima.flows.capacity[:, index] / optima.tabulated[:, index]
        cells = [words.cell(each, keys.digits) for each in ratios.tolist()]
        columns.append(part.column(index, "capacity", words("head.optimum")))
        columns.append(part.column(index, "tabulated", words("head.tabulated")))
        columns.append(replace(part.column(index, "ratio", words("head.ratio")), cells=cells))
    levels = words.heading("head.evaporating", keys.units.temperature), ""
    heading = Heading(part.stub.heads, columns, levels, words.heading("head.capacity", keys.units.power))
    conditions = part.conditions.without(OF_THE_OPTIMUM_LOAD)
    rows = pivot(part.result, words, keys.digits, heading, part.stub.rows(), conditions)
    note = Note(words("optimum.comparison_note", limit=limit_heading(words, limit, keys.units)))
    return part.as_a_later_part(part.draft("comparison", heading, rows), [note])


def _worth_heading(keys: Keys, words: Words, limit: q.Quantity) -> Heading:
    currency = keys.economics.currency_for(keys.pipes())
    against = words("worth.against_limit", limit=limit_heading(words, limit, keys.units))
    heads = {
        "size_by_the_limit": (against, words("size.head.size")),
        "extra_first_cost": (against, joined(", ", [words("worth.extra"), currency])),
        "energy_saved": (against, joined(", ", [words("worth.saved"), "kWh"])),
        "money_saved": (against, joined(", ", [words("worth.saved"), currency])),
        "payback": (against, words("worth.payback_years")),
        "one_size_down": (words("worth.flatness"), words("worth.down")),
        "one_size_up": (words("worth.flatness"), words("worth.up")),
    }
    columns = [DraftColumn({}, field, each) for field, each in heads.items()]
    return Heading([words("head.optimum"), words.heading("head.load", keys.units.power)], columns, ("", ""))


def _one(costs: Costs, row: int) -> Costs:
    shape = np.shape(costs.yearly)
    return Costs(*(np.broadcast_to(getattr(costs, each.name), shape)[row, 0] for each in fields(Costs)))


def _round_load(words: Words, lower: float, upper: float) -> Cell | None:
    """Return the roundest load near the middle of a band, or None if the band is too narrow to hold one."""
    middle = math.sqrt(lower * upper) or upper / 2
    rounded = (words.cell(middle, digits) for digits in range(2, 9))
    return next((each for each in rounded if lower < (each.value or 0) < upper), None)


def _against_the_limit(part: LinePart, line: LevelLine, costs: Costs, row: int, by_limit: int | None) -> list[Cell]:
    """Return the size that the limit chooses, and what the size in `row` costs and saves against it."""
    if by_limit is None:
        return [Cell(DASH)] * 5
    words, digits = part.words, part.keys.digits
    saving = Saving.of(_one(costs, row), _one(costs, by_limit))
    return [
        Cell(words.size(line.pipe.sizes[by_limit].label)),
        words.cell(saving.extra_first_cost, digits),
        words.cell(saving.energy / KWH, digits),
        words.cell(saving.money, digits),
        words.cell(saving.payback or math.nan, 2),
    ]


def _against_its_neighbours(words: Words, line: LevelLine, costs: Costs, row: int, flow: float) -> list[Cell]:
    """Return by how many percent the next smaller and the next larger size on sale cost more, if they pass."""
    yearly = np.asarray(costs.yearly)[:, 0]
    on_sale = np.flatnonzero(np.isfinite(np.broadcast_to(costs.first, np.shape(costs.yearly))[:, 0]))
    cells = []
    for nearest_first in (on_sale[on_sale < row][::-1], on_sale[on_sale > row]):
        if nearest_first.size and line.maximum_flow[nearest_first[0], 0] >= flow:
            cells.append(words.fixed(100 * (yearly[nearest_first[0]] / yearly[row] - 1), 0))
        else:
            cells.append(Cell(DASH))
    return cells


def _worth_rows(part: LinePart, line: LevelLine) -> Iterator[DraftRow]:
    """Yield a row for each printed size, at a round load in its band. `line` has one operating point."""
    words, power, pipe = part.words, part.keys.units.power, line.pipe
    at_the_limit = part.optima.at_the_limit(line.sweep)
    effect = float(line.sweep.refrigerating_effect[0])
    lower, upper = (power.from_si(each[:, 0] * effect) for each in line.bands)
    for row in sorted(part.optima.printed_rows(pipe)):
        load = _round_load(words, lower[row], upper[row]) if np.isfinite(upper[row]) else None
        if load is None or load.value is None:
            continue
        flow = power.to_si(load.value) / effect
        costs = line.costs(flow)
        cells = _against_the_limit(part, line, costs, row, line.smallest_within(flow, at_the_limit))
        cells += _against_its_neighbours(words, line, costs, row, flow)
        size = pipe.sizes[row]
        stub = [Cell(words.size(size.label)), load]
        yield DraftRow(size_key(pipe, size), stub, pipe_title(words, pipe), cells=cells)


def worth(part: LinePart, limit: q.Quantity) -> Layout | None:
    """Lay out what the sizes to use save against those that the limit chooses. It is None if no size is usable."""
    keys, words = part.keys, part.words
    if not (point := charts.chart_point(keys, part.sweep, part.line)):
        return None
    rows: list[DraftRow] = []
    for pipe, _ in part.sweep.pipe_rows():
        rows += _worth_rows(part, part.optima.level_line(pipe, [point]))
    if not rows:
        return None
    length = words.measure(keys.line_length, keys.units.length)
    evaporating = words.measure(point.evaporating, keys.units.temperature)
    note = Note(words("worth.note", length=length, evaporating=evaporating))
    return part.as_a_later_part(part.draft("worth", _worth_heading(keys, words, limit), rows), [note])
