"""Signing keys, derived from the current secret and from the previous ones."""

from functools import cache

from masthead.services.runtime.runtime import Runtime, derive_key


class Keyring:
    """Derives and caches the keys for each purpose. `keys(purpose)` has the current key first."""

    def __init__(self, runtime: Runtime) -> None:
        previous = (secret.get_secret_value() for secret in runtime.settings.previous_secrets)
        self._secrets = (runtime.secret, *previous)
        self.keys = cache(self._derive)

    def _derive(self, purpose: str) -> tuple[bytes, ...]:
        return tuple(derive_key(secret, purpose) for secret in self._secrets)
