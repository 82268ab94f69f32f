"""One web page that needs nothing else: tables, a search box and a size finder."""

import base64
import hashlib
from dataclasses import replace
from typing import Any

from markupsafe import Markup

from tablegen.document.edition import Edition
from tablegen.document.figures import CLEARANCE, Lookup, LookupSize, Remark
from tablegen.document.layout import Layout
from tablegen.paper import Paper
from tablegen.render import columns
from tablegen.render.markup import TEMPLATES, environment, indent_rules
from tablegen.render.model_finder import tables_by_model


def _whole(layout: Layout) -> columns.Piece:
    """Return a table as one piece with zero column widths, because the browser sets the widths."""
    stub, body = ([replace(each, width=0) for each in side] for side in columns.measures(layout.grid))
    return columns.Piece(layout.grid, stub, body)


def _finder_data(edition: Edition, by_model: list[dict[str, Any]]) -> dict[str, Any]:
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
            "page.other_size",
            "page.no_fittings",
            "page.show",
        )
        if by_model or any(layout.lookups for layout in edition.layouts)
    }
    sizes = [[vars(size) for size in each] for each in shared]
    return {
        "tables": tables,
        "byModel": by_model,
        "sizes": sizes,
        "remarks": [vars(each) for each in remarks],
        "verdicts": list(verdicts),
        "clearance": CLEARANCE,
        "labels": labels,
        "decimalMark": edition.words.decimal_mark,
    }


def render(edition: Edition) -> bytes:
    """Return the edition as one HTML file that contains its own styles, script and size finder data."""
    edition = replace(edition, paper=Paper())  # a browser has no pages, so charts have their full size
    shared = {"edition": edition, "words": edition.words}
    by_model = tables_by_model(edition)
    body = environment().get_template("page.html").render(**shared, whole=_whole, by_model=by_model)
    script = "".join((TEMPLATES / name).read_text(encoding="utf-8") for name in ("page.js", "model-finder.js"))
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    parts = {"body": Markup(body), "indents": indent_rules(body), "script": Markup(script), "script_digest": digest}
    data = _finder_data(edition, by_model)
    return environment().get_template("page-frame.html").render(**shared, **parts, data=data).encode()


def excerpt_body(edition: Edition) -> Markup:
    """Return the opening text, tables and figures as HTML, without their styles."""
    return Markup(environment().get_template("excerpt.html").render(edition=edition, words=edition.words, whole=_whole))


def excerpt(edition: Edition) -> Markup:
    """Return the same for a page that includes `excerpt_style`."""
    body = excerpt_body(edition)
    style = Markup("<style>{}</style>").format(indent_rules(body))
    return Markup('<div lang="{}" style="--ink:{}">{}{}</div>').format(
        edition.words.language, edition.imprint.colour, style, body
    )


def excerpt_style() -> str:
    """Return the CSS that a page needs in order to show the result of `excerpt`."""
    imprint = {"imprint": {"colour": "var(--ink)"}}
    return "".join(environment().get_template(name).render(edition=imprint) for name in ("shared.css", "tables.css"))
