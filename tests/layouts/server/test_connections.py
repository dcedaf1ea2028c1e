"""A server keeps answering, however few files it may open and however many browsers wait."""

import re
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from http.client import HTTPConnection

import pytest

from benchmarks.browser_connections import AT_ONCE, BrowserConnections
from layouts.server import connections
from tests.layouts.server.servers import BOTH, command, not_on_windows
from tools.browser import ROOT, serving

pytestmark = not_on_windows

# As `prlimit --nofile=64`. Waiting for idle connections to expire must not be what saves it.
FEW_FILES = """
import resource; resource.setrlimit(resource.RLIMIT_NOFILE, (64, 64))
from layouts.server import connections; connections.IDLE_SECONDS = 600
"""
# The dashboard takes seconds to import, and plays no part in this.
IMPATIENT = """
import sys, types, flask
from layouts.server import connections; connections.IDLE_SECONDS = 0.3
sys.modules["app"] = app = types.ModuleType("app"); app.server = flask.Flask("bare")
app.server.add_url_rule("/health", "health", lambda: "ok")
"""


def port_of(address):
    return int(address.rpartition(":")[2])


def connect(port):
    return socket.create_connection(("127.0.0.1", port), timeout=20)


def load_page(browser):
    """The statuses of the page and of every file that it names."""
    response, page = browser.request("/")
    files = set(re.findall(r'(?:src|href)="(/[^"]+)"', page.decode()))
    assert len(files) > 20
    with ThreadPoolExecutor(AT_ONCE) as threads:
        return {
            response.status,
            *(reply.status for reply, _ in threads.map(browser.request, files)),
        }


@pytest.mark.slow
@pytest.mark.parametrize("server", BOTH)
def test_newcomers_get_past_idle_connections_and_a_crowd_gets_every_file(server):
    with serving(command(server, FEW_FILES)) as address, ExitStack() as held:
        port = port_of(address)
        for _ in range(60):
            held.enter_context(connect(port))
        crowd = [held.enter_context(closing(BrowserConnections(port))) for _ in range(12)]
        assert load_page(crowd[0]) == {200}
        with ThreadPoolExecutor(len(crowd)) as threads:
            assert list(threads.map(load_page, crowd)) == [{200}] * len(crowd)
        form = {"Content-Type": "application/x-www-form-urlencoded"}
        assert b'"code"' in crowd[0].request("/_yellowtail/create_room", "", form)[1]


@pytest.mark.slow
@pytest.mark.parametrize("server", BOTH)
def test_idle_connections_are_closed_and_a_halting_request_is_not(server):
    with serving(command(server, IMPATIENT)) as address, ExitStack() as held:
        port = port_of(address)
        halting, unused = (held.enter_context(connect(port)) for _ in range(2))
        halting.sendall(b"GET /health HTTP/1.1\r\n")
        used = held.enter_context(closing(HTTPConnection("127.0.0.1", port, timeout=20)))
        used.request("GET", "/health")
        reply = used.getresponse()
        assert reply.read() == b"ok" and not reply.will_close
        assert unused.recv(1) == used.sock.recv(1) == b""
        halting.sendall(b"Host: localhost\r\n\r\n")
        assert halting.recv(100).startswith(b"HTTP/1.1 200")


@pytest.mark.parametrize(("soft", "hard", "raised"), [(256, 1000, 1000), (64, 64, 64)])
def test_the_soft_limit_is_raised_as_far_as_allowed(soft, hard, raised):
    script = (
        f"from resource import *; setrlimit(RLIMIT_NOFILE, ({soft}, {hard}));"
        "from layouts.server.connections import raise_file_limit;"
        "print(raise_file_limit(), *getrlimit(RLIMIT_NOFILE))"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert printed.split() == [str(raised), str(raised), str(hard)]


def test_a_mac_that_refuses_a_high_limit_gets_a_lower_one(monkeypatch):
    import resource

    def set_limit(_, limits):
        if limits[0] > 1024:
            raise ValueError("current limit exceeds maximum limit")

    monkeypatch.setattr(resource, "getrlimit", lambda _: (256, resource.RLIM_INFINITY))
    monkeypatch.setattr(resource, "setrlimit", set_limit)
    assert connections.raise_file_limit() == 1024


@pytest.mark.parametrize(("files", "documented"), [(64, 12), (256, 108), (1000, 480), (4096, 480)])
def test_connections_fit_in_the_files(files, documented):
    assert connections.connection_limit(files, threads=8) == documented
