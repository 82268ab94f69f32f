"""A whole plant as layouts: its summary for the terminal, and its calculation sheet."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from tablegen.document import basis
from tablegen.document.edition import Edition, Passage, numbered
from tablegen.document.front_and_back import imprint_of
from tablegen.document.layout import DASH, Cell, Layout, Note, plain_grid
from tablegen.document.method_pages import versions_passage
from tablegen.document.wording import Wording
from tablegen.lines.checks.result import DESIGN, HEATING
from tablegen.reports.assumptions import assumptions
from tablegen.reports.check_grid import check_matrix
from tablegen.reports.findings import findings, named
from tablegen.reports.inputs import lists_passage, warning_note
from tablegen.reports.line_schedule import line_schedule
from tablegen.reports.schematic import schematics
from tablegen.reports.sentences import reason, separate_risers
from tablegen.reports.sheet import (
    OF_THE_SUMMARY,
    built_size,
    hazard_note,
    horizontal_size,
    line_layouts,
    riser_cell,
    size_or_none,
)
from tablegen.reports.whole_plant import balance_layout, powers_note, totals_layout
from tablegen.reports.worth import saving_sentences
from tablegen.sizing.plant import PlantSearch
from tablegen.sizing.results import Compressor
from tablegen.sizing.search import Search
from tablegen.spec.front import Front
from tablegen.units import ATMOSPHERE, ICE_POINT, PERCENT, SI

LONGEST_IN_A_CELL, MOST_TABLED = 16, 7  # characters, and columns, in the small table of what the lines differ in
MOST_IN_FULL = 6  # lines that each get their own pages without being asked for


def _practice_notes(lines: Sequence[Search], wording: Wording) -> list[Note]:
    """Return a note for each design practice in use. If there are several, each note names its lines."""
    by_practice: dict[str, list[Search]] = {}
    for search in (each for each in lines if each.line.service.role):
        by_practice.setdefault(basis.practice(wording.words, search.line.practice), []).append(search)
    label = "size.practice_of" if len(by_practice) > 1 else "size.practice"
    return [
        Note(wording.words(label, practice=name, lines=named(some, lines, wording)))
        for name, some in by_practice.items()
    ]


def _size_cells(line: Search, wording: Wording, with_risers: bool) -> list[Cell]:
    size = Cell(horizontal_size(line, wording) if line.best else size_or_none(line, wording))
    riser = riser_cell(line.best, wording) if line.best else Cell("")
    return [size, riser] if with_risers else [size]


def _summary(plant: PlantSearch, wording: Wording, in_short: bool) -> Layout:
    words, lines = wording.words, plant.lines
    has_cases = any(line.focus.cases.keys() - {HEATING} for line in lines)
    has_risers = any(line.best and line.best.riser for line in lines)
    stub = [words("calculator.line"), words("size.head.size")]
    if has_risers:
        stub.append(words("size.head.riser"))
    if has_cases:
        stub.append(words("size.deciding_case"))
    rows = []
    for line in lines:
        case = [Cell(_case_name(line.deciding_case, wording))] if has_cases else []
        figures = [figure.cell(line.chosen and line.built.figures, wording) for figure in OF_THE_SUMMARY]
        rows.append([Cell(line.keys.name), *_size_cells(line, wording, has_risers), *case, *figures])
    texts = findings(lines, wording, in_short)
    texts += dict.fromkeys(text for line in lines for text in hazard_note(line, wording))
    notes = list(map(Note, texts + saving_sentences(plant, wording)))
    if not in_short:
        notes += [*_case_notes(plant, wording), *_practice_notes(lines, wording)]
    grid = plain_grid([*stub, *(each.head(wording) for each in OF_THE_SUMMARY)], rows, len(stub))
    title, advice = words("size.summary"), " ".join(separate_risers(lines, wording))
    return Layout(title, grid, advice, notes=tuple(notes), table_id=title)


def _case_name(case: str | None, wording: Wording) -> str:
    return wording.words(f"size.case.{case}") if case in (DESIGN, HEATING) else case or DASH


def _case_notes(plant: PlantSearch, wording: Wording) -> list[Note]:
    if not plant.cases:
        return []

    def as_written(value: Any) -> str:
        return ", ".join(map(as_written, value.values())) if isinstance(value, Mapping) else str(value)

    described = []
    for name, case in plant.cases.items():
        stated = [f"{key}: {as_written(value)}" for key, value in case.conditions().items()]
        if case.load != 1:
            stated.append(f"load: {wording.quantity(case.load, PERCENT, None)}")
        described.append(f"{name} ({', '.join(stated)})")
    return [Note(wording.words("size.cases", cases="; ".join(described)))]


def summary_layouts(plant: PlantSearch, wording: Wording, in_short: bool = False) -> list[Layout]:
    """Return the table of a plant's lines with its remarks, and that of its compressors.

    `in_short` leaves out the remarks that need no action.
    """
    layouts = [_summary(plant, wording, in_short)]
    if plant.compressors:
        compressors = _compressors(plant.compressors, wording)
        layouts.append(replace(compressors, notes=()) if in_short else compressors)
    if plant.balance and not in_short:
        layouts[-1] = replace(layouts[-1], notes=(*layouts[-1].notes, powers_note(plant.balance, wording)))
    return layouts


def whole_plant_layouts(plant: PlantSearch, wording: Wording, with_figures: bool = False) -> list[Layout]:
    """Return the summary, followed by the state points and the totals where they apply."""
    summary, *layouts = summary_layouts(plant, wording)
    layouts.insert(0, replace(summary, figures=schematics(plant, wording) if with_figures else ()))
    layouts += [balance_layout(plant.balance, wording, with_figures)] if plant.balance else []
    layouts += totals_layout(plant.lines, wording) if len(plant.lines) > 1 else []
    numbers = map(str, count(1))
    return [
        replace(
            layout,
            figures=tuple(
                replace(each, number=number, anchor=f"figure-{number}")
                for each, number in zip(layout.figures, numbers, strict=False)
            ),
        )
        for layout in layouts
    ]


def _own_notes(lines: Sequence[Search], inputs: Sequence[Mapping[str, str]], wording: Wording) -> Iterator[Note]:
    """Yield a small table of the short inputs in which lines differ, and then each line's reason and other inputs."""
    keys = dict.fromkeys(key for own in inputs for key in own)
    tabled = [key for key in keys if all(len(own.get(key, "")) <= LONGEST_IN_A_CELL for own in inputs)][:MOST_TABLED]
    if tabled:
        rows = [
            [Cell(line.keys.name), *(Cell(own.get(key, DASH)) for key in tabled)]
            for line, own in zip(lines, inputs, strict=True)
        ]
        yield Note(wording.words("size.own_inputs"), grid=plain_grid([wording.words("calculator.line"), *tabled], rows))
    for line, own in zip(lines, inputs, strict=True):
        rest = "; ".join(f"{key}: {value}" for key, value in own.items() if key not in tabled)
        text = f"{line.keys.name}: {reason(line, wording)}"
        yield Note(f"{text} {rest}." if rest else text)


