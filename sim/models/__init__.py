"""Every model, by its id."""

from sim.engine.claims import Study
from sim.engine.model import Model
from sim.errors import unknown_name
from sim.models.rockfish import model_2003, model_2007
from sim.models.rockfish import published as rockfish_published

MODELS: dict[str, Model] = {model.id: model for model in (model_2003.MODEL, model_2007.MODEL)}
STUDIES: dict[str, tuple[Study, ...]] = {**rockfish_published.STUDIES}
DEFAULT_MODEL = model_2003.MODEL.id


def get_model(model_id: object) -> Model:
    if not isinstance(model_id, str) or model_id not in MODELS:
        raise unknown_name("model", model_id, MODELS)
    return MODELS[model_id]
