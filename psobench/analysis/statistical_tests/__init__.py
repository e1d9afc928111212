"""The statistical tests of `psobench stats`. Each is one declaration, with its computation, sentences and tables.

Importing this package declares them all. The arithmetic itself is in `psobench.stats`.
"""

from psobench.analysis.statistical_tests import descriptive, friedman, omnibus, paired, two_samples  # noqa: F401
