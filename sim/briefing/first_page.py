"""Page 1: the answer, the table that bears it out, and one chart."""

from collections.abc import Sequence

from sim.analysis.indicators import indicators
from sim.analysis.objectives_report import breaches_in_words
from sim.briefing import alarms, answer, charts, disagreements, first_tables, fitted_stock
from sim.briefing.contents import Block, Prose, Section, Sentence, Style
from sim.briefing.losses import is_ahead
from sim.briefing.study import Study
from sim.briefing.wording import is_crowded, label
from sim.text.messages import filled, listed, lower, msg, sentences


def sections(study: Study) -> list[Section]:
    table = (first_tables.objectives if study.objectives else first_tables.main_figures)(study)
    return [
        Section("answer", msg("The answer"), "first", _answer(study), required=True),
        Section("options", table.title, "first", [table, *charts.main(study)]),
    ]


def _answer(study: Study) -> list[Block]:
    choice, *figures = answer.sentences(study)
    is_brief = is_crowded(study)
    doubts, cautions = disagreements.in_words(study, 2 if is_brief else 3), alarms.cautions(study)
    notes = {
        "search": _search(study),
        "no_stock": alarms.no_stock(study),
        "weakest": alarms.weakest(study),
        "after_costs": _after_costs(study),
        "meaning": _own_measures(study),
    }
    paragraphs: list[tuple[Sequence[Sentence], Style]] = [
        ([Sentence("warning.collapse", alarms.collapse(study))], "warning"),
        ([choice], "lead"),
        ([Sentence("warning.earlier", breaches_in_words(study.judged, study.letters))], "warning"),
        *(([one], "bullet") for one in figures),
        ([fitted_stock.of_all(study)], "body"),
        ([Sentence(f"answer.{key}", text) for key, text in notes.items()], "note"),
        *((one, "warning") for one in ([doubts + cautions] if is_brief else [doubts, cautions])),
    ]
    said = (([one for one in its if one.text], style) for its, style in paragraphs)
    return [Prose(its, style) for its, style in said if its]


def _search(study: Study) -> str:
    if not study.judged.none_passes:
        return ""
    return msg("Only these options were tried; a search among other policies may find a pass.")


def _after_costs(study: Study) -> str:
    """Where the main figures have only revenue, and a boat's income goes the other way."""
    if "vessel_profit" not in study.standings or "mean_revenue" not in [m.name for m in study.main]:
        return ""
    revenue, income = (study.standings[name] for name in ("mean_revenue", "vessel_profit"))

    def said(sentence: str, step: int) -> str | None:
        pairs = {letter: (at, study.reference)[::step] for at, letter in enumerate(study.letters)}
        letters = [
            letter
            for letter, (better, worse) in pairs.items()
            if (better, worse) in income.clear and is_ahead(revenue, worse, better)
        ]
        values = {"measure": lower(label(study, income.measure))}
        return filled(sentence, options=listed(letters, "and"), **values) if letters else None

    return sentences(
        said(msg("Under {options} revenue falls, but {measure} rises."), 1),
        said(msg("Under {options} revenue rises, but {measure} falls."), -1),
    )


def _own_measures(study: Study) -> str:
    """What the answer's figures mean, where their names are the model's own."""
    first = study.scenarios[0]
    usual = indicators(first.model, first.settings)
    return sentences(
        *(
            msg("“{measure}” is {definition}", measure=one.label, definition=lower(one.definition))
            for one in study.main
            if one.name not in usual and one.definition
        )
    )
