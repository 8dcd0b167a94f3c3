"""Stored roles name collections and fields, so they follow a rename or are reported."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from masthead import json_text
from masthead.db.connector import Connection
from masthead.db.migrate.layout import Layout
from masthead.db.migrate.plan import Pair, Plan
from masthead.model.bound import BoundCollection
from masthead.model.naming import camel_case
from masthead.rules.abilities import matches


async def stored_roles(connection: Connection) -> list[dict[str, Any]]:
    if not await connection.fetchval("SELECT to_regclass('masthead_roles') IS NOT NULL"):
        return []
    rows = await connection.fetch(
        "SELECT to_json(role)::text FROM masthead_roles AS role ORDER BY machine_name"
    )
    return [json_text.load(text) for (text,) in rows]


async def follow_rename(connection: Connection, old: Layout, name: str) -> None:
    # This also takes the lock that administrative changes take turns on.
    await connection.execute("UPDATE masthead_grants SET revision = gen_random_uuid()")
    for role in await stored_roles(connection):
        abilities = [*dict.fromkeys(_followed(each, old, name) for each in role["abilities"])]
        policies = [p | {"ability": _followed(p["ability"], old, name)} for p in role["policies"]]
        if (abilities, policies) != (role["abilities"], role["policies"]):
            await connection.execute(
                """UPDATE masthead_roles SET abilities = $2, policies = $3::text::jsonb,
                version_id = gen_random_uuid(), updated_at = now() WHERE machine_name = $1""",
                role["machine_name"],
                abilities,
                json_text.dump(policies).decode(),
            )


def warnings_for(plan: Plan, roles: Sequence[dict[str, Any]]) -> Iterator[str]:
    """What a migration cannot rewrite without guessing."""
    for role in roles:
        subject = f"The stored role {role['machine_name']}"
        patterns = [*role["abilities"], *(policy["ability"] for policy in role["policies"])]
        for table in plan.tables:
            if table.old and table.new:
                for pattern in dict.fromkeys(patterns):
                    if _matches_otherwise(pattern, table.old, table.new):
                        yield (
                            f"{subject} has {pattern}, which does not match {table.new.name} "
                            f"as it matched {table.old.name}. Edit the role."
                        )
            for name, place in _vacated(table.pairs):
                for policy in role["policies"]:
                    words = re.findall(r"\w+", json_text.dump(policy["where"]).decode())
                    if {name, camel_case(name)}.intersection(words):
                        yield (
                            f"{subject} has a policy on {policy['ability']} that names {name}. "
                            f"If it means {place}, edit it: a policy that fits no field "
                            "fails closed."
                        )


def _followed(pattern: str, old: Layout, name: str) -> str:
    kind = "globals" if old.is_global else "collections"
    return re.sub(rf"^({kind}|\*)\.{old.name}\.", rf"\1.{name}.", pattern)


def _matches_otherwise(pattern: str, old: Layout, new: BoundCollection) -> bool:
    followed = _followed(pattern, old, new.name)
    return any(
        matches(pattern, ability.replace(f".{new.name}.", f".{old.name}.", 1))
        != matches(followed, ability)
        for ability in map(new.ability, new.verbs)
    )


def _vacated(pairs: Sequence[Pair]) -> Iterator[tuple[str, str]]:
    """The names that fields give up, each with the field's place."""
    for pair in pairs:
        if pair.old and (pair.is_renamed or not (pair.new or pair.old.is_removed)):
            yield pair.old.name, pair.place
        yield from _vacated(pair.children)
