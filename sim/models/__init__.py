"""Every model, by its id."""

from sim.models.dudley import model as dudley
from sim.models.dudley import published as dudley_published
from sim.models.flounder import model as flounder
from sim.models.flounder import published as flounder_published
from sim.models.rockfish import model_2003, model_2007
from sim.models.rockfish import published as rockfish_published
from sim.models.schaefer import fixed_effort, managed, open_access
from sim.models.schaefer import published as schaefer_published
from sim.spec.claims import PaperCheck
from sim.spec.model import Model
from sim.spec.stockflow import StockFlowModel
from sim.text.errors import unknown_name
from sim.text.messages import msg

_MODULES = (model_2003, model_2007, fixed_effort, open_access, managed, dudley, flounder)

MODELS: dict[str, Model] = {module.MODEL.id: module.MODEL for module in _MODULES}
STOCK_FLOW = {name: model for name, model in MODELS.items() if isinstance(model, StockFlowModel)}
PAPER_CHECKS: dict[str, tuple[PaperCheck, ...]] = {
    **rockfish_published.PAPER_CHECKS,
    **schaefer_published.PAPER_CHECKS,
    **dudley_published.PAPER_CHECKS,
    **flounder_published.PAPER_CHECKS,
}
DEFAULT_MODEL = model_2003.MODEL.id


def get_model(model_id: object) -> Model:
    if not isinstance(model_id, str) or model_id not in MODELS:
        raise unknown_name(msg("There is no model called {name}"), model_id, MODELS)
    return MODELS[model_id]


def relatives_of(model: Model) -> list[Model]:
    """The models whose runs can share its charts, itself first."""
    family = model.about.family
    return [model, *(m for m in MODELS.values() if m.about.family == family and m.id != model.id)]
