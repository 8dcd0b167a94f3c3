"""The promise: data that is hidden from a caller cannot change any response to that caller.

`hidden_data_project.py` and `hidden_structures_project.py` say what is hidden, and
`request_generator.py` draws the requests from the schema.
"""

import io
from collections import Counter
from random import Random

import pytest

from masthead import ValidationError
from tests.properties import hidden_data_project, hidden_structures_project
from tests.properties.deterministic_sites import World
from tests.properties.hidden_data_project import OUTSIDERS
from tests.properties.request_generator import Requests

REQUESTS = {
    "anonymous": {"query": 150, "mutation": 20},
    "reader": {"query": 120, "mutation": 20},
    "writer": {"query": 160, "mutation": 200},
}


@pytest.mark.parametrize(
    ("name", "kind", "share"),
    [
        *(pytest.param(name, hidden_data_project, 1, id=name) for name in OUTSIDERS),
        pytest.param("reader", hidden_structures_project, 0.2, id="structured-reader"),
        pytest.param("writer", hidden_structures_project, 0.4, id="structured-writer"),
    ],
)
async def test_worlds_that_differ_only_in_hidden_data_answer_alike(
    open_site, seed, name, kind, share
):
    project = kind.project
    outsider, dice = OUTSIDERS[name], Random(f"{seed} {name} asks")
    left, right = worlds = [
        await World.open(open_site, project, f"{seed} {name}", side) for side in ("left", "right")
    ]
    callers = [await outsider.enter(world.site) for world in worlds]
    insiders = [await world.site.caller(super_admin=True, tenant="ours") for world in worlds]
    for world in worlds:
        await (story := kind.Story(world, outsider)).tell()
    requests = Requests(
        project, dice, never_write=left.claimed ^ right.claimed, never_create=left.ids ^ right.ids
    )
    for world in worlds:
        requests.pools.learn_world(world)

    async def ask_both(askers, request):
        responses = [await w.ask(asker, request) for w, asker in zip(worlds, askers, strict=True)]
        for response in responses:
            assert "data" in response, f"The request is invalid: {response}\n{request}"
            assert "INTERNAL" not in str(response), f"{response}\n{request}"
            requests.learn(request, response)
        return responses

    # One who sees everything can tell the worlds apart, and lets slip cursors to hidden rows.
    overheard = [await ask_both(insiders, requests.next("query")) for _ in range(12)]
    assert any(one != other for one, other in overheard)

    for request in story.pointed_requests():
        one, other = await ask_both(callers, request)
        assert one == other, f"Hidden data changed the response to:\n{request}"
        assert "errors" not in one, one

    asked = Counter({operation: int(n * share) for operation, n in REQUESTS[name].items()})
    operations = list(asked.elements())
    dice.shuffle(operations)
    answered = Counter()
    for operation in operations:
        request = requests.next(operation)
        one, other = await ask_both(callers, request)
        assert one == other, f"Hidden data changed the response to:\n{request}"
        answered[operation] += "errors" not in one

    # Equal refusals prove little.
    assert answered["query"] >= asked["query"] / 5
    assert answered["mutation"] >= asked["mutation"] / 10 or not outsider.writes


async def test_an_import_finds_no_hidden_document_by_its_unique_value(open_site, seed):
    project, outsider = hidden_structures_project.project, OUTSIDERS["writer"]
    worlds = [await World.open(open_site, project, seed, side) for side in ("left", "right")]
    callers = [await outsider.enter(world.site) for world in worlds]
    for world in worlds:
        await hidden_structures_project.Story(world, outsider).tell()
    hidden = sorted(worlds[0].claimed | worlds[1].claimed)
    assert hidden

    for column in ("sequel", "sequel.code"):
        rows, problems = "\n".join([column, "shown-0", *hidden]).encode(), []
        for caller in callers:
            with pytest.raises(ValidationError) as refusal:
                await caller.import_files({"leaflets": io.BytesIO(rows)})
            problems.append(refusal.value.details["problems"])
        assert problems[0] == problems[1]
        assert len(problems[0]) == len(hidden)
