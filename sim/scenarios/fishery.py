"""A fit as a scenario, ready to be flown."""

from collections.abc import Mapping
from dataclasses import replace

from sim.data import dataset
from sim.data.dataset import Dataset
from sim.models import FITTED_MODEL, get_model
from sim.models.custom.attach import attached, fit_of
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
    stored = StoredFit(fit.estimate, money) if money else _priced_by(settings or {}, fit)
    return _opened(fit.data, stored, settings)


def ready_for(scenario: Scenario, settings: Mapping[str, object]) -> Scenario:
    """The same scenario, with money added if it is a fit with none and the settings give some."""
    model = scenario.model
    if "price" in model.settings or not (fit := fit_of(model)):
        return scenario
    stored = _priced_by(settings, fit).to_document()
    priced = attached(get_model(FITTED_MODEL), fit.data.to_document(), stored)
    return replace(scenario, model=priced)


def _priced_by(settings: Mapping[str, object], fit: Fit) -> StoredFit:
    """Programs gave their money as settings, in dollars, before there was another way."""
    as_released = StoredFit(fit.estimate, format=1)
    if "effort_cost" in settings:
        return as_released
    if "price" in settings:
        price = _opened(fit.data, as_released, settings).value("price")
        return StoredFit(fit.estimate, money_of(price or 1, "$"))
    return StoredFit(fit.estimate)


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
