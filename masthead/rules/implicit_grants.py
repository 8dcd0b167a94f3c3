"""Finds what an `Access` rule grants by naming `PUBLIC` or `AUTHENTICATED`."""

from masthead.rules.tree import ALWAYS, NEVER, And, Audience, Or, Rule, all_of, any_of


def grant_condition(audience: Audience, rule: Rule) -> Rule:
    """The condition under which `rule` grants its verb to `audience`, or `NEVER` for no grant.

    Only the alternatives that name `audience` count. Naming it under `Not`, or inside a condition
    on a related document, grants nothing.
    """
    match rule:
        case Or(parts):
            return any_of(*(grant_condition(audience, part) for part in parts))
        case And(parts):
            conditions = [grant_condition(audience, part) for part in parts]
            granted = any_of(*conditions)
            others = [p for p, each in zip(parts, conditions, strict=True) if each is NEVER]
            if granted is not ALWAYS and len(others) == len(parts) - 1:
                # `granted` implies the one part that it came from, so that part is not repeated.
                return And((granted, *others))
            return all_of(granted, rule)
        case _:
            return ALWAYS if rule is audience else NEVER
