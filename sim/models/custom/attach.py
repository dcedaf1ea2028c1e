"""A model that carries a user's data: drawn over it, or fitted to it."""

from functools import lru_cache
from typing import Any

from sim.data import dataset
from sim.data.dataset import Dataset
from sim.models import FITTED_MODEL, get_model
from sim.models.custom import stored_fit
from sim.models.custom.assessed_model import assessed_model
from sim.models.custom.draw_cache import draws_for
from sim.models.custom.draws import Draws
from sim.models.custom.fitted_model import fitted_model, format_1_model
from sim.models.custom.overlay import overlaid
from sim.models.custom.stored_fit import StoredFit
from sim.spec.model import Model
from sim.stats.assessment import problem
from sim.stats.assessment.choices import Choices
from sim.stats.cautions import cautions, of_its_evidence
from sim.stats.fit import Estimate, Fit
from sim.text.errors import InputError
from sim.text.messages import msg


def attached(model: Model, data: Any, fit: Any = None) -> Model:
    """`data` and `fit` are as a scenario holds them."""
    if data is None:
        if fit is not None:
            raise InputError(msg("It has a fit but no data; fit the data again on Your data."))
        return model
    if fit is not None and model.id != FITTED_MODEL:
        raise InputError(
            msg(
                'It has a fit, which only model = "{model}" can use; name that model.',
                model=FITTED_MODEL,
            )
        )
    own, stored = (
        dataset.from_document(data),
        None if fit is None else stored_fit.from_document(fit),
    )
    draws = draws_for(own, stored.basis) if stored and isinstance(stored.basis, Choices) else None
    return _built(model.id, own, stored, draws)


# Every request names its data again, and a fit's bootstrap is worth keeping.
@lru_cache(maxsize=64)
def _built(model_id: str, data: Dataset, stored: StoredFit | None, draws: Draws | None) -> Model:
    if stored is None:
        model = overlaid(get_model(model_id), data)
    elif isinstance(stored.basis, Choices):
        assert draws
        model = assessed_model(data, stored.basis, draws, stored.money)
    elif stored.format == 1:
        model = format_1_model(Fit(data, stored.basis))
    else:
        model = fitted_model(Fit(data, stored.basis), stored.money)
    model.attachment = {
        "data": data.to_document(),
        **({"fit": stored.to_document()} if stored else {}),
    }
    return model


def _basis_of(model: Model) -> Estimate | Choices | None:
    fit = model.attachment.get("fit")
    return None if fit is None else stored_fit.from_document(fit).basis


def fit_of(model: Model) -> Fit | None:
    """Its least-squares fit."""
    basis = _basis_of(model)
    return Fit(data_of(model), basis) if isinstance(basis, Estimate) else None


def choices_of(model: Model) -> Choices | None:
    """Those of its assessment."""
    basis = _basis_of(model)
    return basis if isinstance(basis, Choices) else None


def cautions_of(model: Model) -> list[str]:
    """What came with its fit, apart from its caveat."""
    if choices := choices_of(model):
        data = data_of(model)
        _, low, high = draws_for(data, choices).msy
        return list(of_its_evidence(data, problem.check(data, choices), low, high))
    fit = fit_of(model)
    return list(cautions(fit, has_rival=False)) if fit else []


def data_of(model: Model) -> Dataset:
    if "data" not in model.attachment:
        raise InputError(msg("There are no data to fit; give a file with --data, or on Your data."))
    return dataset.from_document(model.attachment["data"])
