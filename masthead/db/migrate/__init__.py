"""Migrates the database to match the declaration, in one transaction under an advisory lock.

`planner` compares the declaration with the stored layouts. `scan` checks the plan against the
stored documents. Only then does `executor` change anything.
"""

from masthead.db.migrate.plan import Consent, Plan
from masthead.db.migrate.runner import migrate, preview

__all__ = ["Consent", "Plan", "migrate", "preview"]
