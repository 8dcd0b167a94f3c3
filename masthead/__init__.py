"""Declare collections and access rules, and get a typed GraphQL API on PostgreSQL.

The names here and in `masthead.testing` are public. Every other module may change.
"""

import importlib.util
import typing

if typing.TYPE_CHECKING:
    from masthead._public import *  # noqa: F403
else:
    # The names load on first use, so that the command line can start without the slow imports.

    def __getattr__(name):
        is_module = name.isidentifier() and importlib.util.find_spec(f"masthead.{name}")
        if is_module or not hasattr(public := importlib.import_module("masthead._public"), name):
            raise AttributeError(f"module 'masthead' has no attribute {name!r}")
        return getattr(public, name)

    def __dir__():
        return __getattr__("__all__")
