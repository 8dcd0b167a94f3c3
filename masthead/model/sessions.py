"""What a provider of sessions has to do."""

from typing import Protocol


class SessionProvider(Protocol):
    """Turns credentials into tokens, and tokens into actors."""
