"""How tables lie on their pages, and which notes stand under them."""

import re

import docx
import pytest

import tablegen
from tablegen.document.layout import Column, Grid
from tablegen.publishing.edition import edition_of
from tablegen.render import pages
from tablegen.spec.hide import OF_A_BOOK, OF_A_TABLE
from tests.helpers import CAPACITY, OPTIMUM, SMALL, SPECS, book, pdf_pages, refusal, write


def test_ileris_tables_are_those_of_the_paper(tmp_path):
    tablegen.publish(tablegen.compute(tablegen.load(SPECS / "ileri.yaml")), tmp_path, "pdf")
    printed = pdf_pages(tmp_path / "ileri.pdf", "-layout")
    assert len(printed) <= 17 and "continued" not in "".join(printed)
    captions = re.findall(r"(?m)^ *Table (\w+) +(\w+)", "".join(printed[2:]))
    kinds = ["Suction", "Discharge", "Liquid"] * 2 + ["Condensing"]
    assert captions == list(zip(map(str, range(3, 17)), kinds * 2, strict=True))


def test_an_optimum_table_has_one_page_with_its_sizes_to_use_and_notes(tmp_path):
    tablegen.publish(
        book(tmp_path, OPTIMUM | {"lines": "suction", "sizes": "3/8 to 4-1/8"}, hide=list(OF_A_BOOK)), tmp_path, "pdf"
    )
    (page,) = pdf_pages(tmp_path / "book.pdf", "-layout")
    assert "Tables 1a to 1b" in page.splitlines()[0]


def test_small_tables_share_a_page_and_a_long_one_fills_its_own(tmp_path):
    long = {"kind": "saturation", "refrigerant": "R-32", "temperatures": "-50 to 50 C step 1"}
    blocks = pages.plan(edition_of(book(tmp_path, SMALL, SMALL | {"id": "other"}, long)))
    assert [block.new_page for block in blocks[:2]] == [True, False]
    assert max(len(block.piece.grid.rows) for block in blocks[2:]) > 55


@pytest.mark.parametrize(("notes", "times"), [("brief", 1), ("full", 2)])
def test_what_a_checker_needs_stands_once_unless_sheets_are_loose(tmp_path, notes, times):
    blend = SMALL | {"refrigerant": "R-454B", "lines": "liquid"}
    tablegen.publish(book(tmp_path, blend, blend | {"id": "other"}, notes=notes), tmp_path, "pdf")
    text = " ".join(" ".join(pdf_pages(tmp_path / "book.pdf", "-raw")).split())
    assert text.count("viscosity is an estimate") == text.count("68.9 % R-32") == text.count("0.0015 mm") == times
    assert text.count("Subcooling: 0 K") == 2


def test_an_assumption_that_differs_is_listed_with_its_tables(tmp_path):
    edition = edition_of(book(tmp_path, CAPACITY, CAPACITY, CAPACITY | {"friction": "blasius"}))
    rows = [[cell.text for cell in (*row.stub, *row.cells)] for row in edition.back[1].notes[0].grid.rows]
    laws = "Darcy–Weisbach with Colebrook (Tables 1, 2); Darcy–Weisbach with Blasius (smooth pipe) (Table 3)"
    assert ["Friction", laws] in rows and ["Oil-return margin", "1.25"] in rows
    assert not any("Friction" in dict(edition.basis_under(each)) for each in edition.layouts)


UNIT = {"refrigerant": "R-410A", "pipe": "copper-ACR", "evaporating": "7 C", "condensing": "46 C", "loads": "14 kW"}
LISTED = {"listed": {"material": "copper", "sizes": [{"outside": "16 mm", "wall": "1 mm", "rated_pressure": "45 bar"}]}}


@pytest.mark.parametrize(
    ("keys", "condition"),
    [
        (UNIT | {"kind": "line-size", "lengths": "50 m", "rated_pressure": "48 bar(g)"}, "listed for: 4800 kPa gauge"),
        (UNIT | {"kind": "liquid-length", "lifts": "30 m", "subcooling": "12 K"}, "Subcooling: 12 K"),
        (CAPACITY | {"pipe": "listed"}, "listed for: 4500 kPa gauge"),
        (CAPACITY | {"liquid_temperature": "10 C"}, "Liquid temperature: 10 °C"),
        (CAPACITY | {"return_gas": "20 C"}, "Return gas: 20 °C"),
        (CAPACITY | {"heating": {"evaporating": "-7 C", "condensing": "45 C"}}, "Heating: evaporating at −7 °C"),
        (CAPACITY | {"design_pressure": {"high": "11 bar"}}, "High-side design pressure: 1100 kPa gauge"),
        (CAPACITY | {"pipe": "steel-40", "joint": "welded"}, "steel (welded)"),
        (CAPACITY | {"lines": "wet-suction", "circulation": 4}, "Circulation number: 4"),
    ],
)
def test_a_condition_stands_under_the_title_whatever_is_hidden(tmp_path, keys, condition):
    made = book(tmp_path, keys, pipes=LISTED, hide=[*OF_A_BOOK, *OF_A_TABLE])
    assert all(condition in each.subtitle.replace("\u00a0", " ") for each in edition_of(made).layouts)


