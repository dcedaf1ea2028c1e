"""A model as people meet it: its words, roles, charts, uncertainty and game."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from sim.engine.outcomes import Outcome
from sim.report.parts import Report
from sim.spec.display import Chart, Loop, Passage, Readings, Remark, Sketch
from sim.spec.evidence import Calibration, LaterRecord
from sim.spec.game import GameDesign
from sim.spec.present import Present
from sim.spec.roles import Roles
from sim.spec.uncertainty import Uncertainty
from sim.text.messages import Worded, declared


@dataclass(frozen=True)
class ExtraReport(Worded):
    """A further view of a scenario, worked out only when it is looked at."""

    text_fields = ("title",)

    name: str
    title: str
    # From the model and a scenario's settings.
    build: Callable[[Any, Mapping[str, Any]], Report]
    # The names of its tables, by which the command line asks for them.
    tables: tuple[str, ...] = ()
    # Settings whose controls stand with it.
    settings: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class About(Worded):
    """A model as people meet it."""

    text_fields = ("title", "short_title", "question", "citation", "limits", "caveat", "hindsight")

    id: str
    # What credits call it, where the id would mislead. By default it is the id.
    shown_id: str = ""
    title: str
    # What tells it from the others of its family.
    short_title: str = ""
    question: str
    citation: str
    # Models of one family share charts and years, so their runs can be overlaid. By default a
    # model is a family of its own.
    family: str = ""
    # 0 for a model with no calendar.
    start_year: int = 0
    present: Present | None = None
    # Settings that pages open it with, where its defaults would show too little.
    opens_with: Mapping[str, Any] = field(default_factory=dict)
    # Whether a step is a whole year that has been lived, with each stock's status at its end.
    whole_years: bool = False
    roles: Roles = field(default_factory=Roles)
    game: GameDesign | None = None
    # The names of the main levers, in the order in which they are offered; the rest are folded.
    levers: tuple[str, ...]
    charts: tuple[Chart, ...]
    # How many of the charts are shown at once; the rest are folded.
    charts_shown: int = 6
    outcomes: tuple[Outcome, ...]
    # The outcomes that an indicator repeats, which Compare therefore leaves out.
    same_as_indicators: tuple[str, ...] = ()
    remarks: tuple[Remark, ...] = ()
    limits: tuple[str, ...] = ()
    # Shown wherever the model is offered.
    caveat: str = ""
    # Whether the caveat is so grave that it stands above every result.
    leads_with_caveat: bool = False
    # What it is fed that nobody knew at the time. Shown under the charts.
    hindsight: str = ""
    loops: tuple[Loop, ...] = ()
    # The simpler model that this one adds to; the diagram highlights the additions.
    grows_from: str | None = None
    readings: Readings | None = None
    extra_reports: tuple[ExtraReport, ...] = ()
    method: tuple[Passage, ...] = ()
    # Whether the seed matters under some settings.
    has_luck: Callable[[Mapping[str, Any]], bool] = lambda _settings: False
    # Settings that describe the world, not a policy, and that the baseline therefore shares.
    kept_by_baseline: tuple[str, ...] = ()
    # Settings by title, for a model that no file in the presets folder can know of.
    presets: Mapping[str, Mapping[str, Any]] | None = None
    # By title. Explore marks an altered preset as changed only if it has one.
    preset_descriptions: Mapping[str, str] | None = None
    # What differs between the futures that those open with.
    preset_uncertainty: str = "assumptions"
    sketch: Sketch | None = None
    uncertainty: Uncertainty = field(default_factory=Uncertainty)
    calibration: Calibration | None = None
    later_record: LaterRecord | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "family", self.family or self.id)
        if self.presets:
            titled = {declared(title): settings for title, settings in self.presets.items()}
            object.__setattr__(self, "presets", titled)

    @property
    def small_print(self) -> str:
        """The caveat, for where one that leads has been said already."""
        return "" if self.leads_with_caveat else self.caveat

    @property
    def goal(self) -> str:
        """The name of the measure that analyses open on."""
        allowed = self.roles.indicators
        usual = [name for name in ("mean_catch", "mean_revenue", "final_status") if name in allowed]
        aims = sorted(self.outcomes, key=lambda outcome: outcome.better is None)
        return self.uncertainty.goal or (usual[0] if usual else aims[0].name)

    @property
    def searched(self) -> tuple[str, ...]:
        """What a policy search moves, unless told otherwise."""
        return self.uncertainty.searched or self.levers
