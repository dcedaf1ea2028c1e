"""What a briefing calls its options."""

from collections.abc import Sequence
from dataclasses import replace

from sim.briefing.draft import BASELINE_TITLE, legible
from sim.scenarios.names import names_of
from sim.scenarios.presets import presets_of
from sim.scenarios.scenario import Scenario
from sim.text.messages import Text, msg, verbatim

LONGEST_NAME = 44
_WORKSHOP_TITLES = (
    BASELINE_TITLE,
    msg("The room's average fleet"),
    msg("The room's largest fleet"),
    msg("The fleet with cooperation"),
)


def titles_of(scenarios: Sequence[Scenario]) -> list[str]:
    return names_of([replace(one, title=_title(one)) for one in scenarios])


def changes_of(scenario: Scenario) -> dict[str, object]:
    """What sets it apart from its baseline."""
    baseline = scenario.baseline()
    return {n: value for n, value in scenario.departures.items() if value != baseline.value(n)}


def _title(scenario: Scenario) -> str:
    """Links and files hold our own titles in English, so their messages are found again."""
    ours = (*_WORKSHOP_TITLES, *(one.title for one in presets_of(scenario.model).values()))
    return next((one for one in ours if one == scenario.title), legible(scenario.title))


class _Shortened(Text):
    whole: Text
    most: int

    def in_language(self, language: str) -> str:
        return _cut(self.whole.in_language(language), self.most)


def shortened(name: str, most: int = LONGEST_NAME) -> Text:
    """It is cut after it has been translated."""
    text = _Shortened(_cut(name, most))
    text.whole, text.most = verbatim(name), most
    return text


def _cut(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1].rstrip()}…"
