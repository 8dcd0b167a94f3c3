"""`adminExplain`."""

from enum import StrEnum

import strawberry

from masthead.services.inspection.explain import explain
from masthead.services.runtime.context import RequestContext


@strawberry.enum(description="The part that a step plays in a decision.")
class AdminStepKind(StrEnum):
    VISIBILITY = "visibility"
    FIREWALL = "firewall"
    GRANT = "grant"
    DENY = "deny"
    RULE = "rule"
    HOOK = "hook"


@strawberry.type(description="One step of a decision. One grant must hold, and every other step.")
class AdminDecisionStep:
    kind: AdminStepKind
    held: bool | None = strawberry.field(
        description="Whether it lets the caller through. Null if that depends on the document, "
        "or on data that you cannot read."
    )
    reason: str = strawberry.field(description="Why, in plain words.")
    role: str | None = strawberry.field(description="The role behind a grant or a deny.")


@strawberry.type(description="A decision, and how it came about.")
class AdminDecision:
    allowed: bool = strawberry.field(
        description="Without a document: whether there can be documents on which it is allowed."
    )
    steps: list[AdminDecisionStep]
    is_certain: bool = strawberry.field(
        description="False if it depends on data that you cannot read. `allowed` is then false."
    )


@strawberry.type
class ExplainQuery:
    @strawberry.field(  # type: ignore[untyped-decorator]
        graphql_type=AdminDecision | None,
        description="Why a user, or without `userId` an anonymous caller, may or may not.",
    )
    async def admin_explain(
        self,
        info: strawberry.Info[RequestContext],
        collection: str,
        verb: str,
        user_id: strawberry.ID | None = None,
        document_id: strawberry.ID | None = None,
        tenant: str | None = None,
        locale: str | None = None,
    ) -> object:
        return await explain(
            info.context,
            user=user_id,
            collection=collection,
            verb=verb,
            document_id=document_id,
            tenant=tenant,
            locale=locale,
        )
