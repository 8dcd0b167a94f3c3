"""The operator's settings, read from `MASTHEAD_*` variables in the environment or in `.env`."""

import logging
import re
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar
from urllib.parse import unquote, urlsplit

import pydantic
from pydantic import IPvAnyNetwork, PositiveFloat, PositiveInt, SecretStr
from pydantic_core import ErrorDetails
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from masthead.errors import LimitExceeded, StartupError, suggest
from masthead.text_encoding import Undecodable, encoding_of


def _split(value: object) -> object:
    return value.replace(",", " ").split() if isinstance(value, str) else value


def _origin(text: str) -> str:
    """Normalizes an origin to the form that browsers send, since origins are compared as text."""
    found = re.fullmatch(r"([a-z][a-z\d+.-]*)://([a-z\d._-]+|\[[a-f\d:]+])(:\d+)?", text.lower())
    if not found:
        raise ValueError("list each origin, as in https://app.example.com, with no * and no path")
    has_usual_port = (found[1], found[3]) in (("http", ":80"), ("https", ":443"))
    return f"{found[1]}://{found[2]}" if has_usual_port else found[0]


def is_path_prefix(text: str) -> bool:
    """Whether `text` is empty or a plain path such as `/cms`, which cannot lead to another host."""
    return bool(re.fullmatch(r"(/(?!\.\.?(/|$))[\w .~!$&'()+=:@-]+)*", text))


def _public_url(text: str) -> str:
    """Normalizes the URL, so that a route's path can be appended to it."""
    found = re.fullmatch(r"(?i)(https?://[^/]+)(\S*)", text.rstrip("/"))
    if found and is_path_prefix(unquote(found[2])):
        with suppress(ValueError):
            return _origin(found[1]) + found[2]
    raise ValueError("must be a URL such as https://example.com/cms, with no user, query or #")


Origin = Annotated[str, pydantic.AfterValidator(_origin)]

_Item = TypeVar("_Item")
CommaSeparated = Annotated[tuple[_Item, ...], NoDecode, pydantic.BeforeValidator(_split)]
"""A list setting, written with commas or spaces between the items."""


