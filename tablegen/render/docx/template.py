"""The document in which a book is written: our own blank one, or the publisher's template without its text."""

import copy
import io
from typing import Any

import docx
from docx.enum.section import WD_ORIENT
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.parts.numbering import NumberingPart
from docx.shared import Pt

from tablegen.document.edition import Edition
from tablegen.render import pages

RUNNING_HEADS = "w:headerReference | w:footerReference"
OF_THE_TEXT = ("/image", "/hyperlink", "/oleObject", "/package", "/chart", "/comments", "/aFChunk", "/attachedTemplate")
LIST_LEVEL = '<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="{}"/><w:lvlText w:val="{}"/></w:lvl>'


def blank_document(edition: Edition) -> Any:
    """Return an empty document with upright pages, whose size and margins are the template's if there is one."""
    if edition.imprint.word_template:
        document = docx.Document(io.BytesIO(edition.imprint.word_template))
        _empty(document)
    else:
        document = docx.Document()
        section = document.sections[0]
        section.page_width, section.page_height = map(Pt, pages.PAPER[edition.page])
        section.left_margin = section.right_margin = Pt(pages.SIDE_MARGIN)
        section.top_margin = section.bottom_margin = Pt(pages.TOP_MARGIN)
        section.header_distance = section.footer_distance = Pt(24)
    turn(document.sections[0], False)
    return document


def _empty(document: Any) -> None:
    """Keep the page set-up of the last section, with any running heads that it takes from the sections before it."""
    body = document.element.body
    *earlier, last = body.xpath(".//w:sectPr[not(ancestor::w:sectPrChange)]")
    for section in reversed(earlier):
        own = {(each.tag, each.get(qn("w:type"))) for each in last.xpath(RUNNING_HEADS)}
        for each in section.xpath(RUNNING_HEADS):
            if (each.tag, each.get(qn("w:type"))) not in own:
                last.insert(0, copy.deepcopy(each))
    for element in (*body[:], *last.xpath("w:cols"), *document.settings.element.xpath("w:attachedTemplate")):
        element.getparent().remove(element)
    body.append(last)
    for part in (document.part, document.part.part_related_by(RELATIONSHIP_TYPE.SETTINGS)):
        for name in [name for name, link in part.rels.items() if link.reltype.endswith(OF_THE_TEXT)]:
            del part.rels[name]


def turn(section: Any, landscape: bool) -> None:
    """Set a section's pages upright or on their side."""
    section.orientation = WD_ORIENT.LANDSCAPE if landscape else WD_ORIENT.PORTRAIT
    section.page_width, section.page_height = sorted((section.page_width, section.page_height), reverse=landscape)


def add_section(document: Any, landscape: bool) -> None:
    """Start a section on a new page. It has no first page of its own, and its page numbers run on."""
    section = document.add_section()
    section.different_first_page_header_footer = False
    for numbering in section._sectPr.xpath("w:pgNumType"):
        numbering.attrib.pop(qn("w:start"), None)
    turn(section, landscape)


def text_area(document: Any, landscape: bool) -> tuple[float, float]:
    """Return the width and height inside the margins, in points."""
    section = document.sections[0]
    width, height = sorted((section.page_width.pt, section.page_height.pt), reverse=landscape)
    sides = section.left_margin, section.right_margin, section.gutter
    ends = section.top_margin, section.bottom_margin
    return width - sum(each.pt for each in sides if each), height - sum(abs(each.pt) for each in ends if each)


def new_list(document: Any, start: int | None) -> int:
    """Define a list that is numbered from `start`, or that has bullets, and return Word's id for it."""
    if not any(link.reltype == RELATIONSHIP_TYPE.NUMBERING for link in document.part.rels.values()):
        empty, name = parse_xml(f"<w:numbering {nsdecls('w')}/>"), PackURI("/word/numbering.xml")
        part = NumberingPart(name, CONTENT_TYPE.WML_NUMBERING, empty, document.part.package)
        document.part.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
    numbering = document.part.numbering_part.element
    number = 1 + max(map(int, numbering.xpath("w:abstractNum/@w:abstractNumId")), default=0)
    level = LIST_LEVEL.format(*(("bullet", "•") if start is None else ("decimal", "%1.")))
    definition = parse_xml(f'<w:abstractNum {nsdecls("w")} w:abstractNumId="{number}">{level}</w:abstractNum>')
    numbering.insert_element_before(definition, "w:num", "w:numIdMacAtCleanup")
    made = numbering.add_num(number)
    made.add_lvlOverride(0).add_startOverride(start or 0)
    return int(made.numId)
