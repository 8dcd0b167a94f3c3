"""Alembic runs this, inside the transaction and the lock of `migrate`."""

from alembic import context

context.configure(
    connection=context.config.attributes["connection"], version_table="masthead_revision"
)
context.run_migrations()
