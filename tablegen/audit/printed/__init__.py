"""What a proofreader has, as sheets of text: CSV, XLSX, Word, Markdown, HTML, a PDF, or text pasted with spaces."""

import re
from collections.abc import Sequence
from pathlib import Path

from tablegen import limits
from tablegen.audit.printed import pasted
from tablegen.errors import InputError, mistake
from tablegen.input.files import decode, read_bytes, within_limit
from tablegen.input.sheets import Sheet, sheets_of


def read_printed(path: Path, pages: Sequence[int] = (), content: bytes | None = None) -> list[Sheet]:
    """Read a printed table from a PDF, workbook, Word, HTML or text file into sheets of cells.

    The format is detected from the content, because pasted text may be saved under any name.
    """
    data = read_bytes(path, limits.SHEET_BYTES) if content is None else within_limit(content, limits.SHEET_BYTES, path)
    if b"%PDF-" in data[:1024]:
        from tablegen.audit.printed import pdf

        return [pdf.read(data, path, pages)]
    if pages:
        raise mistake("is not a PDF, so it has no pages to choose from; leave the pages out (--page)", path)
    if data.startswith(b"PK\x03\x04") and b"word/document" in data:
        from tablegen.audit.printed import word

        return [word.read(data, path)]
    if path.suffix.lower() in (".doc", ".docx") and data.startswith(b"\xd0\xcf\x11\xe0"):
        raise mistake("is an old or password-protected Word file; save it as a plain .docx", path)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return sheets_of(data, path)
    if data.startswith((b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")):
        raise mistake("is a picture; run it through text recognition, and give the text", path)
    text = decode(data, path)
    if re.search(r"(?i)<table[\s>]", text):
        from tablegen.audit.printed import web_page

        return [web_page.read(text, path)]
    if re.search(r"\d\t|\t\d", text):
        return sheets_of(text.encode(), path)
    spaced = pasted.read(text, path)
    try:
        (delimited,) = sheets_of(text.encode(), path)
    except InputError:
        if not _figures(spaced):
            raise
        return [spaced]
    return [max(delimited, spaced, key=lambda sheet: (_figures(sheet), sum(any(row[1:]) for row in sheet.rows)))]


def _figures(sheet: Sheet) -> int:
    """Count the numbers in rows that hold several, as a score for how well the text was split into cells."""
    counts = (sum(bool(re.fullmatch(r"\d+([.,]\d+)?", cell)) for cell in row) for row in sheet.rows[:2000])
    return sum(count for count in counts if count > 1)
