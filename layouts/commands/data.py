"""`yellowtail data`: how a user's files are read."""

from argparse import Namespace

from layouts.commands import findings, printing
from sim.analysis.work import Findings
from sim.data import understood
from sim.data.dataset import ROLES
from sim.data.reader.answers import OPTIONS
from sim.data.reader.reading import Reading, read_paths


def act(arguments: Namespace) -> None:
    read = reading(arguments)
    data = read.settled()
    if arguments.format == "json":
        printing.show_json(understood.as_data(data, read.notes))
    elif arguments.format == "csv":
        printing.note(*read.notes)
        printing.show_table_csv(understood.table(data))
    else:
        findings.show(Findings({}, understood.report(data, read.notes)), arguments.format)


def reading(arguments: Namespace) -> Reading:
    answers = {name: getattr(arguments, name) for name in OPTIONS}
    answers |= {role: getattr(arguments, f"{role}_columns") for role in ROLES}
    return read_paths(arguments.data, answers)
