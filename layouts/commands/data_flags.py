"""The command line's flags for reading a user's files, and what `yellowtail data` prints."""

import argparse
import json
import sys

from layouts.commands import findings
from layouts.render import tables
from sim.analysis.work import Findings
from sim.data import understood
from sim.data.dataset import ROLES
from sim.data.reader.reading import Reading, read_paths

_FLAGS = {"limit": "catch-limit"}


def add_to(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("to settle how the data are read")
    group.add_argument(
        "--stock", metavar="NAME", help="one of several stocks, or all to add them up"
    )
    group.add_argument("--year", metavar="COLUMN", help="the column of years")
    for role, label in ROLES.items():
        group.add_argument(
            f"--{_FLAGS.get(role, role)}",
            dest=f"{role}_columns",
            metavar="COLUMN",
            action="append",
            help=f"a column of {label.lower()}, or none; may be repeated",
        )
    group.add_argument("--unit", metavar="UNIT", help="the unit of the catch, such as t")
    group.add_argument("--decimal", choices=("point", "comma"), help="the decimal mark")
    group.add_argument("--gaps", choices=("zero", "line"), help="how to fill gaps in the catch")


def reading(arguments: argparse.Namespace) -> Reading:
    answers = {
        name: getattr(arguments, name) for name in ("stock", "year", "unit", "decimal", "gaps")
    }
    answers |= {role: getattr(arguments, f"{role}_columns") for role in ROLES}
    return read_paths(arguments.data, answers)


def reading_as(form: str, read: Reading) -> str:
    data = read.settled()
    if form == "json":
        return json.dumps(understood.as_data(data, read.notes), allow_nan=False)
    if form == "csv":
        print(*read.notes, sep="\n", file=sys.stderr)
        return tables.to_csv(understood.table(data)).rstrip()
    return findings.findings_as(form, Findings({}, understood.report(data, read.notes)), None)
