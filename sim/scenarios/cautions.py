"""What has to be said wherever scenarios are shown."""

from collections.abc import Sequence

from sim.models.custom.attach import choices_of
from sim.scenarios.names import past_caveat
from sim.scenarios.scenario import Scenario
from sim.scenarios.timing import leap
from sim.text.messages import msg


def cautions_on(scenarios: Sequence[Scenario]) -> list[str]:
    """Each is said once."""
    said = [one.model.about.caveat for one in scenarios if one.model.about.leads_with_caveat]
    said += _of_different_fits(scenarios)
    said += [
        sentence
        for one in scenarios
        if one.starts_now and (present := one.model.about.present)
        for sentence in (leap(one), present.caution, past_caveat(one))
    ]
    return [sentence for sentence in dict.fromkeys(said) if sentence]


def _of_different_fits(scenarios: Sequence[Scenario]) -> list[str]:
    models = list(dict.fromkeys(one.model for one in scenarios))
    if all(one.attachment == models[0].attachment for one in models):
        return []
    if not any(map(choices_of, models)):
        return []
    said: list[str] = [msg("These come from different fits, so part of any gap is the fit's.")]
    if len({stock.points.target for one in models for stock in one.about.roles.stocks}) > 1:
        said.append(
            msg(
                "Each fit has its own target, limit and level of collapse; the levels named here "
                "are the first one's."
            )
        )
    return said
