"""Alembic runs this to write revisions out as SQL, which `migrate` runs in its own transaction."""

from alembic import context

context.configure(
    dialect_name="postgresql",
    dialect_opts={"paramstyle": "named"},
    literal_binds=True,
    transactional_ddl=False,
    version_table="masthead_revision",
)
context.run_migrations()
