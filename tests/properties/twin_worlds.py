"""Two worlds of one fixed project, in which the same caller must get the same answers."""

import base64
import re
from collections import Counter
from random import Random
from types import SimpleNamespace

from masthead import MastheadError
from tests.properties.deterministic_sites import World
from tests.properties.request_generator import CURSORS, Request, Requests
from tests.properties.subscription_events import subscribe
from tests.properties.twin_sites.pair import assert_alike

_ACTIVITY = """{ adminActivity(first: 100) {
    totalCount nodes { action actorId collection targetId versionId fields details } } }"""


class TwinWorlds:
    """Sends each request to both worlds, compares the responses, and returns the first.

    An encrypted cursor may differ in its bytes. When it is sent back, each world gets its own, so
    what is compared is where it leads.
    """

    def __init__(self, project, worlds, callers, dice):
        self.project = project
        self.worlds = worlds
        self.callers = callers
        self.dice = dice
        self.outcomes = Counter()
        """How often the mutations ended with each error code, or with `None`."""
        self._other_cursors = {}

    @classmethod
    async def open(cls, open_site, project, seed, role):
        worlds = [await World.open(open_site, project, seed, side) for side in ("left", "right")]
        callers = []
        for world in worlds:
            for tenant in ("ours", "theirs"):
                await world.site.tenant(tenant)
            caller = await world.site.caller(role) if role else world.site.anonymous
            callers.append(caller.in_tenant("ours"))
        return cls(project, worlds, callers, Random(f"{seed} asks"))

    async def ask(self, query, **variables):
        translated = {
            name: self._other_cursors.get(value, value) if isinstance(value, str) else value
            for name, value in variables.items()
        }
        requests = [Request("", query, each) for each in (variables, translated)]
        asked = zip(self.worlds, self.callers, requests, strict=True)
        one, other = [await world.ask(caller, request) for world, caller, request in asked]
        assert_alike(one, self._with_cursors_of(one, other), requests[0])
        assert "data" in one and "INTERNAL" not in str(one), f"{one}\n{requests[0]}"
        if query.startswith("mutation"):
            self.outcomes[one["errors"][0]["extensions"]["code"] if "errors" in one else None] += 1
        return one

    async def call(self, function):
        """Compares what `function(caller)` returns or raises."""
        outcomes = []
        for world, caller in zip(self.worlds, self.callers, strict=True):
            with world.step():
                try:
                    outcomes.append(await function(caller))
                except MastheadError as error:
                    outcomes.append((error.code, error.message, error.details))
        assert_alike(*outcomes, function.__name__)
        return outcomes[0]

    async def ask_at_random(self, operations, *, never_read=()):
        """The requests use the values of both worlds, apart from the texts in `never_read`."""
        left, right = self.worlds
        requests = Requests(
            self.project,
            self.dice,
            never_write=left.claimed | right.claimed,
            never_create=left.ids ^ right.ids,
        )
        written = [
            (name, {key: value for key, value in document.items() if str(value) not in never_read})
            for name, document in left.written + right.written
        ]
        requests.pools.learn_world(SimpleNamespace(written=written))
        for operation in operations:
            request = requests.next(operation)
            requests.learn(request, await self.ask(request.query, **request.variables))
            if re.search(r": move\w+\(", request.query):
                requests.forget_cursors()  # Older ones are an exception in docs/security.md.

    async def subscribe(self, query):
        """Returns a function that compares the events so far, and returns them."""
        listeners = [await subscribe(each, Request("subscription", query)) for each in self.callers]

        async def heard():
            one, other = [await listener() for listener in listeners]
            assert_alike(one, other, query)
            assert "errors" not in str(one), one
            return [event for response in one for event in response["data"].values()]

        return heard

    async def compare_audit_logs(self):
        assert (await self.ask(_ACTIVITY))["data"]["adminActivity"]["nodes"]

    def _with_cursors_of(self, one, other, key=""):
        """`other`, with the encrypted cursors of `one` in place of its own."""
        if isinstance(one, dict) and isinstance(other, dict):
            return {k: self._with_cursors_of(one.get(k), each, k) for k, each in other.items()}
        if isinstance(one, list) and isinstance(other, list) and len(one) == len(other):
            return list(map(self._with_cursors_of, one, other))
        if key.partition("_")[0] in CURSORS and _is_encrypted(one) and len(one) == len(other or ""):
            self._other_cursors[one] = other
            return one
        return other


def _is_encrypted(cursor):
    return bool(cursor) and not base64.urlsafe_b64decode(cursor + "==").isascii()
