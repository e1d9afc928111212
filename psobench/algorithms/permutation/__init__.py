"""Methods for problems over permutations."""
