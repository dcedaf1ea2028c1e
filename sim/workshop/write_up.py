"""What the papers of all activities share: their paragraphs, their tables, and who took part."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

from sim.briefing.contents import Picture, Prose, Section, Sentence, Style
from sim.models import relatives_of
from sim.report.parts import Cell, Column, Figure, Table
from sim.scenarios.scenario import Scenario
from sim.text.messages import msg, plural, sentences
from sim.text.numbers import formatted
from sim.version import VERSION
from sim.workshop import reasons
from sim.workshop.rules import Rules, cut_ties
from sim.workshop.slides import Slide

# A figure for the workbook, with its words for the page; or just words.
Written: TypeAlias = tuple[Cell, str] | str

# The first and last places on page 1, and the letters of a name that takes one line there.
_PLACES, _PLACES_WITH_LONG_NAMES, _ON_ONE_LINE = (5, 3), (3, 2), 24
# On page 2.
_MOST_ROUNDS = 6
# Of the reasons on page 2, in all.
_MOST_REASONS, _MOST_LETTERS = 4, 500
BLANK: Written = (None, "")


def prose(said: Mapping[str, str], style: Style = "body") -> list[Prose]:
    """One paragraph of the sentences that are not empty, by their keys. There may be none."""
    kept = [Sentence(f"room.{key}", text) for key, text in said.items() if text]
    return [Prose(kept, style)] if kept else []


def pictured(slide: Slide, *, over_time: bool = True) -> Picture:
    assert isinstance(slide.picture, Figure)
    return Picture(slide.picture, slide.sentence, over_time=over_time)


def whole(number: float) -> Written:
    return float(number), formatted(number, "z,.0f")


def share(number: float) -> Written:
    return float(number), formatted(number, ".0%")


def table(
    name: str,
    title: str,
    columns: Sequence[Column],
    rows: Sequence[Sequence[Written]],
    caption: str = "",
) -> Table:
    pairs = [[(one, one) if isinstance(one, str) else one for one in row] for row in rows]
    values, shown = [[v for v, _ in row] for row in pairs], [[s for _, s in row] for row in pairs]
    return Table(name, title, columns, values, caption, shown=shown)


def by_round(
    name: str,
    title: str,
    headings: Sequence[str],
    rows: Mapping[str, Sequence[Written]],
    caption: str = "",
) -> Table:
    """A row for each team. The first heading is the teams'."""
    named = [[team, *cells] for team, cells in rows.items()]
    return table(name, title, [*map(Column, headings)], named, caption)


def first_and_last(
    order: Sequence[int], names: Sequence[str], places: Sequence[int]
) -> tuple[Sequence[int], str]:
    """Those that page 1 has room for, and how they were chosen."""
    first, last = _PLACES if max(map(len, names)) <= _ON_ONE_LINE else _PLACES_WITH_LONG_NAMES
    if len(order) <= first + last:
        return order, ""
    how = msg(
        "These are the first {first} and the last {last} of {all}; the workbook has them all.",
        first=first, last=last, all=len(order),
    )  # fmt: skip
    shown = [*order[:first], *order[-last:]]
    return shown, sentences(how, cut_ties(places, shown))


def some_rounds(every: Table, title: str) -> tuple[Table, list[Table]]:
    """Of a table with a row for each round: one for page 2, and for the annex if that is cut."""
    count = len(every.rows)
    if count <= _MOST_ROUNDS:
        return replace(every, title=title), []
    kept = [round(n * (count - 1) / (_MOST_ROUNDS - 1)) for n in range(_MOST_ROUNDS)]
    how = msg(
        "These are {shown} of the {all} rounds, from first to last; the workbook has them all.",
        shown=len(kept), all=count,
    )  # fmt: skip
    some = replace(
        every, name=f"{every.name}.some", title=title, caption=sentences(how, every.caption),
        rows=[every.rows[n] for n in kept], shown=[every.shown[n] for n in kept],
    )  # fmt: skip
    return some, [every]


