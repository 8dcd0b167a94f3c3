"""Who may do what: from declared rules to the one predicate that SQL enforces."""
