"""Which path the dashboard answers under, and whom it takes for the visitor."""

import re

import pytest
from flask import Flask, request

from app import create_app
from layouts.addresses import BASE_PATH, site
from layouts.server.delivery import ASSETS
from layouts.server.proxy import TRUSTED_PROXIES, BehindProxy
from sim.text.errors import InputError

PROXIES = "10.0.0.1, 10.1.0.0/24 fd00::/64"


@pytest.mark.parametrize(
    ("trusted", "peer", "forwarded", "visitor"),
    [
        ("", "10.0.0.1", "192.0.2.7", "10.0.0.1"),
        (PROXIES, "10.0.0.1", "192.0.2.7", "192.0.2.7"),
        (PROXIES, "10.0.0.1", None, "10.0.0.1"),
        (PROXIES, "192.0.2.7", "192.0.2.99", "192.0.2.7"),
        (PROXIES, "10.0.0.1", "192.0.2.99, 192.0.2.7", "192.0.2.7"),
        (PROXIES, "10.0.0.1", "192.0.2.99, 192.0.2.7, 10.1.0.5", "192.0.2.7"),
        (PROXIES, "10.0.0.1", "192.0.2.99, unknown", "10.0.0.1"),
        (PROXIES, "10.0.0.1", "192.0.2.7:51234", "192.0.2.7"),
        (PROXIES, "fd00::2", "[2001:DB8::7]:51234", "2001:db8::7"),
        (PROXIES, "::ffff:10.0.0.1", "192.0.2.7", "192.0.2.7"),
        (PROXIES, "", "192.0.2.7", "192.0.2.7"),
    ],
)
def test_only_trusted_proxies_say_who_the_visitor_is(
    monkeypatch, trusted, peer, forwarded, visitor
):
    monkeypatch.setenv(TRUSTED_PROXIES, trusted)
    server = Flask(__name__)
    server.add_url_rule("/", "visitor", lambda: request.remote_addr)
    server.wsgi_app = BehindProxy(server.wsgi_app)
    headers = {"X-Forwarded-For": forwarded} if forwarded else {}
    reply = server.test_client().get("/", headers=headers, environ_base={"REMOTE_ADDR": peer})
    assert reply.text == visitor


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        (TRUSTED_PROXIES, "proxy.example.org"),
        (TRUSTED_PROXIES, "*"),
        (TRUSTED_PROXIES, "0.0.0.0/0"),
        (BASE_PATH, "https://example.org/yellowtail"),
        (BASE_PATH, "/a/../b"),
        (BASE_PATH, '/"><b>'),
    ],
)
def test_a_bad_setting_is_refused_by_name(monkeypatch, variable, value):
    monkeypatch.setenv(variable, value)
    with pytest.raises(InputError, match=variable):
        create_app()


@pytest.mark.parametrize("given", ["/tools/fish", "tools/fish/", " /tools//fish/ "])
def test_slashes_around_the_base_path_do_not_matter(monkeypatch, given):
    monkeypatch.setenv(BASE_PATH, given)
    assert site("/help") == "/tools/fish/help"


@pytest.mark.parametrize("passed_on", ["/tools/fish", ""])
def test_a_proxy_may_pass_the_base_path_on_or_take_it_off(monkeypatch, passed_on):
    monkeypatch.setenv(BASE_PATH, "/tools/fish")
    client = create_app().server.test_client()
    files = re.findall(r'(?:src|href)="(/[^"]+)"', client.get(f"{passed_on}/help").text)
    assert len(files) > 20 and all(file.startswith("/tools/fish/") for file in files)
    for file in files:
        with client.get(passed_on + file.removeprefix("/tools/fish")) as reply:
            assert reply.status_code == 200 and reply.mimetype != "text/html", file
    assert client.get(f"{passed_on}/health").mimetype != "text/html"


def test_no_script_names_an_address_from_the_root():
    """They go through `site`. Most are followed only after a click, where no journey may pass."""
    rooted = re.compile(r"""(?:href:|src:|assign\(|fetch\(|import\(|from)\s*["'`]/""")
    scripts = list((ASSETS / "js").rglob("*.js"))
    assert scripts
    assert [one.name for one in scripts if rooted.search(one.read_text(encoding="utf-8"))] == []
