"""Why the papers' models leave the real catch after 2001."""

import numpy as np

from sim.data.mixed_fishery import YELLOWTAIL_CATCH
from sim.engine.result import Result
from sim.spec.display import Shortcoming
from sim.text.messages import msg

FIRST, LAST = 2002, 2016
# A run has left the record when it catches this many times as much.
_FAR_ABOVE = 2


def _held_down(run: Result) -> str | None:
    if run.years[-1] <= LAST:
        return None
    ours = run["harvest"][0, (run.years >= FIRST) & (run.years < LAST + 1)].mean()
    real = np.mean([YELLOWTAIL_CATCH[year] for year in range(FIRST, LAST + 1)])
    if ours < _FAR_ABOVE * real:
        return None
    return msg(
        "In {first}–{last} the catch here is about {times:.0f} times the real one, which was held "
        "down to protect canary and widow rockfish. This model knows only yellowtail.",
        first=FIRST,
        last=LAST,
        times=ours / real,
    )


ONE_SPECIES = Shortcoming(_held_down, mended_by="rockfish-2025")
