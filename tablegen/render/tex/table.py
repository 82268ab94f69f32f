"""One table with its notes and figures, to stand in any manuscript."""

from collections.abc import Iterable, Iterator, Sequence

from tablegen.document.edition import Edition, Numbered
from tablegen.document.figures import Figure
from tablegen.document.layout import Cell, Grid, Layout, Note
from tablegen.render import columns, heights, pages
from tablegen.render.columns import Measure, Piece
from tablegen.render.tex.markup import mathematics, raised, text, with_powers

# Shares of the text's width and height. Tables are measured in our own type, which is narrower than LaTeX's.
WIDEST_LONG = 0.92
WIDEST_SHRUNK = 1.04  # a table in one box is scaled down to the line
TALLEST_BOX = 0.7
TURN, TURN_BACK = r"\ifdefined\landscape\begin{landscape}\fi", r"\ifdefined\landscape\end{landscape}\fi"
IN_PLACE = r"\par\begingroup\noindent\begin{minipage}{\linewidth}\expandafter\def\csname @captype\endcsname{table}"
FITTED = r"\ifdim\wd0>\linewidth \resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi"
SHADED = r"{\cellcolor[gray]{0.8}}"
ITALIC = r"\itshape "
WITHOUT_COLORTBL = r"\providecommand\cellcolor[2][]{}"  # a manuscript that lacks that package still compiles
IN_THE_BOOK = r"\ifdefined\tablegenbook"


def _number_format(cells: Sequence[Cell]) -> str:
    numbers = [cell for cell in cells if cell.value is not None]
    if not numbers:
        return "c"
    sign = "-" if any(cell.text.startswith("−") for cell in numbers) else ""
    whole = max(columns.whole_length(cell) - cell.text.startswith("−") for cell in numbers)
    marks = max((cell.marks for cell in numbers), key=len)
    after = f"{{{raised(marks)}}}" if marks else ""
    return f"S[table-format={sign}{whole}.{max(cell.decimals for cell in numbers)}{after}]"


def _cell(cell: Cell, measure: Measure) -> str:
    shading = SHADED if cell.shaded else ""
    slant = ITALIC if cell.italic else ""
    return shading + slant + _content(cell, measure)


def _content(cell: Cell, measure: Measure) -> str:
    if cell.value is not None:
        return f"{cell.value:.{cell.decimals}f}" + (f"{{{raised(cell.marks)}}}" if cell.marks else "")
    content = text(cell.text) + raised(cell.marks)
    if columns.text_width(cell.text) > measure.width:
        return rf"{{\parbox[t]{{{measure.width:.0f}pt}}{{\raggedright {content}\strut}}}}"
    return f"{{{content}}}"


def _head(words: str, under: Sequence[Measure], align: str = "c", marks: str = "") -> str:
    """Return a heading cell over the columns `under`, already broken into lines that fit their width."""
    lines, room = [""], columns.total(list(under)) - 2 * columns.PADDING
    for word in words.split(" "):
        if lines[-1] and columns.text_width(f"{lines[-1]} {word}") > room:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".lstrip(" ")
    content = r"\\".join(map(text, lines)) + raised(marks)
    if len(lines) > 1:
        content = rf"\begin{{tabular}}[b]{{@{{}}{align}@{{}}}}{content}\end{{tabular}}"
    return rf"\multicolumn{{{len(under)}}}{{{align}}}{{{content}}}"


def _line(cells: Iterable[str]) -> str:
    return " & ".join(cells) + r" \\"


def _heading(piece: Piece) -> Iterator[str]:
    grid, side = piece.grid, len(piece.stub)
    stub = [_head(head, [each], "c" if each.numeric else "l") for head, each in zip(grid.stub, piece.stub, strict=True)]
    yield r"\toprule"
    for level, label in enumerate(grid.levels):
        spans = grid.spans(level)
        heads = [_head(each.text, piece.body[each.first : each.first + each.count], "c", each.marks) for each in spans]
        yield _line([*(stub if grid.ends_the_heading(level) else [_head(label, piece.stub, "l")]), *heads])
        if ruled := [each for each in spans if each.ruled]:
            yield "".join(
                rf"\cmidrule(lr){{{side + each.first + 1}-{side + each.first + each.count}}}" for each in ruled
            )
    if grid.banner:
        yield rf"\cmidrule(l){{{side + 1}-{side + len(piece.body)}}}"
        yield _line([*stub, _head(grid.banner, piece.body)])
    yield r"\midrule"


