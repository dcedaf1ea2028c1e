"""Studies for the tests of page 2 and the annex."""

from functools import cache

import numpy as np

from sim.analysis.work import unwatched
from sim.briefing.contents import Prose
from sim.briefing.draft import Draft
from sim.briefing.study import Study
from sim.engine.settings.kinds import Number
from sim.models import MODELS
from sim.scenarios import timing
from sim.scenarios.comparison import Comparison
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError


def scenario(model, title="", **settings):
    return Scenario(MODELS[model], title).changed(settings)


def studied(*scenarios, **options):
    compared = Comparison(scenarios, {"futures": "100", **options})
    return Study(Draft(compared)).planned().do(unwatched)


def sentences_in(*sections):
    blocks = (block for one in sections for block in one.blocks if isinstance(block, Prose))
    return {one.key: one.text for block in blocks for one in block.sentences}


@cache
def random_study(model, seed):
    """One to eight options with a lever or two moved, over a short or a long run."""
    random = np.random.default_rng([seed, *model.id.encode()])
    usual = Scenario(model).ending(model.about.start_year + int(random.choice([8, 18, 30])))
    if model.about.present and random.random() < 0.3:
        usual = timing.from_now(timing.opening(model))
    levers = [model.settings[name] for name in model.about.levers]
    levers = [
        one
        for one in levers
        if isinstance(one, Number) and one.slider and one.name != "policy_start"
    ]
    options, count = [usual], 8 if seed == 20 else random.choice([1, 2, 2, 2, 3, 4])
    while len(options) < count:
        values = {
            one.name: random.uniform(*one.slider[:2]) for one in random.choice(levers, 2).tolist()
        }
        try:
            options.append(usual.changed({name: float(f"{v:.2g}") for name, v in values.items()}))
        except InputError:
            continue
    random.shuffle(options)
    aims = [f"collapse<{random.integers(1, 40)}%", f"final_status>{random.integers(20, 60)}%@short"]
    return studied(
        *options,
        seed=str(seed),
        objectives=";".join(aims[: random.integers(3)]),
        term=random.choice(["whole", "whole", "short"]),
    )