class Settings(BaseSettings):
    """Every setting with its type and default. Use `load_settings` to read them."""

    model_config = SettingsConfigDict(
        env_prefix="MASTHEAD_",
        env_ignore_empty=True,
        extra="ignore",
        frozen=True,
    )

    project: str = "content:project"
    database_url: str | None = pydantic.Field(None, repr=False)
    direct_url: str | None = pydantic.Field(None, repr=False)
    replica_url: str | None = pydantic.Field(None, repr=False)
    data_dir: Path = Path(".masthead")
    secret: SecretStr | None = pydantic.Field(None, min_length=32)
    pool_size: PositiveInt = 10
    pool_timeout: PositiveFloat = 3
    statement_timeout: PositiveFloat = 15

    request_timeout: pydantic.NonNegativeFloat = 120
    hook_timeout: pydantic.NonNegativeFloat = 60
    lock_timeout: pydantic.NonNegativeFloat = 10
    cancel_on_disconnect: bool = True
    anonymous_pool_share: float = pydantic.Field(0.8, gt=0, le=1)
    transaction_pool_share: float = pydantic.Field(0.7, gt=0, le=1)
    rate_limit_per_address: pydantic.NonNegativeInt = 0
    rate_limit_per_caller: pydantic.NonNegativeInt = 0

    page_size: PositiveInt = 50
    max_page_size: PositiveInt = 100
    max_body_bytes: PositiveInt = 4 * 2**20
    max_query_tokens: PositiveInt = 20_000
    max_query_depth: PositiveInt = 15
    max_root_fields: PositiveInt = 100
    max_response_documents: PositiveInt = 20_000
    max_response_bytes: PositiveInt = 64 * 2**20
    max_filter_depth: PositiveInt = 20
    max_filter_conditions: PositiveInt = 500
    max_list_values: PositiveInt = 10_000
    max_search_characters: PositiveInt = 500
    max_bulk_documents: PositiveInt = 1_000

    storage_url: str | None = pydantic.Field(None, repr=False)
    files_url: str | None = None
    # A file's size is a GraphQL Int, which ends at 2**31.
    max_upload_bytes: PositiveInt = pydantic.Field(50 * 2**20, lt=2**31)
    signed_url_seconds: PositiveInt = 3600
    unused_upload_seconds: PositiveInt = 24 * 3600

    public_url: Annotated[str, pydantic.AfterValidator(_public_url)] | None = None
    keep_alive_seconds: PositiveInt = 75
    graphiql: bool = True
    console: bool = True
    cors_origins: CommaSeparated[Origin] = ()
    anonymous_max_age: pydantic.NonNegativeInt = 0
    persisted_query_bytes: PositiveInt = 4 * 2**20

    subscriptions: bool = True
    max_subscriptions: PositiveInt = 100
    subscription_backlog: PositiveInt = 1_000
    subscription_check_interval: PositiveFloat = 10
    socket_timeout: PositiveFloat = 10

    log_format: Literal["text", "json"] = "text"
    log_level: Annotated[
        Literal["debug", "info", "warning", "error"], pydantic.BeforeValidator(str.lower)
    ] = "info"
    slow_operation_seconds: PositiveFloat = 1
    blocking_hook_seconds: pydantic.NonNegativeFloat = 0.25
    metrics_token: SecretStr | None = pydantic.Field(None, min_length=16)
    audit_log_days: PositiveInt | None = pydantic.Field(None, le=36_500)

    previous_secrets: CommaSeparated[Annotated[SecretStr, pydantic.Field(min_length=32)]] = ()
    trusted_proxies: CommaSeparated[IPvAnyNetwork] = ()
    cookie_origins: CommaSeparated[Origin] = ()
    min_password_length: PositiveInt = 8
    argon2_memory_kib: int = pydantic.Field(19_456, ge=8)
    argon2_passes: PositiveInt = 2
    hashing_threads: PositiveInt = 2
    hashing_queue: PositiveInt = 64
    attempts_per_account: PositiveInt = 5
    attempts_per_address: PositiveInt = 30

    @property
    def public_origin(self) -> str | None:
        """The scheme, host and port of `public_url`."""
        return self.public_url and "/".join(self.public_url.split("/")[:3])

    @property
    def public_path(self) -> str:
        """The path of `public_url`, not quoted. It is empty if there is none."""
        return unquote(urlsplit(self.public_url).path) if self.public_url else ""

    def assert_within(self, limit: str, amount: int, what: str = "", *, times: int = 1) -> None:
        """Raise `LimitExceeded` if `amount` is over the setting named `limit`.

        If the setting also limits something that its name does not say, `what` names that for the
        error, and `times` multiplies the setting.
        """
        if amount > getattr(self, limit) * times:
            raise self.exceeded(limit, what, times=times)

    def exceeded(self, limit: str, what: str = "", *, times: int = 1) -> LimitExceeded:
        """Returns the error for exceeding the setting named `limit`."""
        what = what or limit.removeprefix("max_").replace("_", " ")
        source = f"{f'{times} times ' if times > 1 else ''}MASTHEAD_{limit.upper()}"
        return LimitExceeded(
            f"The limit on {what} is {getattr(self, limit) * times:,} ({source}).", limit=limit
        )


def _encoding_of(env_file: str) -> str:
    if not Path(env_file).is_file():
        return "utf-8-sig"
    try:
        with open(env_file, "rb") as file:
            encoding = encoding_of(file)
    except OSError as error:
        raise StartupError(f"Cannot read .env: {error.strerror}.") from None
    except Undecodable as error:
        raise StartupError(f"Cannot read .env: {error}. Save it as UTF-8.") from None
    if not encoding.startswith("utf"):
        logging.getLogger("masthead").warning(".env is not Unicode, and is read as %s.", encoding)
    return "utf-8-sig" if encoding == "utf-8" else encoding


_PLAIN_MESSAGES = {
    "too_short": "must have at least {min_length} characters",
    "int_parsing": "must be a whole number",
    "float_parsing": "must be a number",
    "bool_parsing": "must be true or false",
    "value_error": "{error}",
}


def load_settings(env_file: str | None = ".env", /, **overrides: Any) -> Settings:
    """Read the settings, or raise a `StartupError` that names the bad ones but not their values."""
    if unknown := overrides.keys() - Settings.model_fields.keys():
        name = min(unknown)
        raise StartupError(f"There is no setting {name!r}.{suggest(name, Settings.model_fields)}")
    if env_file:
        overrides |= {"_env_file": env_file, "_env_file_encoding": _encoding_of(env_file)}
    try:
        return Settings(**overrides)
    except pydantic.ValidationError as error:
        raise StartupError("; ".join(map(_describe, error.errors())) + ".") from None


def _describe(problem: ErrorDetails) -> str:
    text = _PLAIN_MESSAGES.get(problem["type"], "").format_map(problem.get("ctx", {}))
    return f"MASTHEAD_{str(problem['loc'][0]).upper()}: {text or problem['msg']}"
