"""The newsroom that `masthead demo` serves."""

from masthead.demo.content import project

__all__ = ["project"]
