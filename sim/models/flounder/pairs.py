"""The stock-recruit data as a setting, read from pairs or from a yearly series."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sim.engine.settings.tables import Rows, TableSetting, year_column
from sim.text.messages import msg

# Years from spawning to recruitment.
LAG = 2
_YEAR = year_column(0, 9999, "Year")
_MISSING = {"", "na", "n/a", "nan", "-", "none"}
_WORDS = {
    "recruits": r"recr|recl|^r\b",
    "stock": r"biomas|stock|spawn|ssb|adult|parent|^[psb]\b",
    "year": r"year|yr|año|ann[ée]e",
}


@dataclass(frozen=True, kw_only=True)
class StockRecruitPairs(TableSetting):
    """Holds (stock, recruits). Rows of year, recruits and stock are paired two years apart."""

    def expected(self) -> str:
        return msg("rows of stock:recruits, or of year:recruits:stock, with ; between them")

    def check(self, value: object) -> Rows:
        rows = super().check(value)
        stocks = sorted({stock or 0 for stock, _ in rows})
        if len(stocks) < 3 or stocks[-1] < 1.001 * stocks[0]:
            raise self.error(
                msg(
                    "{label} [{name}] has nearly the same stock in every row, so no curve "
                    "can be fitted; give at least three different stock sizes."
                )
            )
        return rows

    def arranged(
        self, heading: Sequence[str], rows: list[tuple[int, Any]]
    ) -> list[tuple[int, Any]]:
        if not rows or not all(isinstance(cells, list | tuple) for _, cells in rows):
            return rows
        places = self._places(heading, max(len(cells) for _, cells in rows))

        def read(number: int, cells: Sequence[Any], role: str) -> Any:
            cell = cells[places[role]] if places[role] < len(cells) else ""
            if role == "year":
                return self.cell(number, _YEAR, cell)
            if "year" in places and str(cell).lower() in _MISSING:
                return None
            return self.cell(number, self.columns[role == "recruits"], cell)

        if "year" not in places:
            return [(n, [read(n, cells, "stock"), read(n, cells, "recruits")]) for n, cells in rows]
        by_year = {}
        for number, cells in rows:
            year = read(number, cells, "year")
            if year in by_year:
                raise self.error(
                    msg(
                        "Row {row} of {label} [{name}] repeats the year {year}; "
                        "keep only one such row."
                    ),
                    row=number,
                    year=year,
                )
            by_year[year] = (number, read(number, cells, "stock"), read(number, cells, "recruits"))
        pairs = [
            (number, [stock, by_year[year + LAG][2]])
            for year, (number, stock, _) in sorted(by_year.items())
            if year + LAG in by_year
        ]
        return [(number, pair) for number, pair in pairs if None not in pair]

    def _places(self, heading: Sequence[str], width: int) -> dict[str, int]:
        named: dict[str, int] = {}
        for place, words in enumerate(heading):
            roles = (r for r, pattern in _WORDS.items() if re.search(pattern, words.lower()))
            named.setdefault(next(roles, ""), place)
        if {"stock", "recruits"} <= set(named):
            return named
        if width > 3 or (width == 2 and "year" in named):
            raise self.error(
                # Translators: keep stock, recruits and year in English; the reader looks for them.
                msg(
                    "{label} [{name}] needs a column of stock and one of recruits; "
                    "head them with those words, and any years with year."
                )
            )
        return {"year": 0, "recruits": 1, "stock": 2} if width == 3 else {"stock": 0, "recruits": 1}
