"""Refuses a mistake in a model's declaration, in words that say what to add or change.

These are for the model's author, so they are plain `ValueError`s in English.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from sim.engine.ir.definition import Definition, FlowDef, StockDef, VariableDef
from sim.engine.series import Series
from sim.engine.settings.kinds import Number, Setting
from sim.spec.about import About
from sim.spec.game import ROUNDS, Choke, GameDesign
from sim.spec.roles import FishStock
from sim.text.errors import InputError
from sim.text.messages import listed
from sim.text.units import unit_of

# It goes into the names of indicators, and of a workbook's sheets.
_STOCK_NAME = re.compile(r"[a-z][a-z0-9_]{0,24}")
_ID = re.compile(r"[a-z][a-z0-9_-]*")
_SERIES_ROLES = (
    "catch", "catch_limit", "revenue", "gain", "profit", "fleet", "effort", "jobs", "season",
)  # fmt: skip
# A status or a reference point above this has been written as a percentage.
_MOST_STATUS = 5


def check_declaration(
    about: About, settings: Mapping[str, Setting], series: Mapping[str, Series]
) -> None:
    _refuse(about, _Checks(about, settings, series).mistakes())


def check_equations(about: About, definition: Definition, first: Mapping[str, float]) -> None:
    """`first` has the first value of each fish stock's status."""
    _refuse(about, _in_equations(about, definition, first))


def _in_equations(
    about: About, definition: Definition, first: Mapping[str, float]
) -> Iterator[str]:
    for stock in about.roles.stocks:
        where = f"The fish stock {stock.name!r}"
        if stock.catch and not _is_taken_from(stock, definition):
            yield (
                f"{where} has the catch {stock.catch!r}, which drains no stock; add it, or the "
                "flows that make it up, to the outflows of the stock that it is taken from."
            )
        if first[stock.status] > _MOST_STATUS:
            yield (
                f"{where} has the status {stock.status!r}, which starts at "
                f"{first[stock.status]:g}; make it a share, so that 100% is 1."
            )


def _behind(definition: Definition, *names: str) -> set[str]:
    """These, and all that they are worked out from, as far back as the stocks."""
    found, waiting = set(), list(names)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            part = definition.parts.get(name)
            if isinstance(part, VariableDef) and not isinstance(part, StockDef):
                waiting += part.causes
    return found


def _is_taken_from(stock: FishStock, definition: Definition) -> bool:
    catch = stock.catch
    if any(catch in one.outflows for one in definition.stocks):
        return True
    measured = _behind(definition, stock.status, stock.biomass, stock.exploited)
    fish = [one for one in definition.stocks if one.name in measured]
    outflows = [name for one in fish for name in one.outflows]
    # An inflow may be growth net of the catch.
    inflows = [name for one in fish for name in one.inflows if name != catch]
    sources = _behind(definition, catch)
    if catch in _behind(definition, *outflows, *inflows) or sources.intersection(outflows):
        return True
    if isinstance(definition.parts.get(catch), FlowDef):
        return False
    # A catch may be worked out beside the deaths, from the same rate of fishing.
    return bool((sources & _behind(definition, *outflows)) - measured)


def _refuse(about: About, found: Iterable[str]) -> None:
    if mistakes := list(dict.fromkeys(found)):
        lines = "".join(f"\n- {mistake}" for mistake in mistakes)
        raise ValueError(f"The model {about.id!r} cannot be declared as it is:{lines}")


def _unknown(where: str, name: str, kind: str, known: Iterable[str]) -> str:
    names = list(known)
    nearest = get_close_matches(name, names, n=3)
    choice = f"change it to {listed(nearest or names)}" if names else "leave it out"
    return f"{where} names {name!r}, which is not {kind}; declare it, or {choice}."


def _repeated(what: str, names: Iterable[str]) -> Iterator[str]:
    for name, count in Counter(names).items():
        if count > 1:
            yield f"{count} {what} {name!r}; change or remove all but one."


