"""A user's yearly series, as a scenario holds them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sim.text.errors import InputError, quoted
from sim.text.messages import listed, msg

ROLES = {
    "catch": msg("Catch"),
    "index": msg("Abundance index"),
    "effort": msg("Effort"),
    "biomass": msg("Biomass"),
    "limit": msg("Catch limit"),
}
MOST_YEARS, MOST_SERIES, LONGEST_NAME, LATEST_YEAR = 500, 30, 120, 2200
LARGEST = 1e12


@dataclass(frozen=True)
class DataSeries:
    role: str
    name: str
    unit: str
    # One for each year of the dataset.
    values: tuple[float | None, ...]


@dataclass(frozen=True)
class Dataset:
    name: str
    first_year: int
    series: tuple[DataSeries, ...]

    @property
    def years(self) -> range:
        return range(self.first_year, self.first_year + len(self.series[0].values))

    @property
    def catch(self) -> DataSeries:
        return self.of("catch")[0]

    def of(self, role: str) -> list[DataSeries]:
        return [one for one in self.series if one.role == role]

    def by_year(self, series: DataSeries) -> dict[int, float]:
        return {y: v for y, v in zip(self.years, series.values, strict=True) if v is not None}

    def to_document(self) -> dict[str, Any]:
        series = [
            {
                "role": one.role,
                "name": one.name,
                "unit": one.unit,
                "values": [
                    "none" if v is None else int(v) if v % 1 == 0 else v for v in one.values
                ],
            }
            for one in self.series
        ]
        return {"name": self.name, "first_year": self.first_year, "series": series}


def tidy(text: object, longest: int = LONGEST_NAME) -> str:
    """A user's words on one line. Angle brackets would be read as tags by a chart."""
    printable = "".join(letter if letter.isprintable() else " " for letter in str(text))
    return " ".join(printable.translate(str.maketrans("<>{}", "\u2039\u203a()")).split())[:longest]


def from_document(document: Any) -> Dataset:
    try:
        series = tuple(map(_series, document["series"]))
        dataset = Dataset(tidy(document.get("name", "")), document["first_year"], series)
        sound = (
            0 < len(series) <= MOST_SERIES
            and len({len(one.values) for one in series}) == 1
            and 0 <= dataset.years[0] <= dataset.years[-1] <= LATEST_YEAR
            and len(dataset.years) <= MOST_YEARS
            and len(dataset.of("catch")) == 1
            and all(map(dataset.by_year, series))
        )
    except (AttributeError, IndexError, KeyError, TypeError):
        sound = False
    if not sound:
        raise InputError(
            msg(
                "Its data are damaged: they need a first_year, and series of equal length, of "
                "which one is the catch; read the original file again on Your data."
            )
        )
    return dataset


def _series(document: Mapping[str, Any]) -> DataSeries:
    role, name = document["role"], tidy(document.get("name", ""))
    if role not in ROLES:
        raise InputError(
            msg(
                "The role of {name} must be {roles}, not {role}.",
                name=quoted(name),
                roles=listed(ROLES),
                role=quoted(role),
            )
        )
    values: list[float | None] = []
    for value in document["values"]:
        if value in (None, "none") or (isinstance(value, float) and math.isnan(value)):
            values.append(None)
        elif type(value) in (int, float) and 0 <= value <= LARGEST:
            # A zero index has no logarithm, and means that there was no survey.
            values.append(float(value) if value or role not in ("index", "biomass") else None)
        else:
            raise InputError(
                msg(
                    "The data of {name} hold {value}; give a number from 0 up, or none.",
                    name=quoted(name),
                    value=quoted(value),
                )
            )
    name = name or tidy(ROLES[role])  # It is stored, so it stays in English.
    return DataSeries(role, name, tidy(document.get("unit", ""), 40), tuple(values))
