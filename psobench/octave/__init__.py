"""MATLAB files: reading them, and running them in GNU Octave."""
