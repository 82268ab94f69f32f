"""A Markdown text, in which tables are placed, referred to and quoted."""

import pypdf
import pytest
from PIL import Image

import tablegen
from tablegen.document.chapter import Paragraph, plain
from tablegen.document.formula import linear
from tablegen.document.tex_formula import read_formula
from tablegen.errors import Problem
from tablegen.publishing.edition import edition_of
from tablegen.publishing.quotes import quote
from tests.helpers import CAPACITY, SMALL, SPECS, book, pdf_pages, problems, table, write

TABLES = SMALL, CAPACITY | {"id": "lines", "refrigerant": ["R-32", "R-290"]}


def with_text(folder, text, **settings):
    write(folder / "chapter.md", text)
    return book(folder, *TABLES, text="chapter.md", **settings)


def prose(made):
    return [plain(item.runs) for item in edition_of(made).body if isinstance(item, Paragraph)]


def test_tables_are_numbered_as_the_text_places_them(tmp_path):
    made = with_text(
        tmp_path, "See {{ref small}} and {{ ref lines-r-290 }}.\n{{table lines}}\nThe end.", table_prefix="C"
    )
    assert [each.table_id for each in edition_of(made).layouts if not each.is_annex] == [
        "lines-R-32",
        "lines-R-290",
        "small",
    ]
    assert prose(made) == ["See C3 and C2.", "The end."]


@pytest.mark.parametrize(
    "typed", ['size=7/8 evaporating="5 °C"', "size=⅞ Evaporating=“41 F” line=Suction", "size = 7/8, evaporating=5 C"]
)
def test_a_cell_is_quoted_with_its_unit(tmp_path, typed):
    expected = table(**SMALL).query("size == '7/8' and evaporating_c == 5").capacity_kw.item()
    assert prose(with_text(tmp_path, f"{{{{cell small {typed}}}}}")) == [f"{expected:.3g}\u00a0kW"]


def test_every_kind_quotes_what_it_prints(logged):
    made = tablegen.compute(tablegen.load(SPECS / "handbook.yaml"))
    for each in {each.kind: each for each in made.tables.values()}.values():
        result = each.result
        printed = {cell.text for layout in each.layouts for row in layout.grid.rows for cell in row.cells}
        for column in result.quotable:
            for row in each.frame.dropna(subset=column).to_dict("records")[::17][:6]:
                typed = {
                    result.names[key]: f"{row[key]:.6f} {result.units[key].symbol}" if key in result.units else row[key]
                    for key in result.keys
                }
                found = quote([each], typed | {"of": result.names[column]}, made.words, Problem(""))
                assert found.partition("\u00a0")[0] in printed, (each.id, typed)


def test_a_quoted_cell_that_fails_a_check_is_doubted(tmp_path, logged):
    prose(with_text(tmp_path, '\n{{cell lines-R-32 size=4-1/8 line=discharge evaporating="5 C"}}'))
    assert "chapter.md:2" in logged.text and "below design pressure" in logged.text


@pytest.mark.parametrize(
    ("text", "mend"),
    [
        ("{{table smal}}", "did you mean `small`"),
        ("see {{ref nothing}}", "use one of small"),
        ("{{tabel small}}", "did you mean `table`"),
        ("as {{table small}} shows", "a line of its own"),
        ("{{table lines}}", "already placed on line 1"),
        ("see {{ref small} here", "lacks a brace"),
        ("{{cell small size=7/8}}", "`evaporating=` with one of -10 °C, 5 °C"),
        ('{{cell small size=5/8 evaporating="5 C"}}', "use one of 7/8, 1-1/8"),
        ("{{cell small size=7/8 evaporating=5}}", "unit"),
        ("{{cell small sise=7/8}}", "did you mean `size`"),
        ("{{cell small size=7/8 size=1-1/8}}", "twice"),
        ('{{cell small size=7/8 evaporating="5 C" of=price}}', "not printed"),
        ("$x = {{cell small}}$", "close the formula"),
        (r"$\input{book.yaml}$", "not known in a formula"),
        (r"$\frac{1}{2$", "braces"),
        ("$10^12$", "put braces"),
        ("$10^-3$", "put braces"),
        ("$T_sat$", "put braces"),
        (r"$\bar{ab}$", "just one"),
        ("![a](missing.png)", "no file"),
        ("![a](../outside.png)", "outside the spec's folder"),
        ("![a](book.yaml)", "not a PNG"),
    ],
)
def test_a_mistake_has_its_line_and_mend(tmp_path, text, mend):
    (found,) = problems(
        tmp_path, lambda _: edition_of(with_text(tmp_path, f"{{{{table lines}}}}\n\nOne line,\n{text}\n"))
    )
    assert (found.file.name, found.line) == ("chapter.md", 4) and mend in found.message


