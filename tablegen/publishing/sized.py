"""Sizing lines and plants from Python."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from os import PathLike
from typing import Any

from tablegen.collector import without_collector
from tablegen.document.edition import Edition, numbered
from tablegen.document.layout import Layout
from tablegen.document.wording import Wording
from tablegen.document.words import Words
from tablegen.input.mappings import Source, document_of, folders_of
from tablegen.input.yaml_text import Document
from tablegen.reports.answers import search_one
from tablegen.reports.line_schedule import schedule_rows
from tablegen.reports.report import plant_report, report
from tablegen.sizing.plant import PlantSearch, search_plant
from tablegen.sizing.results import PlantSizing, Sizing
from tablegen.sizing.search import Search
from tablegen.spec.plant import read_plant


def _page(layouts: list[Layout], words: Words) -> str:
    from tablegen.render import notebook

    return notebook.shown(Edition("", words, numbered(layouts)))


def _line_page(line: Search, wording: Wording) -> str:
    from tablegen.reports.sheet import line_layouts

    words = wording.words.for_print()
    return _page(line_layouts(line, replace(wording, words=words)), words)


def _plant_page(plant: PlantSearch, wording: Wording) -> str:
    from tablegen.reports.plant_sheet import whole_plant_layouts

    words = wording.words.for_print()
    return _page(whole_plant_layouts(plant, replace(wording, words=words), with_figures=True), words)


@without_collector()
def size_plant(path: Source, *, allow_files: str | PathLike[str] | Iterable[str | PathLike[str]] = ()) -> PlantSizing:
    """Size every line of a plant file, or of a mapping with its keys. Raises InputError with every error in it."""
    plant = read_plant(document_of(path), folders_of(allow_files))
    settings, found = plant.settings, search_plant(plant)
    in_english = Wording(Words.of(), settings.units.system)
    as_printed = Wording(Words.of(settings.language, settings.labels), settings.units)
    result = plant_report(found, in_english)
    result.attach(page=partial(_plant_page, found, as_printed), rows=schedule_rows(found, in_english))
    for sizing, line in zip(result.lines, found.lines, strict=True):
        sizing.attach(page=partial(_line_page, line, as_printed))
    return result


def size_line(*, units: str = "SI", **keys: Any) -> Sizing:
    """Size one line, from the keys that it would have in a plant file.

    Quantities are text with their units, like `load="100 tons"`. `economics` may also be a file's path.
    `units` chooses only how the reason and the assumptions are worded.
    """
    found, system = search_one(keys, units, Document("").problem)
    wording = Wording(Words.of(), system)
    result = report(found.lines[0], wording)
    result.attach(page=partial(_line_page, found.lines[0], wording))
    return result
