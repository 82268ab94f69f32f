"""The preview of one table, of a chapter or of a plant, as HTML."""

from dataclasses import replace
from typing import Any

from tablegen.document.edition import Edition, numbered
from tablegen.document.figures import Figure, Picture
from tablegen.document.front_and_back import imprint_of
from tablegen.document.wording import Wording
from tablegen.document.words import Words
from tablegen.input.yaml_text import Document
from tablegen.publishing.book import compute, compute_book, table_models
from tablegen.publishing.edition import edition_of
from tablegen.render import html
from tablegen.reports.plant_sheet import whole_plant_layouts
from tablegen.reports.sheet import line_layouts
from tablegen.sizing.plant import search_plant
from tablegen.spec.book import read_spec
from tablegen.spec.plant import read_plant
from tablegen.tables.models.keys import ModelTable
from tablegen.web.branches import line_key
from tablegen.web.draft import Draft
from tablegen.web.field_names import on_a_form
from tablegen.web.outline import BRANCH
from tablegen.web.tasks import memory_of

# Beyond these, a preview would keep every other answer waiting.
MOST_CELLS, MOST_CELLS_OF_A_CHAPTER, MOST_LINES = 5000, 20_000, 100
TOO_LARGE = "This is too large to preview at each change. Choose “Pages” to see it."


def of_a_table(document: Document, block: str, variant: str, with_charts: bool) -> dict[str, Any]:
    """Return the preview of a table. With a list of refrigerants, `variant` is the id of the one to show."""
    spec = read_spec(document, table_models())
    index = spec.document.position("tables", int(block)) if block.isdigit() else 0
    tables = {keys.id: keys for keys in spec.tables if spec.places[keys.id] == ("tables", index)}
    keys = tables.get(variant) or next(iter(tables.values()))
    found: dict[str, Any] = {"variants": list(tables), "variant": keys.id}
    # A table by model counts each cell many times, for the work that it takes.
    if keys.cell_count() > (MOST_CELLS_OF_A_CHAPTER if isinstance(keys, ModelTable) else MOST_CELLS):
        return found | {"preview": TOO_LARGE}
    book = compute(spec, only=[keys.id])
    layouts = book.tables[keys.id].layouts
    shown = [
        replace(each, anchor=f"table-{index}", figures=each.figures if with_charts else ())
        for index, each in enumerate(layouts)
    ]
    edition = Edition("", book.words, tuple(shown), imprint=replace(imprint_of(spec.settings), history=()))
    return found | {"preview": html.excerpt(edition), "charts": any(each.figures for each in layouts)}


def of_a_chapter(draft: Draft, found: dict[str, Any]) -> None:
    """Add the book's table ids to `found`, and then the text with its tables, which may raise InputError."""
    found["tables"] = [keys.id for keys in read_spec(draft.with_an_empty_chapter().document(), table_models()).tables]
    spec = read_spec(draft.document(), table_models())
    if sum(keys.cell_count() for keys in spec.tables) > MOST_CELLS_OF_A_CHAPTER:
        found["preview"] = TOO_LARGE
        return
    edition = edition_of(compute_book(spec, (), None, memory_of(draft.path)), print_only=True)
    items = (each for each in edition.body if not isinstance(each, Figure) or isinstance(each.drawing, Picture))
    found["preview"] = html.excerpt(replace(edition, chapter=tuple(items), front=()))


def of_a_plant(document: Document, block: str, with_charts: bool) -> dict[str, Any]:
    """Return the preview of a plant: the chosen line, if any, and the summary."""
    plant = read_plant(document)
    names = {"lines": [each.name for each in plant.lines]}
    names["evaporators"] = [each.name for each in plant.cycle.evaporators] if plant.cycle else []
    if len(plant.lines) > MOST_LINES:
        return {"preview": TOO_LARGE, "names": names}
    settings, found = plant.settings, search_plant(plant)
    wording = Wording(on_a_form(Words.of(settings.language, settings.labels)).for_print(), settings.units)
    if block.isdigit():
        chosen = [found.lines[plant.document.position("lines", int(block))]]
    else:
        chosen = [each for each in found.lines if line_key(BRANCH + each.keys.name) == line_key(block)]
    layouts = [layout for each in chosen for layout in line_layouts(each, wording)]
    layouts += whole_plant_layouts(found, wording, with_charts)
    edition = Edition("", wording.words, numbered(layouts), imprint=replace(imprint_of(settings), history=()))
    return {
        "preview": html.excerpt(edition),
        "charts": found.balance is not None or len(found.lines) > 1,
        "names": names,
    }
