"""A fit as a scenario, ready to be flown."""

from collections.abc import Mapping
from dataclasses import replace

from sim.data import dataset
from sim.data.dataset import Dataset
from sim.models import FITTED_MODEL, get_model
from sim.models.custom.attach import attached
from sim.models.custom.draw_cache import draws_for
from sim.models.custom.money import Money, money_of
from sim.models.custom.stored_fit import StoredFit
from sim.scenarios.scenario import Scenario
from sim.stats.assessment.posterior import Posterior
from sim.stats.fit import Fit

Settings = Mapping[str, object] | None


def least_squares_fishery(
    fit: Fit, money: Money | None = None, settings: Settings = None
) -> Scenario:
    settings = dict(settings or {})
    # Programs gave their money as settings, in dollars, before there was another way.
    if money is None and "effort_cost" in settings:
        return _opened(fit.data, StoredFit(fit.estimate, format=1), settings)
    if money is None and "price" in settings:
        price = _opened(fit.data, StoredFit(fit.estimate, format=1), settings).value("price")
        money = money_of(price or 1, "$")
    return _opened(fit.data, StoredFit(fit.estimate, money), settings)


def assessed_fishery(
    data: Dataset, posterior: Posterior, money: Money | None = None, settings: Settings = None
) -> Scenario:
    choices = posterior.problem.choices
    # Under the data as a link gives them back, so that opening the link finds these draws.
    draws_for(dataset.from_document(data.to_document()), choices, posterior=posterior)
    return _opened(data, StoredFit(choices, money), settings)


def _opened(data: Dataset, stored: StoredFit, settings: Settings) -> Scenario:
    model = attached(get_model(FITTED_MODEL), data.to_document(), stored.to_document())
    scenario = Scenario(model).changed(settings or {})
    return replace(scenario, title=data.name, uncertainty=model.about.preset_uncertainty)
