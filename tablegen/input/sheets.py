"""CSV and XLSX files as rows of text."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from tablegen import limits
from tablegen.errors import InputError, mistake
from tablegen.input.files import CONTROL, decode, plain_spaces, read_bytes
from tablegen.input.numbers import decimal_mark_of

DENOMINATORS = (2, 4, 8, 16)
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
TURKISH_MONTHS = ("oca", "şub", "mar", "nis", "may", "haz", "tem", "ağu", "eyl", "eki", "kas", "ara")


PERCENT_FORMAT = re.compile(r"[0#] ?%")  # a sign in quotes or after a backslash is only a label
# A strict workbook differs from an ordinary one in these names, which openpyxl does not know.
STRICT_NAMES = {
    b"purl.oclc.org/ooxml/spreadsheetml/main": b"schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"purl.oclc.org/ooxml/officeDocument/": b"schemas.openxmlformats.org/officeDocument/2006/",
    b"purl.oclc.org/ooxml/drawingml/main": b"schemas.openxmlformats.org/drawingml/2006/main",
}
# Other files that are ZIP archives too, by a part that each has.
OTHER_ARCHIVES = {
    "content.xml": "an OpenDocument file",
    "xl/workbook.bin": "a binary Excel workbook",
    "Index/Document.iwa": "a file of Apple's Numbers",
}


class Stored(str):
    """A number that a workbook stores as a number, so its point is a decimal point."""


class Uncalculated(str):
    """A formula for which its workbook stores no result."""


@dataclass
class Sheet:
    path: Path
    name: str  # empty for a CSV file
    rows: list[list[str]]  # all of one length
    lines: list[int]  # of each row in the file
    semicolons: bool = False
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)  # top, left, bottom, right
    usual_mark: str | None = None  # the decimal mark to assume if no figure shows one
    is_turned: bool = False
    row_names: list[str] | None = None  # where a row has no number that a reader could find, like "page 4, line 12"
    is_loose: bool = False  # its columns were inferred from where the words stand
    comments: list[str] = field(default_factory=list)  # on its workbook's cells
    set_aside: dict[int, str] = field(default_factory=dict)  # the rows that are hidden or struck through

    @cached_property
    def _decimal_mark(self) -> str | None:
        typed = (cell for cell in chain.from_iterable(self.rows) if not isinstance(cell, Stored))
        return decimal_mark_of(typed) or ("?" if self.semicolons else None)

    def decimal_mark(self, cell: str) -> str | None:
        """Return the decimal mark with which to read a cell: `?` if it is ambiguous, or None if nothing shows it."""
        return "." if isinstance(cell, Stored) else self._decimal_mark or self.usual_mark

    def turned(self) -> "Sheet":
        """Return the sheet transposed, for a table with its sizes across the top."""
        rows = [list(column) for column in zip(*self.rows, strict=True)]
        merged = [(left, top, right, bottom) for top, left, bottom, right in self.merged]
        return replace(self, rows=rows, merged=merged, is_turned=True)

    @property
    def place(self) -> str:
        """The location for messages: the file's path, with the sheet's name in brackets for a workbook."""
        return f"{self.path}[{self.name}]" if self.name else str(self.path)


def read_sheets(path: Path) -> list[Sheet]:
    """Read a CSV or XLSX file, and return its visible sheets that are not empty."""
    return sheets_of(read_bytes(path, limits.SHEET_BYTES), path)


def sheets_of(data: bytes, path: Path) -> list[Sheet]:
    """Return the visible sheets that are not empty from CSV or XLSX data. Raise InputError if there are none."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise mistake("is an old or password-protected Excel file; save it as a plain .xlsx or as CSV", path)
    sheets = _workbook(data, path) if data.startswith(b"PK\x03\x04") else [_delimited(decode(data, path), path)]
    sheets = [sheet for sheet in sheets if any(map(any, sheet.rows))]
    if not sheets:
        raise mistake("is empty; it needs a heading row and figures", path, 1)
    return sheets


def too_many_cells(path: Path) -> InputError:
    """Return the error for a file that exceeds the maximum number of cells."""
    return mistake(f"has more than the limit of {limits.SHEET_CELLS:,} cells; split it", path)


def squared(rows: list[list[str]], path: Path) -> list[list[str]]:
    """Return the rows padded to one length, without empty columns at the right. The given rows are trimmed too."""
    for row in rows:
        while row and not row[-1]:
            row.pop()
    width = max(map(len, rows), default=0)
    if width * len(rows) > limits.SHEET_CELLS:
        raise too_many_cells(path)
    return [row + [""] * (width - len(row)) for row in rows]


def pasted_sheet(text: str, path: Path) -> Sheet:
    """Return cells that were copied from a spreadsheet, which puts tabs between them."""
    return _delimited(decode(text.encode(errors="replace"), path), path, "\t")


