"""The project that most tests run on."""

from masthead.demo import project

__all__ = ["project"]
