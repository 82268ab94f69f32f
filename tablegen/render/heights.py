"""How tall each thing is on a page. Every length is in points."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from tablegen.document.chapter import LINE_BREAK, Element, Equation, Heading, Runs, TextTable, plain
from tablegen.document.edition import Edition, Numbered
from tablegen.document.figures import Alignment, Figure, Picture, Schematic
from tablegen.document.formula import Formula, Power, Ratio, Root
from tablegen.document.layout import Note, Row
from tablegen.paper import Paper
from tablegen.render import columns, fonts, sizes
from tablegen.render.columns import PADDING, SIZE, Measure, Piece

LINE = sizes.TABLE.line
ROW = LINE + 2 * sizes.ROW_PADDING
GROUP = LINE + sum(sizes.GROUP_PADDING)
TALLEST_COLUMN = 400.0  # of notes in two columns, which cannot run on to the next page
NARROWEST_COLUMN = 225.0  # of notes; a formula cannot be wrapped to a narrower one
BASIS_COLUMNS = 3
MATTER_TITLE = sizes.ABOVE_A_TITLE + sizes.TITLE.line + sizes.BELOW_A_TITLE
BELOW_A_DRAWING = 90.0  # for its caption and legend

Band = tuple[tuple[Numbered, ...], ...]  # notes that follow each other, in one column or in two
BasisRow = tuple[tuple[str, str, int], ...]  # label, value and columns taken


@dataclass(frozen=True)
class Foot:
    """What stands under a table."""

    notes: tuple[Band, ...] = ()
    basis: tuple[BasisRow, ...] = ()
    height: float = 0.0


def _lines(text: str, width: float, weight: int = 400) -> int:
    return fonts.line_count(text, max(width - 2 * PADDING, SIZE) / SIZE, weight=weight)


def _wrapped(text: str, width: float, of: sizes.Type, family: str = fonts.SANS, weight: int = 400) -> float:
    return of.line * fonts.line_count(text, width / of.size, family, weight)


def caption(text: str, width: float) -> float:
    """Return the height in points of a table or figure title that is wrapped to `width`."""
    return _wrapped(text, width - 8, sizes.CAPTION, weight=600)


def title(edition: Edition, width: float) -> float:
    """Return the height in points of the heading that stands on the first page in place of a cover."""
    imprint = edition.imprint
    if not edition.has_heading:
        return 0.0
    if not edition.is_book:
        return 70.0
    logo_width, logo_height = (sizes.LOGO_WIDTH, sizes.LOGO_HEIGHT) if imprint.logo else (0, 0)
    height = _wrapped(edition.title, width - logo_width, sizes.TITLE, weight=600)
    if edition.subtitle:
        height += 2 + _wrapped(edition.subtitle, width, sizes.SUBTITLE)
    for line in filter(None, (imprint.name, imprint.edition)):
        height += _wrapped(line, width, sizes.TEXT)
    if imprint.disclaimer:
        height += 14 + _wrapped(imprint.disclaimer, min(width, sizes.DISCLAIMER_WIDTH), sizes.DISCLAIMER, fonts.SERIF)
    return 10 + max(height, logo_height)


def contents(edition: Edition, width: float) -> float:
    """Return the height in points of the table of contents, which also lists the guide and the method."""
    room = width - sizes.CONTENTS_LABEL - 31  # for the page number
    entries = [_wrapped(entry.title, room, sizes.CONTENTS) for entry in edition.contents()]
    entries += [sizes.CONTENTS.line] * 2
    return MATTER_TITLE + sum(entries) + 2 * sizes.CONTENTS_PADDING * len(entries)


def conditions(text: str, width: float) -> float:
    """Return the height in points of the operating conditions under a title, or 0 if there are none."""
    return _wrapped(text, width, sizes.CONDITIONS) if text else 0.0


def heading(piece: Piece) -> float:
    """Return the height in points of all the column headings of a piece of a table."""
    grid, side = piece.grid, columns.total(piece.stub)
    rows = [
        max(
            _lines(label, side),
            *(
                _lines(span.text, columns.total(piece.body[span.first : span.first + span.count]), 600)
                for span in grid.spans(level)
            ),
        )
        for level, label in enumerate(grid.levels)
    ]
    stub = max(_lines(head, each.width) for head, each in zip(grid.stub, piece.stub, strict=True))
    if grid.banner:
        rows.append(max(stub, _lines(grid.banner, columns.total(piece.body))))
    else:
        rows[-1] = max(rows[-1], stub)
    return LINE * sum(rows) + sum(sizes.HEADING_PADDING) * len(rows) + 9


def row(of: Row, measures: list[Measure]) -> float:
    """Return the height in points of a table row, allowing for text cells that wrap."""
    cells = zip((*of.stub, *of.cells), measures, strict=True)
    more = (_lines(cell.text, each.width) - 1 for cell, each in cells if cell.value is None)
    return ROW + LINE * max(more, default=0)


def _storeys(formula: Formula) -> int:
    """Return how many lines of text a formula is tall, counting its stacked fractions."""

    def of(term: object) -> int:
        if isinstance(term, Ratio):
            return _storeys(term.top) + _storeys(term.bottom)
        if isinstance(term, Power):
            return _storeys(term.base)
        return _storeys(term.body) if isinstance(term, Root) else 1

    return max(map(of, formula), default=1)


def _note(note: Note, width: float, page_width: float) -> float:
    room = width - sizes.NOTE_INDENT
    text = _wrapped(note.text, room, sizes.NOTE, fonts.SERIF)
    formulas = 0.0
    if note.formulas:
        stacked = len(note.formulas) if room < 170 * len(note.formulas) else 1
        formulas = 5 + stacked * (24 if max(map(_storeys, note.formulas)) > 1 else 11)
    small_row = sizes.SMALL_TABLE.line + 2 * sizes.SMALL_ROW_PADDING
    grids = sum(small_row * (len(grid.rows) + 1) + 6.5 for grid in columns.small_grids(note.grid, page_width))
    return sizes.ABOVE_A_NOTE + text + formulas + grids


def _in_columns(notes: Sequence[Numbered], width: float) -> tuple[Band, float]:
    """Arrange notes in one column, or in two if that suits the page, and return the columns and their height."""
    narrow, single = (width - sizes.GUTTER) / 2, sum(_note(note, width, width) for _, note in notes)
    if len(notes) > 1 and narrow >= NARROWEST_COLUMN:
        heights = [_note(note, narrow, width) for _, note in notes]
        tallest, cut = min((max(sum(heights[:cut]), sum(heights[cut:])), cut) for cut in range(1, len(notes)))
        if tallest < TALLEST_COLUMN and (tallest < single - sizes.NOTE.line or width > 600):
            return (tuple(notes[:cut]), tuple(notes[cut:])), tallest
    return (tuple(notes),), single


def _in_bands(notes: Sequence[Numbered], width: float) -> tuple[tuple[Band, ...], float]:
    """Arrange notes in bands. One whose small table is too wide for half of the page runs across it."""

    def is_wide(numbered: Numbered) -> bool:
        grids = columns.small_grids(numbered[1].grid, width)
        return any(columns.small_width(grid) > (width - sizes.GUTTER) / 2 - sizes.NOTE_INDENT for grid in grids)

    bands: list[tuple[Band, float]] = []
    for are_wide, run in groupby(notes, is_wide):
        together = list(run)
        if are_wide:
            bands += [_in_columns([each], width) for each in together]
        else:
            bands.append(_in_columns(together, width))
    return tuple(band for band, _ in bands), sum(height for _, height in bands) + (3 if bands else 0)


def basis_rows(basis: Sequence[tuple[str, str]], width: float) -> tuple[BasisRow, ...]:
    """Pack assumptions into rows of (label, value, columns spanned). Each takes the first row with room for it."""
    rows: list[list[tuple[str, str, int]]] = []
    for label, value in basis:
        needed = sizes.BASIS.size * fonts.width(f"{label}: {value}") + 8
        span = min(int(needed / (width / BASIS_COLUMNS)) + 1, BASIS_COLUMNS)
        found = next((each for each in rows if sum(taken for *_, taken in each) + span <= BASIS_COLUMNS), None)
        if found is None:
            rows.append(found := [])
        found.append((label, value, span))
    return tuple(map(tuple, rows))


def foot(notes: Sequence[Numbered], basis: Sequence[tuple[str, str]], width: float) -> Foot:
    """Arrange the notes and assumptions under a table, and return them with their total height in points."""
    arranged, height = _in_bands(notes, width)
    rows = basis_rows(basis, width)
    lines = sum(_wrapped(f"{label}: {value}", width - 6, sizes.BASIS) for (label, value, _), *_ in rows)
    return Foot(arranged, rows, height + (lines + sizes.BASIS.line + 6 if rows else 0))


def drawing(figure: Figure, paper: Paper) -> tuple[float, float]:
    """Return the width and height in points of a figure's picture or chart, without its title and legend."""
    widest, tallest = min(paper.text_width(), sizes.WIDEST_FIGURE), paper.text_height() - BELOW_A_DRAWING
    drawn = figure.drawing
    if isinstance(drawn, Picture):
        scale = min(1, widest / drawn.width, min(tallest, sizes.TALLEST_PICTURE) / drawn.height)
        return scale * drawn.width, scale * drawn.height
    if isinstance(drawn, Schematic):  # its lines of text cannot be wrapped, so it is set smaller
        return widest, sizes.TWIG_HEIGHT * len(drawn.twigs) * widest / sizes.WIDEST_FIGURE
    if isinstance(drawn, Alignment):
        return widest, min(sizes.ALIGNMENT_HEIGHT, tallest)
    return widest, min(sizes.PLOT_HEIGHT, 0.65 * widest, tallest)


