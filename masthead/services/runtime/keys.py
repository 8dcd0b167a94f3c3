"""Keys derived from the secret and its predecessors."""

from functools import cache

from masthead.services.runtime.runtime import Runtime, derive_key


class Keyring:
    def __init__(self, runtime: Runtime) -> None:
        previous = (secret.get_secret_value() for secret in runtime.settings.previous_secrets)
        self._secrets = (runtime.secret, *previous)
        self.keys = cache(self._derive)

    def _derive(self, purpose: str) -> tuple[bytes, ...]:
        """The current key first."""
        return tuple(derive_key(secret, purpose) for secret in self._secrets)