def _lines_in_short(lines: Sequence[Search], wording: Wording) -> Iterator[Layout]:
    """Yield one table of checks for each kind of line. What its lines have in common is stated once."""
    words, by_kind = wording.words, defaultdict[str, list[Search]](list)
    for line in lines:
        by_kind[line.keys.line].append(line)
    for kind, some in by_kind.items():
        stated = [assumptions(line, wording) for line in some]
        common = {key: value for key, value in stated[0].items() if all(each.get(key) == value for each in stated)}
        own = [{key: value for key, value in each.items() if key not in common} for each in stated]
        cycle = some[0].line.cycle
        general = [words("size.matrix"), *(basis.line_notes(words, cycle, [kind]) if cycle else [])]
        trials = {f"{line.keys.name}, {built_size(line, wording)}": line.built for line in some}
        yield replace(
            check_matrix(words("size.title.kind", kind=kind), trials, wording),
            notes=(*map(Note, general), *_own_notes(some, own, wording)),
            assumptions=tuple(common.items()),
            table_id=kind,
        )


def _compressors(compressors: tuple[Compressor, ...], wording: Wording) -> Layout:
    words, units = wording.words, wording.units
    heads = [
        words("head.refrigerant"),
        words.heading("head.evaporating", units.temperature),
        words("size.side"),
        words.heading("head.pressure", units.pressure),
        words.heading("head.pressure", units.gauge),
        words.heading("size.dew_point", units.temperature),
    ]
    rows = [row for each in compressors for row in _compressor_rows(each, wording)]
    counted = "; ".join(", ".join(each.counted) or words("basis.none") for each in compressors)
    note = Note(words("size.counted", lines=counted, atmosphere=wording.quantity(ATMOSPHERE, SI.drop, 4)))
    grid = plain_grid(heads, rows, 3)
    return Layout(words("size.title.compressor"), grid, notes=(note,), table_id=words("size.compressor"))


def _compressor_rows(compressor: Compressor, wording: Wording) -> list[list[Cell]]:
    units, words = wording.units, wording.words
    stub = [Cell(compressor.refrigerant), words.given(units.temperature.from_si(compressor.evaporating_c + ICE_POINT))]
    sides = (
        ("size.side.suction", compressor.suction_kpa, compressor.suction_saturation_c),
        ("size.side.discharge", compressor.discharge_kpa, compressor.discharge_saturation_c),
    )
    return [
        [
            *stub,
            Cell(words(side)),
            *(
                Cell(DASH) if pressure is None else words.cell(unit.from_si(1e3 * pressure), 4)
                for unit in (units.pressure, units.gauge)
            ),
            Cell(DASH) if dew is None else words.fixed(units.temperature.from_si(dew + ICE_POINT), 1),
        ]
        for side, pressure, dew in sides
    ]


def calculation_sheet(plant: PlantSearch, wording: Wording, front: Front, in_full: bool = False) -> Edition:
    """Return the printable calculation sheet: input warnings, the plant summary, each line and the method.

    The lines of a large plant are given in short, unless `in_full` is true.
    """
    words = wording.words.for_print()
    wording = replace(wording, words=words)
    layouts = whole_plant_layouts(plant, wording, with_figures=True)
    if in_full or len(plant.lines) <= MOST_IN_FULL:
        layouts += [each for line in plant.lines for each in line_layouts(line, wording)]
    else:
        layouts += _lines_in_short(plant.lines, wording)
    warned = Passage(words("size.input_warnings"), tuple(map(warning_note, plant.warnings)))
    lists = [lists_passage(plant.readings, words)] if plant.readings else []
    return Edition(
        title=front.title or words("size.title"),
        words=words,
        layouts=numbered(layouts),
        subtitle=words("size.sheet"),
        paper=front.paper,
        archival=front.pdf_a,
        imprint=imprint_of(front),
        data_title=words("size.line_schedule"),
        data=(("lines", line_schedule(plant, wording)),) if plant.graph else (),
        front=(warned,) if plant.warnings else (),
        back=(*lists, Passage(words("closing.method"), (Note(words("size.method")),)), versions_passage(words)),
    )
