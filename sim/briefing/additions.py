"""Results from Analyse and Your data, run again and made into sections of the annex."""

import hashlib
import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, replace
from functools import partial

from sim.analysis.catalogue import get_analysis
from sim.analysis.work import Analysis, Findings, Planned, together
from sim.briefing.choices import Addition
from sim.briefing.contents import Block, Picture, Prose, Section, Sentence, Style
from sim.briefing.draft import Draft
from sim.briefing.names import titles_of
from sim.report.parts import Figure, Paragraph, Table
from sim.report.unlinked import unlinked
from sim.scenarios.links import from_link
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.messages import listed, msg, sentences

_STYLES: dict[str, Style] = {"finding": "body", "warning": "warning", "footnote": "note"}


def planned(draft: Draft) -> Planned[list[Section]]:
    return together([_planned(one, place) for place, one in enumerate(draft.additions, 1)])


def key_of(addition: Addition) -> str:
    """From the request, so that it stays the same when another is added or removed."""
    request = json.dumps(asdict(addition), sort_keys=True).encode()
    return f"added.{addition.analysis}.{hashlib.sha256(request).hexdigest()[:8]}"


def title_of(addition: Addition) -> str:
    return get_analysis(addition.analysis).title


def _planned(addition: Addition, place: int) -> Planned[Section]:
    try:
        analysis = get_analysis(addition.analysis)
        scenarios = [from_link(link) for link in addition.links]
        plan = analysis.plan(scenarios, addition.options)
    except InputError as error:
        raise error.about(msg("Cannot run added result {number}", number=place)) from None
    return plan.then(partial(_section, key_of(addition), analysis, scenarios))


def _section(
    key: str, analysis: Analysis, scenarios: Sequence[Scenario], found: Findings
) -> Section:
    about = msg(
        "This is of {names}, in the model {model}.",
        names=listed(titles_of(scenarios), "and"),
        model=scenarios[0].model.about.title,
    )
    blocks: list[Block] = [Prose([Sentence(f"{key}.about", about)], "note")]
    seen: Counter[str] = Counter()
    for part in unlinked(found.report):
        if isinstance(part, Paragraph):
            seen[part.kind] += 1
            sentence = Sentence(f"{key}.{part.kind}.{seen[part.kind]}", part.text)
            blocks.append(Prose([sentence], _STYLES[part.kind]))
        elif isinstance(part, Figure):
            figure = replace(part, name=f"{key}.{part.name}")
            blocks.append(Picture(figure, sentences(part.title, part.caption)))
        elif isinstance(part, Table) and not part.folded:
            blocks.append(part)
    return Section(key, analysis.title, "annex", blocks)
