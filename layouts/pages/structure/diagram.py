"""The stock-and-flow diagram, in the DOT language. Graphviz lays it out in the browser.

Colours come from assets/structure.css, through the classes given here.
"""

import json
import math
import textwrap
from collections import defaultdict
from collections.abc import Iterator

from layouts.pages.structure.view import WHOLE, View, loop_named, panel_of, parts
from sim.engine.declare import Stock
from sim.models import MODELS
from sim.spec.display import Loop
from sim.spec.stockflow import StockFlowModel
from sim.text.translation import translated

_STYLE = """
graph [nodesep=0.32, ranksep=0.3, pad=0.08, bgcolor=transparent, mclimit=8, rankdir=LR]
node [fontname=Helvetica, fontsize=14, shape=box, style="rounded,filled", height=0.3, width=0.3,
      margin="0.1,0.06"]
edge [arrowsize=0.7, arrowhead=vee, arrowtail=vee]
"""
Link = tuple[str, str]


def dot(model: StockFlowModel, view: View) -> str:
    loop = loop_named(model, view.loop)
    lit = set(loop.links) if loop else set()
    levers = set(model.about.levers) - {"end_year", "policy_start"}
    drawable = ({*model.variables, *model.chances} - model.structure.machinery) | levers
    links = [link for link in model.structure.main_links if set(link) <= drawable]
    if loop and view.sector is None:
        return _ring(model, loop)
    own = {name for name in drawable if view.sector == panel_of(model, name)}
    if view.sector == WHOLE:
        # Our additions do nothing until they are turned on, and have diagrams of their own.
        links = [link for link in links if set(link) <= own]
    pipes, arrows = _split(model, links)
    # A pipe is drawn whole, even where it runs on into another sector.
    touched = {name for pipe in pipes if own & set(pipe) for name in pipe} - set(_stocks(model))
    pipes = [pipe for pipe in pipes if touched & set(pipe)]
    arrows = [arrow for arrow in arrows if arrow[1] in own]
    names = dict.fromkeys(name for link in (*pipes, *arrows) for name in link)
    names |= dict.fromkeys(name for name in model.variables if name in own)
    on_pipes = {name for pipe in pipes for name in pipe}
    lines = [_STYLE]
    for name in names:
        classes = {"elsewhere": name not in own, "lit": bool(loop and name in loop.path)}
        lines.append(_node(model, name, name in on_pipes, classes))
    lines += _pipes(model, pipes, lit)
    # A whole model is too wide unless each outflow stays beside its stock.
    beside = {f: n for n, s in _stocks(model).items() for f in s.outflows}
    lines += _arrows(pipes, arrows, lit, beside if view.sector == WHOLE else {})
    return f'digraph {{ class="{"loop" if loop else "plain"}" ' + "\n".join(lines) + "}"


def _ring(model: StockFlowModel, loop: Loop) -> str:
    """A loop that crosses sectors, whole and on its own."""
    flows = {name for stock in model.stocks for name in stock.inflows + stock.outflows}
    lines = [_STYLE, "graph [layout=neato, splines=true]"]
    names = list(dict.fromkeys(loop.path))
    for place, name in enumerate(names):
        # Clockwise from the left, in inches, on an oval that grows with the loop.
        turn, size = math.tau * place / len(names), 0.7 + 0.14 * len(names)
        x, y = -1.9 * size * math.cos(turn), size * math.sin(turn)
        lines += [
            _node(model, name, name in flows, {"lit": True}),
            f'{name} [pos="{x:.2f},{y:.2f}!"]',
        ]
    lines += [f'{cause} -> {effect} [class="arrow lit"]' for cause, effect in loop.links]
    return "digraph {" + "\n".join(lines) + "}"


def added(model: StockFlowModel, name: str) -> bool:
    """Whether a part is new since the model that this one grows from."""
    simpler = MODELS.get(model.about.grows_from or "")
    if not isinstance(simpler, StockFlowModel):
        return False
    return type(parts(simpler).get(name)) is not type(parts(model)[name])


def _stocks(model: StockFlowModel) -> dict[str, Stock]:
    """Those drawn with pipes, which memories are not."""
    return {stock.name: stock for stock in model.stocks if not stock.follows}


def _split(model: StockFlowModel, links: list[Link]) -> tuple[list[Link], list[Link]]:
    """Pipes point the way that stuff moves, so an outflow's runs against its link."""
    pipes, arrows = [], []
    for cause, effect in links:
        if stock := _stocks(model).get(effect):
            pipes.append((effect, cause) if cause in stock.outflows else (cause, effect))
        else:
            arrows.append((cause, effect))
    return pipes, arrows


def _node(model: StockFlowModel, name: str, on_pipe: bool, classes: dict[str, bool]) -> str:
    part = parts(model)[name]
    shape = ""
    if isinstance(part, Stock):
        kind = "memory" if part.follows else "stock"
        shape = ", style=filled" + ("" if part.follows else ', margin="0.2,0.16", penwidth=2')
    else:
        kind = "flow" if on_pipe else "lever" if name in model.settings else "variable"
    marks = " ".join([kind, *(mark for mark, on in classes.items() if on)])
    marks += " added" if added(model, name) else ""
    wrapped = textwrap.fill(translated(part.label), 13, break_long_words=False)
    label = json.dumps(wrapped, ensure_ascii=False)
    return f'{name} [id="part-{name}", label={label}, class="{marks}"{shape}]'


def _pipes(model: StockFlowModel, pipes: list[Link], lit: set[Link]) -> Iterator[str]:
    def pipe(source: str, target: str, *, head: bool) -> str:
        flow, stock = (source, target) if head else (target, source)
        mark = " lit" if (flow, stock) in lit else ""
        tip = "normal, arrowsize=0.45" if head else "none"
        return f'{source} -> {target} [class="pipe{mark}", weight=40, penwidth=7, arrowhead={tip}]'

    stocks = _stocks(model)
    for source, target in pipes:
        yield pipe(source, target, head=target in stocks)
    for flow in dict.fromkeys(name for link in pipes for name in link if name not in stocks):
        # A cloud is the world outside the model, at the end of a pipe that has no stock.
        fills = any(source == flow for source, _ in pipes)
        if fills and any(target == flow for _, target in pipes):
            continue
        cloud = f"{flow}_cloud"
        yield f'{cloud} [label="\u2601\ufe0e", class=cloud, shape=plain, style="", fontsize=24]'
        yield pipe(cloud, flow, head=False) if fills else pipe(flow, cloud, head=True)


def _arrows(
    pipes: list[Link], arrows: list[Link], lit: set[Link], beside: dict[str, str]
) -> Iterator[str]:
    """Graphviz breaks cycles by turning any edge round. We do it first, so no pipe is turned."""
    onward = defaultdict(list)
    for source, target in pipes:
        onward[source].append(target)

    def reaches(start: str, goal: str) -> bool:
        seen, waiting = set(), [start]
        while waiting and goal not in seen:
            if (name := waiting.pop()) not in seen:
                seen.add(name)
                waiting += onward[name]
        return goal in seen

    for cause, effect in sorted(arrows, key=lambda arrow: arrow[1] in beside):
        mark = " lit" if (cause, effect) in lit else ""
        if beside.get(effect, cause) != cause and reaches(beside[effect], cause):
            yield f'{cause} -> {effect} [class="arrow{mark}", constraint=false]'
            continue
        back = reaches(effect, cause)
        source, target = (effect, cause) if back else (cause, effect)
        onward[source].append(target)
        yield f'{source} -> {target} [class="arrow{mark}", dir={"back" if back else "forward"}]'
