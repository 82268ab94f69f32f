"""A thin layer over openpyxl's streaming writer, in which text is always text."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from copy import copy
from dataclasses import dataclass
from typing import Any

from lxml.etree import LxmlError, SerialisationError, fromstring, tostring
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.packaging.custom import StringProperty
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.writer.excel import ExcelWriter

from tablegen.document.edition import Edition
from tablegen.render import fonts
from tablegen.render.zipped import FIXED_DATE, steady

LONGEST_NAME = 31


class Live(str):
    """A formula of ours. No other text is ever written as one."""


@dataclass(frozen=True)
class Style:
    bold: bool = False
    italic: bool = False
    size: float = 10
    colour: str = "000000"
    fill: str = ""
    align: str = "left"
    valign: str = "top"
    wrap: bool = False
    top: str | None = None
    bottom: str | None = None
    number_format: str = "General"
    link: bool = False


LETTER, A4 = 1, 9  # a workbook is printed on office paper, whatever the size of the book
PLAIN = Style()
WRAPPED = Style(wrap=True)
HEADING = Style(bold=True, bottom="thin")


def sheet_name(wanted: str, part: str, taken: Iterable[str]) -> str:
    """Return a valid sheet name that is made from `wanted` and `part`, and is not among `taken`.

    Excel's rules: 31 characters, none of /\\?*:[], no outer apostrophe, and unique in any letter case.
    """
    used = {name.casefold() for name in taken} | {"history"}
    stem, number = re.sub(r"[/\\?*:\[\]']", "-", wanted) or "Sheet", 1
    while True:
        ending = (f" {part}" if part else "") + (f" ({number})" if number > 1 else "")
        if (name := stem[: LONGEST_NAME - len(ending)] + ending).casefold() not in used:
            return name
        number += 1


class Writer:
    def __init__(self, edition: Edition) -> None:
        self.book, self.paper, self.footer = Workbook(write_only=True), edition.paper, edition.control_line
        properties = self.book.properties
        properties.title, properties.creator = edition.title[:255], edition.imprint.name or "tablegen"
        properties.subject = edition.control_line or None
        for name, value in edition.imprint.control:
            self.book.custom_doc_props.append(StringProperty(name.capitalize(), value))  # type: ignore[attr-defined]
        properties.created = properties.modified = FIXED_DATE
        self.book.calculation.fullCalcOnLoad = True
        self.results: dict[Page, Mapping[str, Any]] = {}  # of each sheet's formulas, by their places
        self._styles: dict[tuple[Style, bool], Any] = {}

    @contextmanager
    def streaming(self) -> Iterator[None]:
        """Close the sheets and raise OSError if writing fails inside this block.

        Sheets are streamed to temporary files by lxml, which has an error of its own for a full disk.
        """
        try:
            yield
        except (SerialisationError, OSError) as error:
            for sheet in self.book.worksheets:
                # Left open, each would print the same error again when it is collected.
                for stream in filter(None, (sheet._rows, sheet._writer)):  # type: ignore[attr-defined]
                    with suppress(LxmlError, OSError):
                        stream.close()
            if isinstance(error, OSError):
                raise
            raise OSError(f"a temporary file failed with {error}") from None

    def sheet(self, wanted: str, part: str = "") -> "Page":
        """Add a sheet whose name is as close to `wanted` and `part` as Excel allows."""
        return Page(self, self.book.create_sheet(sheet_name(wanted, part, self.book.sheetnames)))

    def cell(self, sheet: Any, value: Any, style: Style = PLAIN) -> Any:
        """Create a styled cell. A string is stored as text, and only a `Live` string as a formula."""
        is_text = isinstance(value, str) and not isinstance(value, Live)
        cell = WriteOnlyCell(sheet, _literal(value) or None if is_text else value)
        if is_text:
            cell.data_type = "s"
        key = style, is_text and value.startswith(("=", "+", "-", "@"))
        if key not in self._styles:
            _apply(cell, style)
            cell.quotePrefix = key[1]
            self._styles[key] = cell._style  # type: ignore[attr-defined]
        cell._style = copy(self._styles[key])  # type: ignore[attr-defined]  # ten times faster than styling anew
        return cell

    def save(self) -> bytes:
        """Return the content of the workbook file, with the calculated results stored beside the formulas."""
        stamped = io.BytesIO()
        ExcelWriter(self.book, zipfile.ZipFile(stamped, "w")).save()
        results = {page.sheet.path.lstrip("/"): values for page, values in self.results.items()}
        return steady(stamped, lambda name, xml: _with_results(xml, results[name]) if name in results else xml)


def _with_results(xml: bytes, results: Mapping[str, Any]) -> bytes:
    """Insert the result of each formula into a sheet's XML, because openpyxl cannot write both."""
    sheet = fromstring(xml)
    for cell in sheet.iter("{*}c"):
        if (result := results.get(cell.get("r"))) is not None:
            cell.set("t", "str" if isinstance(result, str) else "n")
            cell.find("{*}v").text = _literal(result) if isinstance(result, str) else f"{result:.15g}"
    return bytes(tostring(sheet, encoding="utf-8"))


