"""The official scores of the CEC competitions, computed over one or more dimensions."""
