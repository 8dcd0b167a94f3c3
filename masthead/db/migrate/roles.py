"""Updates stored roles when a collection is renamed, and reports those that need a manual edit."""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, TypedDict

from masthead import json_text
from masthead.db.connector import DatabaseConnection
from masthead.db.migrate.layout import TableLayout
from masthead.db.migrate.plan import FieldPair, Obstacle, Plan
from masthead.model.bound import BoundCollection
from masthead.model.naming import camel_case
from masthead.rules.abilities import matches


class StoredRole(TypedDict):
    """The columns of a stored role that a migration reads."""

    machine_name: str
    abilities: list[str]
    policies: list[dict[str, Any]]


async def stored_roles(connection: DatabaseConnection) -> list[StoredRole]:
    if not await connection.fetchval("SELECT to_regclass('masthead_roles') IS NOT NULL"):
        return []
    rows = await connection.fetch(
        "SELECT to_json(role)::text FROM masthead_roles AS role ORDER BY machine_name"
    )
    return [json_text.load(text) for (text,) in rows]


async def follow_rename(connection: DatabaseConnection, old: TableLayout, name: str) -> None:
    """Replaces a collection's old name in the abilities and policies of stored roles."""
    # This also takes the lock that serializes administrative changes.
    await connection.execute("UPDATE masthead_grants SET revision = gen_random_uuid()")
    for role in await stored_roles(connection):
        abilities = [
            *dict.fromkeys(_renamed_pattern(each, old, name) for each in role["abilities"])
        ]
        policies = [
            p | {"ability": _renamed_pattern(p["ability"], old, name)} for p in role["policies"]
        ]
        if (abilities, policies) != (role["abilities"], role["policies"]):
            await connection.execute(
                """UPDATE masthead_roles SET abilities = $2, policies = $3::text::jsonb,
                version_id = gen_random_uuid(), updated_at = now() WHERE machine_name = $1""",
                role["machine_name"],
                abilities,
                json_text.dump(policies).decode(),
            )


def report(plan: Plan, roles: Sequence[StoredRole]) -> None:
    """Adds a warning or an obstacle for each role that cannot be updated automatically."""
    for role, table in product(roles, plan.tables):
        subject = f"The stored role {role['machine_name']}"
        if table.old and table.new:
            _report_patterns(plan, subject, role, table.old, table.new)
        for (name, path, is_reused), policy in product(_freed_names(table.pairs), role["policies"]):
            words = re.findall(r"\w+", json_text.dump(policy["where"]).decode())
            if {name, camel_case(name)}.isdisjoint(words):
                continue
            problem = f"{subject} has a policy on {policy['ability']} that names {name}"
            if is_reused:  # The policy would test the other field instead of failing closed.
                fix = f"Migrate the rename to {path} first, edit the policy, then reuse the name."
                plan.obstacles.append(Obstacle(f"{problem}, which another field will use", fix))
            else:
                plan.warnings.append(
                    f"{problem}. If it means {path}, edit it: a policy on an unknown field "
                    "fails closed."
                )


def _renamed_pattern(pattern: str, old: TableLayout, name: str) -> str:
    kind = "globals" if old.is_global else "collections"
    return re.sub(rf"^({kind}|\*)\.{old.name}\.", rf"\1.{name}.", pattern)


def _report_patterns(
    plan: Plan, subject: str, role: StoredRole, old: TableLayout, new: BoundCollection
) -> None:
    """Reports wildcard patterns that match differently after a rename.

    Losing an ability is a warning. Gaining one by accident is an obstacle.
    """
    patterns = [(each, False) for each in role["abilities"]]
    patterns += [(each["ability"], each["effect"] == "deny") for each in role["policies"]]
    for pattern, denies in dict.fromkeys(patterns):
        changes = _changed_matches(pattern, old, new)
        problem = f"{subject} has {pattern}, which"
        gained = [ability for ability, is_matched in changes.items() if is_matched != denies]
        if gained and f".{new.name}." not in pattern:  # An explicit name is intentional.
            fix = "Before the rename, replace the pattern with ones that name collections in full."
            plan.obstacles.append(Obstacle(f"{problem} could let it gain {gained[0]}", fix))
        elif changes:
            plan.warnings.append(
                f"{problem} does not match {new.name} as it matched {old.name}. Edit the role."
            )


def _changed_matches(pattern: str, old: TableLayout, new: BoundCollection) -> dict[str, bool]:
    """Returns the abilities that the pattern starts (true) or stops (false) matching."""
    renamed = _renamed_pattern(pattern, old, new.name)
    abilities = [*map(new.ability, new.verbs), *(view.ability for view in new.views.values())]
    return {
        ability: is_matched
        for ability in abilities
        if (is_matched := matches(renamed, ability))
        != matches(pattern, ability.replace(f".{new.name}.", f".{old.name}.", 1))
    }


def _freed_names(pairs: Sequence[FieldPair]) -> Iterator[tuple[str, str, bool]]:
    """Yields each name that a field gives up, the field's path, and whether it is reused."""
    declared = {pair.new.name for pair in pairs if pair.new}
    for pair in pairs:
        if pair.old and (pair.is_renamed or not (pair.new or pair.old.is_removed)):
            yield pair.old.name, pair.path, pair.is_renamed and pair.old.name in declared
        yield from _freed_names(pair.children)
        yield from _freed_targets(pair)


def _freed_targets(pair: FieldPair) -> Iterator[tuple[str, str, bool]]:
    """The same for a polymorphic relation, whose collections a policy names like fields."""
    if not (pair.old and pair.field_layout and pair.target_names):
        return
    targets = pair.field_layout.targets
    if bool(pair.old.targets) != bool(targets):
        yield pair.old.name, pair.path, False
    for before, after in pair.target_names.items() if pair.old.targets and targets else ():
        if before != after or after not in targets:
            yield before, f"{pair.path}.{after}", before != after and before in targets
