"""A shortened table of places says when it leaves out one that ties."""

import random
import re

from sim.workshop.rules import cut_ties
from tests.sim.workshop.room_papers import paper_of, tables_in
from tests.sim.workshop.workshop_driver import Workshop


def test_every_hidden_tie_is_counted():
    for seed in range(200):
        luck = random.Random(seed)
        scores = [luck.randrange(12) for _ in range(luck.choice([1, 2, 15, 60]))]
        places = [1 + sum(other > one for other in scores) for one in scores]
        shown = luck.sample(range(len(scores)), min(5, len(scores)))
        seen = {scores[one] for one in shown}
        tied = [places[n] for n, one in enumerate(scores) if n not in shown and one in seen]
        said = [*map(int, re.findall(r"\d+", cut_ties(places, shown)))]
        assert said == ([*sorted(set(tied)), len(tied)] if tied else [])


def test_the_commons_paper_says_so():
    room = Workshop(*(f"Team {n}" for n in range(11)), address="ties")
    room.control("start", "commons")
    room.finish()
    results = tables_in(paper_of(room.stored).contents.sections)["results"]
    assert "Place 1 is shared with 3 not shown." in results.caption
