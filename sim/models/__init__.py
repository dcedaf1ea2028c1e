"""Every model, by its id."""

from collections.abc import Sequence
from importlib import import_module

from sim.models.dudley import published as dudley_published
from sim.models.flounder import published as flounder_published
from sim.models.rockfish import published as rockfish_published
from sim.models.rockfish_2025 import reference as mixed_fishery_reference
from sim.models.schaefer import published as schaefer_published
from sim.spec.claims import PaperCheck
from sim.spec.model import Model
from sim.spec.stockflow import StockFlowModel
from sim.text.errors import unknown_name
from sim.text.messages import listed, msg

# A line for each module of this package that has a MODEL, in the order in which they are offered.
_LISTED = (
    "rockfish.model_2003",
    "rockfish.model_2007",
    "rockfish_2025.model",
    "schaefer.fixed_effort",
    "schaefer.open_access",
    "schaefer.managed",
    "dudley.model",
    "flounder.model",
)
_MODULES = [import_module(f"{__name__}.{name}") for name in _LISTED]


def by_id(models: Sequence[Model]) -> dict[str, Model]:
    ids = [model.id for model in models]
    for model in models:
        if ids.count(model.id) > 1:
            raise ValueError(f"Two models have the id {model.id!r}; give one of them another.")
        if model.about.grows_from not in (None, *ids):
            raise ValueError(
                f"The model {model.id!r} grows from {model.about.grows_from!r}, which is not "
                f"listed; list it, or change grows_from to {listed(ids)}."
            )
    return dict(zip(ids, models, strict=True))


MODELS = by_id([module.MODEL for module in _MODULES])
STOCK_FLOW = {name: model for name, model in MODELS.items() if isinstance(model, StockFlowModel)}
PAPER_CHECKS: dict[str, tuple[PaperCheck, ...]] = {
    **rockfish_published.PAPER_CHECKS,
    **mixed_fishery_reference.PAPER_CHECKS,
    **schaefer_published.PAPER_CHECKS,
    **dudley_published.PAPER_CHECKS,
    **flounder_published.PAPER_CHECKS,
    **{one.MODEL.id: one.PAPER_CHECKS for one in _MODULES if hasattr(one, "PAPER_CHECKS")},
}
DEFAULT_MODEL = "rockfish-2025"
# The one that has an estimator of its own, and so can become a user's fishery.
FITTED_MODEL = "schaefer"


def get_model(model_id: object) -> Model:
    if not isinstance(model_id, str) or model_id not in MODELS:
        raise unknown_name(msg("There is no model called {name}"), model_id, MODELS)
    return MODELS[model_id]


def relatives_of(model: Model) -> list[Model]:
    """The models whose runs can share its charts, itself first."""
    family = model.about.family
    return [model, *(m for m in MODELS.values() if m.about.family == family and m.id != model.id)]
