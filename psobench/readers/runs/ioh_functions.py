"""What IOHprofiler logs for the functions that come with it."""

import re

# For these the logger takes the optimum off each value.
_BBOB = (
    "Sphere Ellipsoid Rastrigin BuecheRastrigin LinearSlope AttractiveSector StepEllipsoid Rosenbrock "
    "RosenbrockRotated EllipsoidRotated Discus BentCigar SharpRidge DifferentPowers RastriginRotated Weierstrass "
    "Schaffers10 Schaffers1000 GriewankRosenbrock Schwefel Gallagher101 Gallagher21 Katsuura LunacekBiRastrigin"
)
_MAXIMISED = re.compile(
    r"(OneMax|LeadingOnes|Ising|MaxCut|MaxCoverage|MaxInfluence)\w*|Linear|LABS|MIS|NQueens|NKLandscapes|ConcatenatedTrap"
)


def logs_errors(function: str) -> bool:
    return function in _BBOB.split()


def is_maximised(function: str) -> bool:
    return bool(_MAXIMISED.fullmatch(function))
