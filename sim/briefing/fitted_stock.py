"""What the fit behind a user's own fishery found: its MSY, and how the stock stands."""

import numpy as np

from sim.analysis import fit_tables
from sim.briefing.contents import Sentence
from sim.briefing.study import Study
from sim.models.custom.attach import choices_of, data_of, fit_of
from sim.models.custom.draw_cache import draws_for
from sim.spec.model import Model
from sim.stats.assessment.production import bmsy_share
from sim.stats.cautions import is_unsettled
from sim.stats.fit import catch_of
from sim.text.messages import listed, msg, sentences

_VERY_LIKELY = 0.9


def of_all(study: Study) -> Sentence:
    """For page 1. Empty unless every option rests on the same fit."""
    said, *others = _by_fit(study)
    return Sentence("answer.fit", "" if others else said)


def of_each(study: Study) -> list[Sentence]:
    """For page 2, which has more room. Empty unless the options rest on different fits."""
    fits = _by_fit(study)
    return [
        Sentence(
            f"trust.stock.{letters[0]}",
            msg("Under {options}: {findings}", options=listed(letters, "and"), findings=said),
        )
        for said, letters in fits.items()
        if said and len(fits) > 1
    ]


def _by_fit(study: Study) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for letter, scenario in zip(study.letters, study.scenarios, strict=True):
        found.setdefault(_findings(scenario.model), []).append(letter)
    return found


def _findings(model: Model) -> str:
    if choices := choices_of(model):
        data = data_of(model)
        draws = draws_for(data, choices)
        if not draws.settled:  # Its report says not to quote them, and the paper has its caveat.
            return ""
        shares, year = draws.p[:, -2], max(catch_of(data))
        ratios = shares / bmsy_share(choices.shape)
        return sentences(
            _msy(model, (draws.msy[0], draws.msy[1], draws.msy[2])),
            _status(year, ratios[0], shares[0]),
            msg("That status mostly repeats what was assumed.")
            if choices.is_catch_only
            else _verdict(float((ratios[1:] < 1).mean())),
        )
    if fit := fit_of(model):
        best, refits = fit.figures(fit.point), fit.figures(fit.replicates)
        low, high = np.quantile(refits["msy"], [0.025, 0.975])
        ratio = float(best["b_over_bmsy"])
        return sentences(
            _msy(model, (float(best["msy"]), low, high)),
            _status(int(fit.years[-1]), ratio, ratio / 2),
            msg("The data cannot settle this: it is one guess among many.")
            if is_unsettled(fit)
            else None,
        )
    return ""


def _msy(model: Model, msy: fit_tables.Estimate) -> str:
    return msg(
        "By the fit, the largest lasting catch (MSY) is about {catch} ({low} to {high}).",
        catch=fit_tables.weighed(msy[0], fit_tables.yearly(data_of(model).catch.unit)),
        low=fit_tables.weighed(msy[1], ""),
        high=fit_tables.weighed(msy[2], ""),
    )


def _status(year: int, ratio: float, share: float) -> str:
    """The paper's other figures for the stock are shares of the unfished one."""
    return msg(
        "At the start of {year} the stock was {ratio:.0%} of the size that gives it, or "
        "{share:.0%} of unfished.",
        year=year,
        ratio=ratio,
        share=share,
    )


def _verdict(too_small: float) -> str:
    if too_small >= _VERY_LIKELY:
        return msg("It was very likely too small.")
    if too_small <= 1 - _VERY_LIKELY:
        return msg("It was very likely large enough.")
    return msg("The fit leaves open whether it was too small.")