def _delimited(text: str, path: Path, delimiter: str = "") -> Sheet:
    if declared := re.match(r'"?sep=(.)"?\n', text):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    delimiter = delimiter or _delimiter(text)
    if delimiter == "|":
        text = _without_markdown(text)
    if text.count(delimiter) + text.count("\n") > limits.SHEET_CELLS:
        raise too_many_cells(path)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows, lines, line = [], [], 1
    try:
        for row in reader:
            # A leading apostrophe is how a CSV keeps text from being taken for a formula.
            rows.append([re.sub(r"^'(?=[=+@-])|^=\"(.*)\"$", r"\1", cell.strip()) for cell in row])
            lines.append(line)
            line = reader.line_num + 1
    except csv.Error as error:
        raise mistake(f"is not valid CSV ({error}); check for a quote that is never closed", path, line) from None
    return Sheet(path, "", squared(rows, path), lines, semicolons=delimiter == ";")


def _without_markdown(text: str) -> str:
    """Remove a Markdown table's outer bars, heading rule and bold marks, keeping the line numbers."""
    text = re.sub(r"(?m)^[ |:]*-{3}[-|: ]*$|\*\*", "", text)
    return re.sub(r"(?m)^ *\||\| *$", "", text)


def _delimiter(text: str) -> str:
    """Guess a CSV file's delimiter. Tabs, semicolons and bars are preferred to commas, which may be decimal."""
    lines = [re.sub(r'"[^"]*"', "", line) for line in text[:100_000].split("\n") if re.search(r"\d", line)]
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;|"}
    counts[","] = sum("," in line and len(line.split()) < 8 + 2 * line.count(",") for line in lines)
    return next((mark for mark in "\t;|" if counts[mark] and counts[mark] >= 0.6 * counts[","]), ",")


def _workbook(data: bytes, path: Path) -> list[Sheet]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
                most = limits.UNPACKED_WORKBOOK_BYTES // limits.MEBIBYTE
                raise mistake(f"unpacks to more than the limit of {most} MiB; save the one sheet as CSV", path)
            _refuse_other_archives(archive, path)
            _refuse_entities(archive, path)
            with warnings.catch_warnings(action="ignore"):  # about styles and extensions that we do not read
                book = openpyxl.load_workbook(_as_ordinary(archive, data), read_only=True, data_only=True)
                sheets: list[Sheet] = []
                for source in book.worksheets:
                    if source.sheet_state == "visible":
                        room = limits.SHEET_CELLS - sum(len(row) for sheet in sheets for row in sheet.rows)
                        sheets.append(_sheet(source, archive, path, room))
                comments = _comments(archive)
                return [replace(sheet, comments=comments) for sheet in sheets]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets every kind through from a damaged file
        raise mistake("is not a readable .xlsx workbook; save it again from Excel, or as CSV", path) from error


def _refuse_other_archives(archive: zipfile.ZipFile, path: Path) -> None:
    for part, kind in OTHER_ARCHIVES.items():
        if part in archive.namelist():
            raise mistake(f"is {kind}, which cannot be read; save it as .xlsx or as CSV", path)


def _as_ordinary(archive: zipfile.ZipFile, data: bytes) -> io.BytesIO:
    """Return a workbook in the form that openpyxl reads, also if it was saved as Strict Open XML."""
    if "_rels/.rels" not in archive.namelist() or b"purl.oclc.org" not in archive.read("_rels/.rels"):
        return io.BytesIO(data)
    ordinary = io.BytesIO()
    with zipfile.ZipFile(ordinary, "w") as copy:
        for name in archive.namelist():
            part = archive.read(name)
            for strict, usual in STRICT_NAMES.items():
                part = part.replace(strict, usual)
            copy.writestr(name, part)
    return ordinary


def _uncalculated(xml: bytes, archive: zipfile.ZipFile) -> Iterator[tuple[str, Uncalculated]]:
    """Yield the address and text of each formula without a result, which openpyxl gives as an empty cell."""
    if not re.search(rb"<(?:\w+:)?f[ >/]", xml):
        return
    # XlsxWriter stores 0 for every formula, and asks the spreadsheet program to calculate them all on opening.
    settings = archive.read("xl/workbook.xml") if "xl/workbook.xml" in archive.namelist() else b""
    zero_stands_in = re.search(rb'fullCalcOnLoad="(?:1|true)"', settings) is not None
    for _, cell in ElementTree.iterparse(io.BytesIO(xml)):
        if cell.tag.endswith("}row"):
            cell.clear()
        if not cell.tag.endswith("}c") or (formula := cell.findtext("{*}f")) is None:
            continue
        result = cell.findtext("{*}v")
        is_empty_text = result == "" and cell.get("t") == "str"
        if (not result and not is_empty_text) or (result == "0" and zero_stands_in):
            yield cell.get("r", ""), Uncalculated(f"={formula}")


