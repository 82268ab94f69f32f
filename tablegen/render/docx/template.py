"""The document in which a book is written: our own blank one, or the publisher's template without its text."""

import io
from collections import defaultdict
from itertools import count
from typing import Any

import docx
from docx.enum.section import WD_ORIENT
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.parts.numbering import NumberingPart
from docx.shared import Pt

from tablegen.document.edition import Edition
from tablegen.paper import Margins, PageSize, Paper
from tablegen.render import sizes
from tablegen.render.docx.emptying import empty, running_heads

AFTER_THE_NUMBERING = (
    "w:cols", "w:formProt", "w:vAlign", "w:noEndnote", "w:titlePg", "w:textDirection", "w:bidi", "w:rtlGutter",
    "w:docGrid", "w:printerSettings",
)  # fmt: skip
LIST_LEVEL = '<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="{}"/><w:lvlText w:val="{}"/></w:lvl>'


def blank_document(edition: Edition) -> Any:
    """Return an empty document, whose page size and margins are the template's if there is one."""
    if edition.imprint.word_template:
        document = docx.Document(io.BytesIO(edition.imprint.word_template))
    else:
        document = docx.Document()
        section, margins = document.sections[0], edition.paper.margins
        turn(section, edition.paper, False)
        section.top_margin, section.right_margin, section.bottom_margin, section.left_margin = map(Pt, margins)
        section.header_distance = Pt(sizes.above_the_running_head(edition.paper))
        section.footer_distance = Pt(min(margins.bottom / 2, margins.bottom - 16))
        if edition.paper.has_facing_pages:
            document.settings.element.find(qn("w:zoom")).addnext(OxmlElement("w:mirrorMargins"))
    empty(document)
    if edition.first_page > 1:
        _number_from(document.sections[0]._sectPr, edition.first_page)
    return document


def _number_from(section: Any, first_page: int) -> None:
    if not section.xpath("w:pgNumType"):
        section.insert_element_before(OxmlElement("w:pgNumType"), *AFTER_THE_NUMBERING)
    section.xpath("w:pgNumType")[0].set(qn("w:start"), str(first_page))


def paper_of(document: Any) -> Paper:
    """Return the size and margins of the document's pages. The gutter counts as margin."""
    section = document.sections[0]
    top, bottom, gutter = (
        abs(each.pt) if each else 0.0 for each in (section.top_margin, section.bottom_margin, section.gutter)
    )
    size = PageSize("", section.page_width.pt, section.page_height.pt)
    return Paper(size, Margins(top, section.right_margin.pt, bottom, section.left_margin.pt + gutter))


def turn(section: Any, paper: Paper, turned: bool) -> None:
    """Give a section the paper's pages, either as they are or turned."""
    width, height = paper.sheet(turned)
    section.orientation = WD_ORIENT.LANDSCAPE if width > height else WD_ORIENT.PORTRAIT
    section.page_width, section.page_height = Pt(width), Pt(height)


def add_section(document: Any) -> Any:
    """Start a section on a new page. It has no first page of its own, and its page numbers run on."""
    section = document.add_section()
    section.different_first_page_header_footer = False
    for numbering in section._sectPr.xpath("w:pgNumType"):
        numbering.attrib.pop(qn("w:start"), None)
    return section


def make_ids_unique(document: Any) -> None:
    """Number the pictures and bookmarks through the text and the running heads (ECMA-376, 20.4.2.5 and 17.13.6.2)."""
    pictures, bookmarks = count(1), count(1)
    for story in (document.element, *(part.element for part in running_heads(document))):
        for picture in story.iter(qn("wp:docPr")):
            picture.set("id", str(next(pictures)))
        numbers: dict[str, str] = defaultdict(lambda: str(next(bookmarks)))
        for end in story.iter(qn("w:bookmarkStart"), qn("w:bookmarkEnd")):
            end.set(qn("w:id"), numbers[end.get(qn("w:id"))])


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
