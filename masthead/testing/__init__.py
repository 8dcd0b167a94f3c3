"""A pytest plugin that runs a project on a throwaway database. See docs/testing.md."""

from masthead.testing.site import Caller, Result, Site

__all__ = ["Caller", "Result", "Site"]
