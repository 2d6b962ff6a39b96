"""One module for each command: the library function that the command line and the Python API both call."""
