"""The observations that a model can be fitted to, or scored against."""

from collections.abc import Mapping
from dataclasses import dataclass

from sim.text.messages import Worded


@dataclass(frozen=True)
class Evidence(Worded):
    """Observations that a series can be scored against."""

    text_fields = ("label",)

    series: str
    label: str
    values: Mapping[int, float]
    # Whether the units differ, so that only the change since the first year can be compared.
    relative: bool = False


@dataclass(frozen=True, kw_only=True)
class Calibration:
    evidence: tuple[Evidence, ...]
    ranges: Mapping[str, tuple[float, float]]
    years: tuple[int, int]
    # Without `ranges`, these are fitted, each around its present value.
    numbers: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class LaterRecord(Worded):
    """What happened after the model was published."""

    text_fields = ("cautions",)

    years: tuple[int, int]
    evidence: tuple[Evidence, ...]
    catch: Mapping[int, float]
    # The setting that imposes a catch on the model.
    imposed_by: str = "imposed_catch"
    # What a reader has to know of these data, and what the model could not have known.
    cautions: tuple[str, ...]
