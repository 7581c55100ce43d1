"""The ``dashpot`` command. Its commands and flags are public, and of its Python only ``client``."""
