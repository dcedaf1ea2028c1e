"""What a phone asks of a company, what is made of its answer, and what that would cost."""

import math
from collections.abc import Mapping
from typing import Any

from sim.text.errors import InputError
from sim.text.messages import msg, plural, sentences
from sim.workshop.commons import fields
from sim.workshop.commons.decision import Decision
from sim.workshop.commons.sea import Sea
from sim.workshop.commons.setup import MOST_BOUGHT, named
from sim.workshop.commons.statement import BANKRUPT
from sim.workshop.commons.strategies import most_leased
from sim.workshop.rules import Field

_LABELS = {
    "send": msg("Boats to send out"),
    "far": msg("Of those, to the far grounds"),
    "buy": msg("Boats to buy"),
    "boats_bid": msg("Boats to bid for"),
    "boats_bid_price": msg("Most you will pay for each"),
    "boats_offer": msg("Boats to sell"),
    "boats_offer_price": msg("Least you will take for each"),
    "quota_bid": msg("Quota to bid for"),
    "quota_bid_price": msg("Most you will pay for a tonne"),
    "quota_offer": msg("Quota to sell"),
    "quota_offer_price": msg("Least you will take for a tonne"),
    "borrow": msg("Borrow"),
    "repay": msg("Repay"),
}
_SIDES = {"none": msg("Stay out"), "bid": msg("Buy"), "offer": msg("Sell")}
_THIS_YEAR = msg("This year")
_SEALED = msg(
    "Bids are secret. The highest are matched with the cheapest offers, and all pay the lowest "
    "bid that wins. Equal bids take turns, in an order drawn by lot."
)


