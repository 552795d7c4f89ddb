"""Opening a report in a real browser."""

import shutil
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from playwright.sync_api import sync_playwright

from tests.needs import BROWSER

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def read_report(path):
    """The page's text, once it is seen to be sound at desktop and phone widths."""
    executable = next(filter(None, map(shutil.which, BROWSERS)), None)
    if executable is None:
        pytest.skip(BROWSER)
    problems, requests = [], []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=executable, args=QUIET).new_page()
        page.on("console", lambda message: problems.append(message.text))
        page.on("pageerror", problems.append)
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())
        for width in (1200, 360):
            page.set_viewport_size({"width": width, "height": 800})
            assert page.evaluate("document.documentElement.scrollWidth") <= width
        widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
        links = page.evaluate("[...document.links].map(link => link.href)")
        anchors = page.evaluate("[...document.querySelectorAll('[id]')].map(each => each.id)")
        text = page.inner_text("body")
    assert problems == []
    assert len([url for url in requests if not url.startswith("data:")]) == 1
    assert widths and all(widths)
    for link in map(urlsplit, links):
        assert link.scheme == "file" and Path(unquote(link.path)).is_file(), link
        assert link.fragment in ("", *anchors), link
    return text
