"""Finds database roles that can bypass the access rules by using the tables directly."""

from masthead.db.grants import tables_by_grantee
from masthead.services.inspection.findings import Finding, FindingCode
from masthead.services.runtime.context import RequestContext


async def lint_database(ctx: RequestContext) -> list[Finding]:
    """Returns a warning for each other role that has privileges on Masthead's tables."""
    return [
        Finding(
            FindingCode.DATABASE_GRANT,
            f"database role {role}",
            "It can use tables directly, where no access rule applies. Unless it serves or backs "
            f"up this site, run: REVOKE ALL ON {', '.join(map(_quoted, tables))} FROM {role};",
        )
        for role, tables in (await tables_by_grantee(ctx.db)).items()
    ]


def _quoted(table: str) -> str:
    return table if table.islower() else f'"{table}"'
