"""Writes docs/workbench.png. Usage: python -m docs.screenshot"""

import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.helpers import chromium, serving

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, serving(folder) as address, sync_playwright() as playwright:
        page = chromium(playwright).new_page(viewport={"width": 1366, "height": 768})
        page.goto(address.replace("/?", "/publish?"))
        page.wait_for_selector("#preview table")
        page.wait_for_load_state("networkidle")
        page.screenshot(path=Path(__file__).with_name("workbench.png"))
