"""The first part of an optimum table: the load at which each size costs least, with its factors."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from tablegen.document import basis
from tablegen.document.factors import Factors
from tablegen.document.formula import Power, Symbol, over_table
from tablegen.document.layout import Layout, Note
from tablegen.document.words import Words
from tablegen.lines.service import SERVICES
from tablegen.physics import Array
from tablegen.tables.common.corrections import (
    Exponents,
    Medians,
    condensing_grid,
    fit_exponents,
    median_factors,
    number_grid,
)
from tablegen.tables.common.draft import Heading
from tablegen.tables.common.pivot import pivot
from tablegen.tables.common.plant_notes import circulation_sweeps, plant_notes
from tablegen.tables.optimum.line_part import LinePart, is_throttled
from tablegen.units import PLAIN

MULTIPLES = (0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 4.0)  # of a price


def _heading(part: LinePart) -> Heading:
    words, units = part.words, part.keys.units
    columns = []
    for index in part.columns:
        slope = words.cell(units.saturation_slope.from_si(part.sweep.saturation_slope[index]), part.keys.digits).text
        columns.append(part.column(index, "capacity", slope, "Q"))
        columns.append(replace(part.column(index, "dp", slope, "Δp"), is_covered=True))
    levels = words.heading("head.evaporating", units.temperature), words.heading("head.slope", units.saturation_slope)
    banner = words("optimum.columns", power=words.unit(units.power), gradient=units.pressure_gradient.symbol)
    return Heading(part.stub.heads, columns, (*levels, ""), banner)


def _factors(part: LinePart, by_condensing: Mapping[float, Array], by_multiple: list[Array]) -> list[Medians]:
    """Return the factors for other condensing temperatures, circulation numbers and prices."""
    words, optima = part.words, part.optima
    sweeps = circulation_sweeps(part.sweep, (part.line,))
    by_circulation = [optima.solve(each).capacity / optima.flows.capacity for each in sweeps.values()]
    one_factor = {words("head.factor"): part.columns}
    of_the_pipe_price = [index + len(part.sweep.points) for index in part.columns]
    prices = {words("head.energy"): part.columns, words("head.pipe_price"): of_the_pipe_price}
    of_temperatures = partial(condensing_grid, words, part.keys.units, by_condensing)
    of_circulations = partial(number_grid, words, words("basis.circulation"), "circulation", sweeps)
    of_multiples = partial(number_grid, words, words("head.multiple"), "multiple", MULTIPLES)
    of_condensing = [Factors("condensing", part.line, "optimum", part.keys.units.temperature)]
    of_circulation = [Factors("circulation", part.line, "optimum")]
    of_prices = [Factors(key, part.line, "optimum") for key in ("electricity", "pipe_cost")]
    return [
        median_factors(
            words, "optimum.by_condensing", of_temperatures, by_condensing.values(), one_factor, of_condensing
        ),
        median_factors(words, "optimum.by_circulation", of_circulations, by_circulation, one_factor, of_circulation),
        median_factors(words, "optimum.by_prices", of_multiples, by_multiple, prices, of_prices, "price-factors"),
    ]


def _formula_note(words: Words, fit: Exponents) -> Note:
    table = words("symbol.table")
    by_load = Power((over_table("Q", table),), (words.fixed(fit.drop, 2).text,))
    formula = Symbol("Δp"), " = ", Symbol("Δp", table), " × ", by_load
    return Note(words("optimum.another_load"), (formula,), name="formulas", exponents=(fit.drop,))


def _cycle_note(part: LinePart) -> Note | None:
    """Say how far the optimum moves if friction is charged at the compressor, where the table does not do that."""
    optima = part.optima
    if optima.economy.energy == "cycle" or not SERVICES[part.line].compressor_end:
        return None
    at_the_compressor = optima.solve(part.sweep, replace(optima.economy, energy="cycle"))
    ratios = (at_the_compressor.capacity / optima.flows.capacity)[:, part.columns]
    if np.isnan(ratios).all():
        return None
    text = part.words("optimum.cycle", factors=basis.span(part.words, ratios, PLAIN))
    return Note(text, name="explanation", of_the_method=True)


def optimum_loads(part: LinePart, by_condensing: Mapping[float, Array], by_multiple: list[Array]) -> Layout:
    """Lay out the optimum loads. The arrays are the optimum in other conditions over that in the table."""
    keys, words, optima = part.keys, part.words, part.optima
    heading = _heading(part)
    rows = pivot(part.result, words, keys.precision, heading, part.stub.rows(), part.conditions)
    medians = _factors(part, by_condensing, by_multiple)
    fit = fit_exponents(optima.flows, part.columns)
    notes = [
        Note(words("optimum.reading_alone" if keys.hides("size-to-use") else "optimum.reading")),
        *(each.note for each in medians),
        _formula_note(words, fit) if fit else None,
        Note(words("optimum.liquid"), name="explanation", of_the_method=True) if is_throttled(part.line) else None,
        _cycle_note(part),
        *plant_notes(words, part.sweep, (part.line,), lambda other: optima.solve(other).capacity),
        *part.pipe_notes(),
    ]
    assumptions = part.assumptions()
    if not keys.hides("factors"):
        assumptions.append(("factor_error", words.whole_percent(max(each.error for each in medians))))
    if fit and not keys.hides("formulas"):
        assumptions.append(("formula_error", words.whole_percent(fit.error)))
    return part.with_lookups(part.annotated(part.draft("title", heading, rows), notes, assumptions))
