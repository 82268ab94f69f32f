"""Every format is read back, and must agree with each other and with the CSV."""

import html
import re

import docx
import openpyxl
import pandas as pd
import pytest

import tablegen
from tablegen.render.tex.markup import text as in_latex
from tablegen.spec.book import FORMATS
from tests.helpers import OPTIMUM, SMALL, book, but_for_factors, pdf_pages, run, write


def squeezed(text):
    return re.sub(r"\s", "", text)


def shown(cell):
    """What Excel shows, but for marks and padding."""
    if isinstance(cell.value, int | float):
        decimals = re.match(r"0(?:\.(0+))?", cell.number_format)
        return f"{cell.value:.{len(decimals[1] or '')}f}" if decimals else str(cell.value)
    return str(cell.value or "").rstrip("ᵃᵇᶜᵈᵉᶠᵍʰʲᵏ†")


@pytest.fixture(scope="module")
def texts(published, tmp_path_factory):
    """The text of each format. LaTeX is read as its source here, and is compiled in test_manuscripts.py."""
    made, folder = published
    manuscripts = tmp_path_factory.mktemp("manuscripts")
    tablegen.publish(made, manuscripts, ["docx", "tex"])
    paragraphs = docx.Document(manuscripts / "book.docx").element.body.xpath("//w:p")
    latex = "".join(path.read_text(encoding="utf-8") for path in sorted(manuscripts.rglob("*.tex")))
    workbook = openpyxl.load_workbook(folder / "book.xlsx")
    page = re.sub(
        r"(?s)<(script|style).*?</\1>|<sup>[a-z,†]+</sup>", "", (folder / "book.html").read_text(encoding="utf-8")
    )
    return {
        "pdf": "".join(pdf_pages(folder / "book.pdf", "-raw")),
        "xlsx": " ".join(shown(cell) for sheet in workbook for row in sheet.iter_rows() for cell in row),
        "docx": " ".join("".join(each.xpath(".//w:t/text()")) for each in paragraphs),
        "tex": re.sub(r"\{\\textsuperscript\{[^{}]*(\{\})?\}\}|\{\\cellcolor\S{11}\}|\\itshape |(?<=\s)& ", "", latex),
        "html": html.unescape(re.sub(r"<[^>]+>", "", page.replace("</td>", " ").replace("</th>", " "))),
    }


@pytest.mark.parametrize("name", [each for each in FORMATS if each != "csv"])
def test_the_same_digits_and_notes(published, texts, name):
    made, _ = published
    spelt = in_latex if name == "tex" else str

    def written(cell):
        return f"{{{spelt(cell.text)}}}" if name == "tex" and cell.value is None else cell.text

    figures = re.sub(r"(?<=\d)([a-k](,[a-k])*\b|†)", "", " ".join(texts[name].split()))
    for layout in (each for table in made.tables.values() for each in table.layouts):
        for row in layout.grid.rows:
            cells = [written(cell) for cell in row.cells]
            # A wide table is cut between the groups of its second heading.
            groups = layout.grid.spans(min(1, len(layout.grid.levels) - 1))
            assert all(" ".join(cells[each.first : each.first + each.count]) in figures for each in groups), cells
        for text in (*(note.text for note in layout.notes), *(text for _, text in layout.footnotes), layout.subtitle):
            assert squeezed(spelt(text)) in squeezed(texts[name])


@pytest.mark.parametrize("name", [each for each in FORMATS if each != "csv"])
def test_the_basis_stands_under_its_table(published, texts, name):
    spelt = in_latex if name == "tex" else str
    basis = dict(published[0].tables["wide"].layouts[0].assumptions)
    for label in ("High-side design pressure", "Useful superheat"):
        assert squeezed(spelt(f"{label}: {basis[label]}")) in squeezed(texts[name])


def test_the_pages_are_the_csv_to_three_figures(published):
    made, folder = published
    saved = pd.read_csv(folder / "book" / "wide.csv", dtype={"size": str})
    pd.testing.assert_frame_equal(saved, made.tables["wide"].frame, rtol=1e-12)
    assert [cell.value for cell in but_for_factors(made.tables["wide"].layouts[0].grid)] == [
        float(f"{each:.3g}") for each in saved.capacity_kw
    ]


def test_a_users_text_stays_text(published, texts, typed):
    _, folder = published
    assert all(text.count(typed) >= 3 for name, text in texts.items() if name != "tex")
    assert "<b>x" not in (folder / "book.html").read_text(encoding="utf-8")
    formulas = {
        sheet.title
        for sheet in openpyxl.load_workbook(folder / "book.xlsx")
        for row in sheet.iter_rows()
        for cell in row
        if cell.data_type == "f"
    }
    assert formulas == {"Calculator"}
    own = pd.read_csv(folder / "book" / "own.csv")
    assert (own["pipe"][0], own["size"][0], own.part[0]) == ("'=own", "'=A1", "'@x")


def test_the_same_spec_gives_the_same_bytes(tmp_path):
    spec = write(tmp_path / "spec.yaml", {"tables": [OPTIMUM | {"charts": ["cost"]}], "pdf_a": True})
    # Two specs are built side by side, and one alone is split among helpers.
    assert run("build", spec, "-o", tmp_path / "one").returncode == 0
    assert (
        run("build", spec, write(tmp_path / "other.yaml", {"tables": [SMALL]}), "-o", tmp_path / "two").returncode == 0
    )
    files = [path.relative_to(tmp_path / "one") for path in (tmp_path / "one").rglob("*.*")]
    assert len(files) == 5
    assert [
        path for path in files if (tmp_path / "one" / path).read_bytes() != (tmp_path / "two" / path).read_bytes()
    ] == []
    assert re.search(rb"pdfaid:part\W+3", (tmp_path / "one" / "spec.pdf").read_bytes())


def test_turkish(tmp_path):
    tablegen.publish(book(tmp_path, SMALL, language="tr"), tmp_path, "pdf")
    text = " ".join(pdf_pages(tmp_path / "book.pdf"))
    assert all(each in text for each in ("Yoğuşma", "emme hattı kapasiteleri", "22,2", "0,7"))
