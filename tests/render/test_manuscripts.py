"""Word and LaTeX, set by LibreOffice and pdfLaTeX, and held against our own PDF."""

import re

import docx
import pytest

import tablegen
from tests.helpers import CAPACITY, OPTIMUM, SMALL, book, pdf_pages, problems, run, write
from tests.render.office import compiled, convert

TYPED = r"\input{x} 5% $a & b_c #1 ~ <i> -- Şğİı"
TEXT = r"""# Borular $\dot{Q}$

A **bold** [link](https://example.org/a%20b#c) and $\dot m = \sqrt{\rho_g}$ in Table {{ref optimum}}.

3. third
4. fourth
   1. inner
5. fifth
   - bullet

| a | b |
|---|--:|
| [1] | *2* |

$$Q = \frac{a}{b}$$

![Çizim](drawing.svg)

{{table optimum}}
"""


def squeezed(text):
    return re.sub(r"\s", "", text)


@pytest.fixture(scope="module", params=["en", "tr"])
def manuscript(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("manuscript")
    write(folder / "text.md", TEXT)
    write(folder / "drawing.svg", '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 30"><circle r="9"/></svg>')
    long = {"id": "long (ş)", "kind": "saturation", "refrigerant": "R-407C", "temperatures": "-40 to 30 C step 1"}
    tables = (
        CAPACITY | {"id": "own_notes", "title": TYPED, "notes": TYPED, "refrigerant": "R-410A"},
        OPTIMUM | {"id": "optimum", "lines": "suction", "charts": "cost"},
        long,
    )
    made = book(folder, *tables, text="text.md", language=request.param, formats=["word", "tex"], table_prefix="C9.")
    assert {path.suffix for path in tablegen.publish(made, folder)} == {".docx", ".tex", ".pdf", ".json"}
    tablegen.publish(made, folder / "ours", "pdf")
    return made, folder


@pytest.mark.parametrize("ending", ["docx", "tex"])
def test_the_same_digits_and_notes_as_the_pdf(manuscript, ending):
    made, folder = manuscript
    path = (
        compiled(folder / "book.tex") if ending == "tex" else convert([folder / "book.docx"], "pdf", folder / "word")[0]
    )
    for each in (path, folder / "ours" / "book.pdf"):
        text = squeezed("".join(pdf_pages(each, "-raw")))
        figures = re.sub(r"(?<=\d)([a-k](,[a-k])*|†)", "", text)
        for layout in (layout for table in made.tables.values() for layout in table.layouts):
            # A wide table is cut between the groups of its second heading.
            for group in layout.grid.spans(min(1, len(layout.grid.levels) - 1)):
                rows = (row.cells[group.first : group.first + group.count] for row in layout.grid.rows)
                assert all("".join(cell.text for cell in cells) in figures for cells in rows)
            for note in (*(note.text for note in layout.notes), *(text for _, text in layout.footnotes)):
                assert re.findall(r"[a-z]{4,}", squeezed(note))[-1] in text
        assert squeezed(TYPED[:-5]) in text and "3.third4.fourth1.inner5.fifth" in text and "C9.1a" in text


def test_a_table_stands_in_another_manuscript_with_all_its_notes(manuscript):
    made, folder = manuscript
    packages = r"\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath,booktabs,graphicx,longtable,siunitx}"
    inputs = "".join(rf"\input{{book/{name}.tex}}" for name in made.tables)
    source = write(
        folder / "own.tex", rf"\documentclass{{article}}{packages}\begin{{document}}{inputs}\end{{document}}"
    )
    text = "".join(pdf_pages(compiled(source)))
    assert made.words("factor.lengths").partition(".")[0] in text and made.words("basis.electricity") in text
    assert r"\newlabel{tab:own_notes}{{3}" in (folder / "own.aux").read_text(encoding="utf-8")
    assert [
        r"\begin{longtable}" in (folder / "book" / f"{name}.tex").read_text(encoding="utf-8") for name in made.tables
    ] == [False, False, True]


def test_word_has_native_parts(manuscript):
    document = docx.Document(manuscript[1] / "book.docx")
    body = document.element.body
    assert len(body.xpath("//w:tblHeader")) > 10 and body.xpath("//w:tblHeader/../..//w:gridSpan")
    assert body.xpath("//w:vertAlign[@w:val='superscript']") and body.xpath("//m:f") and body.xpath("//m:rad")
    fields = [each.text.split()[:2] for each in body.xpath("//w:instrText")]
    assert fields.count(["SEQ", "Table"]) == 5 and ["REF", "table_0"] in fields and len(document.inline_shapes) == 2
    used = set(body.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val"))
    assert used <= {each.style_id for each in document.styles} and not body.xpath("//w:sz")


def test_the_same_bytes_each_time(manuscript):
    _, folder = manuscript
    assert run("build", folder / "book.yaml", "-o", folder / "again").returncode == 0
    files = [path.relative_to(folder / "again") for path in (folder / "again").rglob("*.*")]
    assert len(files) == 8 and all(
        (folder / each).read_bytes() == (folder / "again" / each).read_bytes() for each in files
    )


def test_the_file_of_a_table_that_left_the_spec_goes_unless_it_was_edited(tmp_path):
    tablegen.publish(book(tmp_path, SMALL | {"id": "old"}, SMALL | {"id": "edited"}), tmp_path, "tex")
    (edited := tmp_path / "book" / "edited.tex").write_bytes(edited.read_bytes() + b"% mine")
    tablegen.publish(book(tmp_path, SMALL), tmp_path, "tex")
    assert sorted(path.stem for path in (tmp_path / "book").glob("*.tex")) == ["edited", "small"]


@pytest.mark.parametrize(("settings", "mend"), [({"title": "Трубы"}, "pdfLaTeX's fonts"), ({"name": "5%"}, "rename")])
def test_what_latex_cannot_take_is_refused(tmp_path, settings, mend):
    (found,) = problems(tmp_path, lambda folder: tablegen.publish(book(folder, SMALL, **settings), folder, "tex"))
    assert mend in found.message
