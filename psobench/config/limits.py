"""Sizes past which a command is refused before it starts."""

from typing import TYPE_CHECKING

from psobench.errors import InputError

if TYPE_CHECKING:
    from psobench.config.components import Algorithm

MOST_SETTINGS = 20_000  # combinations of the swept values
MOST_TRIALS = 1_000_000
LARGEST_BUDGET = 10**12
MOST_SWARM_COORDINATES = 5_000_000  # swarm_size x dim, which keeps a trial's arrays near 200 MB
MOST_JOBS = 1024


def check_swarm_fits(algorithm: "Algorithm", dim: int) -> None:
    name, size = algorithm.name, algorithm.arguments.get("swarm_size")
    if isinstance(size, int) and size * dim > MOST_SWARM_COORDINATES:
        raise InputError(f"{name}: swarm_size x dim is {size * dim:,}; the limit is {MOST_SWARM_COORDINATES:,}")
    if dim > (largest := algorithm.about.get("largest_dim", dim)):
        raise InputError(f"{name} keeps matrices of dim x dim, so its limit is dim={largest:,}; here it is {dim:,}")
