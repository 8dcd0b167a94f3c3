"""Records in the audit log whether a setting of a user or a role was turned on or off."""

from collections.abc import Mapping
from typing import Any

FLAG_DETAILS = {
    "is_staff": "isStaff",
    "is_super_admin": "isSuperAdmin",
    "is_enabled": "isEnabled",
    "is_email_verified": "isEmailVerified",
    "is_default": "isDefault",
}
"""The key in an entry's details that has the new value of each field."""


def flags_in(values: Mapping[str, Any]) -> dict[str, Any]:
    return {key: values[name] for name, key in FLAG_DETAILS.items() if name in values}
