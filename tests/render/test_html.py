"""The page in Chromium, at a phone's width and with no network."""

import pytest
from playwright.sync_api import expect

from tests.helpers import ECONOMICS, size


@pytest.fixture
def page(browser, published):
    page = browser.new_context(viewport={"width": 390, "height": 844}, offline=True).new_page()
    complaints, requests = [], []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("request", lambda request: requests.append(request.url))
    page.goto((published[1] / "book.html").as_uri())
    yield page
    assert not complaints and len([url for url in requests if not url.startswith("data:")]) == 1


def lit(page, section, column):
    script = (
        "(cells, column) => cells.filter(c => c.cellIndex === column).map(c => "
        "c.parentElement.cells[0].firstChild.textContent)"
    )
    return page.locator(f"{section} .fits").evaluate_all(script, column)


def ask(page, table=0, **typed):
    for name, value in typed.items():
        (page.fill if name in ("load", "length") else page.select_option)(f"#finder [name={name}]", value)
    page.select_option("#finder [name=table]", index=table)


@pytest.mark.parametrize(("index", "pipe"), [(0, "copper-L"), (1, "steel")])
def test_the_finder_leads_to_the_cell(page, published, index, pipe):
    ask(page, index, refrigerant="R-448A", line="Suction line", evaporating="−20 °C", load="40,5", length="30")
    sizing = size(refrigerant="R-448A", load="40.5 kW", evaporating="-20 C", pipe=pipe)
    assert lit(page, "#table-0", 6) == [published[0].words.size(sizing.recommended)]
    verdicts = page.locator("#finder tbody td:last-child").all_text_contents()
    assert [each.startswith("fail") for each in verdicts] == [not each.ok for each in sizing.candidates]
    page.press("#finder [name=load]", "Enter")
    expect(page.locator(".fits")).to_be_in_viewport()
    page.fill("#finder [name=load]", "1,234")
    assert "thousands separator" in page.inner_text("#finder output") and not lit(page, "#table-0", 6)


def test_an_optimum_table_lights_the_cheapest(page, published):
    ask(page, refrigerant="R-134a", evaporating="5 °C", load="30", length="5")
    cheapest = size(evaporating="5 C", length="5 m", economics=ECONOMICS).recommended
    assert lit(page, "#table-2", 5) == [published[0].words.size(cheapest)]


def test_the_contents_stand_at_the_side_of_a_wide_screen(page):
    page.set_viewport_size({"width": 1300, "height": 800})
    side, main = (page.locator(each).bounding_box() for each in ("nav", "main"))
    assert side["x"] + side["width"] < main["x"]


def test_finding_a_table(page, typed):
    assert page.title() == page.inner_text("h1") == typed
    page.fill("#search", "r448a")
    assert page.locator("main > section:visible").count() == 2  # the table and its risers
    page.fill("#search", "no such thing")
    assert page.is_visible("#nothing")


def test_only_tables_scroll_sideways(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_fast_liquid_is_warned_of(page):
    ask(page, refrigerant="R-448A", line="Liquid line", load="40", length="3")
    assert "hammer" in page.inner_text("#finder output")
