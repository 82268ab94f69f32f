"""The text layer of a PDF."""

import io
import logging
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from tablegen import limits
from tablegen.audit.printed.columns import Line, Piece, sheet_of
from tablegen.errors import InputError, mistake
from tablegen.input.sheets import Sheet

# In heights of the type.
BETWEEN_WORDS, BETWEEN_CELLS, BETWEEN_TABLES = 0.12, 0.45, 2.5
RAISED_SIZE = 0.92


def read(data: bytes, path: Path, pages: Sequence[int]) -> Sheet:
    """Read the text of the chosen PDF pages (all, if none are given) into a sheet of cells.

    Raises InputError if the file is damaged, too long, or has no text layer.
    """
    import pdfplumber

    logging.getLogger("pdfminer").setLevel(logging.ERROR)  # it remarks on colours and boxes, which we do not read
    lines: list[Line] = []
    room = limits.PDF_CHARACTERS
    try:
        with pdfplumber.open(io.BytesIO(data)) as document:
            for number in _chosen(pages, len(document.pages), path):
                page = document.pages[number - 1]
                if (room := room - len(page.chars)) < 0:
                    raise mistake(
                        f"has more than the limit of {limits.PDF_CHARACTERS:,} characters; choose pages (--page)", path
                    )
                lines += _lines([letter for letter in page.chars if letter["upright"]] or _turned(page.chars), number)
                page.close()
    except InputError:
        raise
    except Exception as error:  # pdfminer lets every kind through from a damaged file
        raise mistake("is a damaged or password-protected PDF; save it again without a password", path) from error
    if not any(re.search(r"\d", piece.text) and "(cid:" not in piece.text for line in lines for piece in line.pieces):
        where = " on those pages" if pages else ""
        raise mistake(f"has no text layer{where}, as with a scan; run it through text recognition (OCR) first", path)
    return sheet_of(lines, path)


def _chosen(pages: Sequence[int], count: int, path: Path) -> Sequence[int]:
    if any(not 0 < page <= count for page in pages):
        raise mistake(f"has pages 1 to {count}, counted from its first; correct the pages (--page)", path)
    if len(pages or range(count)) > limits.PDF_PAGES:
        raise mistake(f"has more than the limit of {limits.PDF_PAGES} pages for one audit; choose some (--page)", path)
    return pages or range(1, count + 1)


def _turned(letters: list[Any]) -> list[Any]:
    """Rotate the letter positions of a page whose text runs upwards or downwards, so that it reads horizontally."""

    def upright(letter: Any) -> Any:
        x0, x1, top, bottom = (letter[key] for key in ("x0", "x1", "top", "bottom"))
        box = (-bottom, -top, x0, x1) if letter["matrix"][1] > 0 else (top, bottom, -x1, -x0)
        return letter | dict(zip(("x0", "x1", "top", "bottom"), box, strict=True))

    return list(map(upright, letters))


def _height(letter: Any) -> float:
    return float(letter["bottom"] - letter["top"])


def _is_on_the_line_of(letter: Any, largest: Any) -> bool:
    middle, height = (letter["top"] + letter["bottom"]) / 2, _height(largest)
    reach = 0.2 if _height(letter) < RAISED_SIZE * height else 0.1  # a superscript may stand above the line's own top
    return bool(largest["top"] - reach * height < middle < largest["bottom"])


def _lines(letters: list[Any], page: int) -> Iterator[Line]:
    """Group a page's letters into lines. The largest letters define a line, and superscripts and subscripts join it."""
    rows: list[list[Any]] = []
    for letter in sorted((each for each in letters if each["text"].strip()), key=_height, reverse=True):
        row = next((row for row in reversed(rows) if _is_on_the_line_of(letter, row[0])), None)
        if row is None:
            rows.append(row := [])
        row.append(letter)
    rows.sort(key=lambda row: row[0]["top"])
    for number, row in enumerate(rows, 1):
        if number > 1 and row[0]["bottom"] - rows[number - 2][0]["bottom"] > BETWEEN_TABLES * _height(row[0]):
            yield Line("", [])
        yield Line(f"page {page}, line {number}", _pieces(sorted(row, key=lambda each: each["x0"])))
    yield Line("", [], ends_page=True)


def _pieces(letters: list[Any]) -> list[Piece]:
    groups: list[list[Any]] = []
    for letter in letters:
        if not groups or letter["x0"] - groups[-1][-1]["x1"] > BETWEEN_CELLS * max(map(_height, groups[-1][:3])):
            groups.append([])
        groups[-1].append(letter)
    return [Piece(_text(group), group[0]["x0"], group[-1]["x1"]) for group in groups]


def _text(letters: list[Any]) -> str:
    """Join letters into text. Small letters and digits are dropped as footnote marks, unless they form a fraction."""
    height = max(map(_height, letters))
    text, end = "", letters[0]["x0"]
    for letter in letters:
        text += " " * (letter["x0"] - end > BETWEEN_WORDS * height)
        text += f"\0{letter['text']}" if _height(letter) < RAISED_SIZE * height else letter["text"]
        end = letter["x1"]
    text = re.sub(r"((?:\0\d)+\0?[/⁄](?:\0?\d)+)", lambda found: " " + found[1].replace("\0", ""), text)
    return " ".join(re.sub(r"\0.", "", text).split())
