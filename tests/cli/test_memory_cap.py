"""A server with little memory refuses oversized requests and keeps running."""

import resource

import httpx
import pytest

from tests.support.command_line import PATIENCE
from tests.support.oversized_requests import worst_bodies


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="Only Linux caps another process.")
async def test_a_server_with_512_megabytes_refuses_the_worst_requests(shell, external):
    shell.write(
        "content.py",
        "from masthead import *\n"
        "project = Project(collections=[Collection('nodes', access=Access(read=PUBLIC), fields=[\n"
        "    fields.Integer('rank'), fields.Relation('parent', to='nodes')])])\n",
    )
    server = shell.start("serve", **external)
    url = f"{server.url}/graphql"
    resource.prlimit(server.process.pid, resource.RLIMIT_DATA, (512 * 10**6,) * 2)
    for name, body in worst_bodies():
        headers = {"content-type": "application/json"}
        answer = httpx.post(url, content=body, headers=headers, timeout=PATIENCE, trust_env=False)
        assert answer.json()["errors"][0]["extensions"]["code"] == "LIMIT_EXCEEDED", name
    assert server.graphql("{ nodes { totalCount } }") == {"nodes": {"totalCount": 0}}
