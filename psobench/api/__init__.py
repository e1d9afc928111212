"""The Python interface: `run`, `minimize`, `pareto` and `compare`."""
