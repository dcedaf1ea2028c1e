"""`yellowtail compare`, `sensitivity`, `fit`, `hindcast` and `search`."""

from argparse import Namespace

from layouts.commands import data, findings, printing, scenarios
from layouts.commands.flags import analysis_options
from sim.analysis import catalogue
from sim.analysis.work import Plan
from sim.scenarios.files import to_toml
from sim.text.files import write
from sim.text.messages import msg


def act(arguments: Namespace) -> None:
    plan, notes = _fit_to_data(arguments) if getattr(arguments, "data", None) else _plan(arguments)
    found = plan.do(printing.progress)
    printing.note(*notes)
    findings.show(found, arguments.format, arguments.table)
    if arguments.format != "json" and (command := found.get("search_command")):
        tell = printing.note if arguments.format == "csv" else printing.show
        tell("", msg("To search for a policy that passes:"), command)
    if getattr(arguments, "output", None) and found.best:
        write(arguments.output, to_toml(found.best).encode())


def _plan(arguments: Namespace) -> tuple[Plan, list[str]]:
    if arguments.command == "fit":
        return catalogue.calibration(scenarios.one(arguments), analysis_options(arguments)), []
    analysis = catalogue.get_analysis(getattr(arguments, "method", arguments.command))
    if arguments.command == "compare":
        compared = scenarios.several(arguments).compared
        return analysis.plan(compared.scenarios, compared.options), []
    return analysis.plan([scenarios.one(arguments)], analysis_options(arguments)), []


def _fit_to_data(arguments: Namespace) -> tuple[Plan, list[str]]:
    """With the notes on how the files were read."""
    reading = data.reading(arguments)
    plan = catalogue.fit_to(
        reading.without_gaps(),
        scenarios.before_changes(arguments),
        scenarios.changes(arguments),
        analysis_options(arguments),
    )
    return plan, reading.notes
