"""Page 2: who bears the cost and when, what would change the answer, and how far to trust it."""

from sim.briefing import tables, track_record
from sim.briefing.contents import Prose, Section, Sentence
from sim.briefing.study import Study
from sim.text.messages import msg


def sections(study: Study) -> list[Section]:
    record = track_record.in_a_sentence(study.models[0], track_record.misses(study))
    trust = [Prose([Sentence("trust.history", record)])]
    return [
        Section("costs", msg("Who bears the cost, and when"), "second", [tables.risks(study)]),
        Section("trust", msg("How far to trust it"), "second", trust, required=True),
    ]
