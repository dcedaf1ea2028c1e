"""Simulated people, who send what their browsers would to a server on this computer."""

import gzip
import json
import random
import re
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from typing import Any
from urllib.parse import urlencode

from benchmarks.browser_connections import AT_ONCE, BrowserConnections
from sim.engine.settings.kinds import Number
from sim.models import MODELS
from sim.spec.game import ROUNDS

# In seconds: between a person's moves, and between a phone's polls (as in assets/js/pages/room.js).
THINKING, POLL = (2.0, 6.0), 1.5


@dataclass
class Log:
    # The kind of each request, and how many seconds its reply took.
    replies: list[tuple[str, float]] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    # What the server confirmed, and how much of it was missing afterwards.
    decisions: list[tuple[Any, ...]] = field(default_factory=list)
    lost: list[tuple[Any, ...]] = field(default_factory=list)


class Person:
    def __init__(self, port: int, log: Log, number: int, until: float) -> None:
        self.log, self.number, self.until = log, number, until
        self.connections = BrowserConnections(port)
        self.dice = random.Random(number)
        self._callbacks: dict[str, str] = {}

    def waits(self, seconds: float) -> bool:
        """False once the time is up."""
        time.sleep(max(0, min(seconds, self.until - time.monotonic())))
        return time.monotonic() < self.until

    def fetch(self, kind: str, path: str, body: str | None = None, form: str = "") -> bytes:
        headers = {"Accept-Encoding": "gzip", "Content-Type": f"application/{form or 'json'}"}
        began = time.perf_counter()
        response, content = self.connections.request(path, body, headers)
        self.log.replies.append((kind, time.perf_counter() - began))
        if response.status != 200:
            raise RuntimeError(f"{path} gave {response.status}")
        packed = response.headers["Content-Encoding"] == "gzip" and kind != "file"
        return gzip.decompress(content) if packed else content

    def ask(self, route: str, **fields: Any) -> Any:
        body = urlencode(fields, doseq=True)
        reply = json.loads(
            self.fetch(route, f"/_yellowtail/{route}", body, "x-www-form-urlencoded")
        )
        if "problem" in reply:
            raise RuntimeError(f"{route}: {reply['problem']}")
        return reply["value"]

    def call_back(self, component: str, name: str, value: object) -> Any:
        output = self._callbacks[f"{component}.{name}"]
        outputs = [
            dict(zip(("id", "property"), one.split("."), strict=True))
            for one in output.strip(".").split("...")
        ]
        call = {
            "output": output,
            "outputs": outputs if output.startswith("..") else outputs[0],
            "inputs": [{"id": component, "property": name, "value": value}],
            "changedPropIds": [f"{component}.{name}"],
        }
        return json.loads(self.fetch(name, "/_dash-update-component", json.dumps(call)))["response"]

    def arrives(self, path: str) -> None:
        """With nothing in the browser's cache."""
        page = self.fetch("page", path).decode()
        files = dict.fromkeys(re.findall(r'(?:src|href)="(/[^"]+)"', page))
        with ThreadPoolExecutor(AT_ONCE) as threads:
            list(threads.map(partial(self.fetch, "file"), files))
        self.fetch("page", "/_dash-layout")
        for one in json.loads(self.fetch("page", "/_dash-dependencies")):
            self._callbacks["{id}.{property}".format(**one["inputs"][0])] = one["output"]
        self.call_back("address", "pathname", path)

    def explores(self, model_id: str, *, many_futures: bool) -> None:
        model, fields = MODELS[model_id], {"model": model_id}
        series = sorted(
            {n for chart in model.about.charts[: model.about.charts_shown] for n in chart.needs}
            - {"year"}
        )
        levers = [model.settings[name] for name in model.about.levers]
        sliders = [one for one in levers if isinstance(one, Number) and one.slider]
        self.arrives("/")
        self.call_back("explore", "stage", {"model": f"model={model_id}&format=1"})
        fields |= {"uncertainty": "all"} if many_futures else {}

        def link() -> str:
            return urlencode(fields | {"format": "1"})

        def draw() -> None:
            request = {"link": link(), "pins": [], "view": {}, "revision": 1}
            if "figures" not in self.call_back("explore", "request", request)["explore"]["reply"]:
                raise RuntimeError(f"No charts for {link()}")

        draw()
        while self.waits(self.dice.uniform(*THINKING)):
            slider = self.dice.choice(sliders)
            if not many_futures:
                self.ask("sweep", link=link(), name=slider.name, series=series)
            fields[slider.name] = str(self.dice.choice(slider.positions()[1:-1]))
            self.waits(0.5)
            draw()

    def plays(self, model_id: str) -> None:
        self.arrives("/play")
        view, decided = self.ask("new_game", link=f"model={model_id}&format=1"), []
        while view["round"] < ROUNDS and self.waits(self.dice.uniform(*THINKING)):
            value = self._choice(view["lever"]["slider"])
            view = self.ask(
                "decide", game=view["game"], round=view["round"], value=value, survey="false"
            )
            decided.append(value)
        self.log.decisions += [("game", view["game"], *one) for one in enumerate(decided)]

    def joins(self, code: str) -> None:
        self.arrives("/workshop")
        room = {"code": code, "secret": f"the secret of team {self.number:04}", "key": ""}
        view = self.ask("join_room", **room, name=f"Team {self.number}")
        while self.waits(POLL):
            view = self.ask("see_room", **room)
            room["key"] = view.get("key", "")
            if view.get("form") and not view["decided"] and self.dice.random() < 0.6:
                value = self._choice(view["form"][0]["slider"])
                try:
                    self.ask(
                        "send_decision",
                        **room,
                        turn=view["turn"],
                        decision=json.dumps({"value": value}),
                    )
                except RuntimeError as refusal:
                    if "round has closed" not in str(refusal):
                        raise
                else:
                    self.log.decisions.append(
                        ("room", view["name"], int(view["turn"].split(".")[1]), value)
                    )

    def facilitates(self, room: dict[str, str], seconds_a_round: float) -> None:
        view = self.ask(
            "control_room",
            **room,
            action="start",
            value="council",
            turn="0.0",
            scenario="model=rockfish-2007&format=1",
        )
        while not view["over"]:
            closing = time.monotonic() + seconds_a_round
            while time.monotonic() < closing:
                if not self.waits(min(POLL, closing - time.monotonic())):
                    return
                view = self.ask("see_room", **room, key=view["key"])
            view = self.ask(
                "control_room", **room, action="advance", turn=view["turn"], key=view["key"]
            )

    def _choice(self, slider: list[float]) -> float:
        low, high, step = slider
        return low + step * self.dice.randint(1, int((high - low) / step / 2))
