"""Brings the database up to the declaration, in one transaction under an advisory lock.

`planning` compares the declaration with the stored layouts, `survey` holds the plan against the
documents, and only then does `applying` change anything.
"""

from masthead.db.migrate.plan import Consent, Plan
from masthead.db.migrate.runner import migrate, preview

__all__ = ["Consent", "Plan", "migrate", "preview"]
