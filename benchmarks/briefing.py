"""A briefing of four options and 200 futures in all three formats, against HTML alone."""

import io
import json
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from pathlib import Path
from statistics import median

from benchmarks import briefing_timer
from benchmarks.report import Measurement

_ROOT = Path(__file__).parents[1]
# The commits whose briefing was HTML alone.
_EARLIER = {"the last code that wrote only HTML": "cd75559", "the first release": "ab41305"}
_REPEATS = 9


def _unpacked(commit: str, folder: Path) -> bool:
    """Whether git has it."""
    command = ["git", "archive", "--format=zip", commit]
    try:
        archive = subprocess.run(command, cwd=_ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return False
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    return True


def _timed(trees: Mapping[str, Path]) -> dict[str, dict[str, float]]:
    """Each tree's median seconds for each step. They take turns, so they meet the same load."""
    rounds: dict[str, list[dict[str, float]]] = {name: [] for name in trees}
    command, pipe = [sys.executable, briefing_timer.__file__], subprocess.PIPE
    with ExitStack() as stack:
        timers = {
            name: stack.enter_context(
                subprocess.Popen(command, cwd=tree, stdin=pipe, stdout=pipe, text=True)
            )
            for name, tree in trees.items()
        }
        # A new seed each time, so that no run is remembered.
        for seed in range(1, _REPEATS + 2):
            for name, timer in timers.items():
                assert timer.stdin and timer.stdout
                print(seed, file=timer.stdin, flush=True)
                rounds[name].append(json.loads(timer.stdout.readline()))
    # The first round loads the libraries.
    return {
        name: {step: median(one[step] for one in later) for step in first}
        for name, (first, *later) in rounds.items()
    }


def measure() -> Iterator[Measurement]:
    with tempfile.TemporaryDirectory() as folder:
        trees = {
            name: Path(folder, commit)
            for name, commit in _EARLIER.items()
            if _unpacked(commit, Path(folder, commit))
        }
        seconds = _timed({"this code": _ROOT, **trees})
    ours = seconds["this code"]
    steps = {step: ours[step] for step in ("runs", *briefing_timer.FORMATS)}
    total = sum(steps.values())
    yield Measurement("A briefing in HTML, Word and PDF", total, None, "s")
    for step, taken in steps.items():
        yield Measurement(f"  {step}", taken, None, "s")
    for name, other in seconds.items():
        alone = other["runs"] + other["html"]
        yield Measurement(f"  against HTML from {name}", total, alone, "s", times_at_most=2)
