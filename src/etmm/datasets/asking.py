"""Asking a URL for its answer, through redirects, without waiting long for a dead network."""

import socket
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from threading import Thread
from typing import TypeVar
from urllib.parse import urlsplit

import requests
from urllib3.exceptions import HTTPError, InvalidHeader
from urllib3.util import Retry

from etmm.datasets.login import login_for
from etmm.datasets.places import SourceError, host_of

# Three sources that cannot be reached must cost less than half a minute together.
CONNECT_SECONDS = 8.0
PROBE_SECONDS = 1.0
STALL_SECONDS = 30.0  # for a server that was reached: before its first byte, and between two
_LONGEST_PAUSE = 60
_MOST_REDIRECTS = 10
_TRANSIENT_STATUS = {408, 425, 429, 500, 502, 503, 504}

Result = TypeVar("Result")


class TransientError(SourceError):
    """The same source may do better, after `wait` seconds."""

    def __init__(self, problem: str, wait: float = 0) -> None:
        super().__init__(problem)
        self.wait = wait


def follow(first_url: str, headers: dict[str, str]) -> requests.Response:
    session = requests.Session()  # some publishers set a cookie on the way
    session.headers.update({"Accept-Encoding": "identity", "User-Agent": "etmm", **headers})
    parts = urlsplit(first_url)
    url = parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()
    for _ in range(_MOST_REDIRECTS):
        response = _request(session, url, first_url)
        if response.next is None:
            return response
        url = str(response.next.url)
    raise SourceError("it redirects without end")


def refusal(response: requests.Response) -> SourceError:
    problem = f"status {response.status_code}{_by_proxy(response.url)}"
    if response.status_code not in _TRANSIENT_STATUS:
        return SourceError(problem)
    try:
        pause = Retry().parse_retry_after(response.headers.get("Retry-After", "0"))
    except InvalidHeader:
        pause = 0
    if pause > _LONGEST_PAUSE:
        return SourceError(f"{problem}, and it asks for a wait of {pause:.0f} s")
    return TransientError(problem, pause)


def _request(session: requests.Session, url: str, first_url: str) -> requests.Response:
    def ask() -> requests.Response:
        login, timeout = login_for(url, first_url), (CONNECT_SECONDS, STALL_SECONDS)
        return session.get(url, auth=login, stream=True, timeout=timeout, allow_redirects=False)

    began = time.monotonic()
    error_type: type[SourceError] = SourceError
    answer = _in_background(ask)
    try:
        is_late = not wait([answer], CONNECT_SECONDS).done
        if is_late and not _is_reachable(url):
            raise SourceError(f"no answer in time{_by_proxy(url)}")
        return answer.result(STALL_SECONDS)
    except requests.ConnectTimeout:
        problem = "no answer in time"
    except (TimeoutError, requests.Timeout):
        problem, error_type = "no answer in time", TransientError
    except requests.ConnectionError as error:
        problem, is_quick = "no connection", time.monotonic() - began < 1
        if "CERTIFICATE_VERIFY_FAILED" in str(error):
            problem = "its certificate is not trusted"
        elif isinstance(error, requests.exceptions.SSLError):
            problem, error_type = "the TLS handshake broke off", TransientError
        elif is_quick or "Connection aborted" in str(error):
            error_type = TransientError
    except (requests.RequestException, HTTPError, ValueError) as error:
        problem = f"the request failed ({type(error).__name__})"
    raise error_type(problem + _by_proxy(url))


def _is_reachable(url: str) -> bool:
    """Tells a slow server, which is worth the wait, from a dead network."""
    server = urlsplit(_proxy_for(url) or url)
    address = server.hostname, server.port or (443 if server.scheme == "https" else 80)
    probe = _in_background(lambda: socket.create_connection(address, PROBE_SECONDS).close())
    return bool(wait([probe], PROBE_SECONDS).done) and probe.exception() is None


def _in_background(work: Callable[[], Result]) -> Future[Result]:
    """On a thread that can be left behind, since no time-out covers the look-up of a name."""
    outcome: Future[Result] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except Exception as error:
            outcome.set_exception(error)

    try:
        Thread(target=run, daemon=True).start()
    except RuntimeError:  # the system allows no more threads
        run()
    return outcome


def _proxy_for(url: str) -> str | None:
    return requests.utils.select_proxy(url, requests.utils.get_environ_proxies(url))


def _by_proxy(url: str) -> str:
    proxy = _proxy_for(url)
    return f" through the proxy {host_of(proxy)}" if proxy else ""
