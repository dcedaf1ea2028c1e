"""One scenario's indicators, with a column for each term."""

from sim.analysis.indicators import indicators
from sim.analysis.scorecard import definitions, indicator_tables, try_out
from sim.analysis.terms import terms_of
from sim.analysis.trials import Tally, Trials
from sim.analysis.weakest import weakest_in_words
from sim.analysis.work import unwatched
from sim.report.parts import Paragraph, Report
from sim.scenarios.scenario import Scenario
from sim.text.messages import msg


def indicator_report(scenario: Scenario, futures: int) -> Report:
    measures = list(indicators(scenario.model, scenario.settings).values())
    if not measures:
        none = msg(
            "This model names no fish stock, catch, revenue, fleet or jobs, so it has no "
            "indicators. Its own outcomes are above."
        )
        return [Paragraph(none)]
    options = {
        "uncertainty": scenario.uncertainty,
        "futures": futures,
        "seed": scenario.value("seed"),
    }
    trials, terms = Trials.chosen(scenario, options), terms_of([scenario])
    scored = try_out("", trials, terms, Tally(trials.futures, unwatched))
    order = [*list(terms.values())[1:], terms["whole"]]
    columns = {term.label: scored.scores[term.name] for term in order}
    single = msg(
        "This is one run, so each chance is 0% or 100%. Turn on Many futures for real ones."
    )
    weakest = weakest_in_words({"": scored}, terms["whole"])
    return [
        *([Paragraph(single, "warning")] if trials.futures == 1 and scored.roles.stocks else []),
        *([Paragraph(weakest)] if weakest else []),
        *indicator_tables(
            "indicators", msg("Indicators"), measures, columns,
            roles=scored.roles, basis=trials.basis(terms["whole"]), shaded=False,
        ),
        definitions(measures),
        trials.provenance(trials.futures)[1],
    ]  # fmt: skip
