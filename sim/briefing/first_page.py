"""Page 1: the answer, the table that bears it out, and one chart."""

from sim.briefing import charts, sentences, tables
from sim.briefing.contents import Picture, Prose, Section, Sentence
from sim.briefing.study import Study
from sim.text.messages import msg


def sections(study: Study) -> list[Section]:
    answer = Prose([Sentence("answer.choice", sentences.verdict(study))], "lead")
    figure = charts.over_time(study, charts.charted(study)[0])
    return [
        Section("answer", msg("The answer"), "first", [answer], required=True),
        Section("objectives", "", "first", [tables.options(study)]),
        Section("outlook", "", "first", [Picture(figure, figure.title)]),
    ]
