"""An audit's report: as JSON, as text, and as errata for print."""

import math
import textwrap
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from tablegen.audit.cells import POUNDS_AND_OUNCES, value_of
from tablegen.audit.compare import Audited, Report
from tablegen.audit.findings import Finding, quantity_of
from tablegen.audit.marked import marked_copy
from tablegen.audit.ours import Ours
from tablegen.audit.readings import Unread, WrongHeading
from tablegen.document.edition import Edition, Passage
from tablegen.document.front_and_back import imprint_of
from tablegen.document.layout import DASH, Cell, Layout, Note, plain_grid
from tablegen.document.method_pages import versions_passage
from tablegen.document.words import Words, for_terminal
from tablegen.paper import Paper
from tablegen.render.text import capped
from tablegen.spec.book import Spec
from tablegen.units import SI

Cells = Collection[tuple[int | None, int | None]]  # rows and columns of ours
NEAR_MISSES = "Within the tolerance, but the other figures are exactly ours"


def _cells(finding: Finding | WrongHeading) -> Cells:
    if isinstance(finding, WrongHeading):
        return [(finding.row, finding.column)]
    return [(cell.row, cell.column) for cell in finding.cells]


def _shared_keys(ours: Ours, cells: Cells) -> dict[str, Any]:
    """Return the keys that have the same value in all these cells."""
    keys = []
    for row, column in cells:
        of_the_row = {} if row is None else ours.rows[row].key
        keys.append({**of_the_row, **({} if column is None else ours.columns[column].key)})
    return {name: value for name, value in keys[0].items() if all(each.get(name) == value for each in keys)}


def where(ours: Ours, finding: Finding | WrongHeading) -> str:
    """Name a finding by all the keys that its cells share, or return "all" if they share none."""
    rows, columns = (set(each) - {None} for each in zip(*_cells(finding), strict=True))
    names = [ours.row_name(*rows)] if len(rows) == 1 else []
    if len(columns) == 1:
        names.append(ours.column_name(*columns))
    elif columns:
        names.append(ours.name_of(_shared_keys(ours, [(None, column) for column in columns]), with_field=False))
    return ", ".join(filter(None, names)) or "all"


def _finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None


def _located(ours: Ours, finding: Finding | WrongHeading) -> dict[str, Any]:
    keys = _shared_keys(ours, _cells(finding))
    evaporating = keys.get("evaporating")
    return {
        "table": ours.table.id,
        "scope": "heading" if isinstance(finding, WrongHeading) else finding.scope,
        "size": keys.get("size"),
        "line": keys.get("line"),
        "evaporating_c": round(SI.temperature.from_si(evaporating), 6) if evaporating else None,
        "pipe": keys.get("pipe"),
        "limit": keys.get("limit"),
        "where": where(ours, finding),
    }


def _of_figures(ours: Ours, finding: Finding) -> dict[str, Any]:
    typical = finding.typical
    return _located(ours, finding) | {
        "quantity": quantity_of(ours, typical),
        "unit": typical.unit.symbol,
        "place": typical.place,
        "text": typical.text,
        "printed": _finite(typical.value),
        "computed": finding.computed,
        "cells": len(finding.cells),
        "cause": finding.cause,
        "fit": finding.fit,
    }


def _of_a_heading(ours: Ours, wrong: WrongHeading) -> dict[str, Any]:
    return _located(ours, wrong) | {
        "quantity": "heading",
        "unit": "",
        "place": wrong.spot.place,
        "text": wrong.text,
        "printed": _finite(value_of(wrong.text, wrong.spot.sheet)),
        "computed": None,
        "cells": 1,
        "cause": wrong.cause,
        "fit": None,
    }


def _listed(cells: list[Unread]) -> list[dict[str, str]]:
    return [{"place": cell.place, "text": cell.text, "reason": cell.reason} for cell in cells]


def _near_misses(report: Report) -> list[Unread]:
    return [
        Unread(each.spot, each.text, f"printed {each.text}, where our page has {for_terminal(each.expected.text)}")
        for table in report.tables
        for each in table.near_misses
    ]


def as_dict(report: Report) -> dict[str, Any]:
    """Return the audit report as plain data for JSON output."""
    compared, findings = sum(len(table.matches.readings) for table in report.tables), []
    for table in report.tables:
        findings += [_of_a_heading(table.ours, each) for each in table.matches.headings]
        findings += [_of_figures(table.ours, each) for each in table.findings]
    return {
        "figures": compared + len(report.unmatched) + len(report.not_compared),
        "cells": compared,
        "dashes": sum(table.matches.dashes for table in report.tables),
        "tolerance": report.tolerance,
        "findings": findings,
        "unmatched": _listed(report.unmatched),
        "not_compared": _listed(report.not_compared),
        "near_misses": _listed(_near_misses(report)),
        "assumed": report.assumed,
        "skipped_sheets": report.skipped,
    }


