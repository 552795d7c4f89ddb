"""Downloading one URL into one file."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

import pooch
import requests

from etmm.paper.data.login import login_for
from etmm.paper.data.places import SourceError

RETRIES = 2
# Seconds to connect, and between two bytes. A source that is out of reach costs 15 s in all.
TIMEOUT = (4, 30)
_PROBLEMS = {
    requests.exceptions.ProxyError: "no connection through the proxy",
    requests.exceptions.SSLError: "no secure connection",
    requests.Timeout: "no answer in time",
    requests.ConnectionError: "no connection, or it stalled",
    requests.exceptions.ChunkedEncodingError: "the transfer was cut off",
}
pooch.get_logger().setLevel("ERROR")  # its lines give the URL, which may hold a password


def download(url: str, target: Path) -> None:
    headers = {"Accept-Encoding": "identity", "User-Agent": "etmm"}
    by_http = pooch.HTTPDownloader(timeout=TIMEOUT, auth=login_for(url), headers=headers)
    with TemporaryDirectory(prefix=".", dir=target.parent) as folder:
        source = pooch.Pooch(Path(folder), "", {"file": None}, {"file": url}, RETRIES)
        try:
            shutil.copyfile(source.fetch("file", downloader=by_http), target)
        except (requests.RequestException, ValueError) as error:
            raise SourceError(_in_words(error)) from None


def _in_words(error: Exception) -> str:
    """Not the error's own text, which gives the URL."""
    if isinstance(error, requests.HTTPError):
        return f"status {error.response.status_code}"
    for kind, problem in _PROBLEMS.items():
        if isinstance(error, kind):
            return problem
    return f"the request failed ({type(error).__name__})"
