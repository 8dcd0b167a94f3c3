"""Checks at start-up that a declared function accepts the arguments that Masthead will pass."""

import inspect


def accepts_arguments(function: object, arguments: int) -> bool:
    if not callable(function):
        return False
    try:
        inspect.signature(function).bind(*range(arguments))
    except TypeError:
        return False
    except ValueError:  # Many built-ins have no signature to inspect.
        pass
    return True
