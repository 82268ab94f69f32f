"""An audit's report: as JSON, as text, and as errata for print."""

import textwrap
from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, replace
from typing import Any, NamedTuple

from tablegen.audit.cells import Model, Reading, Unmatched
from tablegen.audit.compare import Audited, Report
from tablegen.audit.findings import Finding
from tablegen.document.edition import Edition, Passage, numbered
from tablegen.document.front_and_back import imprint_of
from tablegen.document.layout import DASH, Cell, Column, Grid, Group, Layout, Note, Row, plain_grid
from tablegen.document.method_pages import versions_passage
from tablegen.document.words import Words
from tablegen.paper import Paper
from tablegen.render.text import capped
from tablegen.spec.book import Spec
from tablegen.units import SI

FOOTNOTES = (
    ("a", "This cell is off; see the list of findings."),
    ("b", "This cell is off together with its row, column or table."),
)


class _Line(NamedTuple):
    """A row of a marked table."""

    row: int  # of the result's grid
    quantity: str


def _shared(finding: Finding, value: Any) -> Any:
    """What `value` gives for every cell of the finding, or None where they differ."""
    values = {value(cell.index) for cell in finding.cells}
    return values.pop() if len(values) == 1 else None


def _described(model: Model, finding: Finding) -> dict[str, Any]:
    evaporating = model.named("evaporating")
    celsius = (
        _shared(finding, lambda index: round(SI.temperature.from_si(float(model.si(evaporating)[index])), 6))
        if evaporating
        else None
    )
    size, line, pipe, limit = (
        _shared(finding, lambda index, name=name: model.text(name, index)) for name in ("size", "line", "pipe", "limit")
    )
    typical = finding.typical
    return {
        "table": model.table.id,
        "scope": finding.scope,
        "size": size,
        "line": line,
        "evaporating_c": celsius,
        "pipe": pipe,
        "limit": limit,
        "quantity": typical.quantity.removesuffix(f"_{model.result.units[typical.quantity].suffix}"),
        "unit": typical.unit.symbol,
        "place": typical.place,
        "printed": typical.value,
        "computed": finding.computed,
        "cells": len(finding.cells),
        "cause": finding.cause,
        "fit": finding.fit,
    }


def as_dict(report: Report) -> dict[str, Any]:
    """Return the audit report as plain data for JSON output."""
    compared = sum(len(table.matches.readings) for table in report.tables)
    return {
        "figures": compared + len(report.unmatched) + len(report.not_compared),
        "cells": compared,
        "dashes": sum(table.matches.blanks for table in report.tables),
        "tolerance": report.tolerance,
        "findings": [_described(table.model, finding) for table in report.tables for finding in table.findings],
        "unmatched": [asdict(cell) for cell in report.unmatched],
        "not_compared": [asdict(cell) for cell in report.not_compared],
        "assumed": report.assumed,
        "skipped_sheets": report.skipped,
    }


def where(model: Model, finding: Finding) -> str:
    """Name the row, column or line that all cells of a finding share, or return "all" if they share nothing."""
    row, column = _shared(finding, model.row_name), _shared(finding, model.column_name)
    line = _shared(finding, lambda index: model.text("line", index))
    quantities = {cell.quantity for cell in finding.cells}
    quantity = "" if model.result.printed[0] in quantities else finding.typical.quantity
    return ", ".join(filter(None, (row, column or line, quantity))) or "all"


def _summary(report: Report) -> list[str]:
    found = as_dict(report)
    singles = sum(each["scope"] == "cell" for each in found["findings"])
    ids = dict.fromkeys(table.model.table.id for table in report.tables)
    tables = ", ".join(ids) if len(ids) < 5 else f"{len(ids)} tables"
    lines = [
        (
            f"{report.printed.name}: {found['cells']} cells compared with {tables}, allowing "
            f"{100 * report.tolerance:g} % and the printed rounding."
        ),
        f"Single cells off: {singles}. Rows, columns or tables off: {len(found['findings']) - singles}. "
        f"Not read or matched: {len(report.unmatched)}. Cells with a dash: {found['dashes']}.",
    ]
    lines.append(
        "Notes, marks and shading are not checked, and headings only in part. Proofread their words and units."
    )
    lines += [f"Assumed: {text}." for text in found["assumed"]]
    return lines + (
        [textwrap.shorten((f"Sheets and tables not compared: {', '.join(report.skipped)}."), 200)]
        if report.skipped
        else []
    )


def as_text(report: Report) -> str:
    """Return a summary of the audit for a terminal, with long lists cut short."""
    singles, wholes = [], []
    for table in report.tables:
        prefix = f"{table.model.table.id}: " if len(report.tables) > 1 else ""
        for finding in table.findings:
            name, cell = prefix + where(table.model, finding), finding.typical
            if finding.scope == "cell":
                computed = "none" if finding.computed is None else f"{finding.computed:.4g} {cell.unit.symbol}"
                computed = cell.size or computed.strip()
                singles.append(f"{cell.place} ({name}): printed {cell.text}, computed {computed}; {finding.cause}")
            else:
                wholes.append(f"{name}: {finding.cause}")
    parts = (
        capped("Single cells", singles)
        + capped("Off as a whole", wholes)
        + capped("Not read or matched", _by_reason(report.unmatched))
        + capped("Other figures, not compared", _by_reason(report.not_compared))
    )
    return "\n".join(_summary(report) + parts) + "\n"


