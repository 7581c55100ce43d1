"""The engineering of Dashpot: numbers in, numbers out, in SI units.

The public names are those that this package's modules and subpackages list in ``__all__``.
"""

__version__ = "0.1.0"