def _comments(archive: zipfile.ZipFile) -> list[str]:
    """Return the text of the workbook's cell comments, which the streaming reader does not give."""
    parts = (archive.read(name) for name in archive.namelist() if re.fullmatch(r"xl/comments.*\.xml", name))
    return ["".join(each.itertext()) for part in parts for each in ElementTree.fromstring(part).iterfind(".//{*}text")]


def _refuse_entities(archive: zipfile.ZipFile, path: Path) -> None:
    for name in archive.namelist():
        with archive.open(name) as part:
            if name.endswith((".xml", ".rels")) and b"<!DOCTYPE" in part.read(4096):
                raise mistake("declares XML entities, which no spreadsheet program writes; save it again", path)


def _sheet(source: Any, archive: zipfile.ZipFile, path: Path, room: int) -> Sheet:
    from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

    source.reset_dimensions()  # a workbook may state a wrong size
    rows: list[list[str]] = []
    set_aside = {}
    for row in source.iter_rows():
        room -= len(row) + 1
        if room < 0:
            raise too_many_cells(path)
        if (filled := [cell for cell in row if cell.value is not None]) and filled[0].font.strike:
            set_aside[len(rows)] = "struck through"
        rows.append([_text(cell) for cell in row])
    # The streaming reader, which keeps memory small, gives neither hidden rows nor merged ranges.
    xml = archive.read(source._worksheet_path)
    for address, formula in _uncalculated(xml, archive):
        line, column = coordinate_to_tuple(address)
        rows[line - 1][column - 1] = formula
    while rows and not any(rows[-1]):
        rows.pop()
    hidden = re.findall(rb'<(?:\w+:)?row (?=[^<>]*hidden="(?:1|true)")(?:[^<>]* )?r="(\d{1,7})"', xml)
    set_aside |= {int(number) - 1: "hidden in the workbook" for number in hidden}
    ranges = re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', xml)
    bounds = ([int(edge or 1) - 1 for edge in range_boundaries(found.decode())] for found in ranges[:10_000])
    merged = [(top, left, bottom, right) for left, top, right, bottom in bounds]
    lines = list(range(1, len(rows) + 1))
    return Sheet(path, source.title, squared(rows, path), lines, merged=merged, set_aside=set_aside)


def _text(cell: Any) -> str:
    value = cell.value
    if cell.data_type == "n" and value is not None and PERCENT_FORMAT.search(cell.number_format or ""):
        return Stored(f"{100 * value:.12g} %")  # it shows 50 %, and stores 0.5
    if value is None:
        return ""
    if isinstance(value, datetime.date):
        return f"{value.year:04}-{value.month:02}-{value.day:02}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return CONTROL.sub(" ", plain_spaces(str(value))).strip()
    # Trailing zeros that the cell's format shows are printed digits.
    shown = re.match(r"[#,]*0\.(0+)", cell.number_format or "")
    padded = f"{value:.{len(shown[1])}f}" if shown else ""
    return Stored(padded if padded and float(padded) == value else f"{value:.15g}")


def size_from_date(text: str) -> str:
    """Undo Excel's reading of a size as a date: 1/2 as 2 January, and 1-1/8 as 1 January 2008."""
    parts: tuple[int, ...] = ()
    if iso := re.fullmatch(r"(\d{4})-(\d\d)-(\d\d)(?:[ T]00:00(?::00)?)?", text):
        parts = int(iso[2]), int(iso[3]), int(iso[1])
    elif numeric := re.fullmatch(r"(\d\d?)[/.](\d\d?)[/.](\d{4}|0\d)", text):
        parts = int(numeric[1]), int(numeric[2]), 2000 + int(numeric[3]) % 100
    elif named := re.fullmatch(r"(\d\d?)[-. ]+([^\W\d]{3})\.?|([^\W\d]{3})[-. ](\d\d?)", text.casefold()):
        month = named[2] or named[3]
        for names in (MONTHS, TURKISH_MONTHS):
            if month in names:
                parts = names.index(month) + 1, int(named[1] or named[4]), 0
    if not parts:
        return text
    first, second, year = parts
    bottom = year - 2000
    if bottom in (2, 4, 8):
        readings = {(whole, top) for whole, top in ((first, second), (second, first)) if top < bottom and top % 2}
        if len(readings) > 1:
            options = " or ".join(f"{whole}-{top}/{bottom}" for whole, top in sorted(readings))
            raise AmbiguousSize(
                options.split(" or "), f"Excel has turned a size into the date {text}, which may be {options}"
            )
        return "".join(f"{whole}-{top}/{bottom}" for whole, top in readings) or text
    top, bottom = sorted((first, second))
    return f"{top}/{bottom}" if bottom in DENOMINATORS and top % 2 and top < bottom else text


class AmbiguousSize(ValueError):
    def __init__(self, readings: list[str], cause: str) -> None:
        super().__init__(f"{cause}; format the column as text and type the size again")
        self.readings = readings
