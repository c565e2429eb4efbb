"""The benchmark suite of trsc."""
