"""Migrates the database to match the declaration, one migration at a time.

`planner` compares the declaration with the stored layouts. `scan` checks the plan against the
stored documents. Only then does anything change: in one transaction by `executor`, or, if that
would keep a large table locked, in many small ones by `online`.
"""

from masthead.db.migrate.plan import Consent, Plan
from masthead.db.migrate.runner import migrate, preview

__all__ = ["Consent", "Plan", "migrate", "preview"]
