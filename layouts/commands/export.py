"""`yellowtail export`: a scenario as an XMILE file."""

from argparse import Namespace

from layouts.commands import printing, scenarios
from sim.text.files import write


def act(arguments: Namespace) -> None:
    scenario = scenarios.one(arguments)
    document = scenario.to_xmile()
    printing.note(*scenario.model.prepare(scenario.settings).notes)
    write(arguments.output, document.encode())
