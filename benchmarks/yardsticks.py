"""How each game's yardsticks do on luck that none was chosen on: the table in docs/play.md."""

import numpy as np

from sim.models import MODELS
from sim.play.course import Course
from sim.play.setups import playable, setup_for
from sim.play.yardsticks import yardsticks
from sim.scenarios.scenario import Scenario
from sim.text.numbers import amount

SEEDS = range(5000, 5100)


def _row(name: str, courses: list[Course]) -> str:
    below = sum(any(s.status[-1][0] < s.stock.points.limit for s in c.stocks) for c in courses)
    collapsed = sum(any(s.collapsed[0] for s in c.stocks) for c in courses)
    harmed = sum(int(one.harmed[0]) for one in courses)
    told = np.array([[stock.assessed for stock in one.stocks] for one in courses])
    score = amount(float(np.mean([one.score for one in courses])), "$")
    cells = (
        name,
        len(courses),
        score,
        below,
        collapsed,
        harmed,
        f"{told.min():.0%}-{told.max():.0%}",
    )
    return " | ".join(map(str, cells))


def rows(scenario: Scenario) -> list[str]:
    setup, courses = setup_for(scenario), dict[str, list[Course]]()
    for seed in SEEDS:
        for one in yardsticks(setup, seed):
            courses.setdefault(one.name, []).append(one.course)
    return [f"| {setup.title} | {_row(name, each)} |" for name, each in courses.items()]


if __name__ == "__main__":
    for model in playable():
        print(*rows(Scenario(MODELS[model])), sep="\n")
