"""Sizes past which a command is refused before it starts."""

MOST_SETTINGS = 20_000  # combinations of the swept values
MOST_TRIALS = 1_000_000
LARGEST_BUDGET = 10**12
MOST_SWARM_COORDINATES = 5_000_000  # swarm_size x dim, which keeps a trial's arrays near 200 MB
MOST_JOBS = 1024
