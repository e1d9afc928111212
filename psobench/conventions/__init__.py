"""Running a published algorithm as it is: its arguments are mapped to roles, and it becomes a `(task, rng)`."""