def test_html_and_other_braces_stay_text(tmp_path, logged):
    typed = "<script>alert(1)</script> {{ 7*7 }} costs $5 or $6"
    made = with_text(tmp_path, f"{typed} `{{{{ref x}}}}` [here](javascript:go)")
    assert prose(made) == [typed + " {{ref x}} here"]
    tablegen.publish(made, tmp_path, "html")
    page = (tmp_path / "book.html").read_text(encoding="utf-8")
    assert "<script>alert" not in page and "javascript:go" not in page


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        (r"\Delta p = f \frac{L}{D} \frac{G^2}{2\rho}", "Δp = f(L/D)(G^2/(2ρ))"),
        (r"\dot m_{max} \le -\sqrt{a+b}", "ṁ_max ≤ −√(a + b)"),
        (r"\left(1+i\right)^{-n} \text{ at } 5^\circ", "(1 + i)^(−n) at 5°"),
    ],
)
def test_formulas(typed, read):
    assert linear(read_formula(typed)) == read


def test_headings_enter_the_contents_and_bookmarks_and_links_lead_to_tables(tmp_path):
    Image.new("RGB", (300, 100)).save(tmp_path / "a b.png")
    made = with_text(tmp_path, "## Lines\n\nSee {{ref small}}.\n\n![Plant](<a b.png>)\n\n### Wide\n\n{{table lines}}")
    tablegen.publish(made, tmp_path, "pdf")
    reader, printed = pypdf.PdfReader(tmp_path / "book.pdf"), pdf_pages(tmp_path / "book.pdf")
    lines, (figure, wide, tables) = reader.outline[2:4]
    assert (lines.title, figure.title, wide.title, len(tables)) == ("Lines", "Figure 1  Plant", "Wide", 3)
    assert "Wide" in printed[1] and "Table 1" in printed[reader.get_destination_page_number(wide)]
    (link,) = reader.pages[reader.get_destination_page_number(lines)]["/Annots"]
    assert "Table 3" in printed[reader.get_destination_page_number(reader.named_destinations[link["/Dest"]])]


def test_some_tables_alone_are_printed_without_the_text(tmp_path):
    spec = with_text(tmp_path, "See {{ref lines}}.\n\n{{table small}}").spec
    assert [item.table_id for item in edition_of(tablegen.compute(spec, only=["small"])).body] == ["small", "small"]


def test_an_engineers_signs_are_kept_or_doubted(tmp_path, logged):
    made = with_text(tmp_path, "m*cp*dT and $D^2 5 h_1 T^{1.8} f(1, 5)$\n\n- > 5 K\n\n[Note]: Oil")
    assert prose(made)[0] == "m*cp*dT and D²5h₁T^(1.8)f(1, 5)"
    assert "chapter.md:3: its `>`" in logged.text and "chapter.md:5: is read as a link" in logged.text
    (found,) = problems(tmp_path, lambda _: with_text(tmp_path, "| a | b |\n|-|-|\n| 1 | 2 | lost |"))
    assert found.line == 3 and "more cells" in found.message
