"""Reading a study's stored trials as runs, with their labels, versions, traces and Pareto fronts."""
