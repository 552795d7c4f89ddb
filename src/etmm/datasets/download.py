"""Streaming one URL into one file."""

import time
from concurrent.futures import Future
from pathlib import Path
from threading import Thread

import requests
from urllib3.exceptions import HTTPError, InvalidHeader
from urllib3.util import Retry

from etmm.datasets.places import SourceError, host_of
from etmm.support import limits
from etmm.support.errors import log

# For each request. Three sources that never answer must cost less than half a minute together.
ANSWER_SECONDS = 9.0
STALL_SECONDS = 30.0
PAUSES = (0.5, 2.0)
_LONGEST_PAUSE = 60
_MOST_REDIRECTS = 10
_MOST_ATTEMPTS = 100
_TRANSIENT_STATUS = {408, 425, 429, 500, 502, 503, 504}


class _TransientError(SourceError):
    def __init__(self, problem: str, wait: float = 0) -> None:
        super().__init__(problem)
        self.wait = wait


def download(url: str, target: Path, name: str) -> None:
    transfer, pauses = _Transfer(url, target, name), list(PAUSES)
    for attempt in range(1, _MOST_ATTEMPTS + 1):
        had = transfer.kept
        try:
            return transfer.attempt()
        except _TransientError as error:
            if transfer.was_resumed and transfer.kept > had:
                pauses = list(PAUSES)  # a transfer that gets on is worth going on with
            if not pauses or attempt == _MOST_ATTEMPTS:
                raise
            log.warning("%s: %s; trying again", name, error)
            time.sleep(max(pauses.pop(0), error.wait))


class _Transfer:
    def __init__(self, url: str, target: Path, name: str) -> None:
        self._url, self._target, self._name = url, target, name
        self._version: dict[str, str] = {}
        self.kept = 0  # bytes from which the next attempt can go on
        self.was_resumed = False

    def attempt(self) -> None:
        self.was_resumed = False
        rest = {"Range": f"bytes={self.kept}-", **self._version} if self.kept else {}
        with _follow(self._url, rest) as response:
            part = response.headers.get("Content-Range", "")
            if self.kept and response.status_code in (206, 416):
                self.was_resumed = part.startswith(f"bytes {self.kept}-")
                if not self.was_resumed:
                    self.kept = 0
                    raise _TransientError("it sent another part than was asked for")
            elif response.status_code != 200:
                raise _refusal(response)
            self._receive(response)

    def _receive(self, response: requests.Response) -> None:
        tag = response.headers.get("ETag", "W/")
        version = response.headers.get("Last-Modified") if tag.startswith("W/") else tag
        self._version = {"If-Range": version} if version else {}
        # Some servers call a .gz file's own compression an encoding.
        decode = "Content-Encoding" in response.headers and not self._name.endswith(".gz")
        with self._target.open("ab" if self.was_resumed else "wb") as stream:
            try:
                for chunk in response.raw.stream(1 << 16, decode_content=decode):
                    stream.write(chunk)
                    if stream.tell() > limits.DECOMPRESSED_BYTES:
                        raise SourceError("the answer has no end")
            except HTTPError:
                self.kept = 0 if decode else stream.tell()
                raise _TransientError("the transfer was cut off") from None


def _refusal(response: requests.Response) -> SourceError:
    problem = f"status {response.status_code}{_by_proxy(response.url)}"
    if response.status_code not in _TRANSIENT_STATUS:
        return SourceError(problem)
    try:
        wait = Retry().parse_retry_after(response.headers.get("Retry-After", "0"))
    except InvalidHeader:
        wait = 0
    if wait > _LONGEST_PAUSE:
        return SourceError(f"{problem}, and it asks for a wait of {wait:.0f} s")
    return _TransientError(problem, wait)


def _follow(url: str, headers: dict[str, str]) -> requests.Response:
    session = requests.Session()  # some publishers set a cookie on the way
    session.headers.update({"Accept-Encoding": "identity", "User-Agent": "etmm", **headers})
    for _ in range(_MOST_REDIRECTS):
        response = _request(session, url)
        if response.next is None:
            return response
        url = str(response.next.url)
    raise SourceError("it redirects without end")


def _request(session: requests.Session, url: str) -> requests.Response:
    """On a thread, since the time-outs of requests leave out name look-ups."""
    answer: Future[requests.Response] = Future()

    def ask() -> None:
        try:
            timeout = (ANSWER_SECONDS, STALL_SECONDS)
            answer.set_result(session.get(url, stream=True, timeout=timeout, allow_redirects=False))
        except Exception as error:
            answer.set_exception(error)

    began = time.monotonic()
    kind: type[SourceError] = SourceError
    Thread(target=ask, daemon=True).start()
    try:
        return answer.result(ANSWER_SECONDS)
    except (TimeoutError, requests.Timeout):
        problem = "no answer in time"
    except requests.ConnectionError as error:
        problem, is_quick = "no connection", time.monotonic() - began < 1
        if "CERTIFICATE_VERIFY_FAILED" in str(error):
            problem = "its certificate is not trusted"
        elif isinstance(error, requests.exceptions.SSLError):
            problem, kind = "the TLS handshake broke off", _TransientError
        elif is_quick or "Connection aborted" in str(error):
            kind = _TransientError
    except (requests.RequestException, HTTPError, ValueError) as error:
        problem = f"the request failed ({type(error).__name__})"
    raise kind(problem + _by_proxy(url))


def _by_proxy(url: str) -> str:
    proxy = requests.utils.select_proxy(url, requests.utils.get_environ_proxies(url))
    return f" through the proxy {host_of(proxy)}" if proxy else ""
