"""Publish: a spec or plant file as a form and as YAML, with a preview."""

import re
from dataclasses import replace
from functools import partial
from typing import Any

from flask import Blueprint, render_template, request

from tablegen.document.edition import Edition, numbered
from tablegen.document.front_and_back import imprint_of
from tablegen.document.wording import Wording
from tablegen.document.words import Words
from tablegen.errors import InputError, mistake
from tablegen.input.yaml_text import Document
from tablegen.publishing.book import compute, table_models
from tablegen.render import html
from tablegen.reports.plant_sheet import whole_plant_layouts
from tablegen.reports.sheet import line_layouts
from tablegen.sizing.plant import search_plant
from tablegen.spec.book import FORMATS, read_spec
from tablegen.spec.plant import read_plant
from tablegen.web import tasks, yaml_edit
from tablegen.web.folder import EXAMPLE, examples
from tablegen.web.forms import NEW_LINES_PRACTICE, field_of
from tablegen.web.outline import TOP, Outline
from tablegen.web.remarks import computing, errors_of
from tablegen.web.tasks import Draft
from tablegen.web.workbench import sent, sent_draft, workbench

page = Blueprint("publish", __name__)
# Beyond these, a preview would keep every other answer waiting.
MOST_CELLS, MOST_LINES = 5000, 40
TOO_LARGE = "This is too large to preview. Download it to see it."
SHARED = "The YAML shares this value, so it has changed in each of these: {}. Undo takes it back."


@page.get("/")
@page.get("/publish")
def show() -> str:
    """Serve the publish page with the requested file open, or else the folder's first file or the starter spec."""
    folder = workbench().folder
    names = folder.names()
    chosen = request.args.get("open") or next(iter(names), f"{EXAMPLE}starter")
    opened = folder.open(f"{EXAMPLE}blank")
    with computing() as remarks:
        opened = folder.open(chosen)
    return render_template(
        "publish.html",
        names=names,
        examples=examples(),
        chosen=chosen,
        opened=opened,
        root=str(folder.root),
        notices=[each.shown(folder.root) for each in remarks],
    )


def _edited(draft: Draft, block: str, edit: Any) -> tuple[Draft, str]:
    """The draft after one change of the form, and the block to show."""
    outline, text = Outline(draft.document()), draft.text
    is_entry = block.isdigit() and block in outline.labels()
    match edit:
        case {"add": str(kind)} if kind in outline.models:
            text, block = yaml_edit.with_entry(text, outline.listed, outline.chooser, kind), str(len(outline.entries))
            if outline.lacks_a_practice(kind):
                text = yaml_edit.with_value(text, (*outline.place(block), "practice"), NEW_LINES_PRACTICE)
        case {"remove": True} if is_entry:
            text, block = yaml_edit.with_value(text, outline.place(block), None), str(max(int(block) - 1, 0))
        case {"uploaded": "logo", "value": str(name)}:
            text = yaml_edit.with_value(text, ("publisher", "logo"), name)
        case {"uploaded": "prices", "value": str(name)}:
            text = yaml_edit.with_value(text, outline.prices_place(block), {"prices": name})
        case {"key": str(key), "value": str(typed)} if block in outline.labels():
            found = [leaf for each in outline.fields(block) for leaf in each.leaves() if leaf.key == key]
            if not found:
                raise mistake("the form no longer fits the YAML; make the change again")
            value = yaml_edit.typed_value(typed, found[0].several) if typed.strip() else None
            text = yaml_edit.with_value(text, found[0].place, value)
    return replace(draft, text=text), block


def _also_changed(before: Draft, after: Draft) -> list[str]:
    """Return a notice if one edit changed several blocks, as happens when they share a YAML anchor."""
    if "&" not in before.text:
        return []
    old, new = (Outline(each.document()) for each in (before, after))
    if len(old.entries) != len(new.entries):
        return []
    earlier, labels = old.contents(), new.labels()
    changed = [labels[block] for block, content in new.contents().items() if content != earlier[block]]
    return [SHARED.format("; ".join(changed))] if len(changed) > 1 else []


