"""One scenario prints the same number under the same name on every page."""

import html
import json
import re
from dataclasses import replace

import pytest

from layouts.jobs import requests
from layouts.pages.explore import page as explore
from layouts.render import tables
from layouts.widgets.components import as_json
from sim.analysis.options import numbers_of
from sim.analysis.outcomes import headline_measures, measures_of
from sim.analysis.work import unwatched
from sim.scenarios import files
from sim.scenarios.links import from_link, to_link
from sim.scenarios.timing import from_now, from_the_past
from sim.workshop import wall
from tests.sim.analysis.test_outcomes import OPENINGS
from tests.sim.workshop.workshop_driver import Workshop

pytestmark = pytest.mark.slow

CASES = {f"{name} had": from_the_past(one) for name, one in OPENINGS.items()} | {
    f"{name} now": from_now(one) for name, one in OPENINGS.items() if one.model.about.present
}
every_case = pytest.mark.parametrize("scenario", CASES.values(), ids=CASES)


def words(component):
    if isinstance(component, list):
        return " ".join(map(words, component))
    if isinstance(component, dict):
        return words(component["props"].get("children", ""))
    return component or ""


def table_in(report, name):
    return next(one["props"] for one in report if one["props"].get("name") == name)


def last_column(table):
    return {row[0]: row[-1] for row in table["rows"]}


def explored(scenario):
    """The cards, the line under them, and the Indicators tab."""
    asked = {"link": to_link(scenario), "pins": [], "revision": 1, "view": {"tab": "indicators"}}
    _, cards, _, report = explore.show_run(asked)
    *cards, basis = (one["props"]["children"] for one in json.loads(as_json(cards)))
    tab = table_in(json.loads(as_json(report)), "indicators")
    figures = {words(card[0]): words(card[1]).removesuffix("of unfished").strip() for card in cards}
    return figures, words(basis[1]), tab


def worked(analysis, scenario, **options):
    asked = {"analysis": analysis, "links": [to_link(scenario)], "options": options}
    parts = json.loads(requests.read(json.dumps(asked)).plan.do(unwatched))
    return [one for one in parts if one["type"] != "AddToBriefing"]


def to_fewest_digits(one, other):
    """Whether two shares are the same, where one has a decimal more to set it apart from a goal."""
    shares = [re.fullmatch(r"(\d+(\.\d+)?)%", text) for text in (one, other)]
    if not all(shares) or all(share[2] for share in shares) or not any(s[2] for s in shares):
        return False
    return abs(float(shares[0][1]) - float(shares[1][1])) <= 0.5


def assert_agree(printed, compared, fewest):
    """A page may have the unit in a column's heading."""
    shared = printed.keys() & compared.keys()
    assert len(shared) >= fewest, printed
    for name in shared:
        same = re.fullmatch(rf"{re.escape(printed[name])}(( |% )\D+)?", compared[name])
        assert same or to_fewest_digits(printed[name], compared[name]), name


@every_case
@pytest.mark.parametrize("uncertainty", ["none", "all"])
def test_explore_compare_and_analyse(scenario, uncertainty):
    scenario = replace(scenario, uncertainty=uncertainty)
    cards, basis, tab = explored(scenario)
    # Left alone, Compare tries many futures.
    options = {"uncertainty": "none"} if uncertainty == "none" else {}
    table = table_in(worked("compare", scenario, **options), "whole")
    compared, said = last_column(table), tab["caption"]
    assert ("one run" if uncertainty == "none" else "200 futures") in said
    assert basis.startswith(said) and table["caption"].startswith(said)
    if scenario.starts_now:
        assert f"for {scenario.value('policy_start')}–" in said
    assert last_column(tab).items() <= compared.items()
    if basis != said:
        # A run with luck of its own has a chance too, and the line says where that comes from.
        cards = {name: value for name, value in cards.items() if "Chance" not in name}
    for name, value in cards.items():
        if not name.startswith("Weakest stock"):
            assert compared[name] == value, name
    number = next(iter(numbers_of(scenario)))
    for measure in headline_measures(scenario):
        opening = words(worked("tornado", scenario, outcome=measure.name, vary=number)[0])
        assert opening.startswith(f"{measure.label} is {cards[measure.label]} as things are set.")
        assert said in opening


@every_case
@pytest.mark.parametrize("analysis", ["heat", "search"])
def test_the_best_policy_opens_in_explore_with_the_figure_that_was_quoted(scenario, analysis):
    small = (
        {"tries": 50, "uncertainty": "none"} if analysis == "search" else {"uncertainty": "none"}
    )
    report = worked(analysis, scenario, **small)
    address = re.search(r'"href": "/#([^"]*)"', json.dumps(report))[1]
    _, basis, tab = explored(best := from_link(address))
    compared = last_column(table_in(worked("compare", best, uncertainty="none"), "whole"))
    goal = measures_of(scenario)[scenario.model.about.goal].label
    said = words(report[0])
    assert compared[goal] in said and tab["caption"] in said and tab["caption"] in basis


@every_case
def test_a_briefing(scenario, yellowtail, tmp_path):
    (saved := tmp_path / "one.toml").write_text(files.to_toml(scenario), encoding="utf-8")
    paper = tmp_path / "paper.html"
    assert yellowtail("brief --no-annex", saved, "-o", paper)[0] == 0
    options = re.search(r"(?s)<table.*?</table>", paper.read_text(encoding="utf-8"))[0]
    headings, *_, own = (
        [html.unescape(re.sub(r"<small>.*|<.*?>| \([+−].*", "", cell)).strip() for cell in cells]
        for row in options.split("<tr>")[1:]
        for cells in [re.findall(r"(?s)<t[hd][^>]*>(.*?)</t[hd]>", row)]
    )
    compared = last_column(table_in(worked("compare", scenario), "whole"))
    assert_agree(dict(zip(headings, own, strict=True)), compared, fewest=len(headings) - 1)


@every_case
def test_the_wall(scenario):
    room = Workshop("Ants", "Bees")
    room.control("start", "wall", scenario=to_link(scenario))
    for team in ("Ants", "Bees"):
        room.decide(team, link=to_link(scenario), reason="As it is")
    room.finish()
    table = room.rules.records()[0]
    room.control("delete")
    # A room keeps the futures that it was played in, and says how many they are.
    theirs = table_in(worked("compare", scenario, futures=wall.FUTURES, uncertainty="all"), "whole")
    assert theirs["caption"].split(". ")[0] in table.caption
    labels = [label for label, _ in tables.headings(table)]
    printed = dict(zip(labels, tables.readable(table)[0], strict=True))
    printed = {name: re.sub("^[✓✗] (just \\w+ )?", "", cell) for name, cell in printed.items()}
    assert_agree(printed, last_column(theirs), fewest=3)
