"""What users declare, and the checked form of it that the rest runs on. No I/O."""
