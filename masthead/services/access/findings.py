"""What `masthead check` reports."""

from dataclasses import dataclass
from enum import StrEnum
from typing import TypeAlias

from masthead.model.steps import Question
from masthead.services.access.reach import Reach

ReachTable: TypeAlias = dict[Question, dict[str, Reach]]


class Code(StrEnum):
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


@dataclass(frozen=True)
class Finding:
    code: Code
    place: str
    message: str
    is_error: bool = False
