"""Every benchmark, or those named: python -m benchmarks [NAME]..."""

import argparse
import os
import tempfile
from importlib import import_module

from benchmarks.report import HEADING
from sim.models import STOCK_FLOW

NAMES = (
    "engine",
    "large_batch",
    "assessment",
    "sweep",
    "slider",
    "first_load",
    "full_room",
    "laptop_room",
    "heavy_requests",
    "briefing",
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
    names = parser.parse_args().names or NAMES
    if not set(names) <= set(NAMES):
        parser.error(f"choose from {', '.join(NAMES)}")
    for model in STOCK_FLOW.values():
        if model.kernel:
            model.kernel.load()
    with tempfile.TemporaryDirectory() as folder:
        # The user's own rooms and games stay out of it.
        os.environ["YELLOWTAIL_DATABASE_URL"] = f"sqlite:///{folder}/benchmark.db"
        print(HEADING)
        for name in names:
            for figure in import_module(f"benchmarks.{name}").measure():
                print(figure, flush=True)


if __name__ == "__main__":
    main()
