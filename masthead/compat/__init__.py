"""Wraps every private or undocumented API that Masthead uses from graphql-core and Strawberry.

If an upgrade of either library breaks Masthead, `tests/compat` says which API changed.
"""