def figure(of: Figure, label: str, paper: Paper) -> float:
    """Return the height in points of a figure with its title and legend."""
    width = paper.text_width()
    legend = _note(Note(of.caption), width, width) + 2 if of.caption else 0
    return drawing(of, paper)[1] + 6 + (caption(f"{label} {of.title}", width) if of.title else 0) + legend


def _text(runs: Runs, width: float, of: sizes.Type = sizes.TEXT) -> float:
    size, line = of
    if any(run.code for run in runs):
        widest = 1.3
    elif any(run.bold or run.formula for run in runs):
        widest = 1.04
    else:
        widest = 1.0
    lines = sum(fonts.line_count(each, width / size / widest, fonts.SERIF) for each in plain(runs).split(LINE_BREAK))
    return line * lines + sum(1.3 * line * (_storeys(run.formula) - 1) for run in runs)


def element(of: Element, width: float) -> float:
    """Return the height in points of a heading, equation, table or paragraph of the author's text."""
    if isinstance(of, Heading):
        return _text(of.runs, width, sizes.HEADINGS[min(of.level, len(sizes.HEADINGS))])
    if isinstance(of, Equation):
        return 4 + 17.0 * _storeys(of.formula)
    if isinstance(of, TextTable):
        rooms = [share * width - 2 * sizes.TEXT_TABLE_PADDING for share in of.widths]
        rows = (max(map(partial(_text, of=sizes.TEXT_TABLE), cells, rooms)) for cells in of.rows)
        return 4 + sum(3 + each for each in rows)
    return _text(of.runs, max(width - sizes.LIST_INDENT * (of.depth + (of.style != "text")), 60))


def _paragraph(note: Note, width: float) -> float:
    text = _wrapped(note.text, width - sizes.LIST_INDENT, sizes.TEXT, fonts.SERIF) if note.text else 0
    formulas = 36 if note.formulas else 0
    grid = (sizes.GUIDE_TABLE.line + 2 * sizes.SMALL_ROW_PADDING) * (len(note.grid.rows) + 1) + 7 if note.grid else 0
    return text + formulas + grid + sizes.BETWEEN_PARAGRAPHS


def front(edition: Edition, width: float) -> float:
    """Return the height in points of the opening passages, with the title of the guide if they are one."""
    height = MATTER_TITLE if edition.has("guide") else 0.0
    for passage in edition.front:
        height += sum(_paragraph(note, width) for note in passage.notes) + (26 if passage.title else 0)
    return height