def _table_preview(document: Document, block: str) -> dict[str, Any]:
    spec = read_spec(document, table_models())
    index = spec.document.position("tables", int(block)) if block.isdigit() else 0
    tables = {keys.id: keys for keys in spec.tables if spec.places[keys.id] == ("tables", index)}
    keys = tables.get(sent("variant", str, "")) or next(iter(tables.values()))
    found: dict[str, Any] = {"variants": list(tables), "variant": keys.id}
    if keys.cell_count() > MOST_CELLS:
        return found | {"preview": TOO_LARGE}
    book = compute(spec, only=[keys.id])
    layouts, with_charts = book.tables[keys.id].layouts, sent("charts", bool, False)
    shown = [
        replace(each, anchor=f"table-{index}", figures=each.figures if with_charts else ())
        for index, each in enumerate(layouts)
    ]
    edition = Edition("", book.words, tuple(shown), imprint=imprint_of(spec.settings))
    return found | {"preview": html.excerpt(edition), "charts": any(each.figures for each in layouts)}


def _plant_preview(document: Document, block: str) -> dict[str, Any]:
    plant = read_plant(document)
    if len(plant.lines) > MOST_LINES:
        return {"preview": TOO_LARGE}
    settings, found, with_charts = plant.settings, search_plant(plant), sent("charts", bool, False)
    wording = Wording(Words.of(settings.language, settings.labels), settings.units)
    layouts = (
        line_layouts(found.lines[plant.document.position("lines", int(block))], wording) if block.isdigit() else []
    )
    layouts += whole_plant_layouts(found, wording, with_charts)
    edition = Edition("", wording.words, numbered(layouts), imprint=imprint_of(settings))
    return {"preview": html.excerpt(edition), "charts": found.balance is not None or len(found.lines) > 1}


@page.post("/publish/state")
def state() -> dict[str, Any]:
    """Applies the form's `edits`, and answers with all that the page shows."""
    draft, block = sent_draft(), sent("block", str, "0")
    found: dict[str, Any] = {"refused": [], "notices": []}
    fields: Any = ()
    with computing() as remarks:
        for edit in sent("edits", list, []):
            try:
                before = draft
                draft, block = _edited(draft, block, edit)
                found["notices"] += _also_changed(before, draft)
            except InputError as error:
                found["refused"] += [each.problem.message for each in errors_of(error)]
        outline = Outline(document := draft.document())
        labels, names = outline.labels(), outline.names()
        block = outline.followed(block if block in labels else TOP, request.get_json().get("follow"))
        fields = outline.fields(block)
        found |= {
            "blocks": [(key, label, names.get(key)) for key, label in labels.items()],
            "form": render_template("fields.html", fields=fields),
            "kinds": list(outline.models),
            "noun": "line" if outline.is_plant else "table",
            "formats": tasks.REPORT_FORMATS if outline.is_plant else FORMATS,
            "line": document.line(outline.place(block)) if block != TOP else 1,
        }
        found |= (_plant_preview if outline.is_plant else _table_preview)(document, block)
    shown = [each.shown(workbench().folder.root, draft.path) for each in remarks]
    located = [each | {"field": field_of(each["key"], fields), "block": _block_of(each["key"])} for each in shown]
    return found | {"text": draft.text, "block": block, "remarks": located}


def _block_of(key: object) -> str | None:
    found = re.match(r"(?:tables|lines)\[(\d+)|(defaults)", str(key))
    return (found[1] or found[2]) if found else TOP if key else None


@page.post("/publish/save")
def save() -> dict[str, str]:
    """Save the edited text to its file, and return the file's new version."""
    return {"version": workbench().folder.save(sent("name", str), sent("text", str), sent("version", str))}


@page.post("/publish/upload")
def upload() -> dict[str, str]:
    """Store an uploaded file, such as a logo or price list, beside the spec, and return its name."""
    file = request.files["file"]
    return {"name": workbench().folder.add(request.form["name"], file.filename or "", file.read())}


@page.post("/publish/download")
def download() -> dict[str, str]:
    """Start a job that builds the edited text in the requested format, and return the job's name."""
    return {"job": workbench().jobs.start(partial(tasks.publish, sent_draft(), sent("format", str)))}
