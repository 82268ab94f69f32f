"""A publisher's Word template, which gives a book its styles, margins and running heads."""

import io
import zipfile
from dataclasses import dataclass
from typing import Any

from tablegen import limits
from tablegen.document_control import CONTROL_KEYS, PROPERTY_FIELD, QUOTATION, property_in
from tablegen.errors import quoted
from tablegen.input import fields as f
from tablegen.input.files import read_bytes
from tablegen.paper import NARROWEST_TEXT

AS_A_TEMPLATE, AS_A_DOCUMENT = b"wordprocessingml.template.main", b"wordprocessingml.document.main"
HARMLESS_LINKS = ("/hyperlink", "/attachedTemplate")  # the second is removed when the book is written


@dataclass(frozen=True)
class WordTemplate:
    """A template, as the content of a .docx file."""

    name: str
    content: bytes
    quotes: tuple[str, ...]  # those of the document's number, revision and date that its running heads quote


class _Unsuitable(Exception):
    """The file can be read, but cannot serve."""


def _as_a_document(data: bytes) -> bytes:
    """A .dotx file differs from a .docx only in the type that it declares."""
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(copy := io.BytesIO(), "w") as target:
        if sum(entry.file_size for entry in source.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
            most = limits.UNPACKED_WORKBOOK_BYTES // limits.MEBIBYTE
            raise _Unsuitable(f"unpacks to more than the limit of {most} MiB; remove its text and pictures")
        for name in source.namelist():
            content = source.read(name)
            content = content.replace(AS_A_TEMPLATE, AS_A_DOCUMENT) if name == "[Content_Types].xml" else content
            target.writestr(zipfile.ZipInfo(name), content)
    return copy.getvalue()


def _check(document: Any) -> None:
    for link in document.part.package.iter_rels():
        if link.is_external and not link.reltype.endswith(HARMLESS_LINKS):
            raise _Unsuitable(f"links to {quoted(link.target_ref)} outside itself; embed that, or remove the link")
    if "Normal" not in document.styles:
        raise _Unsuitable("has no Normal style; open it in Word and save it again")
    page = document.sections[-1]
    if None in (page.page_width, page.page_height, page.left_margin, page.right_margin):
        raise _Unsuitable("states no page size and margins; open it in Word and save it again")
    if page.page_width.pt - page.left_margin.pt - page.right_margin.pt < NARROWEST_TEXT:
        raise _Unsuitable("leaves less than 70 mm between its margins, which is too narrow for a table; widen the text")


def _quotes(document: Any) -> tuple[str, ...]:
    found = set()
    for link in document.part.rels.values():
        if link.reltype.endswith(("/header", "/footer")):
            head = link.target_part.element
            found |= {name.casefold() for name in QUOTATION.findall("".join(head.xpath(".//w:t/text()")))}
            codes = " ".join(head.xpath(".//w:fldSimple/@w:instr")) + " " + "".join(head.xpath(".//w:instrText/text()"))
            found |= {property_in(each[0]) for each in PROPERTY_FIELD.finditer(codes)}
    return tuple(name for name in CONTROL_KEYS if name in found)


def read_word_template(value: Any, context: f.Context) -> WordTemplate:
    """Read a .docx or .dotx file. Raise ValueError if it is damaged, or refers to other files."""
    import docx

    data = read_bytes(context.file(value), limits.IMAGE_BYTES)
    try:
        content = _as_a_document(data)
        _check(document := docx.Document(io.BytesIO(content)))
        quotes = _quotes(document)
    except _Unsuitable as error:
        raise ValueError(f"{quoted(value)} {error}") from None
    except Exception:  # the readers of ZIP and XML raise whatever the damage leads to
        raise ValueError(
            f"{quoted(value)} is damaged, or is not a Word file; save it as .docx, without a password or macros"
        ) from None
    return WordTemplate(str(value), content, quotes)
