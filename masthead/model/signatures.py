"""Tells at start-up whether a declared function can be called as Masthead will call it."""

import inspect
from typing import Any


def accepts_arguments(function: Any, arguments: int) -> bool:
    if not callable(function):
        return False
    try:
        inspect.signature(function).bind(*range(arguments))
    except TypeError:
        return False
    except ValueError:  # Many built-ins do not say what they take.
        pass
    return True