def _by_reason(cells: list[Unmatched]) -> list[str]:
    by_reason: dict[str, list[str]] = {}
    for cell in cells:
        by_reason.setdefault(cell.reason, []).append(cell.place)
    by_reason = {
        reason: list(dict.fromkeys(places)) if len(places) < 11 else places for reason, places in by_reason.items()
    }
    return [
        f"{', '.join(places) if len(', '.join(places)) < 45 else f'{len(places)} cells from {places[0]}'}: {reason}"
        for reason, places in by_reason.items()
    ]


def _as_printed(words: Words, cell: Reading) -> Cell:
    if cell.size:
        return Cell(cell.text)
    return words.fixed(
        cell.value, next(decimals for decimals in range(16) if 10.0**-decimals < 2.01 * cell.rounding or decimals == 15)
    )


def _row_stubs(model: Model, rows: Mapping[_Line, Reading]) -> dict[_Line, tuple[Cell, Cell]]:
    """Name each row of the marked table. Two quantities of one row that have the same unit are named too."""
    with_a_unit = Counter((line.row, cell.unit.symbol) for line, cell in rows.items())
    stubs = {}
    for line, cell in rows.items():
        unit = cell.unit.symbol
        if with_a_unit[line.row, unit] > 1:
            unit = f"{unit} ({model.result.names[line.quantity]})"
        stubs[line] = Cell(model.row_name(cell.index)), Cell(unit)
    return stubs


def _marked_grid(words: Words, table: Audited) -> Layout:
    """Lay out the figures as they were printed. Each stands at its place in the result, whatever its row is called."""
    model = table.model
    marks = {cell: "a" if finding.scope == "cell" else "b" for finding in table.findings for cell in finding.cells}
    rows: dict[_Line, Reading] = {}  # each with one of its figures
    names: dict[int, str] = {}  # of the columns
    figures: dict[tuple[_Line, int], Cell] = {}
    for cell in table.matches.readings:
        row, column = model.place_of(cell.index)
        line = _Line(row, cell.quantity)
        rows.setdefault(line, cell)
        names.setdefault(column, model.column_name(cell.index))
        mark = marks.get(cell, "")
        if mark or (line, column) not in figures:  # of a figure that is printed twice, the wrong one is shown
            figures[line, column] = replace(_as_printed(words, cell), marks=mark, strong=mark == "a")
    names = dict(sorted(names.items()))
    first_seen = {row: position for position, row in enumerate(dict.fromkeys(line.row for line in rows))}
    stubs = _row_stubs(model, rows)
    body = []
    for line in sorted(rows, key=lambda line: first_seen[line.row]):
        body.append(Row(stubs[line], tuple(figures.get((line, column), Cell("")) for column in names)))
    depth = min(name.count(", ") for name in names.values()) + 1
    columns = tuple(Column(tuple(name.split(", ", depth - 1))) for name in names.values())
    footnotes = tuple(note for note in FOOTNOTES if note[0] in marks.values())
    grid = Grid(("Row", "Unit"), columns, (Group("", tuple(body)),), ("",) * depth)
    return Layout(f"{model.table.id} as printed", grid, footnotes=footnotes, table_id=model.table.id)


def edition(report: Report, spec: Spec) -> Edition:
    """Return the errata as a document: the findings, the cells that were not compared and the marked tables."""
    words, layouts = Words.of(), []
    findings = [
        [
            Cell(table.model.table.id),
            Cell(finding.typical.place),
            Cell(where(table.model, finding)),
            _as_printed(words, finding.typical),
            Cell(finding.typical.size or DASH)
            if finding.computed is None or finding.typical.size
            else words.cell(finding.computed, 4),
            Cell(finding.cause),
        ]
        for table in report.tables
        for finding in table.findings
    ]
    if findings:
        grid = plain_grid(["Table", "Cell", "Where", "Printed", "Computed", "Likely cause"], findings, 3)
        note = Note("For a row, column or table, the figures are those of its typical cell.")
        layouts.append(Layout("Findings", grid, notes=(note,), table_id="Findings"))
    if report.unmatched:
        grid = plain_grid(
            ["Cell", "Text", "Reason"],
            [[Cell(each.place), Cell(each.text[:100]), Cell(each.reason)] for each in report.unmatched],
        )
        layouts.append(Layout("Cells not read or matched", grid, table_id="Unmatched"))
    if report.not_compared:
        grid = plain_grid(
            ["Cells", "Reason"], [list(map(Cell, each.split(": ", 1))) for each in _by_reason(report.not_compared)]
        )
        layouts.append(Layout("Other figures, not compared", grid, table_id="Not compared"))
    layouts += [
        _marked_grid(words, table)
        for table in report.tables
        if table.matches.readings and (table.findings or len(report.tables) == 1)
    ]
    return Edition(
        title=f"Errata for {report.printed.name}",
        words=words,
        layouts=numbered(layouts),
        paper=Paper.of(spec.settings.page, None),
        imprint=replace(imprint_of(spec.settings), history=()),
        front=(Passage("", tuple(map(Note, _summary(report)))),),
        back=(versions_passage(words),),
    )
