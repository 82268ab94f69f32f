"""What a Word template gives to a book, and what it must not."""

import io
import re
import zipfile

import docx
import pytest
from docx.enum.section import WD_ORIENT
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt
from PIL import Image

import tablegen
from tests.helpers import CAPACITY, SMALL, book, pdf_pages
from tests.render.office import as_pdf

W = nsdecls("w", "r")
LONG = CAPACITY | {"pipe": ["copper-L", "copper-K", "steel-40"], "refrigerant": "R-410A", "hide": "risers"}


def picture(colour):
    Image.new("RGB", (60, 20), colour).save(content := io.BytesIO(), "png")
    return content


def from_template(folder, template, *tables, **publisher):
    template.save(folder / "house.docx")
    made = book(folder, *tables, publisher={"word_template": "house.docx"} | publisher, hide=["guide", "method"])
    tablegen.publish(made, folder, "docx")
    return docx.Document(folder / "book.docx")


def parts(folder):
    with zipfile.ZipFile(folder / "book.docx") as archive:
        return {name: archive.read(name).decode(errors="ignore") for name in archive.namelist()}


def test_pictures_have_distinct_ids(tmp_path):
    template = docx.Document()
    template.sections[0].header.paragraphs[0].add_run().add_picture(picture("red"))
    (tmp_path / "logo.png").write_bytes(picture("blue").getvalue())
    from_template(tmp_path, template, SMALL, logo="logo.png")
    ids = re.findall(r'<wp:docPr id="(\d+)"', "".join(parts(tmp_path).values()))
    assert len(set(ids)) == len(ids) == 2


def test_a_background_keeps_its_picture(tmp_path):
    template = docx.Document()
    template.add_picture(picture("blue"))
    link, _ = template.part.get_or_add_image(background := picture("red"))
    fill = f'<v:background xmlns:v="urn:schemas-microsoft-com:vml"><v:fill r:id="{link}"/></v:background>'
    template.element.insert(0, parse_xml(f"<w:background {W}>{fill}</w:background>"))
    made = from_template(tmp_path, template, SMALL)
    (link,) = made.element.xpath("w:background//@r:id")
    assert made.part.rels[link].target_part.blob == background.getvalue()
    assert sum("media" in name for name in parts(tmp_path)) == 1


def test_nothing_of_the_templates_own_text_or_editing_is_published(tmp_path):
    template = docx.Document()
    for setting in ("linkStyles", "trackRevisions", 'documentProtection w:edit="readOnly"', "writeProtection"):
        template.settings.element.append(parse_xml(f"<w:{setting} {W}/>"))
    properties = template.core_properties
    properties.subject = properties.last_modified_by = properties.keywords = properties.category = "Secret"
    head = template.sections[0].header.paragraphs[0]._p
    head.append(parse_xml(f'<w:del {W} w:id="1" w:author="Secret"><w:r><w:delText>Secret</w:delText></w:r></w:del>'))
    head.append(parse_xml(f'<w:ins {W} w:id="2" w:author="Secret"><w:r><w:t>Example Press</w:t></w:r></w:ins>'))
    notes = '<w:footnote w:type="separator" w:id="0"><w:p/></w:footnote>'
    notes += '<w:footnote w:id="1"><w:p><w:r><w:t>Secret</w:t></w:r></w:p></w:footnote>'
    content = f"<w:footnotes {W}>{notes}</w:footnotes>".encode()
    footnotes = Part(PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, content, template.part.package)
    template.part.relate_to(footnotes, RELATIONSHIP_TYPE.FOOTNOTES)
    made = from_template(tmp_path, template, SMALL)
    assert made.sections[0].header.paragraphs[0].text == "Example Press"
    published = parts(tmp_path)
    assert not re.findall("Secret|linkStyles|trackRevisions|Protection|thumbnail", "".join(published.values()))
    assert "separator" in published["word/footnotes.xml"]


def test_a_landscape_template_keeps_its_page(tmp_path):
    template = docx.Document()
    section = template.sections[0]
    section.orientation, section.page_width, section.page_height = WD_ORIENT.LANDSCAPE, Mm(297), Mm(210)
    made = from_template(tmp_path, template, SMALL, SMALL | {"id": "upright", "orientation": "portrait"})
    assert [(round(each.page_width.mm), each.orientation) for each in made.sections] == [
        (297, WD_ORIENT.LANDSCAPE),
        (210, WD_ORIENT.PORTRAIT),
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("size", "line_grid"), [(10, False), (7.5, True), (None, True)])
def test_larger_type_and_a_line_grid_still_give_each_page_its_caption(tmp_path, size, line_grid):
    template = docx.Document()
    for name in ("Table Head", "Table Stub Head", "Table Number", "Table Text") if size else ():
        template.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).font.size = Pt(size)
    if line_grid:
        (grid,) = template.sections[0]._sectPr.xpath("w:docGrid")
        grid.set(qn("w:type"), "lines")
    from_template(tmp_path, template, LONG)
    with_rows = [page for page in pdf_pages(as_pdf(tmp_path, "docx"), "-layout") if "Capacity, kW" in page]
    assert len(with_rows) > 1
    for page in with_rows:
        assert "Line capacities for R-410A" in page.partition("Capacity, kW")[0]
        assert "Evaporating" in page and "factor" in page  # words of the headings, which are not broken
        assert "Shaded: do not use" in page or "†" not in page
