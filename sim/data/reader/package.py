"""The XML parts of a zipped workbook, measured and then read as a stream."""

import io
import zipfile
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import TypeAlias
from xml.parsers import expat

from sim.data.reader.size import Allowance
from sim.text.errors import InputError
from sim.text.messages import msg

# A tag's name, its parent's, its attributes and its text.
Tag: TypeAlias = tuple[str, str, dict[str, str], str]

_CHUNK = 2**16
# Each is far above what a spreadsheet program writes.
_MOST_PARTS, _MOST_NAMES, _DEEPEST, _LONGEST_TAG = 5000, 5000, 100, 2**20


class Package:
    """Raises whatever error a damaged file leads to."""

    def __init__(self, content: bytes, allowance: Allowance) -> None:
        if content.count(b"PK\x01\x02") > _MOST_PARTS:
            raise InputError(
                msg(
                    "It has over {most:,} parts; keep only the stock and the columns that you "
                    "need.",
                    most=_MOST_PARTS,
                )
            )
        self._archive, self._allowance = zipfile.ZipFile(io.BytesIO(content)), allowance
        allowance.take_xml(unpacked=sum(entry.file_size for entry in self._archive.infolist()))
        self.names = set(self._archive.namelist())

    def _chunks(self, part: str) -> Iterator[bytes]:
        # zipfile stops at the size that an archive declares, but only if asked for a little at a
        # time, and only for these two methods.
        if self._archive.getinfo(part).compress_type not in (0, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile
        with self._archive.open(part) as file:
            while chunk := file.read(_CHUNK):
                yield chunk

    def count(self, part: str) -> None:
        for chunk in self._chunks(part):
            self._allowance.take_xml(tags=chunk.count(b"<") - chunk.count(b"</"))

    def tags(self, part: str, wanted: set[str]) -> Iterator[Tag]:
        """The wanted ones, each as it closes."""
        opened: list[tuple[str, dict[str, str]]] = [("", {})]
        found: list[Tag] = []
        text: list[str] = []
        bare: Callable[[str], str] = lru_cache(_MOST_NAMES)(lambda name: name.rpartition(":")[2])

        def start(name: str, attributes: dict[str, str]) -> None:
            opened.append((bare(name), attributes))
            text.clear()

        def end(_name: str) -> None:
            name, attributes = opened.pop()
            if name in wanted:
                found.append((name, opened[-1][0], attributes, "".join(text)))
            text.clear()

        names: dict[str, str] = {}
        parser, fed = expat.ParserCreate(intern=names), 0
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = text.append
        parser.StartDoctypeDeclHandler = _refuse_entities
        for chunk in self._chunks(part):
            parser.Parse(chunk)
            fed += len(chunk)
            unfinished = fed - parser.CurrentByteIndex
            if len(opened) > _DEEPEST or len(names) > _MOST_NAMES or unfinished > _LONGEST_TAG:
                raise expat.ExpatError
            yield from found
            found.clear()
        parser.Parse(b"", True)
        yield from found


def _refuse_entities(*_declared: object) -> None:
    """They can expand without bound."""
    raise expat.ExpatError
