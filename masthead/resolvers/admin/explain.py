"""The resolver that explains an access decision."""

from strawberry import ID

from masthead.resolvers.arguments import Info
from masthead.services.inspection.explain import Decision, explain


async def explain_decision(
    info: Info,
    collection: str,
    verb: str,
    user_id: ID | None = None,
    document_id: ID | None = None,
    tenant: str | None = None,
    locale: str | None = None,
) -> Decision:
    return await explain(
        info.context,
        user=user_id,
        collection=collection,
        verb=verb,
        document_id=document_id,
        tenant=tenant,
        locale=locale,
    )
