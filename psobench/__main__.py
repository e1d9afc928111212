"""`python -m psobench` runs the same command as `psobench`."""

import sys

from psobench.cli.main import command

if __name__ == "__main__":
    sys.exit(command())
