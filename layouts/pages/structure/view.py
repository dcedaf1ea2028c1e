"""What the reader is looking at. The browser's wishes are completed and made valid here."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sim.engine.declare import InSector, Stock
from sim.engine.settings.kinds import Setting
from sim.spec.display import Loop
from sim.spec.stockflow import StockFlowModel
from sim.text.messages import msg

# A model with more variables than this is drawn a sector at a time.
MOST_AT_ONCE = 24
WHOLE = msg("The whole model")


@dataclass(frozen=True)
class View:
    variable: str
    # The panel. None when a loop across sectors is drawn.
    sector: str | None
    loop: str | None
    stock: str
    year: int
    last_year: int
    # "all" from the start, or the last "year" alone.
    span: str


def key_of(name: str) -> str:
    """A name that the browser will send back: the same in every language."""
    return str.__str__(name)


def parts(model: StockFlowModel) -> dict[str, InSector | Setting]:
    """Everything that can be chosen, by name."""
    return {**model.variables, **model.chances, **model.settings, **model.constants}


def sector_of(model: StockFlowModel, name: str) -> str:
    part = parts(model)[name]
    return part.group if isinstance(part, Setting) else part.sector


def is_large(model: StockFlowModel) -> bool:
    return sum(one.sector not in model.asides for one in model.variables.values()) > MOST_AT_ONCE


def panels(model: StockFlowModel) -> list[str]:
    """The diagrams that there are to choose from."""
    return list(dict.fromkeys(_panel(model, sector) for sector in model.sectors))


def panel_of(model: StockFlowModel, name: str) -> str:
    sector = sector_of(model, name)
    return _panel(model, sector if sector in model.sectors else model.sectors[0])


def _panel(model: StockFlowModel, sector: str) -> str:
    return sector if is_large(model) or sector in model.asides else WHOLE


def accumulations(model: StockFlowModel) -> list[Stock]:
    """The stocks worth asking about, those with the most flows first."""
    real = [
        stock for stock in model.stocks if not stock.follows and stock.sector not in model.asides
    ]
    return sorted(real, key=lambda stock: -len(stock.inflows + stock.outflows))


def loop_named(model: StockFlowModel, name: object) -> Loop | None:
    return next((loop for loop in model.about.loops if loop.name == name), None)


def resolve(model: StockFlowModel, wish: Mapping[str, Any], last_year: int) -> View:
    stocks = [stock.name for stock in accumulations(model)]
    loop, variable, sector = loop_named(model, wish.get("loop")), wish.get("variable"), None
    if wish.get("sector") in panels(model):
        sector = wish["sector"]
    if variable not in parts(model):
        choices = (*(loop.path if loop else ()), *stocks, *model.variables)
        variable = next(name for name in choices if sector in (None, panel_of(model, name)))
    elif loop and variable in model.variables and variable not in loop.path and not sector:
        loop = None
    crosses_sectors = loop and len({panel_of(model, name) for name in loop.path}) > 1
    if sector is None and not crosses_sectors:
        sector = panel_of(model, loop.path[0] if loop else variable)
    year = wish.get("year")
    if not isinstance(year, int) or not model.about.start_year < year <= last_year:
        year = last_year
    return View(
        variable=variable,
        sector=key_of(sector) if sector else None,
        loop=key_of(loop.name) if loop else None,
        stock=wish["stock"] if wish.get("stock") in stocks else stocks[0],
        year=year,
        last_year=last_year,
        span="year" if wish.get("span") == "year" else "all",
    )
