"""What has to be said wherever scenarios are shown."""

from collections.abc import Sequence

from sim.scenarios.names import past_caveat
from sim.scenarios.scenario import Scenario
from sim.scenarios.timing import leap


def cautions_on(scenarios: Sequence[Scenario]) -> list[str]:
    """Each is said once."""
    said = [one.model.about.caveat for one in scenarios if one.model.about.leads_with_caveat]
    said += [
        sentence
        for one in scenarios
        if one.starts_now and (present := one.model.about.present)
        for sentence in (leap(one), present.caution, past_caveat(one))
    ]
    return [sentence for sentence in dict.fromkeys(said) if sentence]
