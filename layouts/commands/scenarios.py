"""The scenarios that a command's arguments name."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from layouts.commands import printing
from layouts.commands.flags import analysis_options
from sim.briefing import draft
from sim.briefing.draft import Draft
from sim.models import MODELS, get_model
from sim.scenarios import files, fishery, links, timing
from sim.scenarios.comparison import Comparison
from sim.scenarios.presets import get_preset
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError, quoted
from sim.text.files import content_of
from sim.text.messages import msg


def one(arguments: Namespace) -> Scenario:
    return _as_asked(before_changes(arguments), arguments)


def _as_asked(scenario: Scenario, arguments: Namespace) -> Scenario:
    asked = changes(arguments)
    scenario = fishery.ready_for(scenario, asked)
    if getattr(arguments, "start_now", False):
        return timing.asked_from_now(scenario, asked)
    return scenario.changed(asked)


def before_changes(arguments: Namespace) -> Scenario:
    """The model, then the preset, then the file."""
    if link := getattr(arguments, "link", None):
        if arguments.model or arguments.preset or arguments.scenario:
            raise InputError(msg("--link gives the whole scenario; name no model, preset or file."))
        return links.from_link(link.rpartition("#")[2])
    saved = files.from_path(arguments.scenario) if arguments.scenario else None
    if arguments.model is not None:
        model = get_model(arguments.model)
    elif saved:
        model = saved.model
    else:
        raise InputError(msg("Name a model, such as rockfish-2003, or give --scenario FILE."))
    if saved and saved.model.id == model.id:
        model = saved.model  # It may carry a user's data.
    scenario = get_preset(model, arguments.preset) if arguments.preset else Scenario(model)
    if saved and saved.model is not model:
        raise InputError(
            msg(
                "{file} is a scenario for {its_model}, not {model}; name that model instead.",
                file=arguments.scenario.name,
                its_model=saved.model.id,
                model=model.id,
            )
        )
    if saved:
        scenario = scenario.changed(saved.settings) if arguments.preset else saved
    return scenario


def changes(arguments: Namespace) -> dict[str, str]:
    found = {}
    for assignment in arguments.set:
        name, equals, value = assignment.partition("=")
        if not equals:
            raise InputError(
                msg(
                    "--set takes NAME=VALUE, such as seed=1, not {typed}.", typed=quoted(assignment)
                )
            )
        found[name.strip()] = value
    return found


def several(arguments: Namespace) -> Draft:
    """What to compare or write up. The flags override any options that a file brings."""
    named, saved = _named(arguments.sources + arguments.scenario, arguments.preset)
    changed = tuple(_as_asked(scenario, arguments) for scenario in named.scenarios)
    compared = Comparison(changed, {**named.options, **analysis_options(arguments)})
    if saved is None or arguments.command != "brief":
        return Draft(compared)
    if saved.is_report and compared != saved.compared:
        raise InputError(
            msg(
                "This briefing reports a game that was played, and runs nothing; give it alone, "
                "with no other scenario, setting, objective or futures."
            )
        )
    if saved.account and len(changed) != len(saved.compared.scenarios):
        # It names its options by letter.
        printing.note(msg("The workshop's account is left out, as its options have changed."))
        saved = replace(saved, account=None)
    is_outdated = saved.notes_outdated or bool(saved.notes and changed != saved.compared.scenarios)
    return replace(saved, compared=compared, notes_outdated=is_outdated)


def _named(sources: list[str], presets: list[str]) -> tuple[Comparison, Draft | None]:
    """Each source is a MODEL, a MODEL:PRESET or a file. Also gives the first that is a briefing."""
    scenarios: list[Scenario] = []
    options: dict[str, str] = {}
    saved = None
    for source in sources:
        model, _, preset = source.partition(":")
        path = Path(source)
        if model not in MODELS and (path.suffix or path.exists()):
            read = draft.from_bytes(content_of(path, files.MOST_BYTES), path.name)
            scenarios += read.compared.scenarios
            options |= read.compared.options
            saved = saved or (read if read.reopened else None)
        else:
            scenarios.append(
                get_preset(get_model(model), preset) if preset else Scenario(get_model(model))
            )
    if not scenarios:
        raise InputError(msg("Name what to compare: models, MODEL:PRESET, or scenario files."))
    scenarios += [get_preset(scenarios[0].model, name) for name in presets]
    return Comparison(tuple(scenarios), options), saved
