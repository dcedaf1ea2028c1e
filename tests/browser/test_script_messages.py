"""The text that scripts write comes in the visitor's language."""

import pytest
from playwright.sync_api import expect

from tests.pseudo_locale import accented, english_in
from tools.browser import serving, settle

IN_SCRIPT = """async () => {
    const { msg, msgIn, plural } = await import("./assets/js/core/messages.js");
    const minutes = (count) => plural("{count} minute", "{count} minutes", count);
    return [
        ...[1, 1.5, 201].map(minutes),
        msgIn("a feedback loop", "balancing"),
        msg("Room {code}", { code: "$& {code}" }),
        msg("constructor"),
    ];
}"""


@pytest.mark.slow
def test_scripts_write_in_the_browsers_language(browser, pseudo_locale):
    with serving() as address, browser.new_context(locale=pseudo_locale) as context:
        page = context.new_page()
        page.goto(f"{address}/#model=schaefer&title=1+(changed)&format=1")
        settle(page)
        expect(page.locator("html")).to_have_attribute("lang", pseudo_locale)
        for part in ("header.top", ".toolbar > div:first-child", ".hint"):
            text = page.locator(part).text_content()
            assert text and english_in(text) == []
        expect(page.locator(".hint strong").first).to_have_text(accented("Drag a lever."))
        title = page.get_by_label(accented("Scenario title"))
        expect(title).to_have_value(accented("1 (changed)"))
        assert "changed" in page.url
        assert page.evaluate(IN_SCRIPT) == [
            *map(accented, ("1 minute", "1.5 minutes", "201 minutes", "balancing")),
            accented("Room ") + "$& {code}",
            "constructor",
        ]
