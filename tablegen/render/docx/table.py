"""Grids, notes and the basis, as native Word tables and paragraphs."""

from collections.abc import Iterable, Iterator, Sequence

from tablegen.document.layout import Cell, Grid, Note, Span
from tablegen.render import SHADE, columns, heights
from tablegen.render.columns import Measure, Piece
from tablegen.render.docx.markup import TAB, TWIPS, equation, paragraph, raised, run
from tablegen.render.docx.styles import RULE, TABLE_STYLE, style_id

KEEP = "<w:keepNext/>"
CENTRED = '<w:jc w:val="center"/>'
HEADING_RULE, SHORT_RULE = 4, 2  # eighths of a point
WIDEST_SMALL = 0.8  # of the text, for the table in a note, which is set more loosely than in the PDF
HIGHLIGHT = "FFE9A8"
GAP = paragraph("Table Gap")  # Word joins tables that touch


def cell(content: str, width: float, span: int = 1, rule: int = 0, head: bool = False, fill: str = "") -> str:
    """Return the XML of a table cell that is `width` points wide and covers `span` columns.

    `rule` is the thickness of its bottom border, in eighths of a point.
    """
    properties = f'<w:tcW w:w="{round(TWIPS * width)}" w:type="dxa"/>'
    if span > 1:
        properties += f'<w:gridSpan w:val="{span}"/>'
    if rule:
        properties += f"<w:tcBorders>{RULE.format(side='bottom', eighths=rule)}</w:tcBorders>"
    if fill:
        properties += f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>'
    if head:
        properties += '<w:vAlign w:val="bottom"/>'
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content}</w:tc>"


def row(cells: Iterable[str], head: bool = False) -> str:
    """Return the XML of a table row that never splits across pages. A `head` row repeats on each page."""
    properties = "<w:cantSplit/>"
    if head:
        properties += "<w:tblHeader/>"
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def table(widths: Sequence[float], rows: Iterable[str], indent: float = 0) -> str:
    """Return the XML of a table with these rows. Column widths and the indent are in points."""
    grid = "".join(f'<w:gridCol w:w="{round(TWIPS * each)}"/>' for each in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style_id(TABLE_STYLE)}"/>'
        f'<w:tblW w:w="{round(TWIPS * sum(widths))}" w:type="dxa"/>'
        f'<w:tblInd w:w="{round(TWIPS * indent)}" w:type="dxa"/>'
        f"</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def _head(text: str, under: Sequence[Measure], rule: int, marks: str = "", style: str = "Table Head") -> str:
    return cell(paragraph(style, run(text) + raised(marks)), columns.total(list(under)), len(under), rule, head=True)


def _spanner(span: Span, under: Sequence[Measure]) -> str:
    """The rule belongs to the paragraph, because those of neighbouring cells would join into one."""
    rule = f'<w:pBdr>{RULE.format(side="bottom", eighths=SHORT_RULE)}</w:pBdr><w:ind w:left="30" w:right="30"/>'
    content = paragraph("Table Head", run(span.text) + raised(span.marks), rule)
    return cell(content, columns.total(list(under)), len(under), head=True)


def _heading(piece: Piece) -> Iterator[str]:
    grid = piece.grid
    stub = [
        _head(text, [each], HEADING_RULE, style="Table Head" if each.numeric else "Table Stub Head")
        for text, each in zip(grid.stub, piece.stub, strict=True)
    ]
    for level, label in enumerate(grid.levels):
        is_last = grid.ends_the_heading(level)
        if is_last:
            rule = HEADING_RULE
        elif level == len(grid.levels) - 1:  # over the banner
            rule = SHORT_RULE
        else:
            rule = 0
        heads = []
        for span in grid.spans(level):
            under = piece.body[span.first : span.first + span.count]
            heads.append(_spanner(span, under) if span.ruled else _head(span.text, under, rule, span.marks))
        side = stub if is_last else [_head(label, piece.stub, 0, style="Table Stub Head")]
        yield row([*side, *heads], head=True)
    if grid.banner:
        yield row([*stub, _head(grid.banner, piece.body, HEADING_RULE)], head=True)


