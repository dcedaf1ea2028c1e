"""The facilitator's set-up: its form, and the check that it still makes a dilemma."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from sim.text.errors import InputError
from sim.text.messages import msg, sentences
from sim.workshop.commons import fields
from sim.workshop.commons.companies import FEWEST
from sim.workshop.commons.money import Money
from sim.workshop.commons.setup import Setup
from sim.workshop.commons.yardsticks import all_along, yardsticks
from sim.workshop.names import checked_text
from sim.workshop.rules import Field

FEWEST_YEARS, MOST_YEARS = 6, 20
LONGEST_CURRENCY, LONGEST_LOCAL_NAME = 10, 24
# Self-interest has to take the stock below this, and each temptation to be worth this much more.
RUINED, CLEARLY = 1 / 3, 1.05
_FISH_PRICES, _MOST_INTEREST = (100, 1e10), 50
_USUAL = Setup()
_MODES = {
    "simple": msg("Simple: one decision a year"),
    "full": msg("Full: two grounds, loans and an auction"),
}
_LABELS = {
    "mode": msg("Game"),
    "years": msg("Years"),
    "currency": msg("Currency"),
    "fish_price": msg("Price of a tonne of fish"),
    "boat_price": msg("Price of a new boat"),
    "running_cost": msg("Cost of a boat's year at sea"),
    "interest": msg("Interest on loans"),
}
_NAMES = {
    "fish": msg("The fish"),
    "boats": msg("The boats, in the plural"),
    "near_name": msg("The grounds"),
    "far_name": msg("The far grounds"),
}


def setup_form() -> list[Field]:
    years, follows = (FEWEST_YEARS, MOST_YEARS, 1), msg("Follows the price of fish")
    scaling = msg(
        "For another currency, give its sign or name and the price of fish. The other prices "
        "follow, and the game stays the same."
    )
    varying = msg(
        "That is the price when the catch is the most that the stock can keep giving. With less "
        "landed, fish fetch up to a fifth more, and teams are told that top price."
    )
    interest = (0, _MOST_INTEREST, 1)
    money = [
        fields.note("scaling", scaling),
        fields.text("currency", _LABELS["currency"], _USUAL.currency, LONGEST_CURRENCY),
        fields.text("fish_price", _LABELS["fish_price"], str(_USUAL.fish_price), 20),
        fields.note("varying", varying),
        fields.text("boat_price", _LABELS["boat_price"], "", 20, follows),
        fields.text("running_cost", _LABELS["running_cost"], "", 20, follows),
        *fields.when(
            "mode",
            "full",
            fields.slider("interest", _LABELS["interest"], _USUAL.interest, interest, "%"),
        ),
    ]
    *names, far = (
        fields.text(name, label, "", LONGEST_LOCAL_NAME) for name, label in _NAMES.items()
    )
    return [
        fields.choice("mode", _LABELS["mode"], _USUAL.mode, _MODES),
        fields.slider("years", _LABELS["years"], _USUAL.years, years, msg("years")),
        *fields.folded(msg("Currency and prices"), money),
        *fields.folded(msg("Local names"), [*names, *fields.when("mode", "full", far)]),
    ]


def checked_setup(typed: Mapping[str, Any]) -> dict[str, Any]:
    given = {name: one for name, one in typed.items() if one is not None and str(one).strip()}
    mode = fields.one_of(_LABELS["mode"], given.get("mode", _USUAL.mode), _MODES)
    if mode != "full":  # What the form then hides.
        given = {name: one for name, one in given.items() if name not in ("interest", "far_name")}
    too_long = msg("Give a currency of 1 to {longest} letters.")
    currency = checked_text(given.get("currency", _USUAL.currency), too_long, LONGEST_CURRENCY)

    def number(name: str, low: float, high: float, times: float = 1) -> float:
        value = given.get(name, times * getattr(_USUAL, name))
        if isinstance(value, str):
            value = value.strip().removeprefix(currency).removesuffix(currency).removesuffix("%")
        return fields.number(name, _LABELS[name], value, low, high, whole=name == "years")

    fish = number("fish_price", *_FISH_PRICES)
    fish = Money(currency, fish).round_price(fish)
    money, times = Money(currency, fish), fish / _USUAL.fish_price
    too_long = msg("Keep each local name to {longest} letters.")
    names: dict[str, Any] = {
        name: checked_text(given[name], too_long, LONGEST_LOCAL_NAME)
        for name in _NAMES
        if name in given
    }
    setup = Setup(
        mode,
        int(number("years", FEWEST_YEARS, MOST_YEARS)),
        currency,
        fish,
        money.round_price(number("boat_price", fish, 1000 * fish, times)),
        money.round_price(number("running_cost", fish / 10, 100 * fish, times)),
        number("interest", 0, _MOST_INTEREST),
        **names,
    )
    if fault := why_no_dilemma(setup):
        way_out = msg(
            "Bring the prices nearer to {boat} for a boat and {year} for its year at sea, or "
            "change the number of years.",
            boat=money.exactly(money.round_price(times * _USUAL.boat_price)),
            year=money.exactly(money.round_price(times * _USUAL.running_cost)),
        )
        raise InputError(sentences(msg("This set-up would have no dilemma."), fault, way_out))
    return {name: one for name, one in asdict(setup).items() if name != "is_old"}


def why_no_dilemma(setup: Setup) -> str:
    """By playing it with the fewest companies, where breaking ranks pays least."""
    ways, about = yardsticks(setup, all_along(FEWEST, setup.years)), setup.money.about
    selfish, together, broken = (
        float(sea.wealth[0]) for sea in (ways.selfish, ways.together, ways.broken)
    )
    lowest = min(ways.selfish.statuses)
    if together <= 0:
        return msg("Fishing would lose money even if everyone held back.")
    if lowest >= RUINED:
        return msg(
            "Companies that thought only of themselves would still leave {stock:.0%} of the stock.",
            stock=lowest,
        )
    if together < CLEARLY * selfish:
        return msg(
            "Holding back would hardly pay, if at all: {together} each, against {selfish}.",
            together=about(together), selfish=about(selfish),
        )  # fmt: skip
    if broken < CLEARLY * together:
        return msg(
            "Breaking ranks would hardly pay, if at all: {broken}, against {together}.",
            broken=about(broken), together=about(together),
        )  # fmt: skip
    return ""
