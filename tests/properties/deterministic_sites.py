"""Sites with repeatable ids and times, so that their responses can be compared byte for byte."""

from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from functools import cache, lru_cache
from random import Random
from unittest.mock import patch

import asyncpg
import time_machine

from masthead.db.queries import QueryRunner

_SETTINGS = {
    "secret": "the same in every world, " * 2,
    "argon2_memory_kib": 8,
    "argon2_passes": 1,
    "subscription_check_interval": 0.001,
}
_REPEATABLE_DEFAULTS = """
DO $$ DECLARE it record; BEGIN
  FOR it IN SELECT table_name t, column_name c, column_default d FROM information_schema.columns
            WHERE table_schema = current_schema()
              AND table_name NOT IN ('masthead_changes', 'masthead_old_paths', 'masthead_throttles')
  LOOP
    IF it.d = 'gen_random_uuid()' THEN
      EXECUTE format('CREATE SEQUENCE IF NOT EXISTS %I', it.t || '_numbers');
      EXECUTE format('ALTER TABLE %I ALTER %I SET DEFAULT md5(%L || nextval(%L))::uuid',
                     it.t, it.c, it.t, it.t || '_numbers');
    ELSIF it.d IN ('now()', 'clock_timestamp()') THEN
      EXECUTE format('ALTER TABLE %I ALTER %I SET DEFAULT %L', it.t, it.c, '2020-01-01Z');
    END IF;
  END LOOP;
END $$
"""


@lru_cache(maxsize=1)
def _query_runner_of(project):
    """Twins run the same statements, so one can use the SQL that the other has compiled."""
    return QueryRunner()


class World:
    """Worlds of one `seed` roll the same `dice`. Each `side` rolls `secret_dice` of its own."""

    def __init__(self, site, seed, side):
        self.site = site
        self.dice = Random(seed)
        self.secret_dice = Random(f"{seed} {side}")
        self.written = []
        """Each collection's name with a document, for every version that was written."""
        self.deleted = set()
        self.claimed = set()
        self._second = self._now = datetime(2030, 1, 1, tzinfo=UTC)

    @classmethod
    async def open(cls, open_site, project, seed, side):
        world = cls(await open_site(project, **_SETTINGS), seed, side)
        world.site._runtime.queries = _query_runner_of(project)
        await world.sql(_REPEATABLE_DEFAULTS)
        return world

    @property
    def ids(self):
        return {document["id"] for _, document in self.written}

    @contextmanager
    def secretly(self, *, unless=False):
        """What happens inside leaves no trace on the ids, times and dice outside."""
        dice = self.dice
        self.dice = dice if unless else self.secret_dice
        yield
        self.dice = dice

    def some(self, most):
        """A range of at least half of `most`."""
        return range(self.dice.randint(most // 2, most))

    def claim(self, value):
        """Marks a unique value of a hidden document. Anyone may learn that it is taken."""
        self.claimed.add(value)
        return value

    async def create(self, collection, data, tenant=None):
        return await self.write(collection, "create", data, tenant=tenant)

    async def write(self, collection, method, *arguments, tenant=None, **options):
        """Calls a method of the system's Python client, and returns the document's id."""
        client = await self.site.tenant(tenant) if tenant else self.site.system
        target = client.collection(collection)
        if arguments[:1] == (None,):  # A global has no id.
            target, arguments = client.global_(collection), arguments[1:]
        with self.step():
            result = await getattr(target, method)(*arguments, **options)
        if method == "delete":
            self.deleted.add(result)
        if not isinstance(result, dict):
            return result
        self.written.append((collection, result))
        return result["id"]

    async def upload(self, collection, field, content, tenant=None):
        client = await self.site.tenant(tenant) if tenant else self.site.system
        with self.step():
            return (await client.files.upload(collection, field, content, name="a.txt"))["id"]

    async def sign_in(self, caller):
        with self.step():
            return await caller.headers()

    async def download(self, url, headers):
        with self.step():
            response = await self.site.http.get(url, headers=headers)
        return response.status_code, response.content, dict(response.headers)

    async def ask(self, caller, request):
        with self.step():
            return (await caller.graphql(request.query, **request.variables)).body

    async def sql(self, statement):
        connection = await asyncpg.connect(self.site.database_url)
        try:
            await connection.execute(statement)
        finally:
            await connection.close()

    def skip(self):
        """Stands in for a step that only the other world takes."""
        with self.step():
            pass

    @contextmanager
    def step(self):
        """Secret steps fit between two open ones, which fall on whole seconds."""
        if self.dice is self.secret_dice:
            self._now += timedelta(milliseconds=1)
        else:
            self._now = self._second = self._second + timedelta(seconds=1)
        seed = self.dice.random()
        stream = cache(lambda size: Random(seed + size))  # Only a UUID moves the UUIDs along.
        with (
            time_machine.travel(self._now, tick=False),
            patch("os.urandom", lambda size: stream(size).randbytes(size)),
        ):
            yield
