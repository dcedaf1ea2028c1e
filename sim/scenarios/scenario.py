"""A model and whatever differs from its defaults."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from sim.engine.result import Result
from sim.engine.settings.kinds import Choice, Number, Switch
from sim.models import get_model
from sim.models.custom.attach import attached
from sim.report.parts import Paragraph, Table
from sim.scenarios import bundled
from sim.spec.futures import UNCERTAINTY
from sim.spec.model import BASELINE, Model
from sim.text.errors import InputError, quoted, unknown_name
from sim.text.messages import filled, joined, listed, lower, msg, plural, sentences
from sim.xmile.writer import to_xmile

FORMAT = 1
LONGEST = {"title": 200, "description": 2000}
MOST_VARIED = 8
_NOT_TEXT = {
    "title": msg("The title must be text in quotes, of at most {most:,} letters."),
    "description": msg("The description must be text in quotes, of at most {most:,} letters."),
}
_KEYS = (
    "format",
    "model",
    "title",
    "description",
    "uncertainty",
    "settings",
    "baseline",
    "vary",
    "fit",
    "data",
)


@dataclass(frozen=True)
class Scenario:
    model: Model
    title: str = ""
    description: str = ""
    settings: Mapping[str, Any] = field(default_factory=dict)
    # At most one setting, with other values of it to draw beside the run.
    vary: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)
    # Where its baseline differs from the defaults, as after a calibration.
    base: Mapping[str, Any] = field(default_factory=dict)
    # What differs between the futures that are drawn in place of the one run.
    uncertainty: str = UNCERTAINTY.default

    @property
    def given(self) -> dict[str, Any]:
        """What the model is run with."""
        return {**self.settings, **({BASELINE: self.base} if self.base else {})}

    @property
    def departures(self) -> dict[str, Any]:
        """The settings that differ from its own baseline."""
        defaults = {name: self.model.settings[name].default for name in self.settings}
        before = defaults | dict(self.base)
        return {name: self.value(name) for name in before if self.value(name) != before[name]}

    @property
    def starts_now(self) -> bool:
        """Whether history stays as it was, and the policy acts only after the data."""
        present = self.model.about.present
        return present is not None and bool(self.value("policy_start") >= present.year)

    @property
    def policy(self) -> dict[str, Any]:
        """Its departures, without those that say when it acts, for how long and in what luck."""
        present = self.model.about.present
        timing = {"policy_start", "end_year", "seed", *(present.settings if present else ())}
        return {name: value for name, value in self.departures.items() if name not in timing}

    def change_in_words(self, name: str, value: object) -> str:
        setting = self.model.settings[name]
        if isinstance(setting, Choice):
            option = lower(setting.options[str(value)])
            return msg("{label}: {option}", label=setting.label, option=option)
        if isinstance(setting, Switch):
            # Translators: a setting that is switched on or off.
            state = msg("{label} on") if value else msg("{label} off")
            return filled(state, label=setting.label)
        if setting.in_brief:
            return msg("{label} edited", label=setting.label)
        return msg("{label} {value}", label=setting.label, value=setting.brief(value))

    def changes_in_words(self, most: int = 3, *, timed: bool = False) -> str:
        """Ask for `timed` where nothing else tells the reader that it starts now."""
        changes = [self.change_in_words(name, value) for name, value in self._told().items()]
        if len(changes) > most:
            left = len(changes) - most + 1
            changes[most - 1 :] = [plural("{count} more change", "{count} more changes", left)]
        if not self.starts_now:
            return joined(", ", changes) or msg("Baseline")
        words, year = joined(", ", changes) or msg("Status quo"), self.value("policy_start")
        present = self.model.about.present
        if timed or (changes and present and year > present.year):
            return msg("{policy}, from {year}", policy=words, year=year)
        return words

    def _told(self) -> dict[str, Any]:
        """The departures that a name has to mention."""
        about = self.model.about
        if self.starts_now:
            return self.policy
        return {n: v for n, v in self.departures.items() if (n, v) not in about.opens_with.items()}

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

    def ending(self, year: int) -> "Scenario":
        """Ending in that year, or as near to it as the model can."""
        setting = self.model.settings["end_year"]
        assert isinstance(setting, Number)
        return self.changed({"end_year": min(max(year, setting.valid[0]), setting.valid[1])})

    def varied(self, name: object, values: object) -> "Scenario":
        setting = self.model.setting(name)
        if not (isinstance(setting, Number) and setting.per_run):
            raise InputError(
                msg("{name} cannot be drawn at several values; choose a lever.", name=setting.name)
            )
        if isinstance(values, str):
            values = [value for value in values.replace(", ", ";").split(";") if value.strip()]
        if not isinstance(values, list) or not 1 <= len(values) <= MOST_VARIED:
            raise InputError(
                msg(
                    "Give 1 to {most} values of {label} to compare, not {value}.",
                    most=MOST_VARIED,
                    label=setting.label,
                    value=quoted(values),
                )
            )
        return replace(self, vary={setting.name: tuple(map(setting.check, values))})

    def value(self, name: str) -> Any:
        return self.settings.get(name, self.model.settings[name].default)

    def baseline(self) -> "Scenario":
        """The defaults or a calibration, over the same years and in the same world."""
        about = self.model.about
        kept = ["end_year", "seed", *about.kept_by_baseline]
        if about.present and self.starts_now:
            kept += ["policy_start", *about.present.settings]
        plain = Scenario(self.model, base=self.base, uncertainty=self.uncertainty)
        return plain.changed({**self.base, **{name: self.value(name) for name in kept}})

    def carried_to(self, model_id: str) -> "Scenario":
        """The same policy on a related model. Assumptions are each model's own, and stay behind."""
        twin, shared = Scenario(get_model(model_id)), {"seed", *self.model.about.kept_by_baseline}
        for name, value in self.departures.items():
            if name in twin.model.settings and (twin.model.settings[name].lever or name in shared):
                with suppress(InputError):  # A value that the other model cannot take stays too.
                    twin = twin.changed({name: value})
        twin, present = twin.ending(self.value("end_year")), twin.model.about.present
        if present and self.starts_now:
            # It may need more than this model does to arrive at today.
            needed = present.settings.items()
            twin = twin.changed({n: v for n, v in needed if n not in self.model.settings})
        asked = self.policy if self.starts_now else self.departures
        complete = all(n in twin.model.settings and twin.value(n) == v for n, v in asked.items())
        return replace(twin, title=self.title if complete else "")

    def run(self, series: Iterable[str] | None = None) -> Result:
        return self.model.run(self.given, series)

    def table(self, name: str) -> Table:
        """One of the tables of the model's extra reports."""
        extra_reports = {
            table: one for one in self.model.about.extra_reports for table in one.tables
        }
        if not extra_reports:
            raise InputError(
                msg("{model} has no further tables; run it without --table.", model=self.model.id)
            )
        if name not in extra_reports:
            raise unknown_name(
                msg("There is no {owner} table called {name}", owner=self.model.id),
                name,
                extra_reports,
            )
        report = extra_reports[name].build(self.model, self.settings)
        for part in report:
            if isinstance(part, Table) and part.name == name:
                return part
        # A report that leaves out its table says why.
        raise InputError(sentences(*(part.text for part in report if isinstance(part, Paragraph))))

    def to_xmile(self) -> str:
        return to_xmile(self.model, self.model.prepare(self.given), self.title)

    def to_document(self) -> dict[str, Any]:
        declared = self.model.settings
        document: dict[str, Any] = {
            "format": FORMAT,
            "model": self.model.id,
            # Plain text, so that a preset's words are stored in English in every language.
            "title": str.__str__(self.title),
            "description": str.__str__(self.description),
            "uncertainty": "" if self.uncertainty == UNCERTAINTY.default else self.uncertainty,
            "settings": {name: declared[name].stored(v) for name, v in self.settings.items()},
            "baseline": {name: declared[name].stored(v) for name, v in self.base.items()},
            "vary": {
                name: [*map(declared[name].stored, values)] for name, values in self.vary.items()
            },
        }
        document |= self.model.attachment
        return {key: value for key, value in document.items() if value or key == "settings"}


