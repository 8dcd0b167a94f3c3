"""The rows of the policy editor, and their merge with policies that someone else has saved.

A policy has no id, so it is known by a digest of its content. The form has a `had` input for each
policy that was saved when it was opened, and each row has the `origin` that it started as.
"""

import json
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, repeat
from typing import Literal

from masthead.services.admin.role_records import RoleRecord
from masthead.web.console.form_input import digest
from masthead.web.console.request import FormValues
from masthead.web.console.templating import as_json


@dataclass
class PolicyRow:
    """One policy as the texts in the editor, with its validation error."""

    effect: str = "allow"
    ability: str = ""
    where: str = ""
    origin: str = ""
    problem: str | None = None
    their_change: Literal["added", "removed", "clash"] | None = None
    """What someone else did meanwhile. A `removed` row is shown, but is not sent again."""

    @property
    def key(self) -> str:
        where = self.where.strip()
        with suppress(ValueError, RecursionError):
            where = json.dumps(json.loads(where), sort_keys=True)
        return digest([self.effect, self.ability.strip(), *where.splitlines()])


def saved_rows(role: RoleRecord) -> list[PolicyRow]:
    rows = (
        PolicyRow(it.effect, it.ability, condition_text(it.where), problem=it.problem)
        for it in role.policies
    )
    return [replace(row, origin=row.key) for row in rows]


def posted_rows(form: FormValues) -> list[PolicyRow]:
    columns = zip(*map(form.getlist, ("effect", "ability", "where")), strict=False)
    origins = chain(form.getlist("origin"), repeat(""))
    return [PolicyRow(effect, ability, where, next(origins)) for effect, ability, where in columns]


def merge_rows(
    original: Collection[str], mine: list[PolicyRow], saved: list[PolicyRow]
) -> list[PolicyRow]:
    """Adds to my rows what someone else has done since the policies had the keys `original`.

    If we both edited a policy, both results stay. My rows keep their positions, by which the script
    copies what was typed during the save.
    """
    saved_keys = {row.key for row in saved}
    gone, known = set(original) - saved_keys, {*original, *(row.key for row in mine)}

    def marked(row: PolicyRow) -> PolicyRow:
        if row.key in saved_keys:
            return replace(row, origin=row.key)
        if row.key in gone:
            return replace(row, their_change="removed")
        return replace(row, their_change="clash") if row.origin in gone else row

    theirs = [replace(row, their_change="added") for row in saved if row.key not in known]
    return [*map(marked, mine), *theirs]


def condition_text(where: object) -> str:
    return "" if where is None else where if isinstance(where, str) else as_json(where)
