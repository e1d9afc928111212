"""Reading a folder of the result files that the CEC competitions ask for."""
