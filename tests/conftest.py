import os
import random
import sqlite3
import sys
import uuid
from contextlib import closing
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import psycopg
import pytest
from hypothesis import HealthCheck, settings

import cli
from layouts.server import warming
from sim.engine.backends.compiled.kernel import Kernel, Status
from sim.models import STOCK_FLOW
from sim.models.custom import assessed_model, fitted_model
from sim.play import game
from sim.text import languages
from tests.pseudo_locale import PSEUDO, write_catalogue
from tools import browser as browser_tools
from tools.postgres import find_postgres
from tools.postgres import postgres as running_postgres

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

KERNELS = [model.kernel for model in STOCK_FLOW.values() if model.kernel]


@pytest.hookimpl(tryfirst=True)  # Before -m selects by marker.
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker("browser")


@pytest.fixture(scope="session", autouse=True)
def kernel_cache(pytestconfig):
    """A kernel is compiled when a test first runs its model, outside the user's own cache.

    That test waits for it. Left to itself the engine would use numpy meanwhile, and the last
    digits of a result would depend on which tests had run before.
    """
    folder = pytestconfig.cache.mkdir("yellowtail")
    os.environ["YELLOWTAIL_CACHE_DIR"] = str(folder)

    def serves(kernel, inputs):
        if kernel.status is Status.NOT_LOADED:
            with patch.dict(os.environ, YELLOWTAIL_CACHE_DIR=str(folder)):
                kernel.load()
        return Kernel.serves(kernel, inputs)

    with pytest.MonkeyPatch.context() as changes:
        changes.setattr(warming, "begin", lambda: None)
        for kernel in (*KERNELS, assessed_model.KERNEL, fitted_model.KERNEL):
            changes.setattr(kernel, "serves", partial(serves, kernel))
        yield folder


@pytest.fixture(scope="session")
def kernels(kernel_cache):
    """Every kernel is on disk: for a test whose models run in another process."""
    # Workers start from opposite ends, so that they share the compiling.
    backwards = int(os.environ.get("PYTEST_XDIST_WORKER", "gw0")[2:]) % 2
    for kernel in KERNELS[::-1] if backwards else KERNELS:
        kernel.load()


@pytest.fixture(scope="session", autouse=True)
def database(tmp_path_factory):
    """Outside the user's own data folder."""
    file = tmp_path_factory.mktemp("store") / "yellowtail.db"
    os.environ["YELLOWTAIL_DATABASE_URL"] = f"sqlite:///{file}"
    return file


@pytest.fixture(autouse=True)
def fresh_rate_limits(database):
    """Every test comes from one address, so earlier ones would use up its new rooms."""
    if database.exists():
        with closing(sqlite3.connect(database, timeout=60)) as connection, connection:
            if connection.execute("SELECT 1 FROM sqlite_master WHERE name = 'attempts'").fetchone():
                connection.execute("DELETE FROM attempts")


@pytest.fixture(autouse=True)
def same_luck(monkeypatch):
    """New games and rooms draw the same seeds in every run of a test."""
    monkeypatch.setattr(game, "secrets", SimpleNamespace(randbelow=random.Random(0).randrange))


@pytest.fixture(scope="session")
def source_data():
    folder = os.environ.get("YELLOWTAIL_SOURCE_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("The source tables are absent; set YELLOWTAIL_SOURCE_DATA to compare them.")
    return Path(folder)


@pytest.fixture(scope="session")
def browser(kernels):
    if browser_tools.find_chromium() is None:
        reason = "No Chromium or Chrome found; install one, or set YELLOWTAIL_CHROMIUM to its path."
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(f"Browser journeys skipped. {reason}")
    # A test's page is gone before the optimising compilers repay their work.
    with browser_tools.chromium("--js-flags=--no-turbofan --no-maglev") as running:
        yield running


@pytest.fixture(scope="session")
def address(kernels):
    with browser_tools.serving() as running:
        yield running


@pytest.fixture
def yellowtail(capsys):
    def call(line, *more):
        code = cli.main([*line.split(), *map(str, more)])
        return code, *capsys.readouterr()

    return call


@pytest.fixture(scope="session")
def two_workers(kernels):
    if sys.platform == "win32":
        pytest.skip("gunicorn does not run on Windows.")
    with browser_tools.serving(browser_tools.TWO_WORKERS) as running:
        yield running


@pytest.fixture(scope="session")
def postgres():
    programs = find_postgres()
    if programs is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("PostgreSQL is not installed.")
    with running_postgres(programs) as running:
        yield running


@pytest.fixture(params=["sqlite", "postgresql"])
def empty_database(request, tmp_path, monkeypatch):
    url = f"sqlite:///{tmp_path / 'empty.db'}"
    if request.param == "postgresql":
        server, name = request.getfixturevalue("postgres"), f"test_{uuid.uuid4().hex}"
        with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        url = f"{server}/{name}"
    monkeypatch.setenv("YELLOWTAIL_DATABASE_URL", url)
    return url


@pytest.fixture
def visit(browser):
    """Opens a page in a new browser profile. Any script error or outside request fails the test."""
    contexts, faults = [], []

    def open_page(url, width=1440, height=900, *, charts=True, locale="en-US"):
        context = browser.new_context(
            viewport={"width": width, "height": height}, has_touch=width < 500, locale=locale
        )
        contexts.append(context)
        page = context.new_page()
        own = ("/".join(url.split("/")[:3]) + "/", "data:", "blob:")
        page.on("request", lambda r: r.url.startswith(own) or faults.append(r.url))
        page.on("response", lambda r: r.status < 400 or faults.append(f"{r.status} {r.url}"))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda m: "Content Security" in m.text and faults.append(m.text))
        page.goto(url)
        if charts:
            browser_tools.settle(page)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture(scope="session")
def pseudo_locale(tmp_path_factory):
    """The code of a language whose catalogue has an accent on every letter."""
    folder = tmp_path_factory.mktemp("catalogues")
    write_catalogue(folder)
    with patch.dict(os.environ, {languages.MORE_CATALOGUES: str(folder)}):
        yield PSEUDO
