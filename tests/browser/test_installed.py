"""The product as others install it: into an empty environment, away from the checkout."""

import os
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.page_actions import lines, pick
from tools.browser import ROOT, serving

pytestmark = pytest.mark.skipif(
    not os.environ.get("CI") or sys.platform == "win32",
    reason="Installing takes minutes and the network; set CI=true to test it.",
)


def call(*command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr


def from_wheel(folder):
    call(sys.executable, "-m", "build", "--outdir", folder, ROOT, folder=folder)
    return next(folder.glob("*.whl"))


def from_git(folder):
    if not shutil.which("git") or not (ROOT / ".git").exists():
        pytest.skip("This is not a git checkout.")
    return f"git+{ROOT.as_uri()}"


def test_it_serves_the_whole_page_from_a_wheel_and_from_git(visit, tmp_path):
    # One environment, as the dependencies take most of the time.
    scripts, pins = tmp_path / "env" / "bin", ROOT / "requirements.txt"
    call(sys.executable, "-m", "venv", "env", folder=tmp_path)
    for source in (from_wheel, from_git):
        package = source(tmp_path)
        call(scripts / "pip", "install", "--no-compile", "-c", pins, package, folder=tmp_path)
        check_installed(visit, scripts, tmp_path)
        call(scripts / "pip", "uninstall", "--yes", "yellowtail", folder=tmp_path)


def check_installed(visit, scripts, tmp_path):
    call(scripts / "yellowtail", "brief", "schaefer", "-o", "paper.html", folder=tmp_path)
    assert "<svg" in (tmp_path / "paper.html").read_text(encoding="utf-8")
    for name, start in (("paper.docx", b"PK"), ("paper.pdf", b"%PDF")):
        call(scripts / "yellowtail", "brief", "schaefer", "--no-annex", "-o", name, folder=tmp_path)
        assert (tmp_path / name).read_bytes().startswith(start)
    command = [str(scripts / "yellowtail"), "serve", "--no-browser", "--port", "{port}"]
    with serving(command, tmp_path) as address:
        page = visit(f"{address}/#model=rockfish-2003&format=1")
        expect(page.locator(".explore")).to_have_css("display", "grid")
        pick(page, "Preset", "No fishing")
        assert not any(lines(page, "harvest")["This run"])
        page.get_by_role("link", name="How it works").click()
        expect(page.locator("#part-mature")).to_be_visible(timeout=30_000)
        page.get_by_role("link", name="Help").click()
        expect(page.get_by_text("Trip limit", exact=True)).to_be_visible()