class _Checks:
    def __init__(
        self, about: About, settings: Mapping[str, Setting], series: Mapping[str, Series]
    ) -> None:
        self.about, self.settings, self.series = about, settings, series

    def mistakes(self) -> Iterator[str]:
        if not _ID.fullmatch(self.about.id):
            yield "Its id goes into links; use small letters, digits and hyphens."
        yield from self._clock()
        yield from self._present()
        yield from self._roles()
        yield from self._charts()
        yield from self._outcomes()
        yield from self._controls()
        yield from self._uncertainty()
        yield from self._evidence()
        yield from self._game(self.about.game) if self.about.game else ()

    def _are_series(self, where: str, *names: str) -> Iterator[str]:
        for name in (one for one in names if one not in self.series):
            if isinstance(self.settings.get(name), Number):
                yield f"{where} names the setting {name!r}; add recorded=True to make it a series."
            else:
                yield _unknown(where, name, "a series", self.series)

    def _are_settings(self, where: str, *names: str) -> Iterator[str]:
        for name in (one for one in names if one not in self.settings):
            yield _unknown(where, name, "a setting", self.settings)

    def _are_numbers(self, where: str, *names: str) -> Iterator[str]:
        yield from self._are_settings(where, *names)
        for setting in (self.settings[name] for name in names if name in self.settings):
            if not (isinstance(setting, Number) and setting.per_run):
                yield f"{where} names {setting.name!r}; choose a Number that runs can differ in."

    def _are_values(self, where: str, values: Mapping[str, Any]) -> Iterator[str]:
        yield from self._are_settings(where, *values)
        for name in (one for one in values if one in self.settings):
            try:
                self.settings[name].check(values[name])
            except InputError as error:
                yield f"{where} has a value to change. {error}"

    def _is_dollars_a_year(self, where: str, name: str) -> Iterator[str]:
        if name in self.series:
            unit = unit_of(self.series[name].unit)
            if unit.multiple or unit.dimension != {"money": 1, "year": -1}:
                yield f"{where} names {name!r}, which is in {unit}; name a series in '$ a year'."

    def _clock(self) -> Iterator[str]:
        end = self.settings.get("end_year")
        if not isinstance(end, Number) or "seed" not in self.settings:
            yield "It needs the settings end_year and seed; add clock_settings(...)."
        elif end.valid[0] < self.about.start_year:
            yield "Its clock starts before About.start_year; give both the same year."
        elif self.about.start_year == 0 and end.valid[0] > 999:
            yield (
                "Its clock has calendar years, but About.start_year is 0; add "
                f"start_year={end.valid[0] - 1:.0f} to About."
            )
        timed = [one.name for one in self.settings.values() if getattr(one, "policy", False)]
        if timed and "policy_start" not in self.settings:
            yield f"{timed[0]!r} has policy=True; add a Number called policy_start, for the year."

    def _present(self) -> Iterator[str]:
        about, present = self.about, self.about.present
        yield from self._are_values("About.opens_with", about.opens_with)
        if present is None:
            return
        yield from self._are_values("Present.settings", present.settings)
        yield from self._are_values("Present.levers", present.levers)
        start, end = self.settings.get("policy_start"), self.settings.get("end_year")
        if not isinstance(start, Number):
            yield "It has About.present; add a Number called policy_start, for the year."
        elif not about.start_year < present.year <= start.valid[1]:
            yield f"Present.year is {present.year}; give one within the range of policy_start."
        elif isinstance(end, Number) and end.valid[1] <= present.year:
            yield f"Present.year is {present.year}, which leaves no future; let end_year be later."
        for name in present.settings.keys() - about.kept_by_baseline:
            yield f"Present.settings has {name!r}; add it to About.kept_by_baseline too."
        if max(present.catch, default=0) >= present.year:
            yield "Present.catch reaches Present.year, which is the first year after the data."

    def _roles(self) -> Iterator[str]:
        roles = self.about.roles
        for role in _SERIES_ROLES:
            if name := getattr(roles, role):
                yield from self._are_series(f"Roles.{role}", name)
        yield from self._is_dollars_a_year("Roles.revenue", roles.revenue)
        yield from self._is_dollars_a_year("Roles.profit", roles.profit)
        if roles.season in self.series and not unit_of(self.series[roles.season].unit).is_share:
            yield (
                f"Roles.season names {roles.season!r}, whose unit is not 'share'; add a variable "
                "that is 0 when the fishery is closed and 1 when it is always open, and name that."
            )
        if isinstance(roles.illustrations, str):
            yield f"Roles.illustrations is one name; write ({roles.illustrations!r},)."
        else:
            yield from self._are_series("Roles.illustrations", *roles.illustrations)
        yield from _repeated("fish stocks are named", (one.name for one in roles.stocks))
        yield from _repeated("fish stocks are labelled", (one.label for one in roles.stocks))
        yield from _repeated("fish stocks have the status", (one.status for one in roles.stocks))
        for stock in roles.stocks:
            yield from self._stock(stock)

    def _stock(self, stock: FishStock) -> Iterator[str]:
        where, points = f"The fish stock {stock.name!r}", stock.points
        if not _STOCK_NAME.fullmatch(stock.name):
            yield f"{where} needs another name: up to 25 small letters, digits and underscores."
        optional = filter(None, (stock.biomass, stock.exploited, stock.catch))
        yield from self._are_series(where, stock.status, *optional)
        if stock.status in self.series and not unit_of(self.series[stock.status].unit).is_share:
            yield (
                f"{where} has the status {stock.status!r}, whose unit is not 'share'; add a "
                "variable that divides the stock by its unfished size, and name that."
            )
        if max(points.collapse, points.limit, points.target) > _MOST_STATUS:
            yield (
                f"{where} has collapse={points.collapse}, limit={points.limit} and "
                f"target={points.target}; write each as a share, such as 0.5 for 50%."
            )
        elif not 0 <= points.collapse <= points.limit <= points.target or not points.target:
            yield (
                f"{where} has collapse={points.collapse}, limit={points.limit} and "
                f"target={points.target}; change them to rise in that order."
            )
        if points.proper_rate is not None and not stock.has_harvest_rate:
            yield f"{where} has a proper_rate; add its catch and its biomass, which give the rate."

    def _charts(self) -> Iterator[str]:
        charts = self.about.charts
        if all(chart.against for chart in charts):
            yield "It has no chart over time; add a Chart to About.charts."
        yield from _repeated("charts draw", (chart.name for chart in charts))
        for chart in charts:
            needs = (name for name in chart.needs if name != "year")
            yield from self._are_series(f"The chart {chart.title!r}", *needs)

    def _outcomes(self) -> Iterator[str]:
        about, names = self.about, [outcome.name for outcome in self.about.outcomes]
        if not names:
            yield "It has no outcome; add an Outcome to About.outcomes."
        yield from _repeated("outcomes are named", names)
        for outcome in about.outcomes:
            where = f"The outcome {outcome.name!r}"
            yield from self._are_series(where, outcome.series)
            if outcome.name in about.roles.indicators:
                yield f"{where} has the name of an indicator; give it another."
        for name in (one for one in about.same_as_indicators if one not in names):
            yield _unknown("About.same_as_indicators", name, "an outcome", names)

    def _controls(self) -> Iterator[str]:
        about = self.about
        yield from self._are_settings("About.levers", *about.levers)
        for name in about.levers:
            if name in self.settings and not self.settings[name].lever:
                yield f"About.levers names {name!r}; add lever=True to that setting."
        yield from self._are_settings("About.kept_by_baseline", *about.kept_by_baseline)
        for remark in about.remarks:
            yield from self._are_settings("A remark", *remark.settings)
        for report in about.extra_reports:
            yield from self._are_settings(f"The report {report.name!r}", *report.settings)
        if about.readings:
            yield from self._are_settings("About.readings", *about.readings.settings)
        for title, values in (about.presets or {}).items():
            yield from self._are_values(f"The preset {title!r}", values)
        for loop in about.loops:
            yield from self._are_series(f"The loop {loop.name!r}", *loop.path)

    def _uncertainty(self) -> Iterator[str]:
        about, uncertainty = self.about, self.about.uncertainty
        yield from self._are_values("Uncertainty.luck", uncertainty.luck)
        for part in ("assumptions", "studied", "searched"):
            yield from self._are_numbers(f"Uncertainty.{part}", *getattr(uncertainty, part))
        for name in uncertainty.assumptions:
            if name in self.settings and self.settings[name].default is None:
                yield f"Uncertainty.assumptions names {name!r}; give that a number as its default."
        measures = [*about.roles.indicators, *(outcome.name for outcome in about.outcomes)]
        if uncertainty.goal and uncertainty.goal not in measures:
            kind = "an outcome, nor an indicator that its roles allow"
            yield _unknown("Uncertainty.goal", uncertainty.goal, kind, measures)

    def _evidence(self) -> Iterator[str]:
        if fit := self.about.calibration:
            yield from self._are_series("About.calibration", *(e.series for e in fit.evidence))
            yield from self._are_numbers("About.calibration", *fit.ranges, *fit.numbers)
        if later := self.about.later_record:
            yield from self._are_series("About.later_record", *(e.series for e in later.evidence))
            if refit := later.refit:
                yield from self._are_series("Refit.targets", *(e.series for e, _ in refit.targets))
                yield from self._are_numbers("Refit.ranges", *refit.ranges)
                yield from self._are_settings("Refit.hindsight", *refit.hindsight)
                if refit.errors.keys() != {e.series for e in later.evidence}:
                    yield "Refit.errors needs one figure for each series of About.later_record."
            else:
                yield from self._are_settings("LaterRecord.imposed_by", later.imposed_by)

    def _choke(self, choke: Choke) -> Iterator[str]:
        roles = self.about.roles
        states = {chart.series: chart.states for chart in self.about.charts}.get(choke.series, ())
        if len(states) != 1 + len(roles.stocks):
            yield "Choke.series needs a Chart with a state for no stock, and then one for each."
        if choke.decided not in [stock.name for stock in roles.stocks]:
            yield f"Choke.decided names {choke.decided!r}; give it the name of a FishStock."
        if not (roles.catch_limit and roles.season and all(one.catch for one in roles.stocks)):
            yield "A Choke needs Roles.catch_limit, Roles.season and each FishStock's catch."

    def _game(self, game: GameDesign) -> Iterator[str]:
        roles = self.about.roles
        if not roles.stocks:
            yield "Its game needs a fish stock to assess; add a FishStock to Roles.stocks."
        if not roles.catch:
            yield "Its game needs a catch; add Roles.catch."
        if not (game.income or roles.revenue):
            yield "Its game needs an income to score; add Roles.revenue, or GameDesign.income."
        if game.income:
            yield from self._are_series("GameDesign.income", game.income)
            yield from self._is_dollars_a_year("GameDesign.income", game.income)
        yield from self._are_series("GameDesign.signs", *game.signs.series)
        yield from self._choke(game.choke) if game.choke else ()
        yield from self._are_numbers("GameDesign.decision", game.decision)
        lever = self.settings.get(game.decision)
        if isinstance(lever, Number) and not lever.slider:
            yield f"GameDesign.decision names {lever.name!r}; give that setting a slider."
        elif isinstance(lever, Number) and lever.slider and game.opening < lever.slider[0]:
            yield f"GameDesign.opening is below the slider of {lever.name!r}; raise it."
        elif isinstance(lever, Number):
            yield from self._are_values("GameDesign.opening", {lever.name: game.opening})
        for part in ("world", "settings", "otherwise"):
            yield from self._are_values(f"GameDesign.{part}", getattr(game, part))
        if game.years_a_round < 1 or game.years_before < 0:
            yield "Its game needs years_a_round of 1 or more, and years_before of 0 or more."
        last = self.about.start_year + game.years_before + ROUNDS * game.years_a_round
        end = self.settings.get("end_year")
        if isinstance(end, Number) and last > end.valid[1]:
            yield f"Its game ends in year {last}; let the clock run that far, or shorten a round."
