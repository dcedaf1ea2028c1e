"""The form for objectives, for assets/js/widgets/objectives.js."""

from collections.abc import Sequence
from typing import Any

from flask import request

from sim.analysis.compare import side_by_side
from sim.analysis.measure import Measure
from sim.analysis.objectives import MOST, Objective, settled
from sim.analysis.objectives_typed import objective_on, objectives_option
from sim.analysis.options import entries_in
from sim.analysis.outcomes import distinct
from sim.analysis.scorecard import shared_in, widest
from sim.scenarios.links import from_link
from sim.scenarios.scenario import Scenario
from sim.spec.roles import RISKS
from sim.text.errors import InputError, damaged_request
from sim.text.messages import msg

_SIGNS = {"<": msg("under"), "<=": msg("at most"), ">": msg("above"), ">=": msg("at least")}
# Where a stock is chosen beside it: each risk's label, and the choice that takes all the stocks.
_BY_STOCK = {
    "above_limit": (msg("Chance of staying above the limit"), msg("Every stock")),
    "collapse": (msg("Chance of collapse"), msg("Any stock")),
    "years_to_rebuild": (msg("Years to rebuild"), msg("The slowest stock")),
    "final_status": (msg("Stock at the end"), msg("The lowest stock")),
}


class _Asked:
    """The scenarios that the objectives are for, as a comparison would run them."""

    def __init__(self, links: Sequence[str], term: str) -> None:
        given = [from_link(link) for link in links]
        every, self.terms = side_by_side(given, {"term": "whole", "seed": 0})
        self.scenarios = [one.scenario for one in every]
        self.term = term if term in self.terms else "whole"
        self.option = objectives_option(given[0], "")
        self.measures = distinct(shared_in(self.scenarios, self.terms["whole"]), self.scenarios[0])

    def settled(self, typed: Sequence[str]) -> tuple[Objective, ...]:
        return settled(self.option.check(typed), self.scenarios, self.terms, self.term)

    def row(self, typed: str) -> dict[str, Any]:
        """One that cannot be judged is still listed, so that it can be removed."""
        try:
            (one,) = self.settled([typed])
        except InputError as error:
            return {"typed": typed, "label": typed, "problem": str(error)}
        parts = {"measure": one.measure.name, "sign": one.sign, "term": one.term}
        bound = one.typed_bound.removesuffix("%")
        return {"typed": typed, "label": one.label, "parts": parts | {"bound": bound}}


def describe_objectives() -> object:
    """Each of `objectives` in words, and what the form can offer for these `links`."""
    asked, rows = _read()
    return {
        "rows": rows,
        "measures": _measures(asked.measures, widest(asked.scenarios)),
        "signs": list(_SIGNS.items()),
        "terms": [(name, term.label) for name, term in asked.terms.items()],
        "term": asked.term,
        "most": MOST,
    }


def add_objective() -> object:
    """The objectives' text with one more, or with one `instead` of another."""
    (asked, rows), form = _read(), request.form
    measure, bound = asked.measures.get(form["measure"]), form["bound"].strip()
    if measure is None or form["sign"] not in _SIGNS or form["years"] not in asked.terms:
        raise damaged_request()
    # The form shows a percent sign, so 1 is 1% here.
    bound += "%" if measure.is_share and bound[-1:].isdigit() else ""
    new = objective_on(measure, form["sign"], bound, form["years"])
    place = form.get("instead", len(rows), type=int)
    before, after = rows[:place], rows[place + 1 :]
    others = [row["typed"] for row in (*before, *after) if "problem" not in row]
    if len(asked.settled([*others, new.typed])) == len(asked.settled(others)):
        raise InputError(msg("“{objective}” is an objective already.", objective=new.label))
    return "; ".join([*(row["typed"] for row in before), new.typed, *(r["typed"] for r in after)])


def _read() -> tuple[_Asked, list[dict[str, Any]]]:
    asked = _Asked(request.form.getlist("links"), request.form.get("term", ""))
    entries = entries_in(request.form.get("objectives", ""), asked.option)
    # A link may hold any number of them.
    unread = [{"typed": one, "label": one, "problem": ""} for one in entries[MOST:]]
    return asked, [*map(asked.row, entries[:MOST]), *unread]


def _measures(measures: dict[str, Measure], scenario: Scenario) -> list[dict[str, Any]]:
    """The risks come first. Each lists its stocks, where there are several."""
    roles = scenario.model.about.roles
    stocks = roles.stocks if roles.has_several_stocks else ()
    own = {risk: {roles.named(risk, stock): stock for stock in stocks} for risk in RISKS}
    general = [one for n, one in measures.items() if not any(n in names for names in own.values())]
    general = sorted(general, key=lambda one: (one.name != "collapse", not one.is_chance))

    def entry(measure: Measure) -> dict[str, Any]:
        each = [(n, s.label) for n, s in own.get(measure.name, {}).items() if n in measures]
        label, together = _BY_STOCK[measure.name] if each else (measure.label, "")
        return {
            "name": measure.name,
            "label": label,
            "unit": "%" if measure.is_share else measure.unit,
            "sign": "<" if measure.better == "less" else ">",
            "stocks": [(measure.name, together), *each] if each else [],
        }

    return [entry(one) for one in general]


ANSWERS = (describe_objectives, add_objective)
