"""The questions of the fit, described for assets/js/pages/your-data-fit.js."""

from typing import Any

from flask import request

from layouts.pages.analyse import forms
from layouts.pages.your_data.typed_money import understood
from sim.analysis.fit_options import LEAST_SQUARES
from sim.analysis.surplus_fit import SURPLUS_FIT
from sim.data.dataset import Dataset
from sim.models.custom.attach import data_of
from sim.scenarios.links import from_link
from sim.stats.assessment.choices import CATCH_ONLY, LABELS, STATE_SPACE, STOCK_STATES
from sim.stats.assessment.problem import FEWEST_INDEX_YEARS, FEWEST_YEARS, methods_for
from sim.stats.fit import catch_of, indices_of, suits_least_squares
from sim.text.errors import InputError
from sim.text.messages import filled, msg, plural, sentences
from sim.text.units import unit_of

_UNKNOWN = ("", msg("I don't know"))
_RESILIENCES = {
    "high": msg("In a year or two (high)"),
    "medium": msg("In a few years (medium)"),
    "low": msg("In a decade (low)"),
    "very-low": msg("In decades (very low)"),
}
_STATES = {
    "barely-fished": msg("Barely fished"),
    "healthy": msg("Healthy"),
    "fully-fished": msg("Fully fished"),
    "overfished": msg("Overfished"),
    "collapsed": msg("Collapsed"),
}
_ABOUT: dict[str, str] = {
    STATE_SPACE: msg(
        "The fit follows the ups and downs of your index, and allows for noise in it. Your answers "
        "are its starting point, and the data can overrule them."
    ),
    CATCH_ONLY: msg(
        "This fit uses the catch alone. It can suggest the largest lasting catch, but how the "
        "stock is doing will mostly repeat your answers."
    ),
    LEAST_SQUARES: msg(
        "This fit takes the catch as exact, and finds the one stock that best follows your index."
    ),
}


def fit_form() -> object:
    scenario = from_link(request.form["link"])
    data = data_of(scenario.model)
    years = list(catch_of(data))
    method, about = _method_for(data), dict(_ABOUT)
    if method == CATCH_ONLY and indices_of(data):
        short = msg(
            "Your index is too short to use: it needs {count} years.", count=FEWEST_INDEX_YEARS
        )
        about[method] = sentences(short, about[method])
    return {
        "method": method,
        "about": about,
        "questions": {one: _questions(one, years) for one in _ABOUT},
        "priors": {one: _priors(one, data, years) for one in (STATE_SPACE, CATCH_ONLY)},
        "fields": {field["name"]: field for field in forms.fields(SURPLUS_FIT, scenario)},
    }


def _method_for(data: Dataset) -> str:
    """Data that no method can use are refused before any question is asked."""
    if methods := methods_for(data):
        return methods[0]
    if suits_least_squares(data):
        return LEAST_SQUARES
    raise InputError(
        plural(
            "There are too few years to fit: the catch has {count} year. Give {alone} years of "
            "catch, or {indexed} years of both catch and an index.",
            "There are too few years to fit: the catch has {count} years. Give {alone} years of "
            "catch, or {indexed} years of both catch and an index.",
            len(catch_of(data)),
            alone=FEWEST_YEARS[CATCH_ONLY],
            indexed=FEWEST_INDEX_YEARS,
        )
    )


def fit_money() -> object:
    return understood(request.form)


def _questions(method: str, years: list[int]) -> list[dict[str, Any]]:
    """Each is named after the prior that its answer sets."""
    if method == LEAST_SQUARES:
        return []
    states = [("{}:{}".format(*STOCK_STATES[name]), words) for name, words in _STATES.items()]
    speeds = list(_RESILIENCES.items())
    asked = [
        (
            "r",
            msg("How fast does the stock bounce back?"),
            speeds if method == CATCH_ONLY else [*speeds, _UNKNOWN],
            msg("FishBase lists this for most species, as resilience."),
        ),
        (
            "stock_first",
            msg("How was it when records began, in {year}?", year=years[0]),
            [*states, _UNKNOWN],
            "",
        ),
        ("stock_last", msg("And now, in {year}?", year=years[-1]), [*states, _UNKNOWN], ""),
    ]
    keys = ("name", "label", "options", "help")
    # An index tells how the stock is now.
    return [dict(zip(keys, one, strict=True)) for one in asked[: 3 if method == CATCH_ONLY else 2]]


def _priors(method: str, data: Dataset, years: list[int]) -> list[tuple[str, str]]:
    unit = unit_of(data.catch.unit) or msg("unit of the catch")
    stock = msg("Stock in {year}, as a share of unfished")
    labels = {
        "r": LABELS["r"],
        "k": msg("{label}, in {unit}", label=LABELS["k"], unit=unit),
        "msy": msg("{label}, in {unit} a year", label=LABELS["msy"], unit=unit),
        "stock_first": filled(stock, year=years[0]),
        "stock_last": filled(stock, year=years[-1]),
        **{name: LABELS[name] for name in ("catch", "process_sd", "index_sd")},
    }
    return [one for one in labels.items() if one[0] != "index_sd" or method == STATE_SPACE]


ANSWERS = (fit_form, fit_money)
