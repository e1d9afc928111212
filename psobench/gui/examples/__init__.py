"""What the editor starts with, for each class of problems."""