def _columns(piece: Piece) -> str:
    by_column = zip(*((*row.stub, *row.cells) for row in piece.grid.rows), strict=True)
    measures = piece.stub + piece.body
    return "".join(
        _number_format(cells) if each.numeric else "l" for cells, each in zip(by_column, measures, strict=True)
    )


def _rows(piece: Piece, long: bool) -> Iterator[str]:
    measures = piece.stub + piece.body
    for group in piece.grid.groups:
        if group.title:
            title = _line([rf"\multicolumn{{{len(measures)}}}{{l}}{{\textbf{{{text(group.title)}}}}}"])
            yield f"{title}*" if long else title  # the star forbids a page break after it
        for row in group.rows:
            yield _line(map(_cell, (*row.stub, *row.cells), measures))


def _small(grid: Grid) -> Iterator[str]:
    yield rf"\par\nopagebreak\noindent\sbox0{{\begin{{tabular}}{{l{'c' * len(grid.columns)}}}\toprule"
    yield _line(map(text, (*grid.stub, *(column.heads[0] for column in grid.columns)))) + r"\midrule"
    yield from (_line(text(cell.text) for cell in (*row.stub, *row.cells)) for row in grid.rows)
    yield rf"\bottomrule\end{{tabular}}}}{FITTED}\smallskip"


def note_body(note: Note, width: float) -> Iterator[str]:
    """Yield the LaTeX lines of a note's text, formulas and small tables, without its label."""
    yield text(note.text)
    if note.formulas:
        yield r"\par\nopagebreak\noindent" + r"\qquad ".join(
            rf"\(\displaystyle {mathematics(each)}\)" for each in note.formulas
        )
    for grid in columns.small_grids(note.grid, width):
        yield from _small(grid)


def labelled(notes: Sequence[Numbered], width: float) -> Iterator[str]:
    """Yield the notes as a LaTeX list, each with its letter or number."""
    if notes:
        yield r"\begin{list}{}{\leftmargin=2em \labelwidth=1.6em \labelsep=.4em \itemsep=0pt \parsep=1pt \topsep=3pt}"
        for label, note in notes:
            yield rf"\item[{text(label)}\hfill]"
            yield from note_body(note, width)
        yield r"\end{list}"


def _foot(edition: Edition, layout: Layout, width: float) -> Iterator[str]:
    yield from labelled(edition.notes_under(layout), width)
    if rows := heights.basis_rows(edition.basis_under(layout), 0.8 * width):
        yield rf"\par\noindent\textbf{{{text(edition.words('basis.title'))}}}"
    for row in rows:
        yield r"\par\noindent" + "".join(
            rf"\parbox[t]{{{0.33 * span:.2f}\linewidth}}{{\raggedright {text(f'{label}: {value}')}\strut}}"
            for label, value, span in row
        )


def _notes(edition: Edition, layout: Layout, width: float) -> Iterator[str]:
    yield r"\raggedright\parskip=0pt"
    yield from _foot(edition, layout, width)
    yield r"\par"


def _numbered(edition: Edition, item: Layout | Figure) -> str:
    counter = "table" if isinstance(item, Layout) else "figure"
    arguments = "".join(f"{{{each}}}" for each in (counter, text(item.number), text(edition.label(item)), item.anchor))
    return rf"{IN_THE_BOOK}\tablegenbook{arguments}\fi"


def table(edition: Edition, layout: Layout, labels: Sequence[str]) -> Iterator[str]:
    """Yield the LaTeX lines of a table and its notes. Its pages are turned only if the author asks for that."""
    paper = edition.paper
    if layout.orientation and paper.is_turned_for(layout.orientation):
        # The package pdflscape turns the text within its margins.
        yield from (TURN, *_table(edition, layout, labels, paper.text_height(), paper.text_width()), TURN_BACK)
    else:
        yield from _table(edition, layout, labels, paper.text_width(), paper.text_height())


