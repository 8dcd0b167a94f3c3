"""Alembic's environment script. It renders revisions as SQL, which `migrate` then runs."""

from alembic import context

context.configure(
    dialect_name="postgresql",
    dialect_opts={"paramstyle": "named"},
    literal_binds=True,
    transactional_ddl=False,
    version_table="masthead_revision",
)
context.run_migrations()
