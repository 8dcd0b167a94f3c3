"""The findings that `masthead check` reports."""

from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:  # `masthead --help` imports this module.
    from masthead.model.access_steps import AccessRequest
    from masthead.services.inspection.reach import Reach

ReachTable: TypeAlias = "dict[AccessRequest, dict[str, Reach]]"
"""For each request, the reach of each role."""


class FindingCode(StrEnum):
    """The kinds of finding."""

    PUBLIC_WRITE = "public-write"
    UNKNOWN_ROLE = "unknown-role"
    ROLE_LACKS_ABILITY = "role-lacks-ability"
    UNREACHED_RULE = "unreached-rule"
    UNINDEXED_FIELD = "unindexed-field"
    BROKEN_POLICY = "broken-policy"
    CONSTANT_RULE = "constant-rule"
    DOUBTFUL_VARIABLE = "doubtful-variable"
    INVALID_ID = "invalid-id"
    UNGUARDED_CREATE = "unguarded-create"
    SELF_GRANT = "self-grant"
    UNVERIFIED_EMAIL = "unverified-email"
    DATABASE_GRANT = "database-grant"


@dataclass(frozen=True)
class Finding:
    """One problem in a project's access rules, with the place where it was declared."""

    code: FindingCode
    place: str
    message: str
    is_error: bool = False
