"""What a briefing calls its options."""

from collections.abc import Sequence
from dataclasses import replace

from sim.briefing.draft import BASELINE_TITLE, legible
from sim.scenarios.names import changes_in_full, names_of
from sim.scenarios.presets import presets_of
from sim.scenarios.scenario import Scenario
from sim.text.messages import Text, msg, verbatim

LONGEST_NAME = 44
# Beyond this, a name says only how many more changes there are.
_MOST_IN_A_NAME = 3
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


def in_full(scenario: Scenario, name: str, most: int) -> str:
    """All that its name leaves out when it is cut to `most` letters. Empty if that is nothing."""
    if scenario.title:
        return name if len(name) > most else ""
    changes = changes_of(scenario).keys() - {"policy_start"}
    is_partial = len(name) > most or len(changes) > _MOST_IN_A_NAME
    return changes_in_full(scenario) if is_partial else ""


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
