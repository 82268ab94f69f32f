import atexit
import logging
import os

import pytest
from hypothesis import settings
from playwright.sync_api import sync_playwright

from tests.helpers import chromium

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_configure(config):
    # A worker's results are sent by then. At a normal exit, CoolProp lists the states that are still cached as leaks.
    if hasattr(config, "workerinput"):
        atexit.register(os._exit, 0)


@pytest.fixture(autouse=True)
def _no_unexpected_log(request, caplog):
    """A library that logs a fault and goes on must not pass unseen. A test that expects one asks for `logged`."""
    yield
    records = [record for record in caplog.get_records("call") if record.levelno >= logging.WARNING]
    unexpected = [record.getMessage() for record in records if "building the font cache" not in record.getMessage()]
    assert "logged" in request.fixturenames or not unexpected


@pytest.fixture
def logged(caplog):
    return caplog


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield chromium(playwright)
