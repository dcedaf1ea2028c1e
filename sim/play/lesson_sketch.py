"""The line that a student draws before seeing the model's."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from sim.play.lesson_entries import entry
from sim.play.lesson_terms import Vocabulary, check_last_year, first_year
from sim.scenarios.scenario import Scenario
from sim.spec.display import Chart
from sim.text.errors import InputError
from sim.text.messages import msg

_MOST_POINTS = 101


@dataclass(frozen=True)
class Sketch:
    question: str
    chart: Chart
    start: Scenario
    settings: Mapping[str, Any]
    # What the model's line is called, and the line as the lesson starts.
    label: str
    start_label: str
    # The last year of the line that is given away.
    known_until: int
    range: tuple[float, float] | None

    @property
    def years(self) -> list[int]:
        first, last = first_year(self.start), self.start.value("end_year")
        count = min(last - first + 1, _MOST_POINTS)
        return [round(year) for year in np.linspace(first, last, count).tolist()]

    def line(self) -> list[float]:
        """The model's answer for each of `years`, in the chart's unit."""
        return self._line(self.start.changed(self.settings))

    def axes(self) -> dict[str, Any]:
        """All that a student may see before drawing."""
        line, years = self.line(), self.years
        known = line[: max(1, sum(year <= self.known_until for year in years))]
        start = self._line(self.start)
        # Under the lesson's own settings, the start's line is the answer.
        given = start if self.start.changed(self.settings).settings != self.start.settings else None
        low, high = self.range or _roomy([*line, *start], [*known, *(given or ())])
        return {
            "question": self.question,
            "title": self.chart.title,
            "x_title": "" if self.start.model.about.start_year else msg("year"),
            "unit": self.chart.unit,
            "x": years,
            "low": min(low, *line, *start),
            "high": max(high, *line, *start),
            "known": known,
            "reference": given and {"label": self.start_label, "y": given},
        }

    def close_range(self) -> list[float]:
        """An axis that holds both lines, with room to double where the start's line ends."""
        start = self._line(self.start)
        every = [*start, *self.line()]
        reach = max(2 * abs(start[-1]), 1.05 * max(map(abs, every)))
        return list(_rounded_up(reach, every, (1, 1.2, 1.6, 2, 2.4, 3, 4, 5, 6, 8, 10)))

    def _line(self, scenario: Scenario) -> list[float]:
        run = scenario.run()
        values = np.interp(self.years, run.years, run[self.chart.series][0] / self.chart.scale)
        return [float(f"{value:.6g}") for value in values]


def _roomy(every: list[float], seen: list[float]) -> tuple[float, float]:
    """Room to double what is seen, whether or not the line does, up to a round number."""
    reach = max(2 * max(map(abs, seen)), 1.25 * max(map(abs, every)))
    # Stored sketches are heights on this axis, so the rule must not change.
    return _rounded_up(reach, every, (1, 2, 3, 5, 10))


def _rounded_up(reach: float, every: list[float], steps: tuple[float, ...]) -> tuple[float, float]:
    reach = reach or 1.0
    power = 10.0 ** math.floor(math.log10(reach))
    high = next(step * power for step in steps if step * power >= reach)
    return (-high if min(every) < 0 else 0.0), high


def sketch_from(table: Any, vocabulary: Vocabulary, worded: Callable[[str], str]) -> Sketch:
    start, chart = vocabulary.scenario, vocabulary.chart(entry(table, "chart", str))
    if chart.states or chart.against:
        raise InputError(
            msg("“{chart}” cannot be sketched; choose a line over time.", chart=chart.title)
        )
    settings = entry(table, "settings", dict, {})
    first, last = first_year(start), start.value("end_year")
    check_last_year(start, settings)
    known_until = entry(table, "known_until", int, first)
    if not first <= known_until < last:
        raise InputError(
            msg(
                "Its known_until must be a year from {first} to {last}.", first=first, last=last - 1
            )
        )
    ends = entry(table, "range", list, [])
    numbers = all(isinstance(end, int | float) and abs(end) < 1e18 for end in ends)
    if ends and not (len(ends) == 2 and numbers and ends[0] < ends[1]):
        raise InputError(
            msg("Its sketch's range must be a low and a high number, such as [0, 100].")
        )

    def words(key: str, usual: str) -> str:
        return worded(text) if (text := entry(table, key, str, "")) else usual

    return Sketch(
        words("question", msg("Draw the line that you expect.")),
        chart,
        start,
        settings,
        words("label", msg("The model")),
        words("start_label", msg("As the lesson starts")),
        known_until,
        (ends[0], ends[1]) if ends else None,
    )
