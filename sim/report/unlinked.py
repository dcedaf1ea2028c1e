"""A report that must not lead anywhere else, such as on paper or on a phone in a room."""

from dataclasses import replace

from sim.report.parts import Action, Dots, Figure, Heat, Paragraph, Report, Table
from sim.text.messages import sentences, sentences_in


def unlinked(report: Report) -> Report:
    return [_unlinked(part) for part in report if not isinstance(part, Action)]


def _unlinked(part: Paragraph | Figure | Table) -> Paragraph | Figure | Table:
    if isinstance(part, Figure):
        layers = [
            replace(layer, links=()) if isinstance(layer, Dots | Heat) else layer
            for layer in part.layers
        ]
        # A message reads as English in any language.
        kept = [one for one in sentences_in(part.caption) if not one.startswith("Click ")]
        return replace(part, layers=layers, caption=sentences(*kept))
    return replace(part, links=()) if isinstance(part, Table) else part
