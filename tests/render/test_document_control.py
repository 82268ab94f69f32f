"""The document's number, revision, date and history."""

import zipfile

import docx
import openpyxl
import pikepdf
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

import tablegen
from tests.helpers import LINE, SMALL, book, pdf_pages, refusal, run, write
from tests.render.office import as_pdf

HISTORY = [
    {"revision": "A", "date": "2026-05-01", "change": "First issue"},
    {"revision": "1.10", "date": "2027-01-02", "change": "=R-32 <added> & 5% more"},
]
CONTROL = {"document": "R&D_1042", "revision": "1.10", "date": "2027-01-02"}


def squeezed(text):
    return "".join(text.split())


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("issued")
    write(folder / "text.md", "This is {{document}}, issue {{ Revision }} of {{publisher.date}}.")
    publisher = CONTROL | {"history": HISTORY, "name": "A publisher with a long name, " * 5}
    made = book(folder, SMALL, SMALL | {"id": "other"}, publisher=publisher, text="text.md", hide="method", page="A5")
    tablegen.publish(made, folder, "pdf,xlsx,html,docx,tex")
    return folder


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["docx", "pdf", "tex"])
def test_every_page_has_them(issued, ending, tmp_path):
    path = issued / "book.pdf"
    if ending != "pdf":
        assert run("build", issued / "book.yaml", "-o", tmp_path, "--format", ending).returncode == 0
        path = as_pdf(tmp_path, ending)
    printed = [squeezed(page) for page in pdf_pages(path, "-raw")]
    assert all("R&D_1042·Revision1.10·2027-01-02" in page for page in printed)
    assert "ThisisR&D_1042,issue1.10of2027-01-02." in "".join(printed)
    assert "A2026-05-01Firstissue1.102027-01-02=R-32<added>&5%more" in "".join(printed)
    with pikepdf.open(path) as document:
        assert "1042" in str(document.docinfo.Subject)


def test_the_properties_the_workbook_and_the_web_page(issued):
    with pikepdf.open(issued / "book.pdf") as document:
        assert {name: str(document.docinfo[f"/{name.title()}"]) for name in CONTROL} == CONTROL
    with zipfile.ZipFile(issued / "book.docx") as archive:
        own = parse_xml(archive.read("docProps/custom.xml"))
        assert {each.get("name").lower(): each[0].text for each in own} == CONTROL
    workbook = openpyxl.load_workbook(issued / "book.xlsx")
    assert {each.name.lower(): each.value for each in workbook.custom_doc_props} == CONTROL
    assert list(workbook["Revision history"].values)[1:] == [tuple(each.values()) for each in HISTORY]
    with zipfile.ZipFile(issued / "book.xlsx") as archive:
        assert "R&amp;&amp;D_1042" in archive.read("xl/worksheets/sheet3.xml").decode()
    page = (issued / "book.html").read_text(encoding="utf-8")
    assert "R&amp;D_1042 · Revision 1.10 · 2027-01-02" in page and "&lt;added&gt;" in page


def heads(folder):
    section = docx.Document(folder / "book.docx").sections[0]
    return ["".join(each._element.xpath(".//w:t/text()")) for each in (section.header, section.footer)]


def test_a_book_that_serves_as_a_template_follows_the_next_spec(tmp_path):
    tablegen.publish(book(tmp_path, SMALL, title="Old title", publisher=CONTROL), tmp_path / "first", "docx")
    publisher = {"word_template": "first/book.docx", "document": "IM-7", "revision": "C", "date": "May 2028"}
    tablegen.publish(book(tmp_path, SMALL, title="New title", publisher=publisher), tmp_path, "docx")
    assert heads(tmp_path) == ["New title", "1 · IM-7 · Revision C · May 2028"]


def test_a_template_quotes_them_and_the_footer_takes_the_rest(tmp_path, logged):
    template = docx.Document()
    head = template.sections[0].header.paragraphs[0]
    for text in ("No.\t{{doc", "ume", "nt}} rev. {{revision}}/{{revision}}\tend"):
        head.add_run(text).bold = True
    field = (
        f'<w:fldSimple {nsdecls("w")} w:instr="DOCPROPERTY &quot;Revision&quot;"><w:r><w:t>A</w:t></w:r></w:fldSimple>'
    )
    head._p.append(parse_xml(field))
    template.sections[0].different_first_page_header_footer = True
    template.save(tmp_path / "house.docx")
    tablegen.publish(book(tmp_path, SMALL, publisher=CONTROL | {"word_template": "house.docx"}), tmp_path, "docx")
    assert heads(tmp_path) == ["No.R&D_1042 rev. 1.10/1.10end1.10", "1 · 2027-01-02"]
    header = docx.Document(tmp_path / "book.docx").sections[0].header._element
    assert len(header.xpath(".//w:r/w:tab")) == 2 and len(header.xpath(".//w:fldSimple//w:b")) == 3
    first = docx.Document(tmp_path / "book.docx").sections[0].first_page_footer
    assert first.paragraphs[0].text == "R&D_1042 · Revision 1.10 · 2027-01-02"
    assert not logged.text
    book(tmp_path, SMALL, publisher={"word_template": "house.docx", "document": "X"})
    assert "add `publisher.revision`" in logged.text and "publisher.document" not in logged.text


@pytest.mark.parametrize(
    ("keys", "warning"),
    [
        ({"revision": "C"}, "no row for revision `C`"),
        ({"revision": "A"}, "goes on to `1.10`"),
        ({"revision": "1.10", "date": "2026-05-01"}, "`2027-01-02`"),
    ],
)
def test_a_history_that_disagrees(tmp_path, logged, keys, warning):
    book(tmp_path, SMALL, publisher=keys | {"history": HISTORY})
    assert warning in logged.text


def test_a_quotation_without_its_value(tmp_path, logged):
    write(tmp_path / "text.md", "Issued\n{{date}}")
    book(tmp_path, SMALL, text="text.md")
    assert "text.md:2: `{{date}}` is printed as it stands; add `publisher.date`" in logged.text
    assert "too long for the footer" in refusal(tmp_path, SMALL, publisher={"document": "x" * 41})


def test_a_calculation_sheet_has_them(tmp_path):
    plant = write(tmp_path / "plant.yaml", {"publisher": CONTROL | {"history": HISTORY}, "lines": [LINE]})
    assert run("size", plant, "-o", tmp_path).returncode == 0
    printed = pdf_pages(tmp_path / "plant.pdf")
    assert all("Revision 1.10" in page for page in printed) and "First issue" in "".join(printed)
