"""Size: one line, whose keys are the query of the page's address."""

import json
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from flask import Blueprint, Response, abort, render_template, request

from tablegen.document.edition import Edition, Imprint
from tablegen.document.layout import Layout
from tablegen.document.wording import Wording
from tablegen.errors import InputError, Problem
from tablegen.input.yaml_text import parse_yaml
from tablegen.paper import Paper
from tablegen.render import html
from tablegen.reports import overview
from tablegen.reports.sheet import line_layouts
from tablegen.spec.labels import LANGUAGES
from tablegen.spec.lines import LINE_MODELS
from tablegen.units import SYSTEMS
from tablegen.web import tasks
from tablegen.web.field_names import on_a_form
from tablegen.web.forms import Field, choosing, described, fields_of, in_the_form, suggestions
from tablegen.web.remarks import Remark, computing
from tablegen.web.shapes import schemas_of
from tablegen.web.workbench import sent, workbench

page = Blueprint("size", __name__)
# Stated at the start, so that the user sees that there is a choice.
OF_A_NEW_LINE = {"practice": "refrigeration", "risers": "separate"}
OF_A_PLANT = ("serves", "into")
PRINTED = {"units": tuple(SYSTEMS), "language": tuple(LANGUAGES)}
EXAMPLE = {
    "line": "suction",
    "refrigerant": "R-32",
    "pipe": "copper-L",
    "load": "20 kW",
    "evaporating": "0 °C",
    "condensing": "45 °C",
    "length": "30 m",
    "practice": "air-conditioning",
    "risers": "separate",
    "fittings": "{elbow-90-long: 6}",
}


def _typed() -> dict[str, str]:
    return {key: text for key, text in request.args.items() if text.strip() and key != "token"}


def _fields() -> tuple[Field, ...]:
    typed = {"line": "suction"} | (_typed() or OF_A_NEW_LINE)
    schemas = schemas_of(LINE_MODELS.get(typed["line"], LINE_MODELS["suction"]))
    schemas = choosing({key: schemas[key] for key in schemas if key not in OF_A_PLANT}, "line", list(LINE_MODELS))

    def filled(field: Field) -> Field:
        return replace(field, value=field.read(typed.get(field.key)), children=tuple(map(filled, field.children)))

    return tuple(map(filled, fields_of(schemas, None)))


def _chosen(key: str) -> str:
    return request.args[key] if request.args.get(key) in PRINTED[key] else PRINTED[key][0]


def _line(fields: tuple[Field, ...]) -> tasks.Line:
    """Build the line to size from the form. Only the form's fields are read, so `economics` is never a file name."""
    keys: dict[str, Any] = {}
    for field in (leaf for each in fields for leaf in each.leaves() if leaf.value):
        block = keys
        for step in field.place[:-1]:
            block = block.setdefault(str(step), {})
        block[str(field.place[-1])] = field.value
    if unnamed := parse_yaml(json.dumps(keys, ensure_ascii=False).encode(errors="replace"), Path()).problems:
        raise InputError(*(replace(each, file=None, line=None) for each in unnamed))
    return tasks.Line(keys, _chosen("units"), _chosen("language"), workbench().folder.root)


def _unused(fields: tuple[Field, ...]) -> Iterator[Remark]:
    known = {leaf.key for each in fields for leaf in each.leaves()} | PRINTED.keys()
    for key in sorted(_typed().keys() - known):
        yield Remark(Problem("does not apply to this kind of line, and is left out", key=key[:60]), False)


def _excerpt(wording: Wording, name: str, *layouts: Layout) -> str:
    anchored = tuple(replace(each, anchor=f"{name}-{index}") for index, each in enumerate(layouts))
    return html.excerpt(Edition("", wording.words, anchored))


@page.get("/size")
def show() -> str:
    """Serve the sizing page, which fills its form from the query of the address."""
    chosen = {key: (options, _chosen(key)) for key, options in PRINTED.items()}
    return render_template("size.html", printed=chosen, example=urlencode(EXAMPLE))


@page.get("/size/form")
def form() -> dict[str, Any]:
    """Describe the form for the kind of line in the query, with the values of the query."""
    return described(_fields())


@page.get("/size/answer")
def answer() -> dict[str, Any]:
    """Size the line that the query describes, and return the result as HTML with any errors and warnings."""
    fields, shown = _fields(), None
    with computing() as remarks:
        remarks += _unused(fields)
        plant, wording = _line(fields).search()
        wording = replace(wording, words=on_a_form(wording.words))
        (found,) = plant.lines
        sizes, *details = line_layouts(found, wording)
        checks = {
            each.label: _excerpt(wording, f"checks-{index}", overview.checks_of(found, each, wording))
            for index, each in enumerate(found.trials)
        }
        shown = render_template(
            "answer.html",
            choice=sizes,
            language=wording.words.language,
            fits=found.best is not None,
            every_size=_excerpt(wording, "every", overview.every_size(found, wording)),
            near=_excerpt(wording, "near", replace(sizes, subtitle=""), *details),
            checks=checks,
            plots=dict(overview.plots(found, wording)),
            query=urlencode(_typed()),
        )
    with computing():
        lists = suggestions(fields, {})
    return {
        "answer": shown,
        "lists": lists,
        "remarks": [in_the_form(each.shown(workbench().folder.root), fields) for each in remarks],
    }


@page.get("/size/<any(drop, cost):name>.svg")
def plot(name: str) -> Response:
    """Serve the pressure drop or cost plot of the line in the query as SVG, or answer 404 if it has none."""
    drawn = None
    with computing():
        from tablegen.render.charts import draw

        plant, wording = _line(_fields()).search()
        if figure := dict(overview.plots(plant.lines[0], wording)).get(name):
            drawn = draw(figure, Imprint.colour, "svg", (), Paper())
    return Response(drawn or abort(404, "This line has no such plot."), mimetype="image/svg+xml")


@page.post("/size/download")
def download() -> dict[str, str]:
    """Start a job that makes the line's calculation sheet, and return the job's name."""
    return {"job": workbench().jobs.start(partial(tasks.sheet, _line(_fields()), sent("format", str)))}
