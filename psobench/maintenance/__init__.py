"""Inspecting and cleaning a study folder, for the commands `status`, `prune` and `restore`."""
