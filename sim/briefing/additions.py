"""Results from Analyse and Your data, run again and made into sections of the annex."""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace

from sim.analysis.catalogue import get_analysis
from sim.analysis.surplus_fit import SURPLUS_FIT
from sim.analysis.work import Findings, Planned, Progress, together
from sim.briefing.choices import Addition, legible
from sim.briefing.contents import Block, Picture, Prose, Section, Sentence, Style
from sim.briefing.draft import Draft
from sim.briefing.names import titles_of
from sim.models.custom import stored_fit
from sim.report.parts import Figure, Paragraph, Table
from sim.report.unlinked import unlinked
from sim.scenarios.links import from_link
from sim.scenarios.names import changes_in_full
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.text.errors import InputError
from sim.text.flags import for_a_page
from sim.text.messages import joined, msg, sentences, sentences_in

# Later charts, and folded tables beside a main one, wait for the author to ask for them.
_USUAL_CHARTS = 4
# A longer folded table is a list of every run, which no paper has room for.
_MOST_FOLDED_ROWS = 100
_STYLES: dict[str, Style] = {"finding": "body", "warning": "warning", "footnote": "note"}


def planned(draft: Draft) -> Planned[list[Section]]:
    """Raises at once if one cannot be run."""
    plans = [_planned(one, number, draft) for number, one in enumerate(draft.additions, 1)]
    return together(plans).then(lambda each: [one for sections in each for one in sections])


def key_of(addition: Addition) -> str:
    """From the request, so that it stays the same when another is added or removed."""
    request = json.dumps(asdict(addition), sort_keys=True)
    return f"added.{addition.analysis}.{_digest(request)}"


def title_of(addition: Addition) -> str:
    return get_analysis(addition.analysis).title


def sheets(sections: Sequence[Section]) -> dict[str, Table]:
    """Their tables, for the workbook."""
    tables = (
        replace(block, caption=sentences(_title(section, block), block.caption))
        for section in sections
        for block in section.blocks
        if isinstance(block, Table)
    )
    return {msg("Added table {number}", number=n): table for n, table in enumerate(tables, 1)}


def _title(section: Section, table: Table) -> str:
    return msg("{section}: {table}.", section=section.heading, table=table.title)


def _planned(addition: Addition, number: int, draft: Draft) -> Planned[list[Section]]:
    lead = msg("Cannot run added result {number}", number=number)
    try:
        analysis = get_analysis(addition.analysis)
        scenarios = [from_link(link) for link in addition.links]
        plan = analysis.plan(scenarios, addition.options)
    except InputError as error:
        raise error.about(lead) from None

    def do(progress: Progress) -> list[Section]:
        try:
            found = plan.do(progress)
        except InputError as error:
            raise error.about(lead) from None
        heading = msg("Added result {number}: {title}", number=number, title=analysis.title)
        is_fit = analysis is SURPLUS_FIT
        subject = [_of_a_fit(found, draft)] if is_fit else _subject(scenarios)
        return _sections(key_of(addition), heading, subject, found)

    return Planned(plan.runs, plan.steps_a_run, do)


def _of_a_fit(found: Findings, draft: Draft) -> str:
    assert found.best
    model = found.best.model
    name = legible(model.attachment["data"]["name"])
    uses = [_fit_in(one.model) == _fit_in(model) for one in draft.compared.scenarios]
    if all(uses):
        return msg("This is the fit to the data “{name}” that the paper rests on.", name=name)
    if any(uses):
        return msg("This is the fit to the data “{name}” that some options rest on.", name=name)
    return msg("This is a fit to the data “{name}”, apart from the rest of the paper.", name=name)


def _fit_in(model: Model) -> object:
    """Its money is no part of it."""
    fit = model.attachment.get("fit")
    return fit and (model.attachment["data"], stored_fit.from_document(fit).basis)


def _subject(scenarios: Sequence[Scenario]) -> list[str]:
    """A reader would otherwise take it to be of the paper's options."""
    found = []
    for scenario, name in zip(scenarios, titles_of(scenarios), strict=True):
        title, changes = scenario.model.about.title, changes_in_full(scenario)
        found.append(msg("It runs “{name}” on the model “{model}”.", name=name, model=title))
        if changes and changes != name:
            found.append(msg("That scenario sets: {changes}.", changes=changes))
        if scenario.base:
            found.append(msg("That scenario starts from a baseline of its own, not the model's."))
    return [msg("This result was worked out apart from the rest of the paper."), *found]


def _sections(key: str, heading: str, subject: Sequence[str], found: Findings) -> list[Section]:
    report = [Paragraph(sentences(*subject), "footnote"), *unlinked(found.report)]
    words = [one.text for one in report if isinstance(one, Paragraph)]
    if found["caveat"] and not any(found["caveat"] in text for text in words):
        report.insert(2, Paragraph(found["caveat"], "warning"))
    has_main_table = any(isinstance(one, Table) and not one.folded for one in report)
    blocks: list[Block] = []
    more: list[Block] = []
    seen: Counter[str] = Counter()
    for part in report:
        if isinstance(part, Paragraph):
            blocks.append(Prose([*_keyed(key, for_a_page(part.text), seen)], _STYLES[part.kind]))
        elif isinstance(part, Figure):
            charts = sum(isinstance(one, Picture) for one in blocks)
            figure = replace(part, name=f"{key}.{part.name}")
            blocks.append(Picture(figure, _described(part), shown=charts < _USUAL_CHARTS))
        elif isinstance(part, Table) and not (part.folded and len(part.rows) > _MOST_FOLDED_ROWS):
            table = replace(part, name=f"{key}.{part.name}", folded=False)
            (more if part.folded and has_main_table else blocks).append(table)
    sections = [Section(key, heading, "annex", blocks)]
    if more:
        further = msg("{heading}, further tables", heading=heading)
        sections.append(Section(f"{key}.more", further, "annex", more, shown=False))
    return sections


def _keyed(key: str, paragraph: str, seen: Counter[str]) -> Iterator[Sentence]:
    """By its English words without their numbers, so that a rewording is never printed in place
    of a sentence on something else."""
    for text in sentences_in(paragraph):
        about = _digest(re.sub(r"[\d.,]+", "", text))
        seen[about] += 1
        yield Sentence(f"{key}.{about}.{seen[about]}", text)


def _described(figure: Figure) -> str:
    labels = [
        label
        for layer in figure.layers
        for label in (getattr(layer, "label", ""), *getattr(layer, "labels", ()))
    ]
    shown = joined("; ", dict.fromkeys(labels))
    axes = joined("; ", (figure.x_title, figure.y_title))
    return sentences(
        msg("A chart: {title}.", title=figure.title),
        axes and msg("Its scales: {axes}.", axes=axes),
        shown and msg("It shows: {series}.", series=shown),
    )


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:8]
