"""Rules as programs for the peers. Each prints normal forms as trsc does, one a line."""
