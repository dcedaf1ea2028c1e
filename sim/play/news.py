"""What reaches the manager's desk after a round: hints of the model's state, never its figures."""

from collections.abc import Iterator

import numpy as np

from sim.play.course import Course
from sim.text.messages import msg

_MOST = 3


def news(course: Course) -> list[str]:
    warnings = list(_warnings(course))
    if not course.decided:
        return warnings
    # With a choke there is always the story of what stopped the fleet.
    quiet: list[str] = [] if course.setup.choke else [msg("A quiet spell on the docks.")]
    return [*warnings, *list(_stories(course))[:_MOST]] or quiet


def _warnings(course: Course) -> Iterator[str]:
    """From the assessments alone, as the true stock is secret. The weakest comes first."""
    weakest = course.weakest_as_assessed()
    for one in sorted(course.stocks, key=lambda one: one is not weakest):
        points = one.stock.points
        if one.assessed[-1][0] >= points.limit:
            continue
        limit = points.level(points.limit)
        if course.setup.roles.has_several_stocks:
            yield msg(
                "The scientists warn that {stock} is assessed below its limit, {limit}.",
                stock=one.stock.label,
                limit=limit,
            )
        else:
            yield msg(
                "The scientists warn that the stock is assessed below its limit, {limit}.",
                limit=limit,
            )


def _stories(course: Course) -> Iterator[str]:
    setup, span = course.setup, course.setup.years_a_round
    roles, fleet, signs = setup.roles, setup.roles.fleet, setup.signs

    def level(series: str, rounds_ago: int = 0) -> float | None:
        years = course.yearly.get(series, [])
        years = years[: len(years) - span * rounds_ago][-span:]
        return float(np.mean(years)) if years else None

    def change(series: str) -> float:
        now, before = level(series), level(series, 1)
        return now / before if now is not None and before else 1

    catch, decided = level(roles.catch) or 0, float(course.decided[-1][0])
    # Unless the decision is the fleet itself.
    fleet_is_free = setup.is_quota or setup.choke
    if not decided:
        yield msg("The boats are tied up, and the towns want to know for how long.")
    elif setup.is_quota and catch > 1.1 * decided:
        yield msg(
            "Landings ran {share:.0%} over the quota, say the dock inspectors.",
            share=catch / decided - 1,
        )
    elif setup.is_quota and catch < 0.85 * decided:
        yield msg("The fleet landed only {share:.0%} of its quota.", share=catch / decided)
    elif fleet and not fleet_is_free and change(roles.catch) < 0.8 * change(fleet):
        yield msg("Boats are coming home with half-empty holds.")
    if (older := level(signs.older_fish)) is not None and older < 0.08:
        yield msg("Buyers complain that there are hardly any large fish.")
    young = {
        "one": level(signs.young_fish) or 1,
        "zero": 1 + (level(signs.young_fish) or 0),
        "as before": change(signs.young_fish),
    }[signs.ordinary_young]
    if young > 1.25:
        yield msg("Skippers are seeing unusually many small fish.")
    elif young < 0.8:
        yield msg("Few small fish are turning up in the nets.")
    if fleet_is_free and change(fleet) > 1.15:
        yield msg("New boats are arriving, drawn by talk of good money.")
    elif fleet_is_free and change(fleet) < 0.85:
        yield msg("Owners are selling up, and crews are looking for work ashore.")
    if change(signs.seabed) < 0.97:
        yield msg("Divers report that the trawled seabed is getting barer.")
    if (level(setup.income) or 0) < 0:
        yield msg("The fishery is costing more than it brings in.")
