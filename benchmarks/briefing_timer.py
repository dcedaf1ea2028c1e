"""Times one briefing for each seed that it reads, with the code in the working folder.

That may be an earlier release, so this imports nothing that moved without allowing for it.
"""

import json
import sys
import time
from importlib import import_module
from pathlib import Path

FORMATS = ("html", "docx", "pdf")
_QUOTAS = (3000, 4000, 5000)


def main() -> None:
    sys.path[0] = str(Path.cwd())
    from sim.briefing import paper
    from sim.briefing.draft import Draft
    from sim.models import STOCK_FLOW
    from sim.scenarios.comparison import Comparison
    from sim.scenarios.scenario import Scenario

    moved = Path("layouts/render/briefing.py").exists()
    writers = import_module("layouts.render.briefing" if moved else "layouts.briefing.document")
    for name, model in STOCK_FLOW.items():
        if model.kernel and name.startswith("rockfish"):
            model.kernel.load()
    base = Scenario(STOCK_FLOW["rockfish-2007"], "Status quo")
    options = (base, *(base.changed({"quota": one, "policy_start": 2000}) for one in _QUOTAS))
    for seed in sys.stdin:
        draft = Draft(Comparison(options, {"futures": "200", "seed": seed.strip()}))
        began = time.process_time()
        made = paper.plan(draft).do(lambda done: None)
        contents = getattr(made, "edited", made)
        seconds = {"runs": time.process_time() - began}
        for name in FORMATS:
            if write := getattr(writers, f"to_{name}", None):
                began = time.process_time()
                write(contents)
                seconds[name] = time.process_time() - began
        print(json.dumps(seconds), flush=True)


if __name__ == "__main__":
    main()
