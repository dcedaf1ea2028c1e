"""A model that carries a user's data: drawn over it, or fitted to it."""

import json
from functools import lru_cache
from typing import Any

from sim.data import dataset
from sim.data.dataset import Dataset
from sim.models import FITTED_MODEL, get_model
from sim.models.custom.fitted_model import fitted_model
from sim.models.custom.overlay import overlaid
from sim.spec.model import Model
from sim.stats.fit import Fit, estimate_from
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
    estimate = None if fit is None else json.dumps(estimate_from(fit).to_document())
    return _built(model.id, dataset.from_document(data), estimate)


# Every request names its data again, and a fit's bootstrap is worth keeping.
@lru_cache(maxsize=64)
def _built(model_id: str, data: Dataset, estimate: str | None) -> Model:
    attachment = {"data": data.to_document()}
    if estimate is None:
        model = overlaid(get_model(model_id), data)
    else:
        attachment["fit"] = json.loads(estimate)
        model = fitted_model(get_model(model_id), Fit(data, estimate_from(attachment["fit"])))
    model.attachment = attachment
    return model


def fit_of(model: Model) -> Fit | None:
    estimate = model.attachment.get("fit")
    return None if estimate is None else Fit(data_of(model), estimate_from(estimate))


def data_of(model: Model) -> Dataset:
    if "data" not in model.attachment:
        raise InputError(msg("There are no data to fit; give a file with --data, or on Your data."))
    return dataset.from_document(model.attachment["data"])
