"""What a person does on a page, and what they see."""

from playwright.sync_api import expect

from tools.browser import settle

# Long work on a busy machine takes longer than the usual five seconds.
expect.set_options(timeout=60_000)


def box(page, label):
    return page.get_by_role("textbox", name=label)


def type_into(page, label, text):
    box(page, label).fill(text)
    box(page, label).press("Enter")
    settle(page)


def press(page, label):
    page.get_by_role("button", name=label, exact=True).click()
    settle(page)


def pick(page, picker, label):
    page.get_by_label(picker, exact=True).select_option(label=label)
    settle(page)


def finished(page, words):
    """Waits for findings that say `words`."""
    expect(page.locator("#findings")).to_contain_text(words)
    page.wait_for_selector(".work[data-state=done]", state="attached")
    settle(page)


def downloaded(page, label):
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("button", name=label, exact=True).click()
    return download.value


def lines(page, chart):
    """Each line of a chart, by name."""
    script = "plot => Object.fromEntries(plot.data.map(trace => [trace.name, [...trace.y]]))"
    return page.locator(f"[data-chart={chart}]").evaluate(script)


def drawn_path(page, chart):
    """The pixels of the user's own line."""
    path = page.locator(f"[data-chart={chart}] .tracelive-{chart} .js-line").get_attribute("d")
    return [float(number) for number in path[1:].replace("L", ",").split(",")]