def from_document(document: Mapping[str, Any]) -> Scenario:
    """Checks what a file or a link held."""
    check_format(document.get("format"))
    if "scenarios" in document:
        raise InputError(msg("It is a comparison of several scenarios; open it with Compare."))
    for key in document:
        if key not in _KEYS:
            raise _stray(key, document)
    if "model" not in document:
        raise InputError(msg('It names no model; add one, such as model = "rockfish-2003".'))
    model = attached(get_model(document["model"]), document.get("data"), document.get("fit"))
    words = bundled.worded(model, _text(document, "title"), _text(document, "description"))
    scenario = Scenario(model, *words)
    scenario = scenario.changed(_table(document, "settings"))
    scenario = replace(
        scenario,
        base=Scenario(scenario.model).changed(_table(document, "baseline")).settings,
        uncertainty=UNCERTAINTY.check(document.get("uncertainty", UNCERTAINTY.default)),
    )
    vary = _table(document, "vary")
    if len(vary) > 1:
        raise InputError(
            msg("Only one setting can be varied; keep {names}.", names=listed(map(quoted, vary)))
        )
    for name, values in vary.items():
        scenario = scenario.varied(name, values)
    return scenario


def check_format(version: object) -> None:
    if version is None:
        raise InputError(
            msg("It has no format line; if it is a scenario, add format = {format}.", format=FORMAT)
        )
    if str(version) == str(FORMAT):
        return
    if str(version).isdecimal() and str(version).strip("0"):
        raise InputError(
            msg(
                "It is in format {version}, from a newer Yellowtail; upgrade to open it.",
                version=quoted(version),
            )
        )
    raise InputError(
        msg("Its format must be {format}, not {version}.", format=FORMAT, version=quoted(version))
    )


def _stray(key: str, document: Mapping[str, Any]) -> InputError:
    if "model" in document and key in get_model(document["model"]).settings:
        return InputError(
            msg("{name} is a setting; move it below a line that says [settings].", name=key)
        )
    return unknown_name(msg("There is no scenario entry called {name}"), key, _KEYS)


def _text(document: Mapping[str, Any], key: str) -> str:
    text = document.get(key, "")
    if not isinstance(text, str) or len(text) > LONGEST[key]:
        raise InputError(filled(_NOT_TEXT[key], most=LONGEST[key]))
    return " ".join(text.split())


def _table(document: Mapping[str, Any], key: str) -> Mapping[str, Any]:
    table = document.get(key, {})
    if not isinstance(table, Mapping):
        raise InputError(
            msg("Write {name} as a line [{name}] with name = value on the lines below.", name=key)
        )
    return table
