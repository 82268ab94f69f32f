"""The parts of an optimum table in their order, line by line, with their charts."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from tablegen.document.figures import Figure
from tablegen.document.layout import Layout, Note
from tablegen.document.words import Words
from tablegen.lines.service import SERVICES
from tablegen.physics import Array
from tablegen.selection.sweep import Sweep
from tablegen.tables.common import charts, corrections
from tablegen.tables.common.plant_notes import plant_notes
from tablegen.tables.common.result import Result
from tablegen.tables.common.sweep_fields import points_of
from tablegen.tables.optimum.alignment import alignment_chart
from tablegen.tables.optimum.comparison import compared_loads, worth
from tablegen.tables.optimum.factor_table import factor_table
from tablegen.tables.optimum.keys import Keys
from tablegen.tables.optimum.line_part import LinePart
from tablegen.tables.optimum.optima import Optima
from tablegen.tables.optimum.optimum_loads import MULTIPLES, optimum_loads
from tablegen.tables.optimum.sizes_to_use import SizesToUse


def _sizes_to_use(part: LinePart, sweeps: Mapping[float, Sweep], by_condensing: Mapping[float, Array]) -> Layout:
    words, line = part.words, part.line
    by_cost = {}
    if part.has_optimum:
        for temperature, ratios in by_condensing.items():
            known = ratios[:, part.columns]
            by_cost[temperature] = float(np.nanmedian(known)) if np.isfinite(known).any() else np.inf
    page = SizesToUse(part, sweeps, by_cost)
    layout = replace(page.marked(part.draft("bands", page.heading, page.rows)), example=page.example())
    if part.has_optimum and not part.keys.hides("optimum-capacities"):
        return replace(part.as_a_later_part(layout, page.notes()), companion=True)
    no_optimum = "optimum.no_liquid_optimum" if SERVICES[line].is_liquid else "optimum.no_gas_optimum"
    notes = [
        *page.notes(),
        None if part.has_optimum else Note(words(no_optimum), of_the_method=True),
        *plant_notes(words, part.sweep, (line,)),
        *part.pipe_notes(),
    ]
    return part.with_lookups(part.annotated(layout, notes, part.assumptions()))


def _figures(part: LinePart) -> Iterator[Figure | None]:
    keys, words, optima, sweep = part.keys, part.words, part.optima, part.sweep
    point = charts.chart_point(keys, sweep, part.line)
    if not (point and keys.charts):
        return
    currency = keys.economics.currency_for(keys.pipes())
    for pipe, rows in sweep.pipe_rows():
        sizes = [sweep.rows[row] for row in rows]
        flows = optima.solve(Sweep(sweep.cycle, sizes, [point]).checked())
        if np.isnan(flows.mass_flow).all():
            continue
        if "cost" in keys.charts:
            level = optima.level_line(pipe, [point], keys.chart_at.length)
            yield charts.cost_chart(words, keys, level, charts.example_flow(keys, flows), currency)
        if "selector" in keys.charts:
            yield charts.selector(words, keys, flows, "head.optimum")
        if "alignment" in keys.charts:
            every = optima.solve(Sweep(sweep.cycle, sizes, points_of(keys, (part.line,))))
            described = charts.describe(words, keys, flows.sweep)
            yield alignment_chart(words, keys, every, optima.economy, currency, described)


def _comparisons(part: LinePart) -> Iterator[Layout]:
    keys = part.keys
    if not keys.compare:
        return
    if part.has_optimum and not keys.hides("comparison"):
        yield replace(compared_loads(part, keys.compare), name="comparison")
    if not keys.hides("worth") and (savings := worth(part, keys.compare)):
        yield replace(savings, name="worth")


def lay_out(keys: Keys, words: Words, optima: Optima, result: Result) -> list[Layout]:
    """Without its optimum capacities and its sizes to use, what is left of a table is its condensing factors."""
    sweeps = corrections.condensing_sweeps(keys, optima.sweep)
    by_condensing = {each: optima.solve(other).capacity / optima.flows.capacity for each, other in sweeps.items()}
    parts = [LinePart(keys, words, result, optima, line) for line in keys.lines]
    with_an_optimum = [part for part in parts if part.has_optimum]
    is_of_factors = keys.hides("optimum-capacities") and keys.hides("size-to-use") and with_an_optimum and sweeps
    layouts = [factor_table(with_an_optimum, by_condensing)] if is_of_factors else []
    by_multiple = [] if keys.hides("optimum-capacities") else optima.by_multiples(MULTIPLES)
    for part in parts:
        has_capacities = part.has_optimum and not keys.hides("optimum-capacities")
        if has_capacities:
            layouts.append(replace(optimum_loads(part, by_condensing, by_multiple), name="optimum-capacities"))
        is_all_there_is = not (has_capacities or is_of_factors)
        if is_all_there_is or not keys.hides("size-to-use"):
            layouts.append(replace(_sizes_to_use(part, sweeps, by_condensing), name="size-to-use"))
        layouts += _comparisons(part)
        figures = (*layouts[-1].figures, *filter(None, _figures(part)))
        layouts[-1] = replace(layouts[-1], figures=figures)
    return layouts
