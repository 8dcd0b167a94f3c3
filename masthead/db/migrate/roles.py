"""Stored roles name collections and fields, so they follow a rename or are reported."""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from masthead import json_text
from masthead.db.connector import Connection
from masthead.db.migrate.layout import Layout
from masthead.db.migrate.plan import Obstacle, Pair, Plan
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


def report(plan: Plan, roles: Sequence[dict[str, Any]]) -> None:
    """Adds to the plan what a migration cannot rewrite without guessing."""
    for role, table in product(roles, plan.tables):
        subject = f"The stored role {role['machine_name']}"
        patterns = [*role["abilities"], *(policy["ability"] for policy in role["policies"])]
        for pattern in dict.fromkeys(patterns):
            if table.old and table.new and _matches_otherwise(pattern, table.old, table.new):
                plan.warnings.append(
                    f"{subject} has {pattern}, which does not match {table.new.name} "
                    f"as it matched {table.old.name}. Edit the role."
                )
        for (name, place, is_reused), policy in product(_vacated(table.pairs), role["policies"]):
            words = re.findall(r"\w+", json_text.dump(policy["where"]).decode())
            if {name, camel_case(name)}.isdisjoint(words):
                continue
            problem = f"{subject} has a policy on {policy['ability']} that names {name}"
            if is_reused:  # It would not fail closed, but judge the other field.
                fix = f"Migrate the rename to {place} first, edit the policy, then reuse the name."
                plan.obstacles.append(Obstacle(f"{problem}, which another field takes over", fix))
            else:
                plan.warnings.append(
                    f"{problem}. If it means {place}, edit it: a policy that fits no field "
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


def _vacated(pairs: Sequence[Pair]) -> Iterator[tuple[str, str, bool]]:
    """Each name that a field gives up, the field's place, and whether a rename passes it on."""
    declared = {pair.new.name for pair in pairs if pair.new}
    for pair in pairs:
        if pair.old and (pair.is_renamed or not (pair.new or pair.old.is_removed)):
            yield pair.old.name, pair.place, pair.is_renamed and pair.old.name in declared
        yield from _vacated(pair.children)
