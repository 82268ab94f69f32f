"""Marks by severity, and the wording of the page."""

import re

import docx
import openpyxl
import pypdfium2
import pytest

import tablegen
from tablegen.document.marks import ONLY_UP_TO
from tablegen.publishing.edition import edition_of
from tablegen.spec.labels import PLACEHOLDER, built_in
from tests.helpers import OPTIMUM, SMALL, SPECS, book, pdf_pages, refusal, size, table, write
from tests.render.test_manuscripts import compiled
from tests.tables.reader import plain

WEAK = SMALL | {"refrigerant": "R-410A", "lines": "discharge", "sizes": ["5/8", "1-5/8"]}


def notes(layout):
    return plain(" ".join(note.text for note in layout.notes))


def share_of_grey(path):
    """Of the pixels of the page that has the most, in the grey of the shading."""
    pictures = (page.render(scale=1, grayscale=True).to_pil() for page in pypdfium2.PdfDocument(path))
    return max(sum(each.histogram()[202:207]) / (each.width * each.height) for each in pictures)


def test_a_size_that_must_not_be_used_is_shaded_and_has_its_symbol_in_every_format(tmp_path):
    made = book(tmp_path, WEAK | {"hide": ["risers", "factors"]})
    strong, weak = made.tables["small"].layouts[0].grid.rows
    assert [(cell.shaded, cell.marks) for cell in weak.cells] == [(True, "†"), (True, "†"), (False, "")]
    assert not any(cell.shaded or cell.marks for cell in strong.cells)
    tablegen.publish(made, tmp_path, ["pdf", "html", "xlsx", "docx", "tex"])
    assert len(re.findall(r'shaded">[\d.]+<sup>†', (tmp_path / "book.html").read_text(encoding="utf-8"))) == 2
    filled = [
        cell for row in openpyxl.load_workbook(tmp_path / "book.xlsx")["small"] for cell in row if cell.fill.fill_type
    ]
    assert ["†" in cell.number_format for cell in filled] == [True, True]
    in_word = docx.Document(tmp_path / "book.docx").element.body.xpath("//w:tc[w:tcPr/w:shd]")
    assert ["†" in "".join(cell.itertext()) for cell in in_word] == [True, True]
    assert share_of_grey(tmp_path / "book.pdf") > 0.002
    assert share_of_grey(compiled(tmp_path / "book.tex")) > 0.002


def test_a_shaded_table_compiles_in_a_manuscript_without_colortbl(tmp_path):
    tablegen.publish(book(tmp_path, WEAK), tmp_path, "tex")
    packages = r"\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath,booktabs,graphicx,longtable,siunitx}"
    own = write(
        tmp_path / "own.tex",
        rf"\documentclass{{article}}{packages}\begin{{document}}\input{{book/small}}\end{{document}}",
    )
    assert "†" in pdf_pages(compiled(own))[0]


def test_a_discharge_line_is_shaded_where_its_pressure_drop_would_exceed_its_rating(tmp_path):
    keys = {"refrigerant": "R-410A", "condensing": "53.5 C", "evaporating": "0 C"}
    assert size(**keys, line="discharge", size="7/8", load="5 kW").recommended
    assert "is rated for" in size(**keys, line="discharge", size="7/8", load="50 kW").reason
    assert book(tmp_path, WEAK | keys | {"sizes": "7/8"}).tables["small"].layouts[0].grid.rows[0].cells[0].shaded


def test_a_condition_has_one_letter_throughout_a_book(tmp_path):
    impossible = SMALL | {"id": "first", "evaporating": ["40 C", "0 C"]}
    frozen = SMALL | {
        "refrigerant": "CO2",
        "pipe": "K65",
        "condensing": "-5 C",
        "evaporating": ["-60 C", "-30 C", "0 C"],
    }
    first, _, second, _ = edition_of(book(tmp_path, impossible, frozen)).layouts
    assert dict(first.footnotes)["a"] == dict(second.footnotes)["a"] and "triple point" in dict(second.footnotes)["b"]
    assert [cell.marks for cell in second.grid.rows[0].cells if not cell.italic] == ["b", "", "a"]


