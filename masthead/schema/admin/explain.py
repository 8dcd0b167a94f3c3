"""The `adminExplain` query, which explains an access decision, and its GraphQL types."""

from enum import StrEnum

import strawberry

from masthead.resolvers.admin import explain
from masthead.schema.field_helpers import described, resolved_by


@strawberry.enum(description="The kind of check that a step of a decision makes.")
class AdminStepKind(StrEnum):
    VISIBILITY = "visibility"
    FIREWALL = "firewall"
    GRANT = "grant"
    DENY = "deny"
    RULE = "rule"
    HOOK = "hook"


@strawberry.type(
    description="One step of a decision. At least one grant must pass, and so must every step "
    "that is not a grant."
)
class AdminDecisionStep:
    kind: AdminStepKind
    held: bool | None = described(
        "Whether the caller passes this step. Null if that depends on the document, "
        "or on data that you cannot read."
    )
    reason: str = described("The reason, in plain words.")
    role: str | None = described("The role that a grant or a deny comes from.")


@strawberry.type(description="An access decision, and the steps that led to it.")
class AdminDecision:
    allowed: bool = described(
        "Whether the operation is allowed. Without a document: whether it could be allowed on "
        "some document."
    )
    steps: list[AdminDecisionStep]
    is_certain: bool = described(
        "False if the decision depends on data that you cannot read. `allowed` is then false."
    )


@strawberry.type
class ExplainQueries:
    admin_explain = resolved_by(
        explain.explain_decision,
        AdminDecision,
        "Explains why a user is or is not allowed to do something. Without `userId`, it explains "
        "the decision for an anonymous caller.",
    )
