"""Opening a report in a real browser."""

import shutil
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from playwright.sync_api import sync_playwright

from tests.needs import BROWSER

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
SCREEN = 800
BOTTOM = "element => element.getBoundingClientRect().bottom"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def read_report(path):
    """The page's text as it prints, once it is seen to be sound at desktop and phone widths."""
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
        for width in (390, 1280):
            page.set_viewport_size({"width": width, "height": SCREEN})
            assert page.evaluate("document.documentElement.scrollWidth") <= width
            # Drawings fill most of a phone's screen, and leave room for the first finding.
            is_crowded = width == 390 and page.locator("header img").count()
            opening = page.locator("header li" if is_crowded else "header").first
            assert opening.evaluate(BOTTOM) <= SCREEN
        height = page.evaluate("document.documentElement.scrollHeight")
        assert height <= 8000 or "paper" not in page.inner_text("h1")
        page.evaluate("scrollTo(0, document.documentElement.scrollHeight)")
        assert 0 < page.locator("nav").evaluate(BOTTOM) < SCREEN
        widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
        links = page.evaluate("[...document.links].map(link => link.href)")
        anchors = page.evaluate("[...document.querySelectorAll('[id]')].map(each => each.id)")
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
        assert page.locator("details:not([open])").count() == 0
        text = page.inner_text("body")
    assert problems == []
    assert len([url for url in requests if not url.startswith("data:")]) == 1
    assert widths and all(widths)
    for link in map(urlsplit, links):
        assert link.scheme == "file" and Path(unquote(link.path)).is_file(), link
        assert link.fragment in ("", *anchors), link
    return text