def test_a_note_at_the_top_is_sent_to_its_table(tmp_path):
    assert "under a table" in refusal(tmp_path, SMALL, notes="Ask us first.")


def test_titles_are_unique(tmp_path):
    one = CAPACITY | {"charts": "selector", "lines": "suction"}
    tables = one, one | {"pipe": "copper-K"}, one | {"condensing": "30 C"}, one, OPTIMUM | {"title": "Ours"}
    titles = [entry.title for entry in edition_of(book(tmp_path, *tables)).contents()]
    assert len(set(titles)) == len(titles) == 14
    assert "Suction line capacities for R-134a (Type K copper)" in titles
    assert {each.title for each in edition_of(book(tmp_path, *tables)).layouts if each.is_annex} == {
        "Risers for R-134a"
    }


def test_long_numbers_on_scales_are_grouped(tmp_path):
    keys = CAPACITY | {"refrigerant": "R-717", "pipe": "steel", "lines": "liquid", "charts": "selector"}
    (figure,) = book(tmp_path, keys).tables["capacity-R-717"].layouts[0].figures
    assert {"1000", "10\u00a0000"} <= {text for _, text in figure.drawing.x.ticks}


def test_a_heading_is_ruled_where_it_covers_columns_that_its_side_label_does_not_explain():
    heads = [("Suction", "−10", "Q"), ("Suction", "−10", "Δp"), ("Suction", "0", "Q"), ("Liquid", "", "Q")]
    grid = Grid(("Size",), tuple(map(Column, heads)), (), ("", "Evaporating", ""))
    ruled = [[span.ruled for span in grid.spans(level)] for level in range(3)]
    assert ruled == [[True, True], [True, False, False], [False] * 4]
    assert [grid.spans(level)[0].bold for level in range(3)] == [True, False, False]
    assert [grid.ends_the_heading(level) for level in range(3)] == [False, False, True]


def test_a_long_table_never_starts_with_its_headings_and_one_row(tmp_path):
    wide = CAPACITY | {"pipe": ["copper-L", "steel-40"], "evaporating": "-30 to 10 C step 10"}
    layout, _ = (edition := edition_of(book(tmp_path, wide))).layouts
    cut = pages.cut_of(edition, layout)
    page = pages.text_area(edition.paper, cut.turned)[1]
    for used in range(20, int(page), 5):
        planner = pages._Planner(edition, used)
        planner.turned = cut.turned
        planner.table(cut, planner.wanted([cut]))
        assert len(planner.blocks[0].piece.grid.rows) >= pages.FEWEST_ROWS


def evaporating(count):
    return {"evaporating": [f"{-40 + 5 * each} C" for each in range(count)], "sizes": "1/2 to 1-1/8"}


def test_a_table_that_is_a_little_too_wide_is_set_smaller_and_a_wider_one_is_turned(tmp_path):
    cuts = []
    for count in range(2, 7):
        edition = edition_of(book(tmp_path, CAPACITY | evaporating(count)))
        cuts.append(pages.cut_of(edition, edition.layouts[0]))
    assert (cuts[0].scale, cuts[0].turned, cuts[-1].scale, cuts[-1].turned) == (1, False, 1, True)
    smaller = [cut for cut in cuts if cut.scale < 1]
    assert smaller and all(cut.scale >= 0.9 and not cut.turned for cut in smaller)


def test_the_title_stands_above_a_turned_table_and_not_on_a_page_of_its_own(tmp_path):
    made = book(tmp_path, CAPACITY | evaporating(6), title="Our lines", hide=list(OF_A_BOOK))
    tablegen.publish(made, tmp_path, "pdf,docx")
    first = pdf_pages(tmp_path / "book.pdf")[0]
    assert "Our lines" in first and "Bore, mm" in first
    opening = docx.Document(tmp_path / "book.docx").sections[0]
    assert opening.page_width > opening.page_height


def test_a_book_of_one_or_two_tables_has_no_cover_and_no_contents(tmp_path):
    editions = [edition_of(book(tmp_path, *[CAPACITY] * count)) for count in (1, 2, 3)]
    assert [(each.has("cover"), each.has("contents")) for each in editions] == [(False, False)] * 2 + [(True, True)]


def test_notes_never_stand_alone_on_a_page_wherever_the_table_starts(tmp_path):
    long = CAPACITY | {"pipe": ["copper-L", "copper-K", "steel-40"], "hide": "risers"}
    edition = edition_of(book(tmp_path, long), print_only=True)
    plans = [pages.plan(edition, used) for used in range(0, 700, 10)]
    assert any(len(blocks) > 1 for blocks in plans)
    assert all(block.piece for blocks in plans for block in blocks)


def test_a_heading_and_its_paragraph_move_to_the_page_of_their_table(tmp_path):
    write(tmp_path / "text.md", "{{table first}}\n\n## Next\n\nIt follows.\n\n{{table second}}")
    tables = (CAPACITY | {"id": each, "hide": "risers"} for each in ("first", "second"))
    blocks = pages.plan(edition_of(book(tmp_path, *tables, text="text.md"), print_only=True))
    assert [block.new_page for block in blocks] == [True, True, False, False]
