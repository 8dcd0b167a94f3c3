"""The declaration of a plugin."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

from masthead.model.actions import Action
from masthead.model.collection import Collection, Global
from masthead.model.fields import Field
from masthead.model.hooks import Hooks
from masthead.rules.abilities import Ability
from masthead.rules.roles import Role


@dataclass(frozen=True, eq=False)
class Plugin:
    """A named bundle of declarations, which a project adds to its own with `plugins=`."""

    name: str
    _: KW_ONLY
    collections: Sequence[Collection] = ()
    globals: Sequence[Global] = ()
    fields: Mapping[str, Sequence[Field]] = field(default_factory=dict)
    """The fields to add to other collections and globals, by their names."""
    abilities: Sequence[Ability] = ()
    roles: Sequence[Role] = ()
    hooks: Hooks | Mapping[str, Hooks] = field(default_factory=Hooks)
    """Hooks for every collection and global, or for those that a mapping names."""
    actions: Sequence[Action] = ()
