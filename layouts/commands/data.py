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
    data, report = understood.in_full(read)
    if arguments.format == "json":
        printing.show_json(data)
    elif arguments.format == "csv":
        printing.note(*read.warnings, *understood.lines_left_out(read.left_out))
        printing.show_table_csv(understood.table(read.settled()))
    else:
        findings.show(Findings({}, report), arguments.format)


def reading(arguments: Namespace) -> Reading:
    answers = {name: getattr(arguments, name) for name in OPTIONS}
    answers |= {role: getattr(arguments, f"{role}_columns") for role in ROLES}
    return read_paths(arguments.data, answers)
