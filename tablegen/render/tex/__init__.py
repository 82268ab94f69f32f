"""LaTeX: a file for each table, and a book that inputs them."""

import hashlib
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from tablegen.document.chapter import Equation, Heading, Paragraph, Run, Runs, TextTable, plain
from tablegen.document.edition import Edition, Passage
from tablegen.document.figures import Figure, Picture
from tablegen.document.layout import Layout
from tablegen.paper import Paper
from tablegen.render import Unfit, fonts
from tablegen.render.pictures import picture_file
from tablegen.render.tex import table as parts
from tablegen.render.tex.markup import LONGEST_WORD, mathematics, styled, text

STAMP = b"% Written by tablegen, "
NEEDS = "% Needs amsmath, booktabs, graphicx, longtable and siunitx 3, and fontenc with T1. Shading needs colortbl."
TO_TURN = "% Its pages are turned if pdflscape is loaded."
TEXT_SIZE = 9.0  # of a table of text, in points
WIDER_TYPE, WIDER_WHEN_SMALL = 1.2, 1.5  # Latin Modern, against the type in which we measure text
SECTIONS = ("section", "subsection", "subsubsection", "paragraph")
PREAMBLE = r"""\usepackage[T1]{fontenc}
\usepackage{lmodern, amsmath, booktabs, colortbl, graphicx, longtable, pdflscape, siunitx}
\usepackage[hidelinks, hypertexnames=false, linktoc=all]{hyperref}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt plus 1pt}
\setlength{\emergencystretch}{3em}
\setcounter{secnumdepth}{0}
\raggedbottom
\makeatletter
% With this defined, tables keep the book's numbers, point to the general notes, and stay where they are input.
\newcommand{\tablegenbook}[4]{%
  \@namedef{the#1}{#2}\@namedef{fnum@#1}{\textbf{#3}}\hypertarget{#4}{}}
\renewenvironment{table}[1][]{\par\medskip\begin{minipage}{\linewidth}\def\@captype{table}}{\end{minipage}\par\medskip}
\renewenvironment{figure}[1][]{\par\medskip\begin{minipage}{\linewidth}\def\@captype{figure}}{\end{minipage}\par\medskip}
\def\ext@table{toc}\def\ext@figure{toc}
\renewcommand{\l@figure}{\@dottedtocline{1}{1.5em}{5em}}\let\l@table\l@figure
\makeatother"""


def _stamped(lines: Iterable[str]) -> bytes:
    body = ("\n".join(lines) + "\n").encode()
    return STAMP + hashlib.sha256(body).hexdigest()[:16].encode() + b"\n" + body


def is_as_written(content: bytes) -> bool:
    """Return whether a LaTeX file still matches the checksum in its first line, so that nobody has edited it."""
    first, _, body = content.partition(b"\n")
    return first == STAMP + hashlib.sha256(body).hexdigest()[:16].encode()


def _passages(passages: Sequence[Passage], width: float) -> Iterator[str]:
    for passage in passages:
        if passage.title:
            yield rf"\subsection*{{{text(passage.title)}}}"
        if passage.numbered:
            labels = [f"{number + 1}." for number in range(len(passage.notes))]
            yield from parts.labelled(list(zip(labels, passage.notes, strict=True)), width)
            continue
        for note in passage.notes:
            if note.grid and not note.text:
                heads = (*note.grid.stub, *(column.heads[0] for column in note.grid.columns))
                rows = ([cell.text for cell in (*row.stub, *row.cells)] for row in note.grid.rows)
                yield from _wordy(
                    [[(Run(each),) for each in row] for row in (heads, *rows)], ["left"] * len(heads), width
                )
            else:
                yield from (*parts.note_body(note, width), "")


def _wordy(
    rows: Sequence[Sequence[Runs]], aligns: Sequence[str], text_width: float, wanted: Sequence[float] = ()
) -> Iterator[str]:
    """Yield a table of text. Each column holds its longest word, and the type is smaller if they cannot all do so.

    The room that is left is shared equally, or in the proportions of `wanted`.
    """
    width = parts.WIDEST_LONG * text_width
    longest = [
        max(fonts.width(word[:LONGEST_WORD]) for cell in column for word in plain(cell).split(" "))
        for column in zip(*rows, strict=True)
    ]
    is_crowded = TEXT_SIZE * sum(WIDER_TYPE * each + 1 for each in longest) > width
    wider = WIDER_WHEN_SMALL if is_crowded else WIDER_TYPE
    needed = [wider * each + 1 for each in longest]  # in ems, with the space between columns
    size = min(TEXT_SIZE, width / sum(needed))
    spare = width / size - sum(needed)
    extras = [spare * share for share in wanted or [1 / len(needed)] * len(needed)]
    setting = {"left": r"\raggedright", "center": r"\centering", "right": r"\raggedleft"}
    shares = [(ems + extra) * size / width - 1e-4 for ems, extra in zip(needed, extras, strict=True)]
    columns = "".join(
        rf">{{{setting[align]}\arraybackslash}}p{{\dimexpr{share:.4f}\linewidth-2\tabcolsep}}"
        for align, share in zip(aligns, shares, strict=True)
    )
    head, *body = (" & ".join(map(styled, row)) + r" \\" for row in rows)
    yield rf"{{\fontsize{{{size:.1f}}}{{{1.22 * size:.1f}}}\selectfont\setlength{{\tabcolsep}}{{.5em}}"
    yield from (rf"\begin{{longtable}}{{{columns}}}\toprule", head, r"\midrule\endhead\bottomrule\endfoot")
    yield from (*body, r"\end{longtable}}")


