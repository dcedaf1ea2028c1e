"""Page 1: the answer, the table that bears it out, and one chart."""

from collections.abc import Sequence

from sim.briefing import alarms, answer, charts, disagreements, first_tables
from sim.briefing.contents import Block, Prose, Section, Sentence, Style
from sim.briefing.study import Study
from sim.text.messages import msg


def sections(study: Study) -> list[Section]:
    table = (first_tables.objectives if study.objectives else first_tables.main_figures)(study)
    found = [
        Section("answer", msg("The answer"), "first", _answer(study), required=True),
        Section("options", table.title, "first", [table]),
        Section("outlook", msg("Over time"), "first", charts.main(study)),
    ]
    return [one for one in found if one.blocks]


def _answer(study: Study) -> list[Block]:
    choice, *figures = answer.sentences(study)
    paragraphs: list[tuple[Sequence[Sentence], Style]] = [
        ([Sentence("warning.collapse", alarms.collapse(study))], "warning"),
        ([choice, Sentence("answer.search", _search(study))], "lead"),
        *(([one], "bullet") for one in figures),
        ([Sentence("answer.weakest", alarms.weakest(study))], "note"),
        (disagreements.in_words(study), "warning"),
        (alarms.cautions(study), "warning"),
    ]
    said = (([one for one in its if one.text], style) for its, style in paragraphs)
    return [Prose(its, style) for its, style in said if its]


def _search(study: Study) -> str:
    if not study.judged.none_passes:
        return ""
    return msg("The “Best policy” search can look for an option that passes.")
