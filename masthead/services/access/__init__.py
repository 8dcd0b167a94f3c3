"""Access control: turns declared rules into the predicates that SQL enforces."""
