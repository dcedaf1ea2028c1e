"""The scenarios in the presets folder."""

import logging
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from sim.scenarios import bundled
from sim.scenarios.files import from_path
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.text.errors import InputError, unknown_name
from sim.text.messages import msg

FOLDER = bundled.FOLDER


@lru_cache(maxsize=4)
def _read(folder: Path) -> dict[str, Scenario]:
    found = {}
    for path in sorted(folder.glob("*.toml")):
        try:
            found[path.stem] = from_path(path)
        except InputError as error:
            # One slip in a teacher's own preset must not stop the class.
            logging.getLogger(__name__).warning("Left out a preset. %s", error)
    return found


def presets_of(model: Model) -> dict[str, Scenario]:
    """A model's presets by name, its base run first."""
    if model.about.presets is not None:
        return {
            "-".join(title.lower().split()): Scenario(
                model, title, uncertainty="assumptions"
            ).changed(settings)
            for title, settings in model.about.presets.items()
        }
    named = [
        (stem.removeprefix(f"{model.id}-"), replace(scenario, model=model))
        for stem, scenario in _read(FOLDER).items()
        if scenario.model.id == model.id
    ]
    return dict(sorted(named, key=lambda item: (item[0] != "base", item[1].title)))


def get_preset(model: Model, name: str) -> Scenario:
    presets, short = presets_of(model), name.removesuffix(".toml").removeprefix(f"{model.id}-")
    if short not in presets:
        raise unknown_name(
            msg("There is no {owner} preset called {name}", owner=model.id), name, presets
        )
    return presets[short]
