"""All that a wall says and draws, against figures worked out apart from it, on random walls."""

import random
import re
from collections import Counter
from itertools import compress

import pytest

from layouts.render import figures as drawing
from sim import InputError
from sim.report.parts import Dots, Figure, Line, Table, Upright
from sim.scenarios.links import to_link
from sim.workshop import activities
from sim.workshop.activities import rules_of
from sim.workshop.names import LONGEST_COMMENT
from sim.workshop.wall.scores import figures_of
from tests.sim.workshop.slide_checks import assert_fits
from tests.sim.workshop.wall_driver import SCHAEFER, play, wall_of

LINKS = [
    SCHAEFER,
    "model=rockfish-2007&from_assessment=true&policy_start=2026&format=1",
    "model=rockfish-2025&end_year=2050&format=1",
]
BOUNDS = {
    "collapse<": ["0", "5"],
    "mean_catch>": ["1000", "4000"],
    "final_status>": ["30", "45"],
    "above_limit>": ["0", "50"],
}


class RandomWall:
    def __init__(self, teams, seed):
        self.luck = luck = random.Random(f"{teams} {seed}")
        setup = {"goals": "own", "levers": ["effort", "quota"]}
        for number, key in enumerate(luck.sample(list(BOUNDS), seed % 5), 1):
            setup |= {f"goal{number}": key, f"bound{number}": luck.choice(BOUNDS[key])}
        self.room = wall_of(teams, LINKS[seed % 3], **setup)
        rules, self.names = rules_of(self.room), self.room.names
        self.explained = set()
        self.sent, self.figures, self.previewed = {}, {}, {}
        for team in (one for one in self.names if one == "1" or luck.random() < 0.9):
            moved = {
                "effort": rules.start.value("effort") * luck.choice([0.25, 0.5, 1, 1.5]),
                "quota": luck.choice(["none", 1500, 5000, 10000]),
            }
            reason = "Why not. " * luck.choice([1, LONGEST_COMMENT // 9])
            self.sent[team] = {f"lever.{n}": v for n, v in moved.items()} | {"reason": reason}
            self.figures[team] = figures_of(rules.start.changed(moved), rules.board.term)
            rows = rules.preview(team, self.sent[team] | {"sliding": True})[2].rows
            self.previewed[team] = [(label, figure) for label, _, figure in rows]
        self.unchanged = figures_of(rules.start, rules.board.term)
        self.goals = self.room.activity.setup["goals"]
        play(self.room, self.sent)

    def passes(self, figures):
        return [
            figures[name] <= bound + 1e-9 if at_most else figures[name] >= bound - 1e-9
            for name, at_most, bound in self.goals
        ]

    def misses(self, team):
        return self.passes(self.figures[team]).count(False)

    def slides(self):
        slides = rules_of(self.room).slides()
        assert_fits(slides)
        said = " ".join(f"{one.title} {one.sentence} {one.footnote}" for one in slides)
        assert not re.search(r"[Ss]eed|_|model=", said)
        assert not re.search(r"\d\.0%", str([getattr(one.picture, "rows", "") for one in slides]))
        assert slides[-1].name == "cautions"
        return {one.name: one for one in slides}

    def check_count(self, sentence):
        count, met = len(self.sent), sum(not self.misses(team) for team in self.sent)
        if not self.goals:
            expected = f" {count} proposal"
        elif count == 1:
            expected = "only proposal meets" if met else "only proposal does not meet"
        else:
            expected = f"{met or 'None'} of the {count} proposals meet"
        assert expected in sentence
        if 0 < met < count:
            passing = [self.names[team][:19] for team in self.sent if not self.misses(team)]
            failing = [self.names[team][:19] for team in self.sent if self.misses(team)]
            named = [n for n in (*passing, *failing) if re.search(rf"{n}(?!\d)", sentence)]
            assert set(named) <= set(passing) and len(named) == (met if met <= 4 else 3)

    def check_name(self, name, own):
        """A shared dot names a team, and accounts for the rest in what the projector draws."""
        if len(own) == 1:
            assert [name] == own
        elif not name.endswith(" more"):
            assert sorted(name.split(", ")) == sorted(own) and len(name) <= 24
        else:
            first, _, rest = name.rpartition(" and ")
            assert any(one.startswith(first.rstrip("…")) for one in own)
            assert rest == f"{len(own) - 1} more" and len(name) <= 24

    def check_goals_off_the_axes(self, picture):
        """No dot is hollow for a reason that the picture keeps to itself."""
        board = rules_of(self.room).board
        drawn = [one.name for one in board.axes]

        def unexplained(axes):
            inside = [name in axes for name, *_ in self.goals]
            return sum(
                all(compress(self.passes(self.figures[team]), inside)) and self.misses(team) > 0
                for team in self.sent
            )

        for goal in board.goals:
            assert (str(goal) in picture.caption) == (goal.measure.name not in drawn)
            assert unexplained(drawn) <= unexplained([goal.measure.name, drawn[1]])
        said = re.search(r"(\d+) proposals? pass", picture.caption)
        assert (int(said[1]) if said else 0) == unexplained(drawn)

    def check_picture(self, picture):
        along, up = rules_of(self.room).board.axes
        self.check_goals_off_the_axes(picture)

        def place(figures):
            return tuple(
                round(figures[m.name] * (100 if m.is_share else 1), 6) for m in (along, up)
            )

        start, *layers = (one for one in picture.layers if isinstance(one, Dots))
        assert (start.x[0], start.y[0]) == pytest.approx(place(self.unchanged), abs=1e-5)
        drawn = []
        for layer in layers:
            for index, (x, y) in enumerate(zip(layer.x, layer.y, strict=True)):
                spot = round(x, 6), round(y, 6)
                teams = [team for team in self.sent if place(self.figures[team]) == spot]
                if layer.names:
                    own = [self.names[team] for team in teams]
                    self.check_name(layer.names[index], own)
                verdicts = {"Meets every goal": {False}, "Misses a goal": {True}}
                if layer.label in verdicts:
                    assert {bool(self.misses(team)) for team in teams} == verdicts[layer.label]
                drawn += teams
        assert sorted(drawn) == sorted(self.sent)
        lines = [one.x for one in picture.layers if isinstance(one, Upright)]
        lines += [one.y[0] for one in picture.layers if isinstance(one, Line)]
        bounds = [
            bound * (100 if axis.is_share else 1)
            for axis in (along, up)
            for name, _, bound in self.goals
            if name == axis.name
        ]
        assert lines == pytest.approx(bounds) and len(lines) == min(2, len(self.goals))

    def check_close_up(self, slide, teams):
        for column, team in enumerate(teams, 1):
            assert slide.picture.columns[column].label == self.names[team]
            # A phone has no room for the margin.
            cells = [(row[0], row[column].partition(" (")[0]) for row in slide.picture.rows]
            assert cells[: len(self.previewed[team])] == self.previewed[team]
            missed = self.misses(team)
            said = f"misses {missed} goal" if missed else "meets every goal"
            assert (f"{self.names[team]} {said}" in slide.sentence) == bool(self.goals)

    def check_ballot(self, team):
        form = rules_of(self.room).form(team)
        cards = form[0]["cards"] if form else {}
        assert cards.keys() == self.sent.keys() - {team}
        for other, card in cards.items():
            passes = self.passes(self.figures[other])
            assert card["figures"] == self.previewed[other] and card["meetsAll"] == all(passes)
            assert [one[0] == "✓" for _, one in card["figures"][: len(passes)]] == passes
            assert (f"{sum(passes)} of {len(passes)} goal" in card["goals"]) == bool(passes)

    def check_result(self, votes):
        slides, counts = self.slides(), Counter(votes.values())
        result, most = slides["votes"].sentence, max(counts.values(), default=0)
        winners = [team for team in self.sent if most and counts[team] == most]
        if not winners:
            assert result == "No votes were cast." and "winner" not in slides
        elif len(winners) == 1:
            share = f"{most} of the {len(votes)} votes" if len(votes) > 1 else "the only vote"
            assert f"{self.names[winners[0]]} wins, with {share}" in result
        else:
            assert f"{len(winners)} proposals tie, with {most} vote" in result
        if 1 <= len(winners) <= 2:
            self.check_close_up(slides["winner"], winners)
        if winners and "chance" in (risk := slides["winner"].sentence.rpartition("inning")[2]):
            said = [float(one) / 100 for one in re.findall(r"([\d.]+)%", risk)]
            chances = [self.figures[team]["collapse"] for team in winners]
            assert (said[0], said[-1]) == pytest.approx((min(chances), max(chances)))
        last = slides["proposals"].sentence
        self.check_count(last)
        unchanged = bool(self.goals) and all(self.passes(self.unchanged))
        assert ("Changing nothing meets" in last) == unchanged
        assert rules_of(self.room).report("1")[0].text.startswith(result)

    def check_gaps(self, slides, teams):
        """What is said where a chart's line would seem to gainsay the table before it."""
        board, table = rules_of(self.room).board, slides["forward"].picture
        stock, catch = [one for name, one in slides.items() if name.startswith("forward-")][1:]
        figures = self.figures[teams[0]]
        lowest, shown = figures["final_status"], str(table.rows)
        own = figures.get(f"final_status_{stock.name[8:].removesuffix('_status')}", lowest)
        if "another stock" in stock.sentence:
            said = re.findall(r"([\d.]+)%", stock.sentence)
            assert [float(one) / 100 for one in said] == pytest.approx([own, lowest], abs=0.005)
            assert own > lowest and table.rows[-1][1] == f"{said[0]}%"
            self.explained.add("lowest")
        elif "Lowest stock" in shown:
            assert own == pytest.approx(lowest, abs=0.01)
        lines = [one for one in catch.picture.layers if isinstance(one, Line)]
        means = [one["mean_catch"] for one in (*map(self.figures.get, teams), self.unchanged)]
        apart = [
            (line.label, mean, median)
            for line, mean in zip(lines, means, strict=True)
            if abs(mean - (median := line.y[line.x <= board.term.last].mean())) > 0.05 * mean
        ]
        assert ("medians" in catch.sentence) == bool(apart and "Mean catch" in shown)
        if "medians" in catch.sentence:
            for line, mean in zip(lines, means, strict=True):
                assert re.search(rf"{mean:,.0f}[^,]* for {line.label}", catch.sentence)
            for side, is_below in (("below", True), ("above", False)):
                is_so = any((mean > median) == is_below for _, mean, median in apart)
                assert (f"{side} its own mean" in catch.picture.caption) == is_so
            self.explained.add("mean")

    def check_console(self):
        table = next(one for one in rules_of(self.room).report(None) if isinstance(one, Table))
        labels, board = [one.label for one in table.columns], rules_of(self.room).board
        for row, proposal in zip(table.shown, board.proposals, strict=True):
            marks = [row[labels.index(goal.measure.label)][0] for goal in board.goals]
            assert marks == ["✓" if met else "✗" for met in self.passes(proposal.figures)]

    def check_phone(self, team):
        rules = rules_of(self.room)
        picture = next(one for one in rules.report(team) if isinstance(one, Figure))
        self.check_picture(picture)
        shown, won = (
            [one for one in figure.layers if isinstance(one, Dots) and one.large][1:]
            for figure in (picture, self.slides()["proposals"].picture)
        )
        for here, there in zip(shown[: len(won)], won, strict=True):
            assert (here.x, here.y, here.tone) == (there.x, there.y, there.tone)
            assert here.label.startswith("Most votes: ")
        assert all(one.label == "Yours" and one.tone == 2 for one in shown[len(won) :])
        assert any("Yours" in one.label for one in shown) == (team in self.sent)
        assert len(picture.y_title) < 20
        assert drawing.draw(picture)["layout"]["yaxis"].get("rangemode") != "tozero"

    def bring_forward(self):
        teams = self.luck.sample(list(self.sent), min(len(self.sent), self.luck.choice([1, 2])))
        given = dict(zip(("first", "second"), teams, strict=False))
        activities.command(self.room, "forward", given, 0)
        slides = self.slides()
        self.check_close_up(slides["forward"], teams)
        reasons = [row[2] for row in slides["forward-reasons"].picture.rows]
        assert reasons == [self.sent[team]["reason"].strip() for team in teams]
        self.check_picture(slides["proposals"].picture)
        said = slides["proposals"].sentence
        assert all(self.names[team] in said for team in teams) and "proposed:" not in said
        if len(winners := rules_of(self.room).board.winners) == 1:
            assert f"Most votes: {winners[0].name}" in said
        is_voting = len(self.names) > 1 and not self.room.activity.is_over
        assert ("Vote on your phone" in said) == is_voting
        self.check_gaps(slides, teams)
        activities.command(self.room, "forward", {}, 0)


@pytest.mark.slow
@pytest.mark.parametrize("teams", [1, 2, 15, 60])
def test_every_claim_on_random_walls(teams):
    explained = set()
    for seed in range(15 if teams < 60 else 5):
        wall = RandomWall(teams, seed)
        first = next(iter(wall.slides().values()))
        wall.check_count(first.sentence)
        wall.check_picture(first.picture)
        assert ("leaps away" in first.footnote) == (seed % 3 == 1)
        assert ("peer reviewed" in first.footnote) == (seed % 3 == 2)
        wall.check_ballot(wall.luck.choice(list(wall.names)))
        wall.bring_forward()
        turnout = wall.luck.choice([0, 0.2, 1, 1])
        votes = {
            team: wall.luck.choice(others)
            for team in wall.names
            if (others := [one for one in wall.sent if one != team])
            and wall.luck.random() < turnout
        }
        play(wall.room, {team: {"vote": vote} for team, vote in votes.items()})
        wall.check_result(votes)
        wall.check_phone("1")
        wall.bring_forward()
        if seed < 5 and teams < 60:
            wall.check_console()
        explained |= wall.explained
    assert teams != 15 or explained == {"lowest", "mean"}


def test_an_empty_wall_says_so_and_has_nothing_to_bring_forward():
    room = wall_of(2)
    play(room, {})
    rules = rules_of(room)
    assert [one.sentence for one in rules.slides()] == ["There is no proposal to show."]
    assert rules.controls() == rules.form("1") == [] and rules.computer_decision("1") is None
    with pytest.raises(InputError, match="not on the wall"):
        rules.command("forward", {"first": "1"})


@pytest.mark.slow
def test_the_usual_wall_speaks_of_its_own_levers_and_owns_up_to_its_record():
    room = wall_of(2, to_link(activities.choices_for("wall")[0][1]))
    task, *_, trust = rules_of(room).slides()
    assert "buy-backs" not in task.sentence and "trip-limit effectiveness" in task.sentence
    assert "missed “catch” by 465%" in str(trust.picture.rows)
    sliders = {one["name"]: one.get("percent") for one in rules_of(room).form("1")}
    assert sliders["lever.bmsy"] and sliders["lever.trip_limit_effectiveness"]
    moved = {"lever.bmsy": 0.5, "lever.trip_limit_effectiveness": 1, "reason": "So"}
    play(room, {"1": moved})
    words = rules_of(room).board.proposals[0].words
    assert "effectiveness 100% of excess" in words and "(BMSY) 50%" in words
