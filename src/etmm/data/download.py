"""Streaming one URL into one file."""

import time
from concurrent.futures import Future
from pathlib import Path
from threading import Thread

import requests
from tqdm import tqdm
from urllib3.exceptions import HTTPError

from etmm import limits
from etmm.errors import log

# Three sources that never answer must cost less than half a minute together.
ANSWER_SECONDS = 9.0
STALL_SECONDS = 30.0
PAUSES = (0.5, 2.0)
_TRANSIENT_STATUS = {408, 425, 429, 500, 502, 503, 504}


class SourceError(Exception):
    """This source does not have the file; another may."""


class _TransientError(SourceError):
    pass


def download(url: str, target: Path, name: str) -> None:
    for pause in PAUSES:
        try:
            return _attempt(url, target, name)
        except _TransientError as error:
            log.warning("%s: %s; trying again", name, error)
            time.sleep(pause)
    _attempt(url, target, name)


def _attempt(url: str, target: Path, name: str) -> None:
    with _request(url) as response:
        if response.status_code != 200:
            kind = _TransientError if response.status_code in _TRANSIENT_STATUS else SourceError
            raise kind(f"status {response.status_code}")
        length = response.headers.get("Content-Length", "")
        total = int(length) if length.isdecimal() else None
        bar = tqdm(desc=name, total=total, unit="B", unit_scale=True, leave=False, disable=None)
        with bar, target.open("wb") as stream:
            try:
                # Some servers call a .gz file's own compression an encoding.
                for chunk in response.raw.stream(1 << 16, decode_content=not name.endswith(".gz")):
                    bar.update(stream.write(chunk))
                    if stream.tell() > limits.DECOMPRESSED_BYTES:
                        raise SourceError("the answer has no end")
            except HTTPError:
                raise _TransientError("the transfer was cut off") from None


def _request(url: str) -> requests.Response:
    """On a thread, since the time-outs of requests leave out name look-ups."""
    answer: Future[requests.Response] = Future()

    def ask() -> None:
        try:
            headers = {"Accept-Encoding": "identity", "User-Agent": "etmm"}
            timeout = (ANSWER_SECONDS, STALL_SECONDS)
            answer.set_result(requests.get(url, headers=headers, stream=True, timeout=timeout))
        except Exception as error:
            answer.set_exception(error)

    began = time.monotonic()
    Thread(target=ask, daemon=True).start()
    try:
        return answer.result(ANSWER_SECONDS)
    except (TimeoutError, requests.Timeout):
        raise SourceError("no answer in time") from None
    except requests.exceptions.SSLError:
        raise SourceError("its certificate is not trusted") from None
    except requests.ConnectionError:
        kind = _TransientError if time.monotonic() - began < 1 else SourceError
        raise kind("no connection") from None
    except (requests.RequestException, ValueError) as error:
        raise SourceError(f"the request failed ({type(error).__name__})") from None
