"""The console's Jinja environment and filters. Values are escaped unless marked as safe."""

import hashlib
import json
import re
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

_HERE = Path(__file__).parent


def humanize(name: str) -> str:
    """Turns a name into a label: `in_review` and `inReview` both become "In review"."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", name).capitalize()


def pluralize(number: int, singular: str, plural: str | None = None) -> str:
    """A number with its noun, such as "1 post" or "1,200 posts"."""
    noun = singular if number == 1 else plural or f"{singular}s"
    return f"{number:,} {noun.replace('_', ' ')}"


def format_timestamp(at: datetime) -> str:
    return f"{at.day} {at:%b %Y, %H:%M} UTC"


def as_json(value: object, indent: int | None = None) -> str:
    return json.dumps(value, indent=indent, ensure_ascii=False, default=str)


class _UnindentedLoader(FileSystemLoader):
    """Loads templates without their indentation, which a long form would repeat many times."""

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Any]:
        source, path, is_current = super().get_source(environment, template)
        return re.sub(r"(?m)^ +", "", source), path, is_current


def _static_version() -> str:
    """A hash of the static files. It is in their URLs, so an upgrade bypasses browser caches."""
    content = b"".join(file.read_bytes() for file in sorted((_HERE / "static").rglob("*.*")))
    return f"v-{hashlib.sha256(content).hexdigest()[:12]}"


_ENGINE = Environment(
    loader=_UnindentedLoader(_HERE / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_ENGINE.filters.update(
    humanize=humanize, pluralize=pluralize, format_timestamp=format_timestamp, as_json=as_json
)
_ENGINE.globals.update(static_version=_static_version(), now=lambda: datetime.now(UTC))


def render(template: str, /, **values: object) -> str:
    return _ENGINE.get_template(template).render(values)
