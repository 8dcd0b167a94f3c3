"""Random rules. They look only at the fields in `CONTROLS`, which only a boss may change."""

from masthead import Can, F, HasRole, Me, Via, as_rule

ROLES = ("red", "green", "blue")
ABILITY = "reports.export"
CONTROLS = ("desk", "level", "owner", "ready", "folder", "shelves")


def is_not_french(ctx):
    return ctx.locale != "fr"


def at_own_desk(ctx):
    return F.desk == ctx.actor.attrs.get("desk", "news")


def is_junior(ctx, doc):
    return doc["level"] != 3


ON_ACCOUNTS = [
    Me.is_staff == True,  # noqa: E712
    Me.is_staff == False,  # noqa: E712
    Me.is_email_verified == True,  # noqa: E712
    Me.is_email_verified == False,  # noqa: E712
]
_ON_CALLERS = [
    *(HasRole(role) for role in ROLES),
    *(~HasRole(role) for role in ROLES),
    Can(ABILITY),
    ~Can(ABILITY),
    *ON_ACCOUNTS,
]
# Each holds for most documents, so that a few of them together still leave something to see.
_ON_DOCUMENTS = [
    F.desk == "news",
    F.desk == Me.attrs.desk,
    as_rule(at_own_desk),
    ~(F.level > 2),
    F.owner == Me.id,
    F.created_by != Me.id,
    ~F.folder.is_private,
    F.folder.is_private == False,  # noqa: E712
    F.shelves.none(F.is_private),
    F.shelves.every(~F.is_private),
    Via("seats", match={"desk": "desk"}, where=F.user == Me.id),
    ~Via("seats", match={"folder": "folder"}, where=F.is_ban),
    Via("folders", match={"id": "folder"}, where=~F.is_private),
]
_ON_LOCALES = [F.ready == True, F.ready == True, as_rule(is_not_french)]  # noqa: E712


def condition(dice, *, by_locale=True, for_writing=False):
    """`by_locale` allows conditions that come out differently in another locale."""

    def leaf():
        roll = dice.random()
        if by_locale and roll < 0.35:
            return dice.choice(_ON_LOCALES)
        if for_writing and roll > 0.9:
            return as_rule(is_junior)
        return dice.choice(_ON_DOCUMENTS)

    match dice.choice(["one", "one", "or", "or caller", "and"]):
        case "or":
            return leaf() | leaf()
        case "or caller":
            return leaf() | on_caller(dice)
        case "and":
            return leaf() & leaf()
    return leaf()


def on_caller(dice):
    return dice.choice(_ON_CALLERS)


def field_rule(dice):
    """Hides more often than a rule on documents does."""
    return dice.choice([HasRole("boss"), on_caller(dice), condition(dice), condition(dice)])
