"""What a model asks to have shown. Pages draw these without knowing the model."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from sim.engine.ir.ops import Value
from sim.engine.result import Result
from sim.engine.series import Series
from sim.text.messages import Worded, declared
from sim.text.units import Measured, unit_of


@dataclass(frozen=True)
class Observed(Worded):
    """Figures from the real fishery."""

    text_fields = ("label", "source", "key")

    label: str
    source: str
    values: dict[int, float]
    kind: Literal["published", "projected", "later", "superseded", "yours"]
    # What the key calls its kind of dot, where the source has to be named.
    key: str = ""


@dataclass(frozen=True)
class Record:
    """What a series is scored against, and the spans of years that are scored apart."""

    values: dict[int, float]
    periods: tuple[tuple[int, int], ...]
    # Whether the model was fitted to all of these years, so that its error is no test.
    fitted: bool = False


@dataclass(frozen=True)
class Zone(Worded):
    """A band behind a line, from the zone below up to a level or a series."""

    text_fields = ("label",)

    label: str
    upper: float | str
    tone: Literal["danger", "warning", "caution"]


@dataclass(frozen=True)
class Period(Worded):
    """Years in which history did something that the model cannot know of."""

    text_fields = ("label",)

    first: int
    last: int
    label: str


@dataclass(frozen=True)
class Against(Worded):
    """Puts another series, not time, along the bottom of a chart."""

    text_fields = ("unit",)

    series: str
    unit: str
    # A curve to draw behind the paths: its label, and its x and y for a run.
    guide: tuple[str, Callable[[Result], tuple[Value, Value]]] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.guide:
            object.__setattr__(self, "guide", (declared(self.guide[0]), self.guide[1]))


@dataclass(frozen=True)
class Shortcoming:
    """Why a run leaves the record, said whenever `say` finds that the one on screen does."""

    say: Callable[[Result], str | None]
    # The id of the model of the same family that has what this one lacks.
    mended_by: str


@dataclass(frozen=True)
class Chart(Measured):
    text_fields = ("title", "help", "caption", "states")

    series: str
    title: str
    # The axis's unit, after dividing by `scale`.
    unit: str
    help: str
    scale: float = 1
    history: tuple[Observed, ...] = ()
    record: Record | None = None
    zones: tuple[Zone, ...] = ()
    periods: tuple[Period, ...] = ()
    # Other series of the same run, drawn dashed, with their labels.
    companions: tuple[tuple[str, str], ...] = ()
    # Shown under the chart when there is no record to score.
    caption: str = ""
    against: Against | None = None
    # For a series that counts 0, 1, 2 and so on: what each means. It is drawn as a band.
    states: tuple[str, ...] = ()
    shortcoming: Shortcoming | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        labelled = tuple((name, declared(label)) for name, label in self.companions)
        object.__setattr__(self, "companions", labelled)

    @property
    def name(self) -> str:
        return f"{self.series}-{self.against.series}" if self.against else self.series

    @property
    def along(self) -> str:
        return self.against.series if self.against else "year"

    @property
    def needs(self) -> tuple[str, ...]:
        levels = (zone.upper for zone in self.zones if isinstance(zone.upper, str))
        return (self.series, *(name for name, _ in self.companions), *levels, self.along)


def chart_of(series: Series) -> Chart:
    """A plain chart, for a series that the model does not chart itself."""
    unit, scale = ("%", 0.01) if unit_of(series.unit).is_share else (series.unit, 1)
    return Chart(series.name, series.label, unit, series.meaning, scale=scale)


@dataclass(frozen=True)
class Remark:
    """A sentence shown beside some controls whenever `say` has one for the run on screen."""

    settings: tuple[str, ...]
    say: Callable[[Result], str | None]
    # Whether its sentence means that these settings do nothing in this run.
    idle: bool = False
    # Whether a team's phone, which has no room for most remarks, shows it too.
    warns: bool = False


@dataclass(frozen=True)
class Readings(Worded):
    """Choices between ways of reading the source, which must be in view with every result."""

    text_fields = ("title", "explanation")

    title: str
    explanation: str
    settings: tuple[str, ...]


@dataclass(frozen=True)
class Passage(Worded):
    """One part of the method of a model that is not made of stocks and flows."""

    text_fields = ("title", "words", "equations")

    title: str
    words: str
    equations: tuple[str, ...] = ()


@dataclass(frozen=True)
class Loop(Worded):
    """A feedback loop. Each name in `path` acts on the next, and the last on the first."""

    text_fields = ("name", "sentence")

    name: str
    kind: Literal["reinforcing", "balancing"]
    sentence: str
    path: tuple[str, ...]

    @property
    def links(self) -> list[tuple[str, str]]:
        return list(zip(self.path, (*self.path[1:], self.path[0]), strict=True))


@dataclass(frozen=True)
class Sketch(Worded):
    """A small figure beside a group of levers: the curve that they shape."""

    text_fields = ("group", "x_title", "y_title")

    group: str
    x_title: str
    y_title: str
    curve: Callable[[Result], tuple[Value, Value]]


def idle(test: Callable[[Result], bool], sentence: str, *settings: str) -> Remark:
    """Says that settings do nothing while `test` holds: `msg("Does nothing while ...")`."""
    return Remark(settings, lambda run: sentence if test(run) else None, idle=True)
