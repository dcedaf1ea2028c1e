"""A real server and a real Chromium, for the tests, the benchmarks and the screenshots."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

ROOT = Path(__file__).parents[1]
YELLOWTAIL = (sys.executable, "cli.py", "serve", "--no-browser", "--port", "{port}")
TWO_WORKERS = (sys.executable, "-m", "gunicorn", "-w", "2", "-b", "127.0.0.1:{port}", "app:server")
_USUAL_PLACES = (
    "chromium-headless-shell",  # It opens pages sooner than the whole browser.
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)
_FLAGS = (
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    # Chromium would spend a second on an unseen address bar and a spare process for each profile.
    # This flag replaces Playwright's own, so the later lines repeat what matters of it.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess,"
    "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding,HttpsUpgrades,"
    "AimEnabled,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch,"
    "LensOverlay,Translate,msForceBrowserSignIn",
)
_SETTLED = """async () => {
    const main = document.querySelector("script[type=module]").src;
    const workspace = await import(new URL("core/workspace.js", main));
    await workspace.afterTyping();
    const frame = () => new Promise(requestAnimationFrame);
    const unfolded = (plot) => plot.checkVisibility();
    for (const end = performance.now() + 60000; performance.now() < end; await frame()) {
        await frame();
        const { reply, revision } = workspace.current();
        const plots = [...document.querySelectorAll("[data-chart]")].filter(unfolded);
        const drawn = (plot) =>
            plot.data && [`${revision}`, "any"].includes(plot.dataset.revision);
        const chartless = document.querySelector(
            `[data-chartless=${reply?.model}], [data-table], .steps`);
        const busy = document.querySelector(".work[data-state=asking], [aria-busy=true]");
        const shown = !busy && (plots.length || chartless) && plots.every(drawn);
        const answered =
            reply?.revision === revision || document.querySelector(".compared, .steps");
        if (answered && shown) return;
    }
    const { reply, revision, notice } = workspace.current();
    const state = { revision, reply: reply?.revision, notice, text: document.body.innerText };
    throw new Error(`The page did not settle: ${JSON.stringify(state).slice(0, 600)}`);
}"""


def find_chromium() -> str | None:
    chosen = os.environ.get("YELLOWTAIL_CHROMIUM")
    return next(filter(None, map(shutil.which, [chosen] if chosen else _USUAL_PLACES)), None)


@contextmanager
def chromium(*flags: str) -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=[*_FLAGS, *flags])


@contextmanager
def serving(
    command: Sequence[str] = YELLOWTAIL,
    folder: Path = ROOT,
    port: int = 0,
    *,
    kill: bool = False,
    same_luck: bool = True,
) -> Iterator[str]:
    """Runs a server on a free loopback port, which replaces `{port}`, and yields its address.

    With `kill`, it and its workers are ended without warning, as by a power cut. With `same_luck`,
    its games draw one seed, so that a test sees the same results every time.
    """
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    words = [word.replace("{port}", str(port)) for word in command]
    address = f"http://127.0.0.1:{port}"
    env = dict(os.environ)
    if same_luck:
        paths = (str(ROOT / "tools" / "same_luck"), env.get("PYTHONPATH"))
        env["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(
            words, cwd=folder, env=env, stdout=log, stderr=log, start_new_session=kill
        )
        try:
            if not _comes_up(process, address):
                log.seek(0)
                raise RuntimeError(f"The server did not start:\n{log.read()}")
            yield address
        finally:
            if kill:
                os.killpg(process.pid, signal.SIGKILL)
            process.terminate()
            process.wait(timeout=60)


def _comes_up(process: "subprocess.Popen[bytes]", address: str) -> bool:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + 90
    while process.poll() is None and time.monotonic() < deadline:
        try:
            direct.open(f"{address}/health", timeout=5).close()
        except OSError:
            time.sleep(0.1)
        else:
            return True
    return False


def settle(page: Page) -> None:
    """Waits until the charts show the scenario in the address bar."""
    page.evaluate(_SETTLED)
