import re

import pytest

from tools import tour
from tools.write_docs import DOCS


@pytest.mark.slow
def test_every_label_and_figure_in_bold_is_on_the_screen(visit, address):
    text = " ".join((DOCS / "tour.md").read_text(encoding="utf-8").split())
    steps = re.findall(r"## (\d)\. (.+?)(?= ## )", text)
    unseen = {int(number): set(re.findall(r"\*\*(.+?)\*\*", words)) for number, words in steps}
    assert list(unseen) == [1, 2, 3, 4, 5, 6]
    page = visit(address)
    page.set_default_timeout(60_000)
    for step in tour.follow(page, address):
        shown = page.locator("body").inner_text()
        # 0% must not pass for 30%, nor a gain for a loss.
        unseen[step] = {
            one for one in unseen[step] if not re.search(rf"(?<![\d.,-]){re.escape(one)}", shown)
        }
    assert not any(unseen.values()), unseen