def on_reasons(rules: Rules, ranked: Sequence[str]) -> list[Section]:
    """For page 2, and for the annex if they do not all fit there. `ranked` has the best first."""
    every = reasons.by_name(rules)
    given, heading = (
        {name: every[name] for name in ranked if name in every},
        msg("In their own words"),
    )
    if not given:
        return []
    count = plural(
        "{some} of {count} team gave a reason for its play, in the last round.",
        "{some} of {count} teams gave a reason for their play, in the last round.",
        len(rules.names), some=len(given),
    )  # fmt: skip
    is_short = len(given) <= _MOST_REASONS and sum(map(len, given.values())) <= _MOST_LETTERS
    if is_short or len(given) <= 2:
        return [Section("room.reasons", heading, "second", [_untitled(given, count)])]
    best, *_, last = given
    how = msg("These are the best placed of them and the last; the workbook has them all.")
    ends = _untitled({best: given[best], last: given[last]}, sentences(count, how))
    every_one = replace(_untitled(given, ""), name="all_reasons")
    return [
        Section("room.reasons", heading, "second", [ends]),
        Section("room.every_reason", msg("Every reason"), "annex", [every_one]),
    ]


def _untitled(given: Mapping[str, str], caption: str) -> Table:
    return replace(reasons.table(given), title="", caption=caption)


def has_other_models(scenario: Scenario) -> bool:
    """Their table then takes most of what a comparison's page 2 has to spare."""
    return len(relatives_of(scenario.model)) > 1


def was_silent(rules: Rules, team: str, round_: int) -> bool:
    """Whether it was playing, and is known to have sent nothing."""
    senders = rules.activity.senders[round_]
    return round_ in rounds_of(rules, team) and senders is not None and team not in senders


def rounds_of(rules: Rules, team: str) -> range:
    activity = rules.activity
    return range(activity.joined[team], activity.left.get(team, activity.length))


def starred(cell: Written, is_silent: bool) -> Written:
    value, text = (cell, cell) if isinstance(cell, str) else cell
    return (value, msg("{figure}*", figure=text)) if is_silent else cell


def silences(rules: Rules) -> str:
    if None in rules.activity.senders:
        return msg("The release that stored this room did not record which teams sent nothing.")
    turns = [(team, round_) for team in rules.everyone for round_ in rounds_of(rules, team)]
    if not (silent := sum(was_silent(rules, *turn) for turn in turns)):
        return ""
    count = plural(
        "Of the teams' {all:,} turns to decide, {count:,} passed with nothing sent.",
        "Of the teams' {all:,} turns to decide, {count:,} passed with nothing sent.",
        silent, all=len(turns),
    )  # fmt: skip
    return sentences(count, rules.if_silent)


def who_played(rules: Rules) -> dict[str, str]:
    """Whatever made this other than the same people playing each round once."""
    activity, teams = rules.activity, rules.everyone
    late = sum(activity.joined[team] > 0 for team in teams)
    left = sum(team in activity.left for team in teams)
    computers = sum(team in activity.computers for team in teams)
    said = {
        "late": late and plural("{count} team joined late.", "{count} teams joined late.", late),
        "left": left
        and plural(
            "{count} team was removed before the end.",
            "{count} teams were removed before the end.",
            left,
        ),
        "computers": computers
        and plural(
            "{count} team was played by the computer, as in a rehearsal.",
            "{count} teams were played by the computer, as in a rehearsal.",
            computers,
        ),
        "reopened": activity.reopened is not None
        and msg(
            "At least one round was reopened after its results had been seen; only the decisions "
            "that then stood are given."
        ),
    }
    return {f"trust.{key}": text for key, text in said.items() if isinstance(text, str)}


def method(rules: Rules) -> str:
    return sentences(
        msg(
            "The figures are played out from the decisions that the room stored, as on its own "
            "screens, and this file keeps them."
        ),
        msg(
            "Yellowtail {version}, version {rules} of the game's rules, seed {seed}.",
            version=VERSION, rules=rules.activity.rules, seed=rules.activity.seed,
        ),
    )  # fmt: skip
