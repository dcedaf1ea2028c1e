"""What somebody at the back of the room could not read on the projector."""

from tools.browser import settle

_FAULTS = """(smallest) => {
    const stage = document.querySelector(".projector");
    const scale = stage.getBoundingClientRect().width / stage.offsetWidth;
    const faults = [];
    const { scrollWidth, scrollHeight } = document.documentElement;
    if (scrollWidth > innerWidth || scrollHeight > innerHeight) faults.push("The page scrolls.");
    const screen = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
    const outside = (one, box) => one.left < box.left - 2 || one.right > box.right + 2
        || one.top < box.top - 2 || one.bottom > box.bottom + 2;
    const lines = [];
    const walker = document.createTreeWalker(stage, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
        const node = walker.currentNode, owner = node.parentElement, words = node.data.trim();
        if (!words || !owner.checkVisibility() || owner.closest("button")) continue;
        const range = document.createRange();
        range.selectNode(node);
        const style = getComputedStyle(owner), size = parseFloat(style.fontSize);
        if (size < smallest) faults.push(`${size}px: ${words}`);
        const frame = owner.closest("svg, .fitted")?.getBoundingClientRect() ?? screen;
        const cut = style.textOverflow === "ellipsis";
        for (const { left, right, top, bottom } of (cut ? owner : range).getClientRects()) {
            // The letters take less height than their line.
            const spare = (bottom - top - 0.8 * size * scale) / 2;
            const line = { left, right, top: top + spare, bottom: bottom - spare, words };
            if (outside(line, frame) || outside(line, screen)) faults.push(`Clipped: ${words}`);
            const under = lines.find((other) => left < other.right - 1 && other.left < right - 1
                && line.top < other.bottom && other.top < line.bottom);
            if (under) faults.push(`${words} overprints ${under.words}`);
            lines.push(line);
        }
    }
    const plot = stage.querySelector("[data-chart]")?._fullLayout;
    if (plot && (plot.yaxis._length < 180 || plot.xaxis._length < 400))
        faults.push(`The chart has only ${plot.xaxis._length}x${plot.yaxis._length}.`);
    return faults;
}"""


def unreadable(projector, smallest=14):
    """`smallest` is the least height of text, on a screen of 1280x720."""
    settle(projector)
    return projector.evaluate(_FAULTS, smallest)
