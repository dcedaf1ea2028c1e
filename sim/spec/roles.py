"""Which of a model's series are its fish stocks, catch, revenue, fleet and jobs.

Pages and analyses ask for a role, never for a series by name, and offer what the roles allow.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any

from sim.text.messages import Worded, msg
from sim.text.units import Unit, unit_of

# The indicators of every fish stock.
RISKS = ("above_limit", "collapse", "years_to_rebuild", "final_status")


@dataclass(frozen=True, kw_only=True)
class ReferencePoints(Worded):
    """The levels of a stock's status against which its health is judged."""

    text_fields = ("reference", "proper_rate_is")

    # What the status is a share of, to finish "25% of ...".
    reference: str = "unfished"
    target: float = 0.4
    limit: float = 0.25
    collapse: float = 0.1
    # The share of the stock that it is right to catch in a year, or that share from the settings.
    proper_rate: float | Callable[[Mapping[str, Any]], Any] | None = None
    proper_rate_is: str = msg("the one that it declares for the stock")

    def level(self, share: float) -> str:
        return msg("{share:.0%} of {reference}", share=share, reference=self.reference)


@dataclass(frozen=True)
class FishStock(Worded):
    text_fields = ("label",)

    # Among several stocks it ends the names of this one's indicators, as in `collapse_cod`.
    name: str
    label: str
    _: KW_ONLY
    status: str
    points: ReferencePoints = field(default_factory=ReferencePoints)
    # The weight that an assessment or a survey reports.
    biomass: str = ""
    # The weight that the catch is taken from, if that is not `biomass`.
    exploited: str = ""
    # Its own catch. A lone stock's is the model's.
    catch: str = ""

    @property
    def has_harvest_rate(self) -> bool:
        """Whether it can be put on a Kobe plot."""
        return bool(self.catch and self.exploited) and self.points.proper_rate is not None


@dataclass(frozen=True, kw_only=True)
class Roles(Worded):
    """Each is the name of a series, and each may be left out."""

    text_fields = ("dollars",)

    stocks: tuple[FishStock, ...] = ()
    catch: str = ""
    catch_limit: str = ""
    revenue: str = ""
    # What the fishery is worth after costs, to all who gain from it.
    gain: str = ""
    # What the fleet itself keeps after its costs.
    profit: str = ""
    fleet: str = ""
    # What a user's figures for effort are drawn over.
    effort: str = ""
    jobs: str = ""
    # The share of a full year's fishing that the limits allow: 0 when closed, 1 with no limits.
    season: str = ""
    # Series that no real figures have checked, and that are marked so wherever they are shown.
    illustrations: tuple[str, ...] = ()
    # What the money is counted in, to finish "Money is in ...".
    dollars: str = msg("constant dollars of no real year")
    # The unit of all money.
    currency: Unit = field(default=unit_of("$"))

    def __post_init__(self) -> None:
        super().__post_init__()
        only_catch = "" if self.has_several_stocks else self.catch
        stocks = tuple(
            replace(one, catch=one.catch or only_catch, exploited=one.exploited or one.biomass)
            for one in self.stocks
        )
        object.__setattr__(self, "stocks", stocks)

    @property
    def has_several_stocks(self) -> bool:
        return len(self.stocks) > 1

    @property
    def reference(self) -> str:
        """What the status of any of the stocks is a share of."""
        first, *others = dict.fromkeys(stock.points.reference for stock in self.stocks)
        return msg("its own reference level") if others else first

    def named(self, name: str, stock: FishStock) -> str:
        """The name of one stock's own indicator or figure."""
        return f"{name}_{stock.name}" if self.has_several_stocks else name

    def titled(self, title: str, stock: FishStock) -> str:
        """The title of one stock's own indicator, column or figure."""
        if not self.has_several_stocks:
            return title
        return msg("{title}: {stock}", title=title, stock=stock.label)

    @property
    def indicators(self) -> tuple[str, ...]:
        """The names of those that these roles allow."""
        allowed = {
            **dict.fromkeys(RISKS, bool(self.stocks)),
            **{self.named(risk, stock): True for stock in self.stocks for risk in RISKS},
            **dict.fromkeys(("mean_catch", "catch_swing"), self.catch),
            **dict.fromkeys(("mean_revenue", "revenue_value"), self.revenue),
            "mean_fleet": self.fleet,
            "mean_jobs": self.jobs,
            **dict.fromkeys(("vessel_income", "worst_vessel_income"), self.fleet and self.revenue),
            "vessel_profit": self.fleet and self.profit,
            "season_open": self.season,
        }
        return tuple(name for name, is_allowed in allowed.items() if is_allowed)

    def weakest(
        self, statuses: Sequence[float], collapses: Sequence[float] | None = None
    ) -> FishStock:
        """The likeliest to collapse; among equals, the lowest against its own target.

        Each argument has a value for each stock. Without `collapses`, the statuses are one run's.
        """

        def health(place: int) -> tuple[float, float]:
            points, status = self.stocks[place].points, statuses[place]
            risk = status < points.collapse if collapses is None else collapses[place]
            return -float(risk), status / points.target

        return self.stocks[min(range(len(self.stocks)), key=health)]
