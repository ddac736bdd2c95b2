"""Places street names so that as many road sections as possible are identified.

>>> result = place_labels([("Mill Lane", [(0, 0), (300, 0)])], scale=5000)
>>> result.labels[0].text
'Mill Lane'
"""
from ._errors import Cancelled, Error, InputError, LibraryError, LimitError, OptionError
from ._library import version
from ._options import Option, options
from ._place import place_labels
from ._types import Area, Frame, Label, Lettering, Result, Road, Section, Street, Summary

__all__ = ["Area", "Cancelled", "Error", "Frame", "InputError", "Label", "Lettering",
           "LibraryError", "LimitError", "Option", "OptionError", "Result", "Road", "Section",
           "Street", "Summary", "options", "place_labels", "version"]
