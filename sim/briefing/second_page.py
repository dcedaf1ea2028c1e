"""Page 2: who bears the cost and when, what would change the answer, and how far to trust it."""

from sim.briefing import costs, trust, turning_points
from sim.briefing.contents import Section
from sim.briefing.study import Study


def sections(study: Study) -> list[Section]:
    return [costs.section(study), turning_points.section(study), trust.section(study)]
