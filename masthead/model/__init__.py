"""What users declare, and the checked form of it that the other layers use. It does no I/O."""
