"""A class driven through its routes, as its phones and its teacher drive it."""

import base64
import io
import itertools
import json

import openpyxl

from sim.play.lessons import bundled
from tests.sim.workshop.workshop_driver import Workshop, ask

NAME = "1-maximum-sustainable-yield"
LESSON, FILE = bundled()[NAME]
RIGHT, WRONG = LESSON.answer - 1, LESSON.answer % len(LESSON.choices)
SOLUTION = {name: str(value) for name, value in LESSON.challenge.settings.items()}
_revisions = itertools.count(1)


def flat(lesson, height=500):
    return lesson.sketch and [height] * len(lesson.sketch.years)


class Class(Workshop):
    def __init__(self, *students, keep=False):
        super().__init__()
        self.give(name=NAME, keep=json.dumps(keep))
        for student in students:
            assert "value" in self.enrol(student)

    def give(self, **fields):
        return self.send("facilitator", "give_lesson", **fields)

    def teach(self, action, value=0):
        return self.send("facilitator", "control_class", action=action, value=value)

    def student(self, who, route, **fields):
        return ask(route, code=self.code, student=f"phone of {who}".ljust(32, "."), **fields)

    def enrol(self, who, name=None):
        return self.student(who, "join_class", name=who if name is None else name)

    def save(self, who, lesson=0, **work):
        usual = {"step": 1, "reached": 1, "prediction": RIGHT, "sketch": flat(LESSON)}
        sent = usual | {"revision": next(_revisions)} | work
        return self.student(who, "save_work", lesson=lesson, work=json.dumps(sent))

    def live(self):
        return {
            one["name"]: one for one in self.send("facilitator", "see_class")["value"]["students"]
        }

    def slide(self, address):
        seen = self.send("facilitator", "list_slides")["value"]["seen"]
        self.send("facilitator", "show_slide", to=address, seen=seen)
        return self.send("projector", "see_slide")["value"]["slide"]

    def book(self, **fields):
        content = self.send("facilitator", "download_marks", **fields)["value"]
        return openpyxl.load_workbook(io.BytesIO(base64.b64decode(content)))

    def marks(self, **fields):
        headings, *rows = self.book(**fields)["Marks"].values
        short = [one.removeprefix(f"{LESSON.title}: ") for one in headings]
        return {row[0]: dict(zip(short, row, strict=True)) for row in rows}
