"""A report for a screen that must not lead anywhere else, such as a phone in a room."""

from dataclasses import replace

from sim.report.parts import Action, Dots, Figure, Heat, Paragraph, Report, Table


def unlinked(report: Report) -> Report:
    return [_unlinked(part) for part in report if not isinstance(part, Action)]


def _unlinked(part: Paragraph | Figure | Table) -> Paragraph | Figure | Table:
    if isinstance(part, Figure):
        layers = [
            replace(layer, links=()) if isinstance(layer, Dots | Heat) else layer
            for layer in part.layers
        ]
        return replace(part, layers=layers)
    return replace(part, links=()) if isinstance(part, Table) else part
