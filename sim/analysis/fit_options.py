"""What can be chosen for a fit to a user's data, and which method each choice belongs to."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sim.analysis import options as option
from sim.analysis.work import Options
from sim.data.dataset import LARGEST
from sim.engine.settings.kinds import Choice, Number, Setting
from sim.models import FITTED_MODEL, get_model
from sim.models.custom.attach import data_of
from sim.scenarios.scenario import Scenario
from sim.stats.assessment.choices import CATCH_ONLY, STATE_SPACE
from sim.text.errors import InputError, quoted
from sim.text.messages import listed, msg
from sim.text.units import unit_of

LEAST_SQUARES = "least-squares"
FITTED = ("growth_rate", "carrying_capacity")
MONEY = ("price", "currency", "boats", "cost")
_OF_LEAST_SQUARES = ("start", "first_biomass", "vary")
_OF_AN_ASSESSMENT = ("shape", "prior", "resilience")
_METHOD = Choice(
    "method",
    msg("Method"),
    LEAST_SQUARES,
    options={
        STATE_SPACE: msg("State-space, as in JABBA"),
        CATCH_ONLY: msg("Catch-only, as in CMSY"),
        LEAST_SQUARES: msg("Least squares"),
    },
    help="",
)
_START = Choice(
    "start",
    msg("The stock in the first year"),
    None,
    options={
        "unfished": msg("Was unfished"),
        "estimate": msg("Is to be estimated"),
        "set": msg("Was as I set it"),
    },
    help=msg("Estimate or set it if the fishery was already old when your data begin."),
)


@dataclass(frozen=True)
class _Bounds(Setting):
    """Ranges for the growth rate and the carrying capacity, in place of the usual wide ones."""

    def expected(self) -> str:
        # Translators: growth_rate and carrying_capacity are typed, so keep them in English.
        return msg("growth_rate=LOW:HIGH or carrying_capacity=LOW:HIGH")

    def refusal(self, value: object) -> InputError:
        # Translators: growth_rate and carrying_capacity are typed, so keep them in English.
        sentence = msg(
            "Ranges [{name}] must be growth_rate=LOW:HIGH or carrying_capacity=LOW:HIGH, above "
            "zero, not {value}."
        )
        return self.error(sentence, value=quoted(value))

    def check(self, value: object) -> dict[str, option.Range]:
        plain = Scenario(get_model(FITTED_MODEL))
        offered = dict.fromkeys(FITTED, (0.0, 0.0))
        ranges = option.Ranges(
            self.name, msg("Ranges"), {}, scenario=plain, offered=offered, count=(0, 2), help=""
        ).check(value)
        if ranges.keys() - offered or any(low <= 0 for low, _ in ranges.values()):
            raise self.refusal(value)
        return ranges

    def show(self, value: Any) -> str:
        return ""


@dataclass(frozen=True)
class _Typed(Setting):
    """One value, which is checked later together with those that it goes with."""

    def expected(self) -> str:
        return msg("one word or number")

    def check(self, value: object) -> Any:
        if self.is_batch(value) or isinstance(value, Mapping):
            raise self.refusal(value)
        return value

    def show(self, value: Any) -> str:
        return "" if value is None else str(value)


@dataclass(frozen=True)
class _Priors(Setting):
    def expected(self) -> str:
        # Translators: NAME=LOW:HIGH and r=0.2:0.8 are typed, so keep them in English.
        return msg("NAME=LOW:HIGH, such as r=0.2:0.8")

    def check(self, value: object) -> Any:
        if value is None or isinstance(value, Mapping):
            return value
        return option.entries_in(value, self)

    def show(self, value: Any) -> str:
        return ""


def declared(scenario: Scenario) -> list[Setting]:
    unit = data_of(scenario.model).catch.unit
    help = (
        msg("In the unit of the catch, {unit}.", unit=unit_of(unit))
        if unit
        else msg("In the unit of the catch.")
    )
    first = Number(
        "first_biomass", msg("First biomass"), None, unit=unit, slider=None, valid=(1e-6, LARGEST),
        optional=True, help=help,
    )  # fmt: skip
    shape = _Typed(
        "shape",
        msg("Shape of the production curve"),
        None,
        # Translators: schaefer and fox are typed, so keep them in English.
        help=msg("schaefer (2, the default), fox (1), or another number."),
    )
    return [
        _METHOD,
        _START,
        first,
        _Bounds("vary", "", {}, help=""),
        shape,
        _Priors("prior", msg("Priors"), None, help=""),
        _Typed("resilience", msg("Resilience"), None, help=""),
        *_money(unit),
        option.seed_option(scenario),
    ]


def _money(unit: str) -> list[Setting]:
    per = (
        msg("For one unit of the catch: {unit}.", unit=unit_of(unit))
        if unit
        else msg("For one unit of the catch, as your file counts it.")
    )
    words = {
        "price": (msg("Price"), per),
        "currency": (msg("Currency"), msg("Such as EUR, R$ or Rp.")),
        "boats": (msg("Number of boats"), msg("How many share the catch.")),
        "cost": (msg("Cost of a boat"), msg("To run one for a year, fishing as it does now.")),
    }
    return [_Typed(name, label, None, help=help) for name, (label, help) in words.items()]


def refuse_those_of_another_method(options: Options) -> None:
    method = options["method"]
    if method == LEAST_SQUARES:
        if unused := _given(options, _OF_AN_ASSESSMENT):
            raise InputError(
                msg(
                    "Least squares takes no {names}; choose the state-space or the catch-only "
                    "method (--method), or do without.",
                    names=listed(unused),
                )
            )
    elif unused := _given(options, _OF_LEAST_SQUARES):
        raise needs_a_prior(method, unused)


def needs_a_prior(method: str, names: list[str]) -> InputError:
    return InputError(
        msg(
            "The {method} method takes no {names}; give a prior for r, k or stock_first instead, "
            "such as --prior stock_first=0.4:0.8.",
            method=method,
            names=listed(names),
        )
    )


def refuse_in_a_calibration(options: Options) -> None:
    if unused := _given(options, ("method", *_OF_AN_ASSESSMENT, *MONEY)):
        raise InputError(
            msg(
                "Only a fit of {model} to your own data takes {names}; use: {command}.",
                model=FITTED_MODEL,
                names=listed(unused),
                command="yellowtail fit schaefer --data FILE",
            )
        )


def _given(options: Options, names: tuple[str, ...]) -> list[str]:
    return [name for name in names if _is_given(options.get(name))]


def _is_given(value: object) -> bool:
    return value is not None and not (isinstance(value, list | dict) and not value)
