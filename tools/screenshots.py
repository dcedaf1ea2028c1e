"""Retakes the pictures in the docs: python -m tools.screenshots"""

from tools.browser import ROOT, chromium, serving, settle

PICTURES = {
    "explore": "/#model=rockfish-2003&policy_start=2000&quota=3000&format=1",
    "compare": "/compare#model=flounder&vessels=26&format=1",
    "how-it-works": "/how-it-works#model=schaefer-managed&gear_gain=0.5&format=1",
}


def main() -> None:
    with serving() as address, chromium() as browser:
        for name, path in PICTURES.items():
            page = browser.new_page(viewport={"width": 1440, "height": 900})
            page.goto(address + path)
            page.wait_for_selector(".js-plotly-plot")
            settle(page)
            page.wait_for_load_state("networkidle")
            page.screenshot(path=ROOT / "docs" / f"{name}.png")


if __name__ == "__main__":
    main()
