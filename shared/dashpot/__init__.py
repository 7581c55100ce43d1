"""The engineering of Dashpot: numbers in, numbers out, in SI units.

The everyday names are here, such as ``Building``, ``five_step`` and ``verify``. Each is loaded when
it is first used, so importing this package is quick. The other public names are those that its
modules and subpackages list in ``__all__``.
"""

import lazy_loader

__version__ = "0.1.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