def _table(edition: Edition, layout: Layout, labels: Sequence[str], width: float, page_height: float) -> Iterator[str]:
    """Yield a `tabular` if the table fits one page, and otherwise `longtable`s."""
    tallest = TALLEST_BOX * page_height
    measured = columns.measures(layout.grid)
    pieces = columns.pieces(layout.grid, measured, WIDEST_SHRUNK * width, stretch=False)
    caption = rf"\caption[{{{text(layout.title)}}}]{{{text(layout.title)}{raised(layout.marks)}}}"
    caption += "".join(rf"\label{{tab:{label}}}" for label in labels)
    continued = rf"{text(edition.words('continued', table=chr(0)))}".replace(chr(0), r"\tablename~\thetable")
    mark = edition.words.decimal_mark
    setup = (
        rf"{WITHOUT_COLORTBL}\footnotesize\setlength{{\tabcolsep}}{{4pt}}"
        rf"\sisetup{{group-digits=false, table-align-text-after=false, mode=text, reset-text-shape=false,"
        rf" output-decimal-marker={{{text(mark)}}}}}"
    )
    foot = heights.foot(edition.notes_under(layout), edition.basis_under(layout), 0.66 * width).height
    if len(pieces) == 1 and (height := pages.piece_height(pieces[0])) < tallest:
        floats = height + 1.3 * foot < tallest  # else its notes must be free to run on overleaf
        yield from (
            r"\begin{table}[!htbp]" if floats else IN_PLACE,
            _numbered(edition, layout),
            caption,
            setup,
            r"\centering",
        )
        yield text(layout.subtitle) + r"\par\smallskip"
        yield rf"\sbox0{{\begin{{tabular}}{{{_columns(pieces[0])}}}"
        yield from (*_heading(pieces[0]), *_rows(pieces[0], False), r"\bottomrule", r"\end{tabular}}%")
        yield FITTED + r"\par"
        yield "" if floats else r"\end{minipage}\par\nopagebreak\footnotesize"
        yield from (*_notes(edition, layout, width), r"\end{table}" if floats else r"\endgroup\bigskip")
        return
    pieces = columns.pieces(layout.grid, measured, WIDEST_LONG * width, stretch=False)
    yield from (r"\par\begingroup", setup, r"\setlength{\LTpost}{0pt}\setlength{\LTcapwidth}{\linewidth}")
    yield _numbered(edition, layout)
    for index, piece in enumerate(pieces):
        across = rf"\multicolumn{{{len(piece.stub + piece.body)}}}{{c}}"
        again = [_line([f"{across}{{{continued}}}"]), *_heading(piece)]
        begin = rf"\begin{{longtable}}{{{_columns(piece)}}}"
        if index:
            yield r"\addtocounter{table}{-1}" + begin  # each longtable counts as a table
        else:
            yield begin
            yield _line([caption])
            yield _line([rf"{across}{{\makebox[0pt]{{\parbox{{\LTcapwidth}}{{\centering {text(layout.subtitle)}}}}}}}"])
            yield from (*_heading(piece), r"\endfirsthead")
        yield from (*again, r"\endhead", r"\bottomrule\endfoot", *_rows(piece, True), r"\end{longtable}")
    yield from (*_notes(edition, layout, width), r"\endgroup\bigskip")


def figure(edition: Edition, drawn: Figure, path: str, label: str) -> Iterator[str]:
    """Yield the LaTeX lines of a floating figure that shows the picture file at `path`."""
    yield r"\begin{figure}[!htbp]\centering"
    share = heights.drawing(drawn, edition.paper)[0] / edition.paper.text_width()
    yield rf"\includegraphics[width={share:.3f}\linewidth, height=.8\textheight, keepaspectratio]{{{path}}}"
    if drawn.number:
        yield _numbered(edition, drawn)
        yield rf"\caption{{{text(drawn.title)}}}\label{{fig:{label}}}"
    yield from (rf"\footnotesize\raggedright {with_powers(drawn.caption)}\par", r"\end{figure}")
