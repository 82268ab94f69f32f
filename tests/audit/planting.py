"""Books of every kind of table, and single faults to plant in their pages."""

import csv
import io
import re
from dataclasses import replace

from ruamel.yaml import YAML

import tablegen
from tablegen.document.edition import Edition
from tablegen.document.layout import Cell
from tablegen.publishing.book import table_models
from tablegen.publishing.formats import render
from tablegen.units import IP, SI, Unit, twin
from tablegen.web.edits import Editor
from tablegen.web.tasks import Draft
from tests.helpers import write

VARIANTS = {
    "plain": {},
    "print_units": {"units": "IP", "print_units": {"load": "MBH", "pressure": "bar(g)"}},
    "second_units": {"second_units": "IP", "language": "tr"},
    "across": {},
}
RENDERED = ("pdf", "xlsx", "html", "docx")
COPIED = ("csv", "turned", "markdown", "spaces")


def spec_of_every_kind(folder, variant):
    editor = Editor(Draft(folder / "book.yaml", "title: Every kind\n"), "top")
    for kind in table_models():
        editor.apply({"add": kind})
    spec = YAML(typ="base").load(editor.draft.text) | VARIANTS[variant]
    for keys in spec["tables"]:
        if keys.get("pipe"):
            keys["sizes"] = "3/8 to 1-5/8" if keys["pipe"] == "copper-L" else "1/2 to 3"
        if variant == "across" and keys.pop("refrigerant", None):
            keys["across"] = {"refrigerant": ["R-32", "R-454B"]}
    if variant == "across":
        spec["tables"] = [keys for keys in spec["tables"] if "across" in keys]
    return spec


def every_kind(folder, variant):
    return tablegen.compute(tablegen.load(write(folder / "book.yaml", spec_of_every_kind(folder, variant))))


def results_in(layout):
    return sum(cell.text not in ("", "—") for row in layout.grid.rows for cell in row.cells)


def _as_rows(layout, words):
    grid = layout.grid
    rows = [[f"{words('table', number=layout.number)} {layout.title}"]]
    for level, label in enumerate(grid.levels):
        side = grid.stub if grid.ends_the_heading(level) else [label, *[""] * (len(grid.stub) - 1)]
        rows.append([*side, *(text for span in grid.spans(level) for text in [span.text, *[""] * (span.count - 1)])])
    if grid.banner:
        rows.append([*grid.stub, grid.banner])
    for group in grid.groups:
        rows += [[group.title]] if group.title else []
        rows += [[cell.text for cell in (*row.stub, *row.cells)] for row in group.rows]
    width = max(map(len, rows))
    return [[*row, *[""] * (width - len(row))] for row in rows]


def printed_as(form, layout, words):
    """The content of a file that holds one table."""
    if form in RENDERED:
        return render(form, Edition("", words, (replace(layout, anchor="table-0"),)), "copy")[f"copy.{form}"]
    caption, *rows = _as_rows(layout, words)
    if form == "spaces":
        widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
        return "\n".join([caption[0], *("".join(map(str.ljust, row, widths)) for row in rows)]).encode()
    if form == "markdown":
        return "\n".join([caption[0], *(f"| {' | '.join(row)} |" for row in rows)]).encode()
    csv.writer(content := io.StringIO()).writerows([caption, *(zip(*rows, strict=True) if form == "turned" else rows)])
    return content.getvalue().encode()


def _with_cell(grid, row, change):
    return grid.with_rows(lambda each: change(each) if each is row else each)


def wrong_figure(grid, chance, words):
    places = [(row, at) for row in grid.rows for at, cell in enumerate(row.cells) if cell.value or grid.of_sizes]
    row, at = chance.choice(places)
    old = row.cells[at]
    new = Cell("4⅛") if old.value is None else words.fixed(old.value * 3.3, old.decimals + 1)
    return _with_cell(grid, row, lambda row: replace(row, cells=(*row.cells[:at], new, *row.cells[at + 1 :]))), new.text


def wrong_heading(grid, chance, words):
    """A number in a heading becomes one that the table does not have, or a word becomes that of its neighbour."""
    options = []
    for level in range(len(grid.levels)):
        spans = [span for span in grid.spans(level) if span.text]
        for span in spans:
            if number := re.match(r"−?\d+([.,]\d+)?(?![\d°])", span.text):
                options.append((level, span, "777" + span.text[number.end() :]))
            elif others := [each.text for each in spans if each.text != span.text and not each.text[-1].isdigit()]:
                options.append((level, span, others[0]))
    if not options:
        return None
    level, span, text = chance.choice(options)
    columns = list(grid.columns)
    for at in range(span.first, span.first + span.count):
        heads = columns[at].heads
        columns[at] = replace(columns[at], heads=(*heads[:level], text, *heads[level + 1 :]))
    return replace(grid, columns=tuple(columns)), text


def wrong_name(grid, chance, words):
    if len(grid.rows) < 2:  # with no name of ours at all, the audit asks what the table is
        return None
    row = chance.choice(grid.rows)
    return _with_cell(grid, row, lambda row: replace(row, stub=(Cell("777"), *row.stub[1:]))), "777"


def wrong_unit(grid, chance, words, units):
    """One unit in the banner, in the label of a row of headings or at the side becomes that of the other system."""
    other = IP if units.system is SI else SI
    texts = [grid.banner, *grid.levels, *grid.stub]
    options = []
    for own in (each for each in vars(units).values() if isinstance(each, Unit)):
        for at, text in enumerate(texts):
            if text.endswith(f", {words.unit(own)}") and not twin(own, other).is_as_large_as(own):
                options.append((at, text.removesuffix(words.unit(own)) + twin(own, other).symbol))
    if not options:
        return None
    at, texts[at] = (chosen := chance.choice(options))[0], chosen[1]
    banner, *rest = texts
    return replace(
        grid, banner=banner, levels=tuple(rest[: len(grid.levels)]), stub=tuple(rest[len(grid.levels) :])
    ), texts[at].rpartition(", ")[2]
