"""The controls of Commons' forms, and the reading of what comes back."""

from collections.abc import Iterable, Mapping

from sim.engine.settings.kinds import Number
from sim.text.errors import InputError
from sim.text.messages import listed, msg
from sim.text.numbers import exact
from sim.workshop.rules import Field


def number(
    name: str, label: str, given: object, low: float, high: float, *, whole: bool = True
) -> float:
    setting = Number(
        name, label, low, unit="", slider=None, valid=(low, high), whole=whole, help=""
    )
    try:
        return setting.check(given) or 0
    except InputError:  # Its own words name the setting, which means nothing on a phone.
        span = {"label": label, "low": exact(low), "high": exact(high)}
        raise InputError(
            msg("“{label}” must be a whole number from {low} to {high}.", **span)
            if whole
            else msg("“{label}” must be a number from {low} to {high}.", **span)
        ) from None


def one_of(label: str, given: object, options: Mapping[str, str]) -> str:
    if not (isinstance(given, str) and given in options):
        raise InputError(
            msg("{label}: choose {options}.", label=label, options=listed(options.values()))
        )
    return given


def slider(
    name: str, label: str, value: float, span: tuple[float, float, float], unit: str, help: str = ""
) -> Field:
    words = {"label": label, "unit": unit, "help": help}
    return {"kind": "slider", "name": name, "slider": span, "value": value, **words}


def text(name: str, label: str, value: str, longest: int, placeholder: str = "") -> Field:
    words = {"label": label, "placeholder": placeholder}
    return {"kind": "text", "name": name, "value": value, "rows": 1, "longest": longest, **words}


def choice(
    name: str, label: str, value: object, options: Mapping[str, str], kind: str = "choice"
) -> Field:
    return {
        "kind": kind,
        "name": name,
        "label": label,
        "value": value,
        "options": [*options.items()],
    }


def note(name: str, words: str) -> Field:
    return {"kind": "note", "name": name, "text": words}


def when(name: str, value: str, *fields: Field) -> list[Field]:
    return [field | {"when": [name, value]} for field in fields]


def folded(title: str, fields: Iterable[Field]) -> list[Field]:
    return [field | {"fold": title} for field in fields]
