"""From what a record holds to what a field takes, and back."""