class Form:
    def __init__(self, sea: Sea, place: int) -> None:
        self._sea, self._place, self._setup = sea, place, sea.setup
        self._money, self._owned = sea.setup.money, int(sea.held.boats[place])
        self._most_bought = MOST_BOUGHT * sea.may_buy
        # In the full game a new boat comes next year.
        self._most_sent = self._owned + self._most_bought * (not sea.setup.is_full)

    def standing(self, last: Decision | None) -> Decision:
        """The same boats go out again, with any new ones, and none are bought or sold."""
        if not self._setup.is_full:
            return Decision(0, min(last.send, self._owned) if last else self._owned)
        if last is None:
            return Decision(0, self._owned, self._owned // 2)
        kept_in = self._sea.years[-1].before.boats[self._place] - last.send
        arrived = max(self._owned - self._sea.years[-1].before.boats[self._place], 0)
        send = min(last.send + arrived, self._owned) if kept_in else self._owned
        far = round(send * last.far / last.send) if last.send else send // 2
        return Decision(0, send, far, loan=-self._sea.repayable(self._place))

    def fields(self, shown: Decision) -> list[Field]:
        full, boats, most = self._setup.is_full, self._setup.boats_unit, self._most_sent
        if self._sea.held.is_bankrupt(self._setup, self._place):
            return [fields.note("none", BANKRUPT), *self._quota_market(shown), *self._bank(shown)]
        form = [fields.note("none", msg("You have no boats to send out."))]
        if most:
            send = min(shown.send, most)
            form = [self._slider("send", send, most, boats, self._on_sending(shown))]
        if most and full:
            near, far = self._setup.grounds
            costs = msg(
                "A year there costs {far}. The rest fish the near grounds, for {near}.",
                far=self._money.exactly(far.cost), near=self._money.exactly(near.cost),
            )  # fmt: skip
            form += [self._slider("far", min(shown.far, most), most, boats, costs)]
            form[-1]["label"] = named(_LABELS["far"], self._setup.far_name)
        if full and self._most_bought:
            price = self._money.exactly(self._setup.boat_price)
            later = msg(
                "A new boat costs {price}, and comes next year. You have {cash} in cash.",
                price=price, cash=self._money.exactly(self._sea.held.cash[self._place]),
            )  # fmt: skip
            form += [self._slider("buy", shown.buy, self._most_bought, boats, later)]
        return [*form, *self._quota_market(shown), *self._boat_market(shown), *self._bank(shown)]

    def _slider(self, name: str, value: float, most: float, unit: str, help: str = "") -> Field:
        return fields.slider(name, _LABELS[name], value, (0, most, 1), unit, help)

    def _money_slider(self, name: str, value: float, low: float, high: float) -> Field:
        money = self._money
        step = max(money.coin, 10.0 ** math.floor(math.log10(high / 20)))
        # A slider stops only at whole steps from its start.
        span = (
            low / money.scale,
            high / money.scale,
            math.gcd(int(step), int(high - low)) / money.scale,
        )
        return fields.slider(name, _LABELS[name], value / money.scale, span, money.unit())

    def _on_sending(self, shown: Decision) -> str:
        """A rule can come in after a team has sent its decision, so the phone says what counts."""
        terms, owned = self._sea.terms, self._owned
        if terms.rule == "entry":
            allowed = min(shown.send, terms.level, owned)
            if not shown.buy:
                return msg(
                    "The rule allows {boats} at sea. The rest are laid up.", boats=terms.level
                )
            return msg(
                "You asked to buy {bought:.0f} and send out {sent:.0f}. Under limited entry you "
                "will buy none and send out {allowed:.0f}.",
                bought=shown.buy, sent=shown.send, allowed=allowed,
            )  # fmt: skip
        if self._setup.is_full:
            return msg("You own {boats}. Any that you do not send stay in harbour.", boats=owned)
        price = self._money.exactly(self._setup.boat_price)
        return msg(
            "You own {boats}. Send more, and you buy them at {price} each.",
            boats=owned,
            price=price,
        )

    def _limits(self, market: str) -> dict[str, tuple[int, float, float]]:
        """For each side that is open: the most in one order, and the least and most price."""
        sea, setup = self._sea, self._setup
        if market == "quota":
            span = (most_leased(sea) * sea.has_quota_market, 0.0, setup.top_price)
            sides = {"bid": span, "offer": span}
        else:
            prices, is_open = (setup.resale, 2 * setup.boat_price), sea.has_boat_market
            sides = {
                "bid": (self._most_bought * is_open, *prices),
                "offer": (self._owned * is_open, *prices),
            }
        return {side: span for side, span in sides.items() if span[0]}

    def _market(
        self, market: str, wanted: float, price: float, usual: dict[str, float], unit: str
    ) -> list[Field]:
        limits = self._limits(market)
        chosen = _side(wanted) if _side(wanted) in limits else "none"
        sides = {side: words for side, words in _SIDES.items() if side in ("none", *limits)}
        form = [fields.choice(market, _THIS_YEAR, chosen, sides)]
        for side, (most, low, high) in limits.items():
            name, first = f"{market}_{side}", max(1, most // 5) if market == "quota" else 1
            count, limit = (
                (min(abs(wanted), most), price) if side == chosen else (first, usual[side])
            )
            form += fields.when(
                market,
                side,
                self._slider(name, count, most, unit),
                self._money_slider(f"{name}_price", limit, low, high),
            )
        return form

    def _quota_market(self, shown: Decision) -> list[Field]:
        if not self._limits("quota"):
            return []
        usual = dict.fromkeys(_SIDES, self._money.round_price(self._setup.fish_price / 2))
        market = self._market("quota", shown.quota, shown.quota_price, usual, msg("t"))
        terms = sentences(msg("Quota is traded before the fishing, for this year only."), _SEALED)
        return fields.folded(msg("Trade quota"), [*market, fields.note("quota_terms", terms)])

    def _boat_market(self, shown: Decision) -> list[Field]:
        if not self._limits("boats"):
            return []
        setup, exactly, lot = self._setup, self._money.exactly, self._sea.lot
        usual = {"bid": setup.reserve, "offer": setup.resale}
        market = self._market("boats", shown.boats, shown.boat_price, usual, setup.boats_unit)
        bank = plural(
            "The bank offers {count} boat, for at least {price}.",
            "The bank offers {count} boats, for at least {price} each.",
            lot, price=exactly(setup.reserve),
        )  # fmt: skip
        yard = msg(
            "Ask {price}, and the yard takes any boat that finds no buyer. Boats change hands "
            "after this year's fishing.",
            price=exactly(setup.resale),
        )
        terms = sentences(bank if lot else "", _SEALED if self._sea.may_buy else "", yard)
        return fields.folded(msg("Boat auction"), [*market, fields.note("boat_terms", terms)])

    def _loans(self) -> dict[str, float]:
        sea, place = self._sea, self._place
        most = {"borrow": sea.credit(place), "repay": sea.repayable(place)}
        return {name: one for name, one in most.items() if one and self._setup.is_full}

    def _bank(self, shown: Decision) -> list[Field]:
        if not self._setup.is_full:
            return []
        held, exactly = self._sea.held, self._money.exactly
        terms = msg(
            "You have {cash} and owe {debt}. The bank lends whatever you are short of, at "
            "{rate:g}% a year. If you end a year owing more than {limit}, it sells your boats.",
            cash=exactly(held.cash[self._place]), debt=exactly(held.debt[self._place]),
            rate=self._setup.interest, limit=exactly(self._setup.loan_limit),
        )  # fmt: skip
        values = {"borrow": max(shown.loan, 0), "repay": max(-shown.loan, 0)}
        sliders = [
            self._money_slider(name, values[name], 0, most) for name, most in self._loans().items()
        ]
        return fields.folded(msg("The bank"), [fields.note("loan_terms", terms), *sliders])

    def read(self, given: Mapping[str, Any]) -> Decision:
        def count(name: str, most: float) -> float:
            return fields.number(name, _LABELS[name], given.get(name, 0), 0, most)

        full, owned = self._setup.is_full, self._owned
        if not self._most_bought and given.get("buy") not in (None, 0, "0"):
            raise InputError(msg("No boats can be bought this year; check your decision."))
        buy = count("buy", self._most_bought)
        send = count("send", self._most_sent)
        if not full and "buy" not in given:
            buy = max(send - owned, 0)
        if send > owned + buy:
            raise InputError(
                msg(
                    "You would own only {boats:.0f} boats; send fewer, or buy more.",
                    boats=owned + buy,
                )
            )
        far = min(count("far", self._most_sent), send) if full else 0
        loans = {name: self._amount(given, name, 0, most) for name, most in self._loans().items()}
        decision = Decision(
            buy, send, far, *self._order(given, "boats"), *self._order(given, "quota"),
            loans.get("borrow", 0) - loans.get("repay", 0),
        )  # fmt: skip
        outlay, funds = decision.outlay(self._setup.boat_price), self._sea.funds(self._place)
        if outlay > funds:
            raise InputError(
                msg(
                    "That could cost {outlay}, but your cash and all that the bank will lend come "
                    "to {funds}; buy or bid less.",
                    outlay=self._money.exactly(outlay), funds=self._money.exactly(funds),
                )
            )  # fmt: skip
        return decision

    def _amount(self, given: Mapping[str, Any], name: str, low: float, high: float) -> float:
        money = self._money
        span = (low / money.scale, high / money.scale)
        typed = fields.number(name, _LABELS[name], given.get(name, 0), *span, whole=False)
        return round(typed * money.scale / money.coin) * money.coin

    def _order(self, given: Mapping[str, Any], market: str) -> tuple[float, float]:
        side, limits = (
            fields.one_of(_THIS_YEAR, given.get(market, "none"), _SIDES),
            self._limits(market),
        )
        if side == "none":
            return 0, 0
        if side not in limits:
            raise InputError(msg("That market is closed to you this year; check your decision."))
        name, (most, low, high) = f"{market}_{side}", limits[side]
        count = fields.number(name, _LABELS[name], given.get(name, 0), 0, most)
        if not count:
            return 0, 0
        return count if side == "bid" else -count, self._amount(given, f"{name}_price", low, high)

    def as_given(self, decision: Decision) -> dict[str, Any]:
        """As a phone would send it."""
        return {one["name"]: one["value"] for one in self.fields(decision) if "value" in one}


def _side(wanted: float) -> str:
    return "bid" if wanted > 0 else "offer" if wanted < 0 else "none"