def _summary(report: Report) -> list[str]:
    found = as_dict(report)
    scopes = [each["scope"] for each in found["findings"]]
    singles, headings = scopes.count("cell"), scopes.count("heading")
    ids = dict.fromkeys(table.ours.table.id for table in report.tables)
    tables = ", ".join(ids) if len(ids) < 5 else f"{len(ids)} tables"
    lines = [
        f"{report.printed.name}: {found['cells']} cells compared with {tables}, allowing "
        f"{100 * report.tolerance:g} % and the printed rounding.",
        f"Single cells off: {singles}. Rows, columns or tables off: {len(scopes) - singles - headings}. "
        f"Wrong headings: {headings}. Not read or matched: {len(report.unmatched)}. "
        f"Cells with a dash: {found['dashes']}.",
        "The text, notes, marks and shading are not checked, nor are headings in other words than ours.",
    ]
    lines += [f"Assumed: {text}." for text in report.assumed]
    if report.skipped:
        lines.append(textwrap.shorten(f"Sheets and tables not compared: {', '.join(report.skipped)}.", 200))
    return lines


def _computed(finding: Finding) -> str:
    cell = finding.typical
    if cell.expected.is_in_words or POUNDS_AND_OUNCES.fullmatch(cell.expected.text):
        return for_terminal(cell.expected.text)
    return "none" if finding.computed is None else f"{finding.computed:.4g} {cell.unit.symbol}".strip()


def as_text(report: Report) -> str:
    """Return a summary of the audit for a terminal, with long lists cut short."""
    headings, singles, wholes = [], [], []
    for table in report.tables:
        prefix = f"{table.ours.table.id}: " if len(report.tables) > 1 else ""
        headings += [
            f"{prefix}{each.spot.place}: printed `{each.text}`; {each.cause}" for each in table.matches.headings
        ]
        for finding in table.findings:
            name, cell = prefix + where(table.ours, finding), finding.typical
            if finding.scope == "cell":
                singles.append(
                    f"{cell.place} ({name}): printed {cell.text}, computed {_computed(finding)}; {finding.cause}"
                )
            else:
                wholes.append(f"{name}: {finding.cause}")
    parts = (
        capped("Wrong headings", headings)
        + capped("Single cells", singles)
        + capped("Off as a whole", wholes)
        + capped(NEAR_MISSES, [f"{each.place}: {each.reason}" for each in _near_misses(report)])
        + capped("Not read or matched", [": ".join(each) for each in _by_reason(report.unmatched)])
        + capped("Other figures, not compared", [": ".join(each) for each in _by_reason(report.not_compared)])
    )
    return "\n".join(_summary(report) + parts) + "\n"


def _by_reason(cells: list[Unread]) -> Iterator[tuple[str, str]]:
    """Yield each reason after the places to which it applies."""
    by_reason: dict[str, list[str]] = {}
    for cell in cells:
        by_reason.setdefault(cell.reason, []).append(cell.place)
    for reason, places in by_reason.items():
        listed = ", ".join(dict.fromkeys(places))
        yield listed if len(listed) < 45 else f"{len(places)} cells from {places[0]}", reason


def _findings(table: Audited) -> Iterator[list[Cell]]:
    ours = table.ours
    for wrong in table.matches.headings:
        yield list(
            map(Cell, (ours.table.id, wrong.spot.place, where(ours, wrong), wrong.text[:100], DASH, wrong.cause))
        )
    for finding in table.findings:
        cell = finding.typical
        texts = ours.table.id, cell.place, where(ours, finding), cell.text, _computed(finding), finding.cause
        yield list(map(Cell, texts))


def edition(report: Report, spec: Spec) -> Edition:
    """Return the errata as a document: the findings, the cells that were not compared and the marked tables."""
    words, layouts = Words.of(), []
    if findings := [row for table in report.tables for row in _findings(table)]:
        grid = plain_grid(["Table", "Cell", "Where", "Printed", "Computed", "Likely cause"], findings, 3)
        note = Note("For a row, column or table, the figures are those of its typical cell.")
        layouts.append(Layout("Findings", grid, notes=(note,), table_id="Findings"))
    if near := [[Cell(each.place), Cell(each.reason)] for each in _near_misses(report)]:
        layouts.append(Layout(NEAR_MISSES, plain_grid(["Cell", "Figure"], near), table_id="Near misses"))
    if unread := [[Cell(each.place), Cell(each.text[:100]), Cell(each.reason)] for each in report.unmatched]:
        layouts.append(
            Layout("Cells not read or matched", plain_grid(["Cell", "Text", "Reason"], unread), table_id="Unmatched")
        )
    if others := [list(map(Cell, each)) for each in _by_reason(report.not_compared)]:
        layouts.append(
            Layout("Other figures, not compared", plain_grid(["Cells", "Reason"], others), table_id="Not compared")
        )
    for table in report.tables:
        if table.findings or table.matches.headings or table.matches.unmatched or len(report.tables) == 1:
            layouts.append(marked_copy(words, table))
    return Edition(
        title=f"Errata for {report.printed.name}",
        words=words,
        layouts=tuple(replace(each, anchor=f"table-{index}") for index, each in enumerate(layouts)),
        paper=Paper.of(spec.settings.page, None),
        imprint=replace(imprint_of(spec.settings), history=()),
        front=(Passage("", tuple(map(Note, _summary(report)))),),
        back=(versions_passage(words),),
    )
