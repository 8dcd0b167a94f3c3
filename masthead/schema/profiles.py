"""Adds `me { profile }` and `signUp(profileData:)` to the schema of a project with profiles.

All schemas share the built-in types, so such a schema gets its own copies of those that change.
"""

from functools import partial

from masthead.compat.strawberry import (
    FieldDefinition,
    argument,
    copy_type,
    fields_of,
    python_name,
    with_type,
)
from masthead.model.read_options import ReadMode
from masthead.resolvers import profiles
from masthead.resolvers.identity import AuthProfile
from masthead.schema.document_types import DocumentTypes
from masthead.schema.identity import AuthSessionType, AuthViewer
from masthead.schema.resolver_fields import LevelField, RootField
from masthead.schema.type_factory import optional

_PROFILE_DATA = "The new user's profile. The account is created only if the profile is too."


class ProfileFields:
    """Replaces the built-in root fields that lead to the caller's account."""

    def __init__(self, types: DocumentTypes, create_input: type) -> None:
        self._create_input = create_input
        viewer, self._session = copy_type(AuthViewer), copy_type(AuthSessionType)
        self._copies = {AuthViewer: viewer, AuthSessionType: self._session}
        fields_of(self._session)[:] = map(self.replacement, fields_of(self._session))
        fields_of(viewer).append(
            LevelField(
                "profile",
                optional(types.document),
                partial(profiles.profile_of, types.source.collection),
                "The caller's profile, or null if it is missing or hidden.",
                [
                    argument("mode", ReadMode | None, "Which version to read.", ReadMode.PUBLISHED),
                    argument("locale", str | None, "The locale to use."),
                ],
            )
        )

    def replacement(self, field: FieldDefinition) -> FieldDefinition:
        """Returns the field to use in place of a built-in one. It may be the same."""
        if python_name(field) != "sign_up":
            return with_type(field, self._copies)
        arguments = [
            argument("email", str, None),
            argument("password", str, None),
            argument("profile", optional(AuthProfile), None, None),
            argument("profile_data", optional(self._create_input), _PROFILE_DATA),
            argument("use_cookie", bool, None, False),
        ]
        returns = optional(self._session)
        return RootField("sign_up", returns, profiles.sign_up, field.description, arguments)
