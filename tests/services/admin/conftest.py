"""The administration tests run on the identity project, with fast password hashing."""

from tests.support.fixtures.identity import ada, admin, long_waits, open_site, project

__all__ = ["ada", "admin", "long_waits", "open_site", "project"]
