"""The analyses for Python programs. docs/analysis.md lists their options."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeAlias

from sim.analysis import catalogue
from sim.analysis.fit_options import refuse_in_a_calibration
from sim.analysis.work import Analysis, Findings, Progress, unwatched
from sim.data import understood
from sim.data.reader.reading import read_paths
from sim.models import get_model
from sim.scenarios.files import from_path
from sim.scenarios.fishery import ready_for
from sim.scenarios.scenario import FORMAT, Scenario, from_document
from sim.scenarios.timing import asked_from_now
from sim.text.errors import InputError, quoted
from sim.text.messages import msg

# A model's id, the path of a scenario file, or a mapping with what such a file holds.
Source: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]
Files: TypeAlias = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]


def _scenario(source: Source, settings: Mapping[str, object] | None, now: bool = False) -> Scenario:
    if isinstance(source, Mapping):
        scenario = from_document({"format": FORMAT, **source})
    elif isinstance(source, os.PathLike) or str(source).endswith(".toml"):
        scenario = from_path(Path(source))
    else:
        scenario = Scenario(get_model(source))
    scenario = ready_for(scenario, settings or {})
    return asked_from_now(scenario, settings or {}) if now else scenario.changed(settings or {})


def _analyse(analysis: Analysis, sources: Iterable[Source], options: dict[str, Any]) -> Findings:
    settings, progress = options.pop("settings", None), options.pop("progress", unwatched)
    now = not analysis.looks_back and bool(options.pop("start_now", False))
    scenarios = [_scenario(source, settings, now) for source in sources]
    if not scenarios:
        raise InputError(msg("There is nothing to compare; give at least one scenario."))
    watch: Progress = progress
    return analysis.plan(scenarios, options).do(watch)


def compare(scenarios: Iterable[Source], /, **options: Any) -> Findings:
    """Up to eight scenarios on the same luck."""
    if isinstance(scenarios, str | Mapping):
        raise InputError(
            msg("Give a list of scenarios to compare, not {value}.", value=quoted(scenarios))
        )
    return _analyse(catalogue.ANALYSES["compare"], scenarios, options)


def sensitivity(scenario: Source, /, *, method: str = "tornado", **options: Any) -> Findings:
    """What matters most. `method` is tornado, sobol or heat."""
    return _analyse(catalogue.get_analysis(method, catalogue.SENSITIVITY), [scenario], options)


def fit(scenario: Source, /, **options: Any) -> Findings:
    """Fits a model to its history, or to `data`: a file's path, or several."""
    data, reading = options.pop("data", None), options.pop("reading", {})
    if data is None:
        refuse_in_a_calibration(options)
        return _analyse(catalogue.ANALYSES["fit"], [scenario], options)
    dataset = read_paths(_paths(data), reading).without_gaps()
    settings, progress = options.pop("settings", {}), options.pop("progress", unwatched)
    return catalogue.fit_to(dataset, _scenario(scenario, None), settings, options).do(progress)


def _paths(files: Files) -> list[str | os.PathLike[str]]:
    return [files] if isinstance(files, str | os.PathLike) else list(files)


def read_data(files: Files, /, **reading: Any) -> Findings:
    """How a user's files are read."""
    return Findings(*understood.in_full(read_paths(_paths(files), reading)))


def hindcast(scenario: Source, /, **options: Any) -> Findings:
    """Scores a model's forecast against what happened."""
    return _analyse(catalogue.ANALYSES["hindcast"], [scenario], options)


def search(scenario: Source, /, **options: Any) -> Findings:
    """Finds the best policies for a goal under limits."""
    return _analyse(catalogue.ANALYSES["search"], [scenario], options)
