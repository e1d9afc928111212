"""Tuning algorithms with equal effort, and checking on new seeds whether it helped."""
