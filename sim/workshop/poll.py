"""A quick poll: one question, which may be asked again later to see what has changed."""

import random
from collections.abc import Mapping, Sequence
from typing import Any

from sim.briefing.draft import Draft
from sim.report.parts import Cell, Column, Figure, HorizontalBars, Paragraph, Report, Table
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.messages import msg, plural, sentences
from sim.text.translation import translated
from sim.workshop.names import checked_text
from sim.workshop.room import Activity
from sim.workshop.rules import Field, Rules
from sim.workshop.slides import Slide

FEWEST_ANSWERS, MOST_ANSWERS = 2, 6
LONGEST_QUESTION, LONGEST_ANSWER = 140, 40
_USUAL_QUESTION = msg("A model can help us to manage a fishery.")
_SCALE = (
    msg("Strongly agree"),
    msg("Agree"),
    msg("Not sure"),
    msg("Disagree"),
    msg("Strongly disagree"),
)
_NOT_SURE = 2

# By team, the place of its answer among those offered.
Answers = Mapping[str, int]


def _own_answers(typed: object) -> list[str]:
    too_long = msg("Keep each answer to {longest} letters.")
    lines = [line for line in str(typed).splitlines() if line.strip()]
    if not FEWEST_ANSWERS <= len(lines) <= MOST_ANSWERS:
        raise InputError(
            msg(
                "Give {fewest} to {most} answers, each on a line of its own.",
                fewest=FEWEST_ANSWERS,
                most=MOST_ANSWERS,
            )
        )
    answers = [checked_text(line, too_long, LONGEST_ANSWER) for line in lines]
    if len({answer.casefold() for answer in answers}) < len(answers):
        raise InputError(msg("Two of the answers are the same; change one."))
    return answers


def _sides(answers: Answers) -> tuple[int, int]:
    """How many agree and how many disagree, strongly or not."""
    places = answers.values()
    return sum(one < _NOT_SURE for one in places), sum(one > _NOT_SURE for one in places)


def _by_side(answers: Answers) -> str:
    agreed, disagreed = _sides(answers)
    counts = {"all": len(answers), "agreed": agreed, "disagreed": disagreed}
    if not (unsure := len(answers) - agreed - disagreed):
        return msg(
            "Of the {all} teams that answered, {agreed} agreed and {disagreed} disagreed.", **counts
        )
    return plural(
        "Of the {all} teams that answered, {agreed} agreed, {disagreed} disagreed and {count} was "
        "not sure.",
        "Of the {all} teams that answered, {agreed} agreed, {disagreed} disagreed and {count} were "
        "not sure.",
        unsure, **counts,
    )  # fmt: skip


def _which_way(steps: Sequence[int]) -> str:
    """`steps` are along the scale, which ends in disagreeing."""
    up, down = sum(step < 0 for step in steps), sum(step > 0 for step in steps)
    if up and down:
        return msg("{up} moved towards agreeing, and {down} towards disagreeing.", up=up, down=down)
    if up:
        return plural("It moved towards agreeing.", "They moved towards agreeing.", up)
    if down:
        return plural("It moved towards disagreeing.", "They moved towards disagreeing.", down)
    return ""


def _shift(before: Answers, now: Answers) -> str:
    (agreed, disagreed), (agree, disagree) = _sides(before), _sides(now)
    if (agreed, disagreed) == (agree, disagree):
        return ""
    return msg(
        "The split went from {agreed} for and {disagreed} against to {agree} for and {disagree} "
        "against.",
        agree=agree, disagree=disagree, agreed=agreed, disagreed=disagreed,
    )  # fmt: skip


def askings(poll: Activity, activities: Sequence[Activity]) -> list[Activity]:
    """Each time that the room was asked the same question, with the same answers to choose from."""
    return [
        one
        for one in activities
        if one.kind == "poll"
        and all(one.setup[k] == poll.setup[k] for k in ("question", "answers"))
    ]


def asking_of(poll: Activity, activities: Sequence[Activity]) -> int:
    """Which of those it is, from 1."""
    return 1 + [*map(id, askings(poll, activities))].index(id(poll))


def asked_again(poll: Activity, activities: Sequence[Activity]) -> dict[str, Any]:
    """The set-up of a finished poll's sequel. A finished poll never changes, so a copy will do."""
    return poll.setup | {
        "before": dict(poll.closed[0]),
        "computers": list(poll.computers),
        "askings": [asking_of(poll, activities), len(askings(poll, activities)) + 1],
    }


