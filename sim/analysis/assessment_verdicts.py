"""An assessment's diagnostics, as plain verdicts and as JSON."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from sim.report.parts import Cell, Column, Table
from sim.stats.assessment import diagnostics as limits
from sim.stats.assessment.diagnostics import Check, Diagnostics
from sim.stats.assessment.posterior import MOST_R_HAT, Posterior
from sim.stats.cautions import UNSETTLED
from sim.text.errors import quoted
from sim.text.messages import listed, msg, sentences

_RESULTS = {True: msg("Passes"), False: msg("Fails"), None: msg("Not tested")}
_UNTESTED = msg("These data are too few, or too even, to tell.")


class Verdict(NamedTuple):
    test: str
    check: Check
    words: str


def _verdict(test: str, check: Check, passes: str, fails: str) -> Verdict:
    return Verdict(test, check, {True: passes, False: fails, None: _UNTESTED}[check.passed])


def _of_the_refits(found: Diagnostics) -> Iterator[Verdict]:
    # Above zero, the earlier fits were the higher.
    yield _verdict(
        msg("Mohn's rho, stock"),
        found.rho_b,
        msg("New data do not keep revising the stock one way."),
        msg("New data keep revising the stock down.")
        if (found.rho_b.value or 0) > 0
        else msg("New data keep revising the stock up."),
    )
    yield _verdict(
        msg("Mohn's rho, fishing"),
        found.rho_f,
        msg("New data do not keep revising the harvest rate one way."),
        msg("New data keep revising the harvest rate down.")
        if (found.rho_f.value or 0) > 0
        else msg("New data keep revising the harvest rate up."),
    )
    yield _verdict(
        msg("MASE"),
        found.mase,
        msg("It predicts better than 'same as last year'."),
        msg("It predicts no better than 'same as last year'."),
    )


def _verdicts(posterior: Posterior, found: Diagnostics) -> Iterator[Verdict]:
    agree = msg("Separate runs of the fit agree with one another.")
    yield _verdict(msg("Split R-hat"), found.r_hat, agree, UNSETTLED)
    if posterior.problem.choices.is_catch_only:
        return
    for index, check in zip(posterior.problem.indices, found.runs, strict=True):
        yield _verdict(
            msg("Runs test, {index}", index=index.name),
            check,
            msg("The fit's misses of this index show no clear streaks."),
            msg("The fit misses this index for years at a stretch."),
        )
    yield from _of_the_refits(found)


def table(posterior: Posterior, found: Diagnostics) -> Table:
    rows: list[list[Cell]] = [
        [_RESULTS[one.check.passed], one.words, one.test, one.check.value]
        for one in _verdicts(posterior, found)
    ]
    if posterior.problem.choices.is_catch_only:
        rest = msg(
            "That checks only the arithmetic. With no index, nothing can check the result itself."
        )
    else:
        rest = msg(
            "A runs test fails at a p below {p}, Mohn's rho outside {low} to {high}, and MASE from "
            "{mase} up. The last two come from refits without the latest years of the index.",
            p=limits.LEAST_RUNS_P,
            low=limits.RHO_RANGE[0],
            high=limits.RHO_RANGE[1],
            mase=limits.MOST_MASE,
        )
    columns = [
        *map(Column, (msg("Result"), msg("Verdict"), msg("Test"))),
        Column(msg("Value"), decimals=3),
    ]
    caption = sentences(msg("R-hat fails above {most}.", most=MOST_R_HAT), rest)
    return Table("diagnostics", msg("Checks of the fit"), columns, rows, caption)


def failures(posterior: Posterior, found: Diagnostics) -> Iterator[str]:
    """Of the checks against the indices. `cautions` has that of the chains."""
    pairs = zip(posterior.problem.indices, found.runs, strict=True)
    if missed := [quoted(index.name) for index, check in pairs if check.passed is False]:
        yield msg("The fit misses {names} for years at a stretch.", names=listed(missed, "and"))
    yield from (one.words for one in _of_the_refits(found) if one.check.passed is False)


def as_data(posterior: Posterior, found: Diagnostics) -> dict[str, Any]:
    def plain(check: Check) -> dict[str, Any]:
        return {"value": check.value, "passed": check.passed}

    names = (index.name for index in posterior.problem.indices)
    return {
        "r_hat": plain(found.r_hat),
        "effective_size": posterior.effective_size,
        "runs_p": dict(zip(names, map(plain, found.runs), strict=True)),
        "mohns_rho": {"b_over_bmsy": plain(found.rho_b), "f_over_fmsy": plain(found.rho_f)},
        "mase": plain(found.mase),
    }
