"""From key press to new lines: Explore against the plain callback, in one browser."""

import statistics
import sys
from collections.abc import Iterator

from playwright.sync_api import Locator, Page

from benchmarks.report import Measurement
from sim.models import MODELS
from sim.scenarios.links import to_link
from sim.scenarios.timing import opening
from tools.browser import chromium, serving, settle

PRESSES = 12
# A lever that moves at least four of each model's charts.
LEVERS = {
    "rockfish-2003": "effort",
    "rockfish-2007": "effort",
    "rockfish-2025": "effort",
    "schaefer": "effort",
    "schaefer-open": "normal_cpue",
    "schaefer-managed": "perception_time",
    "dudley": "acceptable_cpue",
    "flounder": "vessels",
}

# Runs from the key's own timestamp until four charts have new lines and that frame is painted.
_STOPWATCH = """() => {
    const plots = () => [...document.querySelectorAll(".js-plotly-plot")];
    const lines = (plot) => [...plot.querySelectorAll(".js-line")].map((l) => l.getAttribute("d"));
    const before = plots().map((plot) => lines(plot).join());
    const moved = () => plots().filter((plot, i) => lines(plot).join() !== before[i]).length;
    window.stopwatch = new Promise((resolve, reject) => {
        addEventListener("keydown", ({ timeStamp }) => {
            const check = () => {
                if (performance.now() - timeStamp > 10000) reject(new Error("No new lines."));
                else if (moved() < 4) requestAnimationFrame(check);
                else setTimeout(() => resolve(performance.now() - timeStamp));
            };
            requestAnimationFrame(check);
        }, { once: true, capture: true });
    });
}"""


def median_ms(page: Page, slider: Locator) -> float:
    slider.focus()
    times = []
    for press in range(PRESSES + 2):
        page.wait_for_timeout(900)
        page.evaluate(_STOPWATCH)
        page.keyboard.press("ArrowLeft" if press % 4 < 2 else "ArrowRight")
        times.append(page.evaluate("window.stopwatch"))
    return float(statistics.median(times[2:]))


def measure() -> Iterator[Measurement]:
    times = {}
    with serving() as address, chromium() as browser:
        for model_id, lever in LEVERS.items():
            page = browser.new_page(viewport={"width": 1440, "height": 900})
            page.goto(f"{address}/#{to_link(opening(MODELS[model_id]))}")
            settle(page)
            label = MODELS[model_id].settings[lever].label
            ours = median_ms(page, page.get_by_role("slider", name=label))
            times[model_id] = ours / 1000
            yardstick = [sys.executable, "-m", "benchmarks.plain_callback", model_id, lever]
            with serving([*yardstick, "{port}"]) as plain_address:
                page.goto(plain_address)
                page.locator(".js-line").nth(3).wait_for(state="attached")
                plain = median_ms(page, page.get_by_role("slider"))
                page.close()
            yield Measurement(
                f"Key press, {model_id}, against the plain callback",
                ours / 1000,
                plain / 1000,
                "s",
                times_less=6,
            )
    yield Measurement(
        "Key press, rockfish-2025, against rockfish-2007",
        times["rockfish-2025"],
        times["rockfish-2007"],
        "s",
        times_at_most=1,
    )
