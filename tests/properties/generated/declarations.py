"""Random projects: every feature that can hide data, in any combination.

Each has `folders` and `seats`, which rules look into, and some of `posts`, `memos` and the global
`banner`. Those have the fields in `CONTROLS`, and random others. `posts` may be a tree or have a
manual order, and a project may have `profiles`.
"""

import re
from string import ascii_lowercase

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Ability,
    Access,
    AfterRead,
    Allow,
    Collection,
    Deny,
    F,
    Global,
    HasRole,
    Hooks,
    Mask,
    MastheadError,
    Me,
    Plugin,
    Project,
    Role,
    View,
    Workflow,
    fields,
)
from tests.properties.generated.conditions import (
    ABILITY,
    ROLES,
    condition,
    field_rule,
    on_caller,
)

BOSS = HasRole("boss")
TENANTS = ("ours", "theirs")
DESKS = ("news", "legal")
_CONTENT = ("posts", "memos", "banner")
_GRANTS = [
    ["*"],
    ["collections.*", "globals.*"],
    ["collections.*", "globals.*", "admin.activity.read", "admin.permissions.read"],
    ["*.read", "*.readHistory", "*.update", "*.create"],
    ["*.read*", "*.views.*", ABILITY],
    ["collections.posts.*", "globals.*", "admin.*"],
]


def cut_notes(ctx):
    ctx.doc["notes"] = "cut"


def echo(ctx, docs) -> list[str]:
    """Passes on all that a resolver is given, apart from the addresses of files."""
    return [re.sub(r"'url': '[^']*'", "", repr(doc)) for doc in docs]


async def posts_filed(ctx, docs, level: int | None = None) -> list[int]:
    where = F.folder.in_([doc["id"] for doc in docs])
    try:
        groups = await ctx.client.collection("posts").groups(
            where if level is None else where & (F.level == level), by="folder"
        )
    except MastheadError:
        groups = []
    counts = {group.key["folder"]: group.count for group in groups}
    return [counts.get(doc["id"], 0) for doc in docs]


def generate_project(dice, *, more_roles=(), may_sign_up=False):
    """Nobody who is tested should hold `boss`. `colleague` is for asking about someone else."""
    return _Declarations(dice).project(more_roles, may_sign_up)