def _literal(text: str) -> str:
    """Escape and shorten text for a cell. Excel reads _x0041_ as "A" unless its underscore is escaped."""
    return re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text)[:32_000]


def _apply(cell: Any, style: Style) -> None:
    cell.font = Font(
        name="Calibri",
        size=style.size,
        bold=style.bold,
        italic=style.italic,
        color=style.colour,
        underline="single" if style.link else None,
    )
    cell.alignment = Alignment(horizontal=style.align, vertical=style.valign, wrap_text=style.wrap)
    top, bottom = (Side(style=line) for line in (style.top, style.bottom))  # type: ignore[arg-type]
    cell.border = Border(top=top, bottom=bottom)
    cell.number_format = style.number_format
    if style.fill:
        cell.fill = PatternFill("solid", fgColor=style.fill)


class Page:
    """A sheet that may be filled in any order, and is streamed by `close`. Rows and columns count from 1."""

    def __init__(self, writer: Writer, sheet: Any) -> None:
        self._writer, self.sheet = writer, sheet
        self._rows: dict[int, dict[int, Any]] = {}
        self.widths: list[float] = []
        self.values: dict[str, Any] = {}
        sheet.sheet_view.showGridLines = False

    @property
    def name(self) -> str:
        return str(self.sheet.title)

    @property
    def next_row(self) -> int:
        """The number of the row after the last one that has been filled, counted from 1."""
        return max(self._rows, default=0) + 1

    def put(self, row: int, column: int, value: Any, style: Style = PLAIN, across: int = 1) -> None:
        """Set a cell, merged over `across` columns, and make its row tall enough for wrapped text.

        Indices start at 1.
        """
        cells = self._rows.setdefault(row, {})
        self.values[f"{get_column_letter(column)}{row}"] = value
        for offset in range(across):
            if not offset or style.top or style.bottom:
                cells[column + offset] = self._writer.cell(self.sheet, None if offset else value, style)
        if across > 1:
            self.sheet.merged_cells.add(
                f"{get_column_letter(column)}{row}:{get_column_letter(column + across - 1)}{row}"
            )
        if style.wrap and isinstance(value, str) and not isinstance(value, Live):
            # Excel does not fit the height of merged cells. Our sans is a little wider than Calibri.
            room = (sum(self.widths[column - 1 : column - 1 + across]) * 7 - 4) * 0.75 / style.size  # in ems
            lines = fonts.line_count(value, room, weight=600 if style.bold else 400)
            dimension = self.sheet.row_dimensions[row]
            dimension.height = min(max(dimension.height or 0, lines * style.size * 1.3 + 2), 409)

    def link(self, row: int, column: int, text: str, target: "Page", colour: str) -> None:
        """Set a cell to a text that links to the top of the sheet `target`."""
        self.put(row, column, text, Style(colour=colour, link=True))
        cell, place = self._rows[row][column], f"{get_column_letter(column)}{row}"
        cell.hyperlink = Hyperlink(ref=place, location=f"{quote_sheetname(target.name)}!A1")
        cell.hyperlink.ref = place

    def print_setup(self, heading_rows: int = 0) -> None:
        """Set the paper, orientation, scaling and page numbers, and repeat the first `heading_rows` on each page."""
        setup = self.sheet.page_setup
        setup.paperSize = LETTER if self._writer.paper.is_in_inches else A4
        setup.orientation = "landscape" if sum(self.widths) > 105 else "portrait"
        setup.fitToWidth, setup.fitToHeight = max(round(sum(self.widths) / 190), 1), 0
        self.sheet.sheet_properties.pageSetUpPr.fitToPage = True
        self.sheet.oddFooter.center.text = "&P / &N"
        if self._writer.footer:
            self.sheet.oddFooter.left.text = self._writer.footer.replace("&", "&&")  # one alone starts a code
        if heading_rows:
            self.sheet.print_title_rows = f"1:{heading_rows}"

    def close(self, more: Iterable[list[Any]] = ()) -> None:
        """Write the stored rows and then the rows in `more`. The sheet cannot be changed afterwards."""
        for index, width in enumerate(self.widths, 1):
            self.sheet.column_dimensions[get_column_letter(index)].width = round(width, 1)
        for row in range(1, self.next_row):
            cells = self._rows.pop(row, {})
            self.sheet.append([cells.get(column) for column in range(1, max(cells, default=0) + 1)])
        for values in more:
            self.sheet.append(values)
        self.sheet.close()

    def streamed(self, value: Any) -> Any:
        """Prepare a value for `close(more)`.

        It stays a plain value, which is much faster, unless Excel could misread it.
        """
        if isinstance(value, str):
            return (
                self._writer.cell(self.sheet, value) if value.startswith(("=", "#")) or "_x" in value else value or None
            )
        return value if value == value else None
