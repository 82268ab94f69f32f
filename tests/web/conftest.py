import re
import shutil

import pytest

from tests.helpers import serving
from tests.web.browsing import PATIENCE


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    with serving(folder) as address:
        assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=[\w-]{40,}", address)
        yield folder, address


@pytest.fixture
def folder(served):
    """The served folder, which is empty for each test."""
    for each in served[0].iterdir():
        shutil.rmtree(each) if each.is_dir() else each.unlink()
    return served[0]


@pytest.fixture
def page(browser, served, folder):
    home = served[1].partition("/?")[0]
    context = browser.new_context(base_url=home, viewport={"width": 1366, "height": 768})
    context.set_default_timeout(PATIENCE)
    page, faults, requests = context.new_page(), [], []
    page.on("pageerror", faults.append)
    page.on("response", lambda response: response.status >= 500 and faults.append(response.url))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(served[1])
    yield page
    context.close()
    assert not faults and all(each.startswith((home, "data:")) for each in requests)