class Poll(Rules):
    title = msg("Poll")
    length = 1
    about = msg("One question, answered with one tap. Ask it again later to see what has changed.")
    if_silent = msg("A team that has sent nothing is left out of this round.")

    @classmethod
    def setup_form(cls, scenario: Scenario | None) -> list[Field]:
        ways = [["scale", msg("Agree or disagree")], ["own", msg("My own answers")]]
        return [
            {
                "kind": "text", "name": "question", "label": msg("Question or statement"),
                "longest": LONGEST_QUESTION, "rows": 2, "value": _USUAL_QUESTION,
            },
            {
                "kind": "choice", "name": "way", "label": msg("Answers"), "options": ways,
                "value": "scale",
            },
            {
                "kind": "text", "name": "answers", "rows": 4, "value": "", "when": ["way", "own"],
                "label": msg(
                    "{fewest} to {most} answers, one on each line",
                    fewest=FEWEST_ANSWERS, most=MOST_ANSWERS,
                ),
            },
        ]  # fmt: skip

    @classmethod
    def checked_setup(cls, scenario: Scenario | None, given: Mapping[str, Any]) -> dict[str, Any]:
        question = checked_text(
            given.get("question", translated(_USUAL_QUESTION)),
            msg("Give a question of 1 to {longest} letters."),
            LONGEST_QUESTION,
        )
        is_own = given.get("way", "own" if given.get("answers") else "scale") == "own"
        # The scale is not stored, so that each phone has it in its own language.
        answers = _own_answers(given.get("answers", "")) if is_own else []
        return {"question": question, "answers": answers}

    @property
    def question(self) -> str:
        return str(self.activity.setup["question"])

    @property
    def _offered(self) -> Sequence[str]:
        return self.activity.setup["answers"] or _SCALE

    @property
    def _is_on_the_scale(self) -> bool:
        return not self.activity.setup["answers"]

    @property
    def _now(self) -> Answers:
        return self.activity.closed[0]

    @property
    def _before(self) -> Answers | None:
        return self.activity.setup.get("before")

    @property
    def was_asked_before(self) -> bool:
        return self._before is not None

    def _counts(self, answers: Answers) -> list[int]:
        given = list(answers.values())
        return [given.count(place) for place in range(len(self._offered))]

    def heading(self) -> str:
        return msg("The result") if self.activity.is_over else msg("Choose an answer")

    def brief(self) -> str:
        return msg("The answers stay hidden until the poll closes, and then show without names.")

    def form(self, team: str) -> list[Field]:
        own = self.activity.rounds[-1].get(team)
        return [
            {
                "kind": "choice",
                "name": "answer",
                "label": self.question,
                "options": [[str(place), words] for place, words in enumerate(self._offered)],
                "value": None if own is None else str(own),
                "sends": True,
            }
        ]

    def check(self, team: str, given: Mapping[str, Any]) -> int:
        if given.get("answer") not in [str(place) for place in range(len(self._offered))]:
            raise InputError(msg("Choose one of the answers."))
        return int(given["answer"])

    def computer_decision(self, team: str) -> Mapping[str, Any]:
        chance = random.Random(f"{self.activity.seed} {team}")
        earlier = (self._before or {}).get(team)
        keeps = earlier is not None and chance.random() < 0.6
        return {"answer": str(earlier if keeps else chance.randrange(len(self._offered)))}

    def _outcome(self, answers: Answers) -> str:
        counts, answered = self._counts(answers), len(answers)
        if not answered:
            return msg("No team answered.")
        most = max(counts)
        answer = self._offered[counts.index(most)]
        if most == answered:
            return plural(
                "{count} team answered, and chose “{answer}”.",
                "All {count} teams that answered chose “{answer}”.",
                answered, answer=answer,
            )  # fmt: skip
        if self._is_on_the_scale:
            return _by_side(answers)
        if (tied := counts.count(most)) > 1:
            return msg(
                "{tied} answers tied for first place, each chosen by {most} of the {all} teams "
                "that answered.",
                tied=tied, most=most, all=answered,
            )  # fmt: skip
        return msg(
            "The commonest answer was “{answer}”, from {most} of the {all} teams that answered.",
            answer=answer, most=most, all=answered,
        )  # fmt: skip

    def _change(self, before: Answers, *, with_shift: bool = True) -> str:
        """Only a team that answered twice can be said to have changed its answer."""
        now = self._now
        if not (before and now):
            return (
                msg("No team answered the earlier time, so there is nothing to compare.")
                if now
                else msg("No team answered this time, so there is nothing to compare.")
            )
        both = [team for team in now if team in before]
        if not both:
            return msg("No team answered both times, so this compares different teams.")
        changed = sum(before[team] != now[team] for team in both)
        if len(both) == 1:
            minds = (
                msg("The one team that answered both times changed its answer.")
                if changed
                else msg("The one team that answered both times kept its answer.")
            )
        elif changed:
            minds = plural(
                "Of the {both} teams that answered both times, {count} changed its answer.",
                "Of the {both} teams that answered both times, {count} changed their answers.",
                changed, both=len(both),
            )  # fmt: skip
        else:
            minds = msg(
                "None of the {both} teams that answered both times changed its answer.",
                both=len(both),
            )
        steps = [now[team] - before[team] for team in both]
        way = _which_way(steps) if self._is_on_the_scale else ""
        if not (once := len(before) + len(now) - 2 * len(both)):
            is_by_side = self._is_on_the_scale
            shift = _shift(before, now) if is_by_side else self._largest_gain(before)
            return sentences(minds, way, shift if with_shift else "")
        return sentences(
            minds,
            way,
            plural(
                "The counts also include {count} team that answered only one of the two times.",
                "The counts also include {count} teams that answered only one of the two times.",
                once,
            ),
        )

    def _largest_gain(self, before: Answers) -> str:
        then, now = self._counts(before), self._counts(self._now)
        gains = [later - earlier for earlier, later in zip(then, now, strict=True)]
        if gains.count(max(gains)) > 1:
            return ""
        place = gains.index(max(gains))
        return msg(
            "“{answer}” gained most, going from {before} to {now}.",
            answer=self._offered[place], before=then[place], now=now[place],
        )  # fmt: skip

    def _on_computers(self, before: Answers | None = None) -> str:
        """Their names do not show here, so this has to."""
        computers = {*self.activity.computers, *self.activity.setup.get("computers", ())}
        if not (count := len(computers & {*self._now, *(before or ())})):
            return ""
        return plural(
            "The counts include {count} computer team, which answers at random.",
            "The counts include {count} computer teams, which answer at random.",
            count,
        )

    def _notes(self, before: Answers | None) -> str:
        """From a third asking on, “before” could be any of the others."""
        earlier, later = self.activity.setup.get("askings", (1, 2))
        which = msg(
            "“Before” is asking {earlier} of this question, and “after” is asking {later}.",
            earlier=earlier, later=later,
        )  # fmt: skip
        is_unclear = before is not None and later > 2
        return sentences(which if is_unclear else "", self._on_computers(before))

    def in_words(self) -> list[str]:
        """A finished poll, for a reader who has no chart. Some of the sentences may be empty."""
        if (before := self._before) is None:
            return [self._outcome(self._now), self._on_computers()]
        return [
            msg("Before: {outcome}", outcome=self._outcome(before)),
            msg("After: {outcome}", outcome=self._outcome(self._now)),
            self._change(before, with_shift=False),
            self._notes(before),
        ]

    def _chart(self, before: Answers | None = None) -> Figure:
        names = self._offered
        bars = [
            HorizontalBars("" if before is None else msg("After"), names, self._counts(self._now))
        ]
        if before is not None:
            bars.insert(0, HorizontalBars(msg("Before"), names, self._counts(before), "baseline"))
        # With room for five, the axis never counts in halves.
        span = (0, max(5, *self._counts(self._now), *self._counts(before or {})))
        note = self._notes(before)
        return Figure(
            "answers", self.question, msg("teams"), "", bars, note, wide=True, x_range=span
        )

    def table(self) -> Table:
        counts = {msg("Teams"): self._now}
        if self._before is not None:
            counts = {msg("Teams before"): self._before, msg("Teams after"): self._now}
        columns = [Column(msg("Answer")), *(Column(label, decimals=0) for label in counts)]
        rows: list[Sequence[Cell]] = [
            *zip(self._offered, *map(self._counts, counts.values()), strict=True)
        ]
        return Table("answers", self.question, columns, rows, self._notes(self._before))

    def slides(self) -> list[Slide]:
        if not self.activity.is_over:
            rows = [[answer] for answer in self._offered]
            offered = Table("offered", "", [Column(msg("Answer on your phone"))], rows)
            return [Slide("question", msg("The question"), self.question, offered)]
        why = msg("Who would like to give their reason?") if self._now else ""
        shown = [
            Slide(
                "answers", msg("The answers"), self._outcome(self._now), self._chart(), question=why
            )
        ]
        if (before := self._before) is not None:
            why = msg("What, if anything, made you think again?")
            title, said = msg("Before and after"), self._change(before)
            shown.append(Slide("change", title, said, self._chart(before), question=why))
        return shown

    def report(self, team: str | None) -> Report:
        if not self.activity.is_over:
            return [] if team else [Paragraph(self.question), Paragraph(self.brief(), "footnote")]
        change = "" if self._before is None else self._change(self._before)
        said = Paragraph(sentences(self._outcome(self._now), change))
        return [said, self.table()] if team else [said, self._chart(self._before), self.table()]

    def records(self) -> list[Table]:
        """Counts alone, as the teams were told that their answers would show without names."""
        if not self.activity.is_over:
            return []
        table = self.table()
        note = [table.caption] if table.caption else []
        columns = [Column(msg("Question")), *table.columns, *[Column(msg("Note"))] * len(note)]
        rows = [[self.question, *row, *note] for row in table.rows]
        return [Table("answers", self.question, columns, rows)]

    def for_briefing(self) -> Draft:
        raise InputError(msg("A poll has nothing to brief on; its answers are in the download."))
