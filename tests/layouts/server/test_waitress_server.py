"""Dropping an idle connection harms no other. The server's loop is turned by hand."""

import select
import socket
from contextlib import closing

import pytest
from flask import Flask
from waitress import wasyncore

from layouts.server import connections
from layouts.server.waitress_server import Server

# Windows has only the first.
LOOPS = [wasyncore.poll, *([wasyncore.poll2] if hasattr(select, "poll") else [])]


@pytest.fixture
def server():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        running = Server(Flask("bare"), listener)
        yield running
        running.task_dispatcher.shutdown()
        wasyncore.close_all(running._map)


def knock(server):
    client = socket.create_connection(server.socket.getsockname(), timeout=20)
    select.select([server.socket], [], [], 20)
    return closing(client)


@pytest.mark.parametrize("turn", LOOPS)
def test_a_newcomer_who_arrives_as_an_idle_connection_is_dropped_gets_in(server, turn):
    with knock(server) as idle:
        turn(0, server._map)
        (dropped,) = server.active_channels.values()
        dropped.last_activity -= connections.IDLE_SECONDS + 1
        server.next_channel_cleanup = 0
        with knock(server) as newcomer:
            turn(0, server._map)
            assert idle.recv(1) == b""
            assert [one.addr for one in server.active_channels.values()] == [newcomer.getsockname()]
