"""Downloads, against a real HTTP server on loopback."""

import base64
import gzip
import hashlib
import socket
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace

import pytest

from etmm.paper.data import download
from etmm.paper.data import fetch as fetching
from etmm.paper.data.login import set_login_aside
from etmm.paper.data.places import Places, UnavailableError
from etmm.paper.data.registry import Dataset, File
from tests.reading.test_forms import zipped

BODY = b"time,source,target\n" + b"1,a,b\n" * 20_000
FILE = File("f.csv", sha256=hashlib.sha256(BODY).hexdigest())
FAULTS = {
    "accepted": "it is empty",
    "page": "it is a web page",
    "cut": "the transfer was cut off",
    "stalled": "it stalled",
    "absent": "status 404",
    "wrong": "wrong checksum",
    "busy": "status 503",
    "silent": "no answer in time",
}


def fetch(file, dataset, mirror, offline):
    return fetching.fetch(file, dataset, Places(mirror, offline))


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        route = self.path.split("/")[1]
        self.server.asked.append(route)
        if route == "flaky":
            route = "good" if self.server.asked.count("flaky") > 2 else "busy"
        status = {"accepted": 202, "absent": 404, "busy": 503}.get(route, 200)
        bodies = {"page": b"<!DOCTYPE html><p>Sign in", "wrong": BODY[::-1], "accepted": b""}
        body = bodies.get(route, BODY)
        if route != "silent":
            self.send_response(status)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body[: len(body) // 2] if route in ("cut", "stalled") else body)
        if route in ("silent", "stalled"):
            self.server.finished.wait()

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr("pooch.core.time", SimpleNamespace(sleep=lambda seconds: None))
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as running:
        running.asked, running.finished = [], threading.Event()
        running.url = f"http://127.0.0.1:{running.server_port}"
        threading.Thread(target=running.serve_forever, args=(0.01,)).start()
        yield running
        running.finished.set()
        running.shutdown()


def published_at(server, *routes):
    return Dataset(FILE, urls=[f"{server.url}/{route}/{{name}}" for route in routes])


def resources():
    return [path.name for path in Path("resources").glob("*")]


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_leaves_no_file_and_moves_on(server, monkeypatch, fault):
    if fault in ("silent", "stalled"):
        monkeypatch.setattr(download, "TIMEOUT", (1, 0.3))
    with pytest.raises(UnavailableError, match=f"{FAULTS[fault]}.*put it in resources/"):
        fetch(FILE, published_at(server, fault), None, False)
    assert resources() == []
    assert len(server.asked) == (1 if fault in ("accepted", "page", "wrong") else 3)
    assert fetch(FILE, published_at(server, fault, "good"), None, False).read_bytes() == BODY
    assert resources() == ["f.csv"]


def test_a_transient_fault_is_retried(server):
    assert fetch(FILE, published_at(server, "flaky", "good"), None, False).read_bytes() == BODY
    assert server.asked == ["flaky"] * 3


def test_the_order_of_sources(server):
    for _ in range(2):
        fetch(FILE, published_at(server, "wrong", "good"), f"{server.url}/absent/", False)
    assert server.asked == [*3 * ["absent"], "wrong", "good"]


def test_offline_contacts_the_users_mirror_alone(server):
    with pytest.raises(UnavailableError, match="the run is offline"):
        fetch(FILE, published_at(server, "good"), f"{server.url}/absent", True)
    assert set(server.asked) == {"absent"}


def test_a_closed_port(server):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        dataset = Dataset(FILE, urls=[f"http://127.0.0.1:{closed.getsockname()[1]}/f"])
        with pytest.raises(UnavailableError, match="no connection"):
            fetch(FILE, dataset, None, False)


def test_a_wrong_file_put_there_by_hand_is_kept(server):
    Path("resources").mkdir()
    Path("resources/f.csv").write_text("mine")
    with pytest.raises(UnavailableError, match=r"wrong checksum.*left as it is"):
        fetch(FILE, published_at(server, "good"), None, False)
    assert Path("resources/f.csv").read_text() == "mine" and server.asked == []


@pytest.mark.parametrize(
    ("pin", "content"),
    [
        (File("f.csv", md5=hashlib.md5(BODY).hexdigest()), bytes),
        (replace(FILE, sha256=None, member="events.txt", member_sha256=FILE.sha256), zipped),
    ],
)
def test_other_checksums_in_a_mirror_folder(server, tmp_path, pin, content):
    (tmp_path / "f.csv").write_bytes(content(BODY + b"2,a,b\n"))
    with pytest.raises(UnavailableError, match="the mirror: wrong checksum"):
        fetch(pin, Dataset(pin), str(tmp_path), True)
    (tmp_path / "f.csv").write_bytes(content(BODY))
    assert fetch(pin, Dataset(pin), str(tmp_path), True) == Path("resources/f.csv")


def test_all_files_wait_for_a_dead_network_together(server, monkeypatch):
    together = threading.Barrier(len(names := "abcdefghijklmnopqrs"), timeout=20)
    monkeypatch.setattr(Handler, "do_GET", lambda self: (together.wait(), self.send_error(404)))
    wanted = {File(name): published_at(server, "any") for name in names}
    failures = fetching.fetch_all(wanted, Places(None, False))
    assert len(failures) == len(names) and all("status 404" in why for why in failures.values())


def answer(handler, status, body=b"", sent=None, **headers):
    handler.send_response(status)
    for name, value in {"Content_Length": len(body), **headers}.items():
        if value is not None:
            handler.send_header(name.replace("_", "-"), str(value))
    handler.end_headers()
    handler.wfile.write(body[:sent])


def test_a_cut_transfer_is_tried_again(server, monkeypatch):
    def cut_once(self):
        server.asked.append(self.path)
        answer(self, 200, BODY, 25_000 if len(server.asked) == 1 else None)

    monkeypatch.setattr(Handler, "do_GET", cut_once)
    assert fetch(FILE, published_at(server, "any"), None, False).read_bytes() == BODY


def test_a_dropped_handshake_is_tried_again_and_blames_no_certificate(server, monkeypatch):
    monkeypatch.setattr(
        Handler, "handle", lambda self: server.asked.append(self.request.recv(9999))
    )
    dataset = Dataset(FILE, urls=[server.url.replace("http", "https")])
    with pytest.raises(UnavailableError, match="no secure connection"):
        fetch(FILE, dataset, None, False)
    assert len(server.asked) == 3


def test_a_broken_proxy_is_named_without_its_password(server, monkeypatch):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        proxy = f"127.0.0.1:{closed.getsockname()[1]}"
        monkeypatch.setenv("http_proxy", f"http://me:secret@{proxy}")
        monkeypatch.delenv("no_proxy")
        monkeypatch.delenv("NO_PROXY", raising=False)
        with pytest.raises(UnavailableError, match=r"^[^@]*no connection through the proxy[^@]*$"):
            fetch(FILE, published_at(server, "good"), None, False)


LOG = b"time,source,target\n" + b"".join(b"%d,n%d,m%d\n" % (t, t % 7, t % 5) for t in range(999))
UNPINNED = File("f.csv")


def unpinned_at(server):
    return Dataset(UNPINNED, urls=[f"{server.url}/f"])


@pytest.mark.parametrize(
    ("body", "why"),
    [
        (b'<meta http-equiv="refresh" content="0">', "it is a web page"),
        (b"\n<script>sign_in()</script>", "it is a web page"),
        (b'{"error": "quota"}', "cannot be read"),
        (gzip.compress(LOG)[:-200], "cannot be read"),
    ],
)
def test_without_a_checksum_a_download_must_be_readable(server, monkeypatch, body, why):
    monkeypatch.setattr(Handler, "do_GET", lambda self: answer(self, 200, body))
    with pytest.raises(UnavailableError, match=why):
        fetch(UNPINNED, unpinned_at(server), None, False)
    assert resources() == []


def test_gzip_as_an_encoding(server, monkeypatch):
    packed = gzip.compress(BODY)
    monkeypatch.setattr(
        Handler, "do_GET", lambda self: answer(self, 200, packed, Content_Encoding="gzip")
    )
    assert fetch(FILE, published_at(server, "any"), None, False).read_bytes() == BODY


def test_a_password_follows_redirects_within_its_host_alone(server, monkeypatch):
    def redirect(self):
        server.asked.append(self.headers.get("Authorization"))
        elsewhere = f"http://localhost:{server.server_port}/end"
        onward = {"/data/f.csv": "/moved", "/moved": elsewhere}.get(self.path)
        answer(self, *((302,) if onward else (200, BODY)), Location=onward)

    monkeypatch.setattr(Handler, "do_GET", redirect)
    monkeypatch.setenv("no_proxy", "127.0.0.1,localhost")
    monkeypatch.setenv("ETMM_MIRROR_LOGIN", "")
    mirror = set_login_aside(server.url.replace("//", "//me:s%40cret@") + "/data")
    assert mirror == f"{server.url}/data"
    assert fetch(FILE, Dataset(FILE), mirror, True).read_bytes() == BODY
    login = "Basic " + base64.b64encode(b"me:s@cret").decode()
    assert server.asked == [login, login, None]