def _paragraph(paragraph: Paragraph) -> Iterator[str]:
    indent = 1.8 * (paragraph.depth + (paragraph.style != "text"))
    if not indent:
        yield from (styled(paragraph.runs), "")
        return
    yield rf"\begin{{list}}{{}}{{\leftmargin={indent:.1f}em \labelwidth=1.4em \topsep=0pt \partopsep=0pt}}"
    yield rf"\item[{text(paragraph.marker)}] {styled(paragraph.runs)}\end{{list}}"


class _Files:
    def __init__(self, edition: Edition, name: str) -> None:
        self._edition, self._name = edition, name
        self.made: dict[str, bytes] = {}

    def _picture(self, figure: Figure, stem: str) -> str:
        ending, content = picture_file(figure, self._edition, vector=True)
        self.made[path := f"{self._name}/{stem}.{ending}"] = content
        return path

    def _table(self, layouts: Sequence[Layout]) -> str:
        table_id, lines, figures = layouts[0].table_id, [NEEDS], 0
        if layouts[0].orientation:
            lines.append(TO_TURN)
        for layout in layouts:
            labels = []
            if layout is layouts[0]:
                labels.append(table_id)
            if layout.part:
                labels.append(f"{table_id}:{layout.part}")
            lines += parts.table(self._edition, layout, labels)
            for figure in layout.figures:
                figures += 1
                path = self._picture(figure, f"{table_id}-figure-{figures}")
                lines += parts.figure(self._edition, figure, path, f"{table_id}:{figures}")
        self.made[path := f"{self._name}/{table_id}.tex"] = _stamped(lines)
        return rf"\input{{{path}}}"

    def body(self) -> Iterator[str]:
        """Yield the LaTeX lines of the book's body, and collect the table and picture files that they refer to."""
        tables = {name: list(run) for name, run in groupby(self._edition.layouts, lambda each: each.table_id)}
        pictures = 0
        for item in self._edition.body:
            if isinstance(item, Layout):
                yield from [self._table(tables.pop(item.table_id)), ""] if item.table_id in tables else ()
            elif isinstance(item, Figure):
                if isinstance(item.drawing, Picture):
                    pictures += 1
                    yield from parts.figure(
                        self._edition, item, self._picture(item, f"picture-{pictures}"), str(pictures)
                    )
            elif isinstance(item, Heading):
                listed = re.sub(r"\s", " ", plain(item.runs))
                yield rf"\{SECTIONS[min(item.level, len(SECTIONS)) - 1]}[{{{text(listed)}}}]{{{styled(item.runs)}}}"
            elif isinstance(item, Equation):
                yield rf"\[{mathematics(item.formula)}\]"
            elif isinstance(item, TextTable):
                yield from _wordy(item.rows, item.aligns, self._edition.paper.text_width(), item.shares)
            else:
                yield from _paragraph(item)


def _title(edition: Edition) -> Iterator[str]:
    imprint = edition.imprint
    yield rf"\begin{{center}}{{\LARGE {text(edition.title)}\par}}"
    yield from (rf"\medskip {text(each)}\par" for each in (edition.subtitle, imprint.edition, imprint.name) if each)
    yield rf"\medskip{{\footnotesize {text(imprint.disclaimer)}\par}}\end{{center}}"


def _geometry(paper: Paper) -> str:
    lengths = {"paperwidth": paper.size.width, "paperheight": paper.size.height} | paper.margins._asdict()
    lengths["footskip"] = paper.margins.bottom / 2 + 4
    options = ", ".join(f"{name}={points:.2f}bp" for name, points in lengths.items())
    if paper.has_facing_pages:
        options += ", twoside"
    return rf"\usepackage[{options}]{{geometry}}"


def _control(edition: Edition) -> Iterator[str]:
    """Yield the lines that put the document's number, revision and date in the footer and in the PDF's properties."""
    if not edition.imprint.control:
        return
    line = rf"\parbox[t]{{.88\textwidth}}{{\raggedright {text(edition.control_line)}}}"
    yield rf"\makeatletter\def\@oddfoot{{\footnotesize{line}\hfil\thepage}}\let\@evenfoot\@oddfoot\makeatother"
    yield rf"\hypersetup{{pdfsubject={{{text(edition.control_line)}}}}}"


def files(edition: Edition, name: str) -> dict[str, bytes]:
    """Return the main LaTeX file and its table and picture files, by their paths in the output folder."""
    if odd := re.search(r"""[\\{}%#~$&^"]|  """, name):
        raise Unfit(f"LaTeX cannot input files from a folder with `{odd[0]}` in its name; rename the spec")
    words, made = edition.words, _Files(edition, name)
    names = {
        "tablename": words("table", number=""),
        "figurename": words("figure", number=""),
        "contentsname": words("contents"),
    }
    width = edition.paper.text_width()
    new_page = "" if edition.is_short else r"\clearpage"
    lines = [
        r"\documentclass{article}",
        _geometry(edition.paper),
        PREAMBLE,
        *_control(edition),
        *(rf"\renewcommand{{\{command}}}{{{text(word.strip())}}}" for command, word in names.items()),
    ]
    if not words.language.startswith("en"):
        lines.append(r"\hyphenpenalty=10000 \frenchspacing % English patterns would break the words wrongly")
    lines += [r"\begin{document}", rf"\setcounter{{page}}{{{edition.first_page}}}"]
    if edition.has("cover") or edition.has_heading:
        lines += _title(edition)
    if edition.has("contents"):
        lines.append(r"\tableofcontents\clearpage")
    if edition.has("guide"):
        lines += [rf"\section{{{text(words('use.title'))}}}", *_passages(edition.front, width), new_page]
    lines += made.body()
    if edition.has("method"):
        lines.append(rf"{new_page}\section{{{text(words('closing.title'))}}}")
    lines += _passages(edition.back, width)
    lines.append(r"\end{document}")
    return {f"{name}.tex": _stamped(lines)} | made.made
