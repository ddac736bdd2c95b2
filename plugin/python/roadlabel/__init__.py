"""Places street names so that as many road sections as possible are identified.

>>> result = place_labels([("Mill Lane", [(0, 0), (300, 0)])], scale=5000)
>>> result.labels[0].text
'Mill Lane'
"""
from ._errors import Cancelled, Error, InputError, LibraryError, LimitError, OptionError
from ._library import version
from ._options import Option, options
from ._place import place_labels
from ._types import Label, Result, Road, Section, Summary

__all__ = ["Cancelled", "Error", "InputError", "Label", "LibraryError", "LimitError", "Option",
           "OptionError", "Result", "Road", "Section", "Summary", "options", "place_labels",
           "version"]
