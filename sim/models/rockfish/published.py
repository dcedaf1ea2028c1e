"""The rockfish papers' figures, beside ours."""

from functools import partial

import numpy as np

from sim.models.rockfish import display, model_2003, model_2007
from sim.spec.claims import CheckedFigure, PaperCheck
from sim.spec.history_error import history_errors
from sim.spec.model import Model
from sim.text.messages import joined, msg
from sim.text.numbers import formatted

BASE_REVENUE = 112_609_462
# Total revenue from 1980 to 1 January 2002, in dollars, with one setting changed.
REVENUES: dict[str, dict[float, int]] = {
    "natural_mortality": {
        0.05: 132_338_296, 0.075: 122_078_006, 0.125: 101_857_893, 0.15: 91_188_039,
    },
    "normal_rate": {
        0.105: 103_887_613, 0.1575: 109_220_648, 0.2625: 109_954_759, 0.315: 115_959_155,
    },
    "trip_limit_effectiveness": {
        0.365: 102_612_171, 0.5475: 107_568_084, 0.9125: 112_325_346, 1.095: 110_102_110,
    },
    "bmsy": {0.3: 111_781_268, 0.35: 112_282_020, 0.45: 108_195_051, 0.5: 105_654_051},
    "mrt": {1: 107_570_465, 3: 110_037_789, 5: 111_236_138, 7: 117_238_053},
}  # fmt: skip
SCORED = (display.SPAWNING_BIOMASS, display.ABC, display.HARVEST)
# Percent errors for each of SCORED: 1980-1999, then from 2000 on.
ERRORS_2003 = ((30, 31), (49, 12), (34, 323))
ERRORS_2007 = ((19, 14), (24, 51), (27, 601))


def _within_five_percent(what: str, published: float, ours: float, unit: str) -> CheckedFigure:
    return CheckedFigure(what, published, float(ours), unit, tolerance=0.05 * published)


def _in_2002(series: str, **settings: object) -> list[float]:
    result = model_2003.MODEL.run({"end_year": 2002, **settings}, [series])
    return list(result[series][:, -1])


def revenues() -> list[CheckedFigure]:
    rows = [_within_five_percent(msg("Base run"), BASE_REVENUE, _in_2002("total_revenue")[0], "$")]
    for name, published in REVENUES.items():
        label = model_2003.MODEL.settings[name].label
        ours = _in_2002("total_revenue", **{name: list(published)})
        for (value, revenue), our_revenue in zip(published.items(), ours, strict=True):
            what = joined(" ", (label, formatted(value, "g")))
            rows.append(_within_five_percent(what, revenue, our_revenue, "$"))
    return rows


def fleet() -> list[CheckedFigure]:
    forms = {
        "text": msg("Ocean health as in the text (our default)"),
        "listing": msg("Ocean health as in the appendix"),
    }
    return [
        _within_five_percent(what, 91, _in_2002("vessels", ocean_form=form)[0], "vessels")
        for form, what in forms.items()
    ]


def steadiness() -> list[CheckedFigure]:
    reference = {1: 1005, 3: 1994, 5: 3466}
    result = model_2003.MODEL.run({"end_year": 2002, "abc_interval": list(reference)})
    swings = np.ptp(result["spawning_biomass"][:, result.years >= 1992], axis=1)
    return [
        _within_five_percent(msg("ABC interval {years}", years=interval), expected, swing, "t")
        for (interval, expected), swing in zip(reference.items(), swings, strict=True)
    ]


def errors(model: Model, published: tuple[tuple[int, int], ...]) -> list[CheckedFigure]:
    result = model.run({"end_year": 2007})
    rows = []
    for chart, figures in zip(SCORED, published, strict=True):
        scores = history_errors(result, chart).items()
        for ((first, last), error), figure in zip(scores, figures, strict=True):
            what = msg("{chart}, {first}-{last}", chart=chart.title, first=first, last=last)
            rows.append(
                CheckedFigure(what, figure, 100 * float(error[0]), "%", max(3, figure / 10))
            )
    return rows


_ERROR_RULE = "A match is within 3 points or a tenth of the published figure, whichever is more."

PAPER_CHECKS = {
    "rockfish-2003": (
        PaperCheck(
            "Total revenue, 1980 to 2002",
            "The base run and twenty more, each with one setting changed. A match is within 5%. "
            "The paper prints neither its time step nor one constant of ocean health; we chose "
            "the half-year step and the 1/9 that fit, so this table is partly a fit.",
            revenues,
        ),
        PaperCheck(
            "The fleet in 2002",
            "The paper's fleet falls from 300 to 91. A match is within 5%. The form of ocean "
            "health that reproduces the revenues does not reproduce this; the other comes closer "
            "here, but gives revenues about 13% lower.",
            fleet,
        ),
        PaperCheck(
            "More frequent assessments steady the stock",
            "The swing from lowest to highest spawning biomass in 1992-2002. The paper makes this "
            "claim without figures, so ours are set beside a separate implementation of the same "
            "equations. A match is within 5%.",
            steadiness,
            against="reference",
        ),
        PaperCheck(
            "Error against history, as reported in 2007",
            "Mean absolute percent error. The author had by then changed the 2003 model in ways "
            f"that he does not list, so these cannot be reproduced. {_ERROR_RULE}",
            partial(errors, model_2003.MODEL, ERRORS_2003),
        ),
    ),
    "rockfish-2007": (
        PaperCheck(
            "Error against history",
            "Mean absolute percent error. The author fitted 1980-1999 and held the later years "
            "back. The huge later error in catch is real: rules protecting other rockfish cut "
            f"the catch. {_ERROR_RULE}",
            partial(errors, model_2007.MODEL, ERRORS_2007),
        ),
    ),
}
