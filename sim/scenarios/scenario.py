"""A model and whatever differs from its defaults."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from sim.engine.model import Model
from sim.engine.result import Result
from sim.engine.settings import Number
from sim.engine.sheets import Grid
from sim.engine.xmile import to_xmile
from sim.errors import InputError, listed, quoted, unknown_name
from sim.models import get_model

FORMAT = 1
LONGEST = {"title": 200, "description": 2000}
MOST_VARIED = 8
_KEYS = ("format", "model", "title", "description", "settings", "vary")


@dataclass(frozen=True)
class Scenario:
    model: Model
    title: str = ""
    description: str = ""
    settings: Mapping[str, Any] = field(default_factory=dict)
    # At most one setting, with other values of it to draw beside the run.
    vary: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)

    def changed(self, changes: Mapping[str, object]) -> "Scenario":
        """This scenario with some settings checked and applied."""
        settings = dict(self.settings)
        for name, value in changes.items():
            setting = self.model.setting(name)
            settings[name] = setting.check(value)
            if settings[name] == setting.default:
                del settings[name]
        self.model.prepare(settings)
        return replace(self, settings=settings)

    def varied(self, name: object, values: object) -> "Scenario":
        setting = self.model.setting(name)
        if not (isinstance(setting, Number) and setting.per_run):
            raise InputError(f"{setting.name} cannot be drawn at several values; choose a lever.")
        if isinstance(values, str):
            values = [value for value in values.replace(", ", ";").split(";") if value.strip()]
        if not isinstance(values, list) or not 1 <= len(values) <= MOST_VARIED:
            raise InputError(
                f"Give 1 to {MOST_VARIED} values of {setting.label} to compare, "
                f"not {quoted(values)}."
            )
        return replace(self, vary={setting.name: tuple(map(setting.check, values))})

    def value(self, name: str) -> Any:
        return self.settings.get(name, self.model.settings[name].default)

    def baseline(self) -> "Scenario":
        """The model's defaults, over the same years, with the same luck and the same readings."""
        readings = self.model.about.readings
        kept = ("end_year", "seed", *(readings.settings if readings else ()))
        return Scenario(self.model).changed({name: self.value(name) for name in kept})

    def run(self, series: Iterable[str] | None = None) -> Result:
        return self.model.run(self.settings, series)

    def table(self, name: str) -> Grid:
        """One of the grids of the model's exhibits."""
        exhibits = {table: one for one in self.model.about.exhibits for table in one.tables}
        if not exhibits:
            raise InputError(f"{self.model.id} has no further tables; run it without --table.")
        if name not in exhibits:
            raise unknown_name(f"{self.model.id} table", name, exhibits)
        sheet = exhibits[name].build(self.model, self.settings)
        return next(part for part in sheet if isinstance(part, Grid) and part.name == name)

    def to_xmile(self) -> str:
        return to_xmile(self.model, self.model.prepare(self.settings), self.title)

    def to_document(self) -> dict[str, Any]:
        declared = self.model.settings
        document = {
            "format": FORMAT,
            "model": self.model.id,
            "title": self.title,
            "description": self.description,
            "settings": {name: declared[name].stored(v) for name, v in self.settings.items()},
            "vary": {
                name: [*map(declared[name].stored, values)] for name, values in self.vary.items()
            },
        }
        return {key: value for key, value in document.items() if value or key == "settings"}


def from_document(document: Mapping[str, Any]) -> Scenario:
    """Checks what a file or a link held."""
    _check_format(document.get("format"))
    for key in document:
        if key not in _KEYS:
            raise _stray(key, document)
    if "model" not in document:
        raise InputError('It names no model; add one, such as model = "rockfish-2003".')
    scenario = Scenario(
        get_model(document["model"]), _text(document, "title"), _text(document, "description")
    ).changed(_table(document, "settings"))
    vary = _table(document, "vary")
    if len(vary) > 1:
        raise InputError(f"Only one setting can be varied; keep {listed(map(quoted, vary))}.")
    for name, values in vary.items():
        scenario = scenario.varied(name, values)
    return scenario


def _check_format(version: object) -> None:
    if version is None:
        raise InputError(f"It has no format line; if it is a scenario, add format = {FORMAT}.")
    if str(version) == str(FORMAT):
        return
    if str(version).isdecimal() and str(version).strip("0"):
        raise InputError(
            f"It is in format {quoted(version)}, from a newer Yellowtail; upgrade to open it."
        )
    raise InputError(f"Its format must be {FORMAT}, not {quoted(version)}.")


def _stray(key: str, document: Mapping[str, Any]) -> InputError:
    if "model" in document and key in get_model(document["model"]).settings:
        return InputError(f"{key} is a setting; move it below a line that says [settings].")
    return unknown_name("scenario entry", key, _KEYS)


def _text(document: Mapping[str, Any], key: str) -> str:
    text = document.get(key, "")
    if not isinstance(text, str) or len(text) > LONGEST[key]:
        raise InputError(f"The {key} must be text in quotes, of at most {LONGEST[key]:,} letters.")
    return " ".join(text.split())


def _table(document: Mapping[str, Any], key: str) -> Mapping[str, Any]:
    table = document.get(key, {})
    if not isinstance(table, Mapping):
        raise InputError(f"Write {key} as a line [{key}] with name = value on the lines below.")
    return table
