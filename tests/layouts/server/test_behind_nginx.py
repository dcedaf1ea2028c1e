"""The dashboard under a sub-path, behind nginx as docs/hosting.md sets it up."""

import os
import re
import sys
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from layouts.server.shell import PAGES
from sim.data.example import example
from sim.data.reader.size import MOST_BYTES
from tests.browser.page_actions import box, downloaded, finished, press
from tests.layouts.server.servers import BOTH, command, not_on_windows
from tools.browser import serving, settle
from tools.hosting import documented, find_nginx, nginx

pytestmark = [not_on_windows, pytest.mark.slow]

SETTINGS = dict(re.findall(r"export (\w+)=(\S+)", documented(r"```sh\n(export .+?)```")))
BASE = SETTINGS["YELLOWTAIL_BASE_PATH"]
# With one more route, which tells what the application made of a request.
TELLING = f"""
import os; os.environ.update({SETTINGS})
from flask import request
from app import server
server.add_url_rule("/visitor", "visitor", lambda: request.remote_addr)
"""


@contextmanager
def behind_nginx(server):
    program = find_nginx()
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("nginx is not installed.")
    with serving(command(server, TELLING)) as upstream, nginx(program, upstream) as address:
        yield address + BASE


def fetch(url, body=None, headers=None, source="127.0.0.1"):
    parts = urlsplit(url)
    with closing(HTTPConnection(parts.netloc, timeout=60, source_address=(source, 0))) as link:
        link.request("POST" if body else "GET", parts.path, body, headers or {})
        reply = link.getresponse()
        return reply.status, reply.read().decode()


@pytest.mark.skipif(sys.platform != "linux", reason="It needs a second loopback address.")
@pytest.mark.parametrize("server", BOTH)
def test_the_visitor_and_the_largest_upload_reach_the_application(server):
    with behind_nginx(server) as site:
        for claimed in ({}, {"X-Forwarded-For": "192.0.2.99"}):
            assert fetch(f"{site}/visitor", None, claimed, "127.0.0.2") == (200, "127.0.0.2")
        # One byte too many, so that the refusal is quick, and is ours.
        head = b'--x\r\nContent-Disposition: form-data; name="answers"\r\n\r\n{}\r\n'
        head += b'--x\r\nContent-Disposition: form-data; name="files"; filename="a.csv"\r\n\r\n'
        form = head + b"1" * (MOST_BYTES + 1) + b"\r\n--x--\r\n"
        kind = {"Content-Type": "multipart/form-data; boundary=x"}
        status, reply = fetch(f"{site}/_yellowtail/read_data", form, kind)
        assert status == 200 and "20 MB" in reply


def stays_within(page, site):
    links = page.locator("a[href]").evaluate_all("links => links.map(link => link.href)")
    own = [link for link in links if urlsplit(link).netloc == urlsplit(site).netloc]
    assert len(own) >= len(PAGES) and all(link.startswith(f"{site}/") for link in own), own


def follow(page, label, site):
    stays_within(page, site)
    page.get_by_role("link", name=label).first.click()
    page.wait_for_url(f"{site}/#model=*")
    settle(page)


def test_the_pages_work_under_a_path(visit, tmp_path):
    """nginx answers 404 to anything outside the path, which fails `visit`."""
    with behind_nginx("gunicorn") as site:
        page = visit(site)
        assert page.url.startswith(f"{site}/")
        for one in PAGES[2:]:
            page.goto(f"{site}{one.path}#model=schaefer&format=1")
            expect(page.locator("nav [aria-current]")).to_contain_text(one.label)
            stays_within(page, site)

        page.goto(f"{site}/compare#model=schaefer&effort=150&format=1")
        finished(page, "Fishing effort 150")
        assert downloaded(page, "Save").suggested_filename.startswith("comparison")
        follow(page, "Edit in Explore", site)

        page.get_by_role("link", name="Your data").click()
        (tmp_path / "cod.csv").write_text(example())
        page.locator(".drop input[type=file]").set_input_files(tmp_path / "cod.csv")
        finished(page, "catch in t for 40 years")
        press(page, "This is right: fit it")
        press(page, "Assess the stock")
        finished(page, "The largest lasting catch")
        follow(page, "Fly it in Explore", site)

        page.goto(f"{site}/workshop")
        page.get_by_role("button", name="Create room").click()
        invitation = page.locator(".invitation .address").inner_text()
        assert invitation.startswith(f"{site}/workshop#room=")
        team = visit(invitation, 390, charts=False)
        box(team, "Team name").fill("Ants")
        team.get_by_role("button", name="Join", exact=True).click()
        expect(team.locator(".player")).to_contain_text("You are in")
        for context in (page.context, team.context):
            context.close()