def _figure(printed: Cell, measure: Measure, scale: float) -> str:
    style = ("<w:b/>" if printed.strong else "") + ("<w:i/>" if printed.italic else "")
    content = run(printed.text, direct=style) + raised(printed.marks)
    fill = SHADE if printed.shaded else HIGHLIGHT if printed.strong else ""
    width = scale * measure.width
    if printed.value is None:
        properties = KEEP + CENTRED if measure.numeric else KEEP
        return cell(paragraph("Table Text", content, properties), width, fill=fill)
    indent = round(TWIPS * scale * measure.indent(printed) * columns.text_width("0") / 4)
    # Room to the right, so that a wider font never breaks a number.
    number = paragraph("Table Number", content, f'{KEEP}<w:ind w:left="{indent}" w:right="-200"/>')
    return cell(number, width, fill=fill)


def grid_table(piece: Piece, scale: float) -> str:
    """Return the XML of one piece of a table, whose rows are kept on one page. `scale` is that of its type."""
    measures, rows = piece.stub + piece.body, list(_heading(piece.scaled(scale)))
    for group in piece.grid.groups:
        if group.title:
            rows.append(row([cell(paragraph("Table Group", run(group.title)), scale * piece.width, len(measures))]))
        for each in group.rows:
            cells = zip((*each.stub, *each.cells), measures, strict=True)
            rows.append(row(_figure(printed, measure, scale) for printed, measure in cells))
    return table([scale * each.width for each in measures], rows)


def _small(grid: Grid, width: float | None, scale: float) -> str:
    """Return the XML of a note's small table. Its columns share `width` equally, or fit their text if it is None."""
    texts = [[*grid.stub, *(column.heads[0] for column in grid.columns)]]
    texts += [[each.text for each in (*line.stub, *line.cells)] for line in grid.rows]
    widths = [scale * max(map(columns.text_width, column)) + 10 for column in zip(*texts, strict=True)]
    if width:
        widths = [width / len(widths)] * len(widths)
    rows = []
    for line in texts:
        is_head = line is texts[0]
        cells = []
        for index, (text, column_width) in enumerate(zip(line, widths, strict=True)):
            properties = ""
            if not width and line is not texts[-1]:
                properties += KEEP
            if not width and index > 0:
                properties += CENTRED
            content = paragraph("Table Text", run(text), properties)
            cells.append(cell(content, column_width, rule=HEADING_RULE if is_head else 0))
        rows.append(row(cells, head=is_head))
    return table(widths, rows, 0 if width else 16) + GAP


def note(label: str, of: Note, style: str, width: float, scale: float) -> Iterator[str]:
    """Yield the XML of a note: its label and text, then its formulas, then its small tables."""
    if of.text:
        content = run(of.text)
        if label:
            content = run(label) + TAB + content
        yield paragraph(style, content, KEEP if of.formulas or of.grid else "")
    if of.formulas:
        yield paragraph("Table Formula", run("\u2003\u2003").join(map(equation, of.formulas)) + run(" "))
    for grid in columns.small_grids(of.grid, WIDEST_SMALL * width / scale):
        yield _small(grid, None if of.text else width, scale)


def basis(title: str, pairs: Sequence[tuple[str, str]], width: float) -> Iterator[str]:
    """Yield the XML that lists a table's assumptions in columns, or nothing if there are none."""
    third = width / heights.BASIS_COLUMNS
    rows = [row([cell(paragraph("Table Basis", run(title, "Strong"), KEEP), width, heights.BASIS_COLUMNS)])]
    for items in heights.basis_rows(pairs, width):
        left = heights.BASIS_COLUMNS - sum(span for *_, span in items)
        cells = [(f"{label}: {value}", span) for label, value, span in items]
        if left:
            cells.append(("", left))
        rows.append(row(cell(paragraph("Table Basis", run(text)), third * span, span) for text, span in cells))
    if pairs:
        yield from (GAP, table([third] * heights.BASIS_COLUMNS, rows), GAP)
