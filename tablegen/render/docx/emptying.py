"""Taking out of a publisher's template all that belongs to its own text and to the people who wrote it."""

import copy
from collections.abc import Iterator
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.oxml import parse_xml
from docx.oxml.ns import nsmap, qn

RUNNING_HEADS = "w:headerReference | w:footerReference"
# The ends of the types of relationship that go, unless something that stays refers to them.
OF_THE_TEXT = (
    "/image", "/hyperlink", "/oleObject", "/package", "/chart", "/aFChunk", "/header", "/footer", "/control",
    "/diagramData", "/diagramLayout", "/diagramQuickStyle", "/diagramColors", "/diagramDrawing", "/hdphoto",
    "/comments", "/commentsExtended", "/commentsIds", "/commentsExtensible", "/people",
    "/attachedTemplate", "/recipientData", "/thumbnail", "/extended-properties", "/core-properties",
)  # fmt: skip
# With `linkStyles`, Word would replace the styles by those of the reader's own Normal template.
OF_ITS_EDITING = (
    "attachedTemplate", "linkStyles", "documentProtection", "writeProtection", "trackRevisions", "revisionView",
    "mailMerge",
)  # fmt: skip
REJECTED = ("del", "moveFrom", "pPrChange", "rPrChange", "sectPrChange", "tblPrChange", "trPrChange", "tcPrChange")
MOVE_MARKS = ("moveFromRangeStart", "moveFromRangeEnd", "moveToRangeStart", "moveToRangeEnd")
ACCEPTED = ("ins", "moveTo")


def running_heads(document: Any) -> Iterator[Any]:
    """Yield each part of the document that is a header or a footer."""
    for link in document.part.rels.values():
        if link.reltype in (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER):
            yield link.target_part


def empty(document: Any) -> None:
    """Leave only the styles, the background, and the page set-up of the last section with its running heads."""
    _keep_the_last_section(document.element.body)
    _remove(document.settings.element, OF_ITS_EDITING)
    _drop_unused_links(document.part, document.element)
    _drop_unused_links(document.part.part_related_by(RELATIONSHIP_TYPE.SETTINGS), document.settings.element)
    _drop_unused_links(document.part.package, None)
    for element in (document.element, document.styles.element, *(part.element for part in running_heads(document))):
        _accept_changes(element)
    for link in document.part.rels.values():
        if link.reltype in (RELATIONSHIP_TYPE.FOOTNOTES, RELATIONSHIP_TYPE.ENDNOTES):
            _keep_the_separators(link.target_part)


def _keep_the_last_section(body: Any) -> None:
    """It takes from the sections before it any running heads that it lacks."""
    *earlier, last = body.xpath(".//w:sectPr[not(ancestor::w:sectPrChange)]")
    for section in reversed(earlier):
        own = {(each.tag, each.get(qn("w:type"))) for each in last.xpath(RUNNING_HEADS)}
        for each in section.xpath(RUNNING_HEADS):
            if (each.tag, each.get(qn("w:type"))) not in own:
                last.insert(0, copy.deepcopy(each))
    for element in (*body[:], *last.xpath("w:cols")):
        element.getparent().remove(element)
    body.append(last)


def _remove(root: Any, names: tuple[str, ...]) -> None:
    for element in list(root.iter(*(qn(f"w:{name}") for name in names))):
        element.getparent().remove(element)


def _accept_changes(root: Any) -> None:
    _remove(root, (*REJECTED, *MOVE_MARKS))
    for element in list(root.iter(*(qn(f"w:{name}") for name in ACCEPTED))):
        for child in element[:]:
            element.addprevious(child)
        element.getparent().remove(element)


def _drop_unused_links(part: Any, content: Any) -> None:
    of_a_link = "{" + nsmap["r"] + "}"
    elements = () if content is None else content.iter("*")
    used = {value for each in elements for name, value in each.items() if name.startswith(of_a_link)}
    for name, link in list(part.rels.items()):
        if link.reltype.endswith(OF_THE_TEXT) and name not in used:
            del part.rels[name]


def _keep_the_separators(part: Any) -> None:
    """The settings refer to the notes that hold the separating lines. Any other note belongs to the text."""
    notes = parse_xml(part.blob)
    for note in notes[:]:
        if note.get(qn("w:type"), "normal") == "normal":
            notes.remove(note)
    part._blob = serialize_part_xml(notes)
    _drop_unused_links(part, notes)
