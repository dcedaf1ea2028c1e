"""The scenarios in the presets folder."""

import logging
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from sim.models import relatives_of
from sim.scenarios import bundled
from sim.scenarios.files import from_path
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.text.errors import InputError, unknown_name
from sim.text.messages import msg

FOLDER = bundled.FOLDER
# In a link, this ends the title of a preset that has been altered. See assets/js/core/titles.js.
_CHANGED = " (changed)"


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
        described = model.about.preset_descriptions or {}
        return {
            "-".join(title.lower().split()): Scenario(
                model,
                title,
                description=described.get(title, ""),
                uncertainty=model.about.preset_uncertainty,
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


def offered_presets(model: Model) -> list[tuple[str, Scenario]]:
    """Its own presets and then its relatives', by label. Each label comes once."""
    offered: dict[str, Scenario] = {}
    for relative in relatives_of(model):
        for name, preset in presets_of(relative).items():
            offered.setdefault(preset.title or name, preset)
    return list(offered.items())


def preset_of(scenario: Scenario) -> Scenario | None:
    """The preset whose words it carries, altered or not."""
    presets = presets_of(scenario.model).values() if scenario.title else ()
    # Saved links to a fitted fishery's presets may have the title alone.
    by_title = scenario.model.about.presets is not None and not scenario.description
    titled = (one for one in presets if one.title == scenario.title)
    return next(
        (one for one in titled if by_title or one.description == scenario.description), None
    )


def in_own_words(scenario: Scenario) -> Scenario:
    """Without the words of a preset that it no longer is. A title that the user typed stays."""
    if scenario.title.endswith(_CHANGED):
        return replace(scenario, title="", description="")
    preset = preset_of(scenario)
    if preset and _altered(scenario, preset):
        return replace(scenario, title="", description="")
    presets = presets_of(scenario.model).values() if scenario.description else ()
    if any(one.description == scenario.description and _altered(scenario, one) for one in presets):
        return replace(scenario, description="")
    return scenario


def _altered(scenario: Scenario, preset: Scenario) -> bool:
    names = {*scenario.settings, *preset.settings} - {"end_year", "seed"}
    return any(scenario.value(name) != preset.value(name) for name in names)
