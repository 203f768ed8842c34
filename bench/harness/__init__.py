"""Times gsolve and its peers, checks their answers and prints tables."""
