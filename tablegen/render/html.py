"""One web page that needs nothing else: tables, a search box and a size finder."""

import base64
import hashlib
from dataclasses import replace
from typing import Any

from markupsafe import Markup

from tablegen.document.edition import Edition
from tablegen.document.figures import CLEARANCE, Lookup, LookupSize, Remark
from tablegen.document.layout import Column, Layout
from tablegen.render import columns
from tablegen.render.markup import TEMPLATES, environment, indent_rules


def _whole(layout: Layout) -> columns.Piece:
    """Return a table as one piece with zero column widths, because the browser sets the widths."""
    stub, body = ([replace(each, width=0) for each in side] for side in columns.measures(layout.grid))
    return columns.Piece(layout.grid, stub, body)


def _by_model(section: int, layout: Layout) -> dict[str, Any]:
    """Return a table of sizes by model, with each cell's footnotes in words, for the page's finder."""
    grid, footnotes = layout.grid, dict(layout.footnotes)

    def remark(*marks: str) -> str:
        return " ".join(footnotes[each] for each in dict.fromkeys(",".join(marks).split(",")) if each)

    def name(column: Column) -> str:
        """Its headings but for the length, each with the label of its level."""
        levels = (*grid.levels[:-1], "")
        heads = zip(levels, column.heads if column.up_to is None else column.heads[:-1], strict=False)
        return "; ".join(f"{level} {head}".strip() for level, head in heads)

    rows = [
        {
            "name": "; ".join(f"{head} {cell.text}" for head, cell in zip(grid.stub, row.stub, strict=True)),
            "cells": [
                {"text": cell.text, "remark": remark(layout.marks, column.marks, row.stub[0].marks, cell.marks)}
                for cell, column in zip(row.cells, grid.columns, strict=True)
            ],
        }
        for row in grid.rows
    ]
    return {
        "section": section,
        "stub": len(grid.stub),
        "lengthHeading": grid.levels[-1],
        "columns": [{"name": name(column), "up_to": column.up_to} for column in grid.columns],
        "rows": rows,
        "notes": [layout.subtitle, *(note.text for note in layout.notes if not note.of_the_method)],
    }


def _finder_data(edition: Edition) -> dict[str, Any]:
    shared: dict[tuple[LookupSize, ...], int] = {}
    remarks: dict[Remark, int] = {}
    verdicts: dict[tuple[int, ...], int] = {}

    def numbered(lookup: Lookup) -> dict[str, Any]:
        by_node = (tuple(remarks.setdefault(each, len(remarks)) for each in node) for node in lookup.remarks)
        return vars(lookup) | {
            "sizes": shared.setdefault(lookup.sizes, len(shared)),
            "remarks": [verdicts.setdefault(node, len(verdicts)) for node in by_node],
        }

    tables = [[numbered(lookup) for lookup in layout.lookups] for layout in edition.layouts]
    labels = {
        key: edition.words(key)
        for key in (
            "calculator.none",
            "calculator.fails",
            "calculator.out_of_range",
            "calculator.no_numbers",
            "page.ambiguous",
            "page.too_long",
            "calculator.size",
            "calculator.hammer",
            "verdict.pass",
            "verdict.warn",
            "calculator.too_much_drop",
            "calculator.too_fast",
            "page.how_marked",
            "page.not_printed",
        )
        if any(layout.lookups or layout.grid.of_sizes for layout in edition.layouts)
    }
    sizes = [[vars(size) for size in each] for each in shared]
    return {
        "tables": tables,
        "byModel": [_by_model(index, each) for index, each in enumerate(edition.layouts) if each.grid.of_sizes],
        "sizes": sizes,
        "remarks": [vars(each) for each in remarks],
        "verdicts": list(verdicts),
        "clearance": CLEARANCE,
        "labels": labels,
        "decimalMark": edition.words.decimal_mark,
    }


def render(edition: Edition) -> bytes:
    """Return the edition as one HTML file that contains its own styles, script and size finder data."""
    shared = {"edition": edition, "words": edition.words}
    body = environment().get_template("page.html").render(**shared, whole=_whole)
    script = "".join((TEMPLATES / name).read_text(encoding="utf-8") for name in ("page.js", "model-finder.js"))
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    parts = {"body": Markup(body), "indents": indent_rules(body), "script": Markup(script), "script_digest": digest}
    return environment().get_template("page-frame.html").render(**shared, **parts, data=_finder_data(edition)).encode()


def excerpt(edition: Edition) -> Markup:
    """Return the opening text, tables and figures as HTML, for a page that includes `excerpt_style`."""
    body = environment().get_template("excerpt.html").render(edition=edition, words=edition.words, whole=_whole)
    style = Markup("<style>{}</style>").format(indent_rules(body))
    return Markup('<div lang="{}" style="--ink:{}">{}{}</div>').format(
        edition.words.language, edition.imprint.colour, style, Markup(body)
    )


def excerpt_style() -> str:
    """Return the CSS that a page needs in order to show the result of `excerpt`."""
    imprint = {"imprint": {"colour": "var(--ink)"}}
    return "".join(environment().get_template(name).render(edition=imprint) for name in ("shared.css", "tables.css"))
