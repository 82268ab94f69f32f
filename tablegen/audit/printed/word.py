"""The tables of a Word file, with the paragraphs between them. Tracked changes are read as accepted."""

import io
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tablegen import limits
from tablegen.errors import mistake
from tablegen.input.files import plain_spaces
from tablegen.input.sheets import Sheet, squared

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
LETTERS = {f"{W}tab": " ", f"{W}br": " ", f"{W}noBreakHyphen": "-"}
SYMBOL_FONT = {"F02D": "−", "F044": "Δ", "F0B0": "°"}  # as Insert Symbol stores them
MOST_SPANNED = 64  # Word's own limit


def _opened(data: bytes, path: Path) -> Any:
    import docx

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(entry.file_size for entry in archive.infolist())
        if size <= limits.UNPACKED_WORKBOOK_BYTES:
            return docx.Document(io.BytesIO(data)).element.body
    except Exception as error:  # the readers of ZIP and XML raise whatever the damage leads to
        raise mistake("is not a readable Word file; save it again as .docx, without macros", path) from error
    most = limits.UNPACKED_WORKBOOK_BYTES // limits.MEBIBYTE
    raise mistake(f"unpacks to more than the limit of {most} MiB; save the tables alone", path)


def _run_text(run: Any) -> str:
    letters = []
    for each in run:
        if each.tag == f"{W}t":
            letters.append(each.text or "")
        elif each.tag == f"{W}sym":
            letters.append(SYMBOL_FONT.get(each.get(f"{W}char", "").upper(), "?"))
        else:
            letters.append(LETTERS.get(each.tag, ""))
    return "".join(letters)


def _text(element: Any) -> str:
    """A raised numerator is part of a size, and anything else that is raised is a footnote's mark."""
    pieces = []
    for paragraph in element.iter(f"{W}p"):
        runs = [run for run in paragraph.iter(f"{W}r") if run.getparent().tag not in (f"{W}del", f"{W}moveFrom")]
        texts = [_run_text(run) for run in runs]
        for run, text, following in zip(runs, texts, [*texts[1:], ""], strict=False):
            if run.find(f"{W}rPr/{W}vertAlign[@{W}val='superscript']") is None:
                pieces.append(text)
            elif following.startswith(("/", "⁄")):
                pieces.append(f" {text}")
        pieces.append(" ")
    return " ".join(plain_spaces("".join(pieces)).split())


def _children(element: Any, *tags: str) -> Iterator[Any]:
    """Yield the children with these tags, also from within a content control."""
    for child in element:
        if child.tag in (f"{W}sdt", f"{W}sdtContent", f"{W}customXml"):
            yield from _children(child, *tags)
        elif child.tag.removeprefix(W) in tags:
            yield child


def _count(element: Any, path: str, default: int) -> int:
    found = element.find(path)
    stated = "" if found is None else found.get(f"{W}val", "")
    return min(int(stated), MOST_SPANNED) if stated.isdecimal() else default


def read(data: bytes, path: Path) -> Sheet:
    """Read a document into one sheet, with a row for each row of a table and for each paragraph between them."""
    rows: list[list[str]] = []
    names, merged = [], []
    tables = paragraphs = 0
    for element in _children(_opened(data, path), "p", "tbl"):
        if element.tag == f"{W}p":
            if text := _text(element):
                paragraphs += 1
                rows.append([text])
                names.append(f"paragraph {paragraphs}")
            continue
        tables += 1
        kept = (row for row in _children(element, "tr") if row.find(f"{W}trPr/{W}del") is None)
        for number, row in enumerate(kept, 1):
            cells = [""] * _count(row, f"{W}trPr/{W}gridBefore", 0)
            for cell in _children(row, "tc"):
                span = max(_count(cell, f"{W}tcPr/{W}gridSpan", 1), 1)
                if span > 1:
                    merged.append((len(rows), len(cells), len(rows), len(cells) + span - 1))
                cells += [_text(cell)] + [""] * (span - 1)
            rows.append(cells)
            names.append(f"Word table {tables}, row {number}")
    if not any(map(any, rows)):
        raise mistake("holds no text; if its tables are pictures, run them through text recognition", path)
    return Sheet(path, "", squared(rows, path), list(range(1, len(rows) + 1)), merged=merged, row_names=names)
