"""Computer teams for a rehearsal. They go by the assessments alone, each in its own style."""

import numpy as np

from sim.play.course import Course, by_rule, lowest_assessment
from sim.spec.game import Rule

# Each style's level as a multiple of the standard rule's, whether it heeds the scientists, how
# far it wavers, and how often it buys a survey.
_STYLES = (
    (1.0, True, 0.05, 0.3),  # By the book.
    (1.8, False, 0.1, 0),  # Greedy.
    (0.5, True, 0.05, 0.5),  # Cautious.
    (1.0, False, 0.45, 0.2),  # Erratic.
    (1.4, True, 0.1, 0),  # Bold, but ready to cut back.
    (0.8, False, 0, 0),  # Steady.
)


def decision(own: Course, team: int) -> dict[str, float | bool]:
    """`team` is its place in the order of joining."""
    setup, round_ = own.setup, len(own.decided)
    share, heeds, wavering, surveys = _STYLES[team % len(_STYLES)]
    # So that two teams of one style differ.
    level = setup.standard.level * share * np.random.default_rng(team).uniform(0.85, 1.15)
    knee = setup.standard.knee or setup.roles.stocks[0].points.limit
    rule = Rule(level, knee, setup.standard.following) if heeds else Rule(level, 0, 0)
    random = np.random.default_rng([team, round_])
    wanted = by_rule(setup, rule)(round_, lowest_assessment(own))[0][0]
    wanted *= np.exp(wavering * random.normal())
    stops = np.array(setup.lever.positions(), dtype=np.float64)
    value = stops[np.abs(stops - wanted).argmin()]
    return {"value": float(value), "survey": bool(random.random() < surveys)}