def test_a_doubt_about_the_method_stands_in_the_method_pages_and_says_where_it_applies(tmp_path):
    def method(keys):
        edition = edition_of(book(tmp_path, keys))
        assert not any(cell.marks for row in edition.layouts[0].grid.rows for cell in row.cells)
        return plain(" ".join(note.text for note in edition.back[0].notes))

    blend = SMALL | {"refrigerant": "R-454B", "lines": ["suction", "liquid"], "sizes": ["3/8", "1/2"]}
    assert re.findall(r"viscosity is an estimate.* 1\.5 %\. \(Table 1, the figures under “(\w+)", method(blend)) == [
        "Liquid"
    ]
    tiny = SMALL | {"pipe": "copper-ACR", "sizes": ["1/8", "3/16", "7/8"], "evaporating": "-50 C"}
    assert "for ACR copper, straight lengths, ⅛ to 3⁄16" in method(tiny)


def test_a_capacity_that_is_too_fast_has_a_maximum_factor_below_1_and_no_mark(tmp_path):
    computed = book(tmp_path, SMALL | {"sizes": "4-1/8"}).tables["small"]
    (row,) = computed.layouts[0].grid.rows
    assert set(computed.frame.status) == {"too fast"} and not any(cell.marks for cell in row.cells)
    exact = 4000 * 0.3048 / 60 / computed.frame.velocity_m_per_s.max()
    assert 0.95 * exact < row.cells[-1].value <= exact < 1


@pytest.mark.parametrize("spec", sorted(SPECS.glob("*.yaml")), ids=lambda path: path.stem)
def test_few_figures_of_a_shipped_book_are_marked(spec):
    layouts = (layout for each in tablegen.compute(tablegen.load(spec)).tables.values() for layout in each.layouts)
    figures = marked = 0
    for layout in layouts:
        # A maximum condensing temperature says nothing against a figure at the table's own.
        limits = {letter for letter, name in layout.conditions if name.startswith(ONLY_UP_TO)}
        for cell in (cell for row in layout.grid.rows for cell in row.cells if cell.value is not None):
            figures += 1
            marked += cell.shaded or cell.marks not in {"", *limits}
    assert marked <= 0.08 * figures


def test_the_sizes_to_use_warn_of_hammer(tmp_path):
    keys = {"refrigerant": "R-404A", "lines": "liquid", "sizes": "5/8 to 1-1/8", "id": "a", "evaporating": "0 C"}
    assert "can hammer" in notes(book(tmp_path, OPTIMUM | keys).tables["a"].layouts[1])


def test_a_limit_is_headed_as_it_was_typed_and_judged_at_its_own_length(tmp_path):
    keys = SMALL | {"units": "IP", "evaporating": "0 F", "suction": {"limit": ["2 °F/25 ft", "2 °F/75 ft"]}}
    computed = book(tmp_path, keys).tables["small"]
    assert [plain(span.text) for span in computed.layouts[0].grid.spans(1)] == ["Δt = 2 °F/25 ft", "Δt = 2 °F/75 ft"]
    as_a_gradient = table(**keys | {"suction": {"limit": "8 °F/100 ft"}})
    assert as_a_gradient.capacity_tons.tolist() == pytest.approx(computed.frame.capacity_tons[:2].tolist())
    assert as_a_gradient.status.str.contains("compressible").all() and "compressible" not in "".join(
        computed.frame.status
    )
    assert "same gradient twice" in refusal(tmp_path, keys | {"suction": {"limit": ["2 °F/25 ft", "8 °F/100 ft"]}})


def test_the_labels_use_the_words_of_the_trade():
    texts = [PLACEHOLDER.sub("", text) for text in built_in("en").values()]
    avoided = re.compile(r"(?i)(?<!at )\b(least|greatest|(?<!in a )ceiling|(?<!sea )level|mend|Richards allows)\b")
    assert list(filter(avoided.search, texts)) == []
