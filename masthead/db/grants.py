"""Keeps other database roles out of Masthead's tables, and finds those that can still get in.

Row-level security would also lock out a role that serves or backs up without owning the tables. So
this revokes grants, and only those that such a role cannot depend on.
"""

from collections import defaultdict

from masthead.db.own_objects import is_own_table
from masthead.db.session import Session

# Whether row-level security lets the role `acl.grantee` reach any row of the table `relation`.
_REACHES_ROWS = """(NOT relation.relrowsecurity
    OR EXISTS (SELECT FROM pg_policy WHERE polrelid = relation.oid)
    OR EXISTS (SELECT FROM pg_roles WHERE oid = acl.grantee AND rolbypassrls))"""
# The row of a system column is written once, by the transaction that creates the table.
_IS_NEW = """EXISTS (SELECT FROM pg_attribute
    WHERE attrelid = relation.oid AND attname = 'ctid' AND xmin = pg_current_xact_id()::xid)"""
_IS_IN_SCHEMA = "relation.relnamespace = quote_ident(current_schema())::regnamespace"

PROTECT_NEW_TABLES = f"""DO $$
DECLARE unwanted record;
BEGIN
    FOR unwanted IN
        SELECT DISTINCT relation.oid::regclass AS name, given.grantee::regrole AS role
        FROM pg_class AS relation, aclexplode(relation.relacl) AS given
        WHERE {_IS_IN_SCHEMA} AND {_IS_NEW} AND given.grantee NOT IN (0, relation.relowner)
        AND NOT EXISTS (
            SELECT FROM pg_roles AS login WHERE rolcanlogin
            AND pg_has_role(login.oid, given.grantee, 'USAGE')
            AND NOT pg_has_role(login.oid, relation.relowner, 'USAGE')
        ) AND NOT EXISTS (
            SELECT FROM pg_class AS relation, aclexplode(relation.relacl) AS acl
            WHERE relation.oid = to_regclass('masthead_revision') AND NOT {_IS_NEW}
            AND acl.grantee = given.grantee AND {_REACHES_ROWS}
        )
    LOOP
        EXECUTE format('REVOKE ALL ON %s FROM %s', unwanted.name, unwanted.role);
    END LOOP;
END $$"""
"""Revokes what default privileges granted on the tables that this transaction has created.

A role keeps its grants if some other user logs in with its privileges, or if it can already use the
deployment's older tables. Run it last in the transaction, and create no table in a savepoint.
"""

_GRANTS = f"""SELECT DISTINCT relname::text AS table,
        CASE acl.grantee WHEN 0 THEN 'PUBLIC' ELSE acl.grantee::regrole::text END AS role
    FROM pg_class AS relation, LATERAL (
        SELECT relation.relacl UNION ALL SELECT attacl FROM pg_attribute
        WHERE attrelid = relation.oid AND NOT attisdropped
    ) AS lists (list), aclexplode(list) AS acl
    WHERE {_IS_IN_SCHEMA} AND relkind IN ('r', 'p') AND acl.grantee <> relation.relowner
    AND ({_REACHES_ROWS} OR privilege_type IN ('TRUNCATE', 'TRIGGER'))
    AND (acl.grantee = 0 OR pg_has_role(relowner, 'USAGE') OR NOT pg_has_role(acl.grantee, 'USAGE'))
    ORDER BY role, 1"""


async def tables_by_grantee(db: Session) -> dict[str, list[str]]:
    """Returns the tables that each role was granted, except what this connection depends on."""
    layouts = await db.run("SELECT collection FROM masthead_layouts")
    collections = [row["collection"] for row in layouts]
    tables = defaultdict(list)
    for row in await db.run(_GRANTS):
        if is_own_table(row["table"], collections):
            tables[row["role"]].append(row["table"])
    return tables
