"""A room driven through its routes, as its screens drive it."""

import base64
import io
import json
import time

import openpyxl

from app import server
from sim.workshop.activities import rules_of
from store import rooms

FLOUNDER = "model=flounder&format=1"


def ask(route, address="127.0.0.1", **fields):
    response = server.test_client().post(
        f"/_yellowtail/{route}", data=fields, environ_base={"REMOTE_ADDR": address}
    )
    assert response.status_code == 200
    return response.json


def later(monkeypatch, seconds):
    now = time.time()
    monkeypatch.setattr(time, "time", lambda: now + seconds)


def sentences(view):
    return [one["props"]["children"] for one in json.loads(view["report"]) if one["type"] == "P"]


class Workshop:
    def __init__(self, *names, address="127.0.0.1"):
        made = ask("create_room", address)["value"]
        self.code, self.secrets = made["code"], {"facilitator": made["secret"], "projector": ""}
        for name in names:
            assert "value" in self.join(name)

    def send(self, who, route, **fields):
        return ask(route, code=self.code, secret=self.secrets[who], **fields)

    def phone(self, who):
        self.secrets[who] = f"secret of {who}".ljust(32, ".")[:64]
        return who

    def join(self, name):
        return self.send(self.phone(name), "join_room", name=name)

    def see(self, who="facilitator", **fields):
        return self.send(who, "see_room", **fields)["value"]

    def control(self, action, value="", who="facilitator", **more):
        fields = {"turn": self.stored.turn, **more}
        return self.send(who, "control_room", action=action, value=value, **fields)

    def decide(self, who, turn=None, **decision):
        turn = turn or self.stored.turn
        return self.send(who, "send_decision", turn=turn, decision=json.dumps(decision))

    def wait(self, monkeypatch, seconds, *watching):
        """Time passes while these screens poll."""
        for _ in range(seconds):
            later(monkeypatch, 1)
            for who in watching:
                self.see(who)

    def finish(self):
        while self.stored.running:
            self.control("advance")

    def workbook(self):
        content = base64.b64decode(self.send("facilitator", "download_room")["value"])
        return {one.title: list(one.values) for one in openpyxl.load_workbook(io.BytesIO(content))}

    @property
    def stored(self):
        return rooms.enter(self.code, "", self.secrets["facilitator"])

    @property
    def rules(self):
        return rules_of(self.stored)
