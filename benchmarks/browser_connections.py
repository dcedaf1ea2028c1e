"""Requests to a server on this computer, over connections that are held as a browser holds them."""

from http.client import HTTPConnection, HTTPResponse
from queue import LifoQueue

AT_ONCE = 6


class BrowserConnections:
    """Up to six, kept open until the server closes them. The last one used is used next."""

    def __init__(self, port: int) -> None:
        self._all = [HTTPConnection("127.0.0.1", port, timeout=30) for _ in range(AT_ONCE)]
        self._free: LifoQueue[HTTPConnection] = LifoQueue()
        for connection in self._all:
            self._free.put(connection)

    def request(
        self, path: str, body: str | None = None, headers: dict[str, str] | None = None
    ) -> tuple[HTTPResponse, bytes]:
        connection = self._free.get()
        try:
            response = _send(connection, path, body, headers or {})
            return response, response.read()
        except BaseException:
            connection.close()
            raise
        finally:
            self._free.put(connection)

    def close(self) -> None:
        for connection in self._all:
            connection.close()


def _send(
    connection: HTTPConnection, path: str, body: str | None, headers: dict[str, str]
) -> HTTPResponse:
    was_open = connection.sock is not None
    try:
        connection.request("GET" if body is None else "POST", path, body, headers)
        return connection.getresponse()
    except ConnectionError:
        # A browser tries again if a kept connection has been closed, but not if a new one fails.
        if not was_open:
            raise
        connection.close()
        return _send(connection, path, body, headers)