class _Declarations:
    def __init__(self, dice):
        self._dice = dice
        self._names = (a + b for a in ascii_lowercase for b in ascii_lowercase)
        self._locales = dice.choice([[], ["en", "fr"], ["en", "fr"], ["en", "fr", "de"]])
        self._has_tenants = self._chance(0.4)

    def project(self, more_roles, may_sign_up):
        posts = self._content(Collection, "posts", self._has_tenants, ["folders", "posts"])
        collections, globals = [self._folders(), self._seats(), posts], []
        for kind, name, pile, chance in [
            (Collection, "memos", collections, 0.3),
            (Global, "banner", globals, 0.7),
        ]:
            if self._chance(chance):
                is_scoped = self._has_tenants and self._chance(0.7)
                targets = ["folders", "posts"] if is_scoped == self._has_tenants else ["folders"]
                pile.append(self._content(kind, name, is_scoped, targets))
        self._content_names = [each.name for each in collections[2:]]
        self._has_global = bool(globals)
        self._has_view = any(each.views for each in collections)
        has_profiles = may_sign_up and self._chance(0.5)
        return Project(
            collections=[*collections, *([self._profiles()] if has_profiles else [])],
            profiles="profiles" if has_profiles else None,
            sign_up=has_profiles,
            plugins=[self._plugin()] if self._chance(0.4) else [],
            hooks=self._project_hooks(),
            globals=globals,
            locales=self._locales,
            search_languages=dict(zip(self._locales, ["english", "french"], strict=False)),
            roles=[*self._roles(), *more_roles],
            abilities=[Ability(ABILITY, label="Export reports", group="Reports")],
            cross_tenant_reads=self._has_tenants and self._chance(0.5),
        )

    # Collections

    def _folders(self):
        read = self._dice.choice([None, PUBLIC, PUBLIC & ~F.is_private, ~F.is_private])
        return Collection(
            "folders",
            fields=[
                fields.Text("name"),
                fields.Boolean("is_private"),
                fields.Backlinks("filed", to="posts", via="folder"),
                fields.Backlinks("shelved", to="posts", via="shelves"),
                fields.Computed("posts_filed", resolve=posts_filed),
            ],
            workflow=Workflow() if self._chance(0.3) else None,
            access=Access(read=read, create=BOSS, update=BOSS, delete=BOSS, purge=BOSS),
        )

    def _seats(self):
        return Collection(
            "seats",
            fields=[
                fields.User("user"),
                fields.Select("desk", DESKS),
                fields.Relation("folder", to="folders"),
                fields.Boolean("is_ban"),
            ],
            access=Access(read=BOSS, create=BOSS, update=BOSS, delete=BOSS, purge=BOSS),
        )

    def _profiles(self):
        is_own = AUTHENTICATED & (F.id == Me.id)
        return Collection(
            "profiles",
            fields=[
                fields.Text("name"),
                fields.Text("secret", read=BOSS),
                fields.Boolean("is_private", update=BOSS),
                fields.Relation("folder", to="folders"),
            ],
            access=Access(read=PUBLIC & ~F.is_private, create=is_own, update=is_own),
        )

    def _content(self, kind, name, is_scoped, targets):
        dice = self._dice
        workflow = dice.choice([None, Workflow(), Workflow("in_review")])
        own = [
            fields.Text("title", localized=bool(self._locales)),
            fields.Text("notes", read=field_rule(dice) if self._chance(0.6) else None),
            fields.Text("secret", read=BOSS),
            fields.File("cover", **self._options(may_localize=True)),
            fields.Computed("echo", resolve=echo, read=self._options(False).get("read")),
            *(self._field(targets, depth=2, may_localize=True) for _ in range(dice.randint(2, 4))),
        ]
        options = {}
        if kind is Collection:
            shown = [each.name for each in dice.sample(own, 3)]
            read = dice.choice([None, PUBLIC & condition(dice), AUTHENTICATED & condition(dice)])
            options = {
                "views": [View("teaser", fields=shown, read=read)] if self._chance(0.5) else [],
                "path_from": "title" if self._chance(0.3) else None,
                "delete_mode": "hard" if self._chance(0.2) else "soft",
            }
        if name == "posts":
            options |= dice.choice([{}, {}, {"orderable": True}, {"tree": True}, {"tree": True}])
        return kind(
            name,
            fields=[*own, *self._controls()],
            workflow=workflow,
            tenant_scoped=is_scoped,
            firewall=condition(dice) if self._chance(0.15) else None,
            access=self._access(workflow, kind is Global),
            hooks=self._hooks(),
            **options,
        )

    def _controls(self):
        def guarded():
            return {"update": BOSS, "read": BOSS if self._chance(0.1) else None}

        return [
            fields.Select("desk", DESKS, **guarded()),
            fields.Integer("level", **guarded()),
            fields.User("owner", **guarded()),
            fields.Boolean("ready", localized=bool(self._locales), **guarded()),
            fields.Relation("folder", to="folders", **guarded()),
            fields.Relation("shelves", to="folders", many=True, **guarded()),
        ]

    def _access(self, workflow, is_global):
        dice = self._dice

        def maybe(chance, **options):
            return condition(dice, **options) if self._chance(chance) else None

        read = condition(dice)
        rules = {
            "read": dice.choice([read, PUBLIC & read, PUBLIC & read, AUTHENTICATED & read, None]),
            "update": maybe(0.4, for_writing=True),
            "read_history": maybe(0.3),
            "serve": maybe(0.2),
        }
        # By locale, these two would let a caller uncover a translation by publishing it.
        if workflow:
            rules["read_drafts"] = maybe(0.4, by_locale=False)
            rules["publish"] = maybe(0.2, for_writing=True)
        if not is_global:
            rules["read_deleted"] = maybe(0.3, by_locale=False)
            rules["delete"] = maybe(0.3, for_writing=True)
            rules["create"] = dice.choice([None, None, AUTHENTICATED, on_caller(dice)])
        return Access(**rules)

    def _hooks(self):
        hooks = {}
        if self._chance(0.15):
            rule = condition(self._dice)
            hooks["before_read"] = lambda ctx: rule
        if self._chance(0.2):
            unless = field_rule(self._dice)
            hooks["after_read"] = AfterRead(cut_notes, changes=["notes"], unless=unless)
        return Hooks(**hooks)

    def _project_hooks(self):
        if not self._chance(0.2):
            return Hooks()
        rule = condition(self._dice)
        return Hooks(before_read=lambda ctx: rule if ctx.collection in _CONTENT else None)

    def _plugin(self):
        added = fields.Text("summary", **self._options(True) | {"read": field_rule(self._dice)})
        return Plugin("seo", fields={"posts": [added]})

    # Fields

    def _field(self, targets, depth, may_localize):
        dice = self._dice
        kinds = ["text", "text", "prose", "number", "link", "links", "file", "files"]
        kinds += ["number", "words", "words", "json"]
        kind = dice.choice(kinds + ["group", "group", "array", "array", "layout", "layout"] * depth)
        name = f"{kind}_{next(self._names)}"
        options = self._options(may_localize and kind not in ("link", "links", "files"))
        inner_may_localize = may_localize and not options.get("localized")

        def inner():
            return [
                self._field(targets, depth - 1, inner_may_localize)
                for _ in range(dice.randint(1, 3))
            ]

        match kind:
            case "text" | "words":
                if self._chance(0.4):
                    mask = dice.choice([Mask.redact, Mask.name])
                    options["mask"] = mask(unless=field_rule(dice))
                return fields.Text(name, many=kind == "words", **options)
            case "json":
                return fields.Json(name, **options)
            case "prose":
                return fields.RichText(name, **options)
            case "number":
                return fields.Integer(name, **options)
            case "link" | "links":
                to = list(dict.fromkeys(targets)) if self._chance(0.5) else dice.choice(targets)
                return fields.Relation(name, to=to, many=kind == "links", **options)
            case "file" | "files":
                return fields.File(name, many=kind == "files", private=self._chance(0.3), **options)
            case "group":
                return fields.Group(name, inner(), **options)
            case "array":
                return fields.Array(name, inner(), **options)
        blocks = [fields.Block(each, inner()) for each in ("hero", "quote")]
        return fields.Blocks(name, blocks, **options)

    def _options(self, may_localize):
        options = {"localized": bool(self._locales) and may_localize and self._chance(0.4)}
        if self._chance(0.35):
            options["read"] = field_rule(self._dice)
        if self._chance(0.08):
            options["update"] = field_rule(self._dice)
        return options

    # Roles

    def _roles(self):
        dice = self._dice
        yield Role("boss", abilities=["collections.*"])
        yield Role(
            "colleague",
            policies=[
                Allow("collections.*.read*"),
                Allow("collections.posts.*", where=F.notes.contains("a")),
                Deny("collections.posts.delete", where=F.title.contains("e")),
            ],
        )
        for name in ROLES:
            granted = [each for each in dice.choice(_GRANTS) if self._is_known(each)]
            policies = [self._policy() for _ in range(dice.randrange(3))]
            yield Role(name, abilities=granted, policies=policies)
        if self._chance(0.3):
            yield Role(AUTHENTICATED, policies=[self._policy()])

    def _policy(self):
        dice = self._dice
        subjects = [f"collections.{name}" for name in self._content_names]
        subject = dice.choice(subjects + ["globals.banner"] * self._has_global)
        verb = dice.choice(["read", "read", "update", "readHistory", "*"])
        if self._chance(0.6):
            return Deny(f"{subject}.{verb}", where=~condition(dice))
        return Allow(f"{subject}.{verb}", where=condition(dice, by_locale=verb != "*"))

    def _is_known(self, pattern):
        return {"globals.*": self._has_global, "*.views.*": self._has_view}.get(pattern, True)

    def _chance(self, chance):
        return self._dice.random() < chance
