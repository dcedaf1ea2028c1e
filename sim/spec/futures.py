"""Many futures of one scenario: the same policy under other luck and other assumptions."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sim.engine import chance
from sim.engine.settings.kinds import OURS, SEED, Choice, Number
from sim.spec.model import Model
from sim.text.messages import joined, listed, lower, msg, sentences

# How many every page uses unless it is told otherwise, so that their figures agree.
FUTURES = 200
# Far enough apart that the futures of neighbouring seeds do not overlap.
_SEED_SPACING = 1_000_003

UNCERTAINTY = Choice(
    "uncertainty", msg("What differs between futures"), "none",
    options={
        "all": msg("Luck and assumptions"), "luck": msg("Luck only"),
        "assumptions": msg("Assumptions only"), "none": msg("Nothing: one run"),
    },
    source=OURS,
    help=msg(
        "Luck is good and bad years and assessment error. The amounts are ours, unless a fit "
        "found them."
    ),
)  # fmt: skip


def seeds_after(seed: int, count: int, first: int = 0) -> NDArray[np.int64]:
    """The seeds of a scenario's futures. Every scenario with the same seed meets the same ones."""
    return (seed * _SEED_SPACING + first + np.arange(count, dtype=np.int64)) % 2**32


def added_luck(model: Model, given: Mapping[str, Any], uncertainty: str) -> dict[str, Any]:
    """The model's usual amounts of luck, where the user has set none."""
    usual = model.about.uncertainty.luck if uncertainty in ("luck", "all") else {}
    return {name: value for name, value in usual.items() if name not in given}


def in_futures(
    model: Model, given: Mapping[str, Any], uncertainty: str, seeds: NDArray[np.int64]
) -> dict[str, Any]:
    """Settings for one run with each seed. Any array in `given` has a value for each.

    Beside the choices of `UNCERTAINTY` it takes `seed`: only the luck that the user has set.
    """
    if uncertainty == "none":
        return dict(given)
    settings = {**given, **added_luck(model, given, uncertainty)}
    if uncertainty != "assumptions":
        settings["seed"] = seeds
    if uncertainty not in ("assumptions", "all"):
        return settings
    declared = model.about.uncertainty
    if uncertainty == "assumptions" and not (declared.assumptions or declared.sampled):
        # Nothing differs, but there is still a run for each future.
        settings["seed"] = np.full(len(seeds), given.get("seed", SEED.default))
    factors = {
        name: np.exp(spread * chance.normal(seeds, f"doubt about {name}", 1)[:, 0])
        for name, spread in declared.assumptions.items()
    }
    for name, factor in {
        **factors,
        **(declared.sampled.factors(seeds) if declared.sampled else {}),
    }.items():
        setting = model.settings[name]
        assert isinstance(setting, Number)
        settings[name] = np.clip(settings.get(name, setting.default) * factor, *setting.valid)
    return {**settings, **(declared.sampled.picks(seeds) if declared.sampled else {})}


def what_differs(model: Model, given: Mapping[str, Any], uncertainty: str) -> str:
    """A sentence or two for users."""
    return sentences(
        _luck_in_words(model, given) if uncertainty in ("luck", "all") else None,
        _doubt_in_words(model) if uncertainty in ("assumptions", "all") else None,
    )


def _luck_in_words(model: Model, given: Mapping[str, Any]) -> str:
    amounts = []
    for name, usual in model.about.uncertainty.luck.items():
        setting, value = model.settings[name], given.get(name, usual)
        shown = setting.options[value] if isinstance(setting, Choice) else setting.show(value)
        amounts.append(msg("{label}: {value}", label=lower(setting.label), value=lower(shown)))
    if not amounts:
        return msg("No luck is added to any that the model has of its own.")
    return msg("Luck ({amounts}).", amounts=joined("; ", amounts))


def _doubt_in_words(model: Model) -> str:
    declared = model.about.uncertainty
    if declared.sampled:
        return declared.sampled.sentence
    if not declared.assumptions:
        return msg("The model calls none of its assumptions uncertain, so none varies.")
    doubted = (
        msg("{assumption} {spread:.0%}", assumption=lower(model.settings[name].label), spread=size)
        for name, size in declared.assumptions.items()
    )
    return msg(
        "Assumptions vary, by our own standard deviations: {spreads}.",
        spreads=listed(doubted, "and"),
    )
