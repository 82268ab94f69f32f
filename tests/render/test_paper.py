"""The size of the page, its margins, its number and its orientation."""

import pdfplumber
import pytest

import tablegen
from tests.helpers import CAPACITY, LINE, SMALL, SPECS, book, pdf_pages, refusal, run, write
from tests.render.office import as_pdf

MM = 72 / 25.4
WIDE = CAPACITY | {"sizes": "1/2 to 1-5/8", "evaporating": "-30 to 10 C step 10", "hide": "risers"}
BARE = {"hide": ["cover", "contents", "guide", "method"]}


def sheets(path):
    with pdfplumber.open(path) as document:
        return [(round(page.width), round(page.height)) for page in document.pages]


@pytest.mark.parametrize(
    ("written", "points"),
    [
        ("6 x 9 in", (432, 648)), ("6x9in", (432, 648)), ('6" × 9"', (432, 648)), ("6 in by 9 in", (432, 648)),
        ("8-1/2 x 11 inches", (612, 792)), ("170 x 240 mm", (482, 680)), ("17 X 24 cm", (482, 680)),
        ("432 x 648 pt", (432, 648)), ("a5", (420, 595)), ("A4 landscape", (842, 595)), ("11 x 8.5 in", (792, 612)),
    ],
)  # fmt: skip
def test_sizes_as_publishers_write_them(tmp_path, written, points):
    spec = tablegen.load(write(tmp_path / "book.yaml", {"page": written, "tables": [SMALL]}))
    assert tuple(map(round, spec.settings.paper.sheet())) == points


@pytest.mark.parametrize(
    ("settings", "advice"),
    [
        ({"page": "6 x 9"}, "has no unit"),
        ({"page": "6 x 9 mm"}, "out of range"),
        ({"page": "170 x 240 in"}, "out of range"),
        ({"page": "octavo"}, "like `6 x 9 in`"),
        ({"margins": "20"}, "has no unit"),
        ({"margins": ["20 mm", "10 mm"]}, "top, right, bottom and left"),
        ({"margins": {"top": "20 mm", "inside": "10 mm"}}, "`inside` and `outside`"),
        ({"margins": "6 mm"}, "where the running heads stand"),
        ({"margins": "45 mm", "page": "A5"}, "smaller margins"),
        ({"first_page": 0}, "out of range"),
    ],
)
def test_a_page_that_cannot_be(tmp_path, settings, advice):
    assert advice in refusal(tmp_path, SMALL, **settings)


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["pdf", "docx", "tex"])
def test_every_format_has_the_page(tmp_path, ending):
    page = {"page": "170 x 240 mm", "margins": ["25 mm", "10 mm", "20 mm", "30 mm"], "first_page": 101}
    tables = SMALL | {"charts": "selector"}, SMALL | {"id": "turned", "orientation": "landscape", "hide": "risers"}
    tablegen.publish(book(tmp_path, *tables, WIDE | {"orientation": "portrait"}, **page, **BARE), tmp_path, ending)
    with pdfplumber.open(as_pdf(tmp_path, ending)) as document:
        upright = [page for page in document.pages if page.width < page.height]
        (turned,) = (page for page in document.pages if page not in upright)
        assert {(round(page.width / MM), round(page.height / MM)) for page in upright} == {(170, 240)}
        assert "Table 2" in turned.extract_text()
        assert "Table3(continued)" in "".join(page.extract_text() for page in upright).replace(" ", "")
        for page in upright:
            assert str(100 + page.page_number) in page.crop((0, 220 * MM, page.width, page.height)).extract_text()
            assert min(each["x0"] for each in page.chars) > 29 * MM
            assert max(each["x1"] for each in page.chars if each["text"].strip()) < 161 * MM


def test_the_contents_count_from_the_first_page(tmp_path):
    tablegen.publish(book(tmp_path, *[CAPACITY] * 3, first_page=41), tmp_path, "pdf")
    printed = pdf_pages(tmp_path / "book.pdf", "-layout")
    listed = next(line for line in printed[1].splitlines() if "Table 3" in line).split()[-1]
    assert "Table 3 " in printed[int(listed) - 41] and printed[int(listed) - 41].split()[-1] == listed


def test_a_wide_page_is_turned_only_for_a_portrait_table(tmp_path):
    tables = WIDE, SMALL | {"orientation": "portrait"}
    tablegen.publish(book(tmp_path, *tables, page="A4 landscape", **BARE), tmp_path, "pdf")
    assert sheets(tmp_path / "book.pdf") == [(842, 595), (595, 842)]


def test_a_plants_sheet_takes_the_page(tmp_path):
    plant = write(tmp_path / "plant.yaml", {"page": "A5", "lines": [LINE]})
    assert run("size", plant, "-o", tmp_path).returncode == 0
    assert set(sheets(tmp_path / "plant.pdf")) <= {(420, 595), (595, 420)}


@pytest.mark.slow
def test_the_handbook_at_six_by_nine(tmp_path):
    spec = write(tmp_path / "small.yaml", {"extends": str(SPECS / "handbook.yaml"), "page": "6 x 9 in"})
    assert run("build", spec, "-o", tmp_path, "--format", "pdf", "--allow-files", SPECS).returncode == 0
    assert set(sheets(tmp_path / "small.pdf")) == {(432, 648), (648, 432)}
    for page in pdf_pages(tmp_path / "small.pdf"):
        assert "Shaded: do not use" in page or "†" not in page


@pytest.mark.slow
@pytest.mark.parametrize(("ending", "first"), [("pdf", 8), ("docx", 7), ("tex", 8)])
def test_facing_pages_have_their_wide_margin_at_the_binding(tmp_path, ending, first):
    """LibreOffice starts on a right-hand page, whatever its number."""
    margins = {"top": "20 mm", "bottom": "20 mm", "inside": "40 mm", "outside": "10 mm"}
    tables = [CAPACITY | {"lines": "suction"}] * 4
    tablegen.publish(book(tmp_path, *tables, margins=margins, first_page=first, **BARE), tmp_path, ending)
    with pdfplumber.open(as_pdf(tmp_path, ending)) as document:
        lefts = [round(min(each["x0"] for each in page.chars) / MM, -1) for page in document.pages]
    assert lefts[:4] == [40 if number % 2 else 10 for number in range(first, first + 4)]
