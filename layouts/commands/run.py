"""`yellowtail run`: one run, or one of a model's tables, as a table, CSV or JSON."""

from argparse import Namespace

from layouts.commands import printing, scenarios
from layouts.render.tables import aligned, to_text
from sim.analysis.measure import YearlyRuns, share_in_words
from sim.analysis.outcomes import outcomes, summary_term
from sim.analysis.terms import terms_of
from sim.analysis.trials import Trials
from sim.engine.result import Result
from sim.report.parts import Table
from sim.scenarios.cautions import cautions_on
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.spec.roles import Roles
from sim.text.messages import msg
from sim.text.numbers import rounded


def act(arguments: Namespace) -> None:
    scenario = scenarios.one(arguments)
    caveat = scenario.model.caveat_on(scenario.settings)
    if arguments.format == "csv" and scenario.model.about.readings:
        printing.note(caveat)
    cautions = cautions_on([scenario])
    if arguments.table is not None or arguments.format != "table":
        printing.note(*cautions)
    if arguments.table is not None:
        _show_table(scenario.table(arguments.table), arguments.format, caveat)
        return
    result = scenario.run()
    printing.note(*result.notes)
    for name in scenario.vary:
        printing.note(msg("{name} is drawn at several values in the dashboard only.", name=name))
    if arguments.format == "json":
        _show_json(scenario.model, result)
    elif arguments.format == "csv":
        columns = (values[0].tolist() for values in result.values())
        printing.show_csv([list(result), *zip(*columns, strict=True)])
    else:
        _show_for_reading(scenario, result, cautions, future_only=arguments.start_now)


def _show_for_reading(
    scenario: Scenario, result: Result, cautions: list[str], *, future_only: bool
) -> None:
    """The main series on each 1 January, then the outcomes."""
    model = scenario.model
    names = list(dict.fromkeys(chart.series for chart in model.about.charts[:6]))
    rows = [["year", *names], ["", *(model.series[name].unit for name in names)]]
    for step, year in enumerate(result.years):
        if year % 1 == 0:
            rows.append([f"{year:.0f}", *(rounded(result[name][0, step]) for name in names)])
    term = terms_of([scenario])["whole"] if future_only else summary_term(scenario)
    measures, summary = outcomes(scenario), result.summary
    if future_only:
        yearly = YearlyRuns(model, result)
        summary = {name: one.of_each(yearly, term) for name, one in measures.items()}
    figures = [(one.label, one.shown(summary[name][0])) for name, one in measures.items()]
    if model.about.roles.has_several_stocks:
        figures.append(_weakest_stock(model.about.roles, result))
    caveat = model.caveat_on(result.settings)
    basis = Trials(scenario).basis(term)
    printing.show_blocks(
        aligned(rows, right=True), aligned(figures), basis, *dict.fromkeys([*cautions, caveat])
    )


def _weakest_stock(roles: Roles, result: Result) -> tuple[str, str]:
    stock = roles.weakest([result[one.status][0, -1] for one in roles.stocks])
    left = msg(
        "{share} of {reference}, at the end",
        share=share_in_words(result[stock.status][0, -1]),
        reference=stock.points.reference,
    )
    return msg("Weakest stock: {stock}", stock=stock.label), left


def _show_json(model: Model, result: Result) -> None:
    printing.show_json(
        {
            "model": result.model,
            "settings": result.settings,
            "series": {name: values[0].tolist() for name, values in result.items()},
            "summary": {name: float(values[0]) for name, values in result.summary.items()},
            "notes": result.notes,
            "caveat": model.caveat_on(result.settings),
        }
    )


def _show_table(table: Table, form: str, caveat: str) -> None:
    if form == "json":
        printing.show_table_json(table, caveat=caveat)
    elif form == "csv":
        printing.show_table_csv(table)
    else:
        printing.show_blocks(to_text(table), caveat)
