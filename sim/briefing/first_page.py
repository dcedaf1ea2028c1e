"""Page 1: the answer, the table that bears it out, and one chart."""

from collections.abc import Sequence

from sim.briefing import alarms, answer, charts, disagreements, first_tables
from sim.briefing.contents import Block, Prose, Section, Sentence, Style
from sim.briefing.study import Study
from sim.briefing.wording import is_crowded
from sim.text.messages import msg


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
    paragraphs: list[tuple[Sequence[Sentence], Style]] = [
        ([Sentence("warning.collapse", alarms.collapse(study))], "warning"),
        ([choice, Sentence("answer.search", _search(study))], "lead"),
        *(([one], "bullet") for one in figures),
        ([Sentence("answer.no_stock", alarms.no_stock(study))], "note"),
        ([Sentence("answer.weakest", alarms.weakest(study))], "note"),
        *((one, "warning") for one in ([doubts + cautions] if is_brief else [doubts, cautions])),
    ]
    said = (([one for one in its if one.text], style) for its, style in paragraphs)
    return [Prose(its, style) for its, style in said if its]


def _search(study: Study) -> str:
    if not study.judged.none_passes:
        return ""
    return msg("The “Best policy” search can look for an option that passes.")
