"""`python -m roadlabel`, and the `roadlabel` that pip installs: both hand over to the command."""
import os
import subprocess
import sys

from ._command import locate
from ._errors import LibraryError


def main() -> None:
    try:
        arguments = [locate(), *sys.argv[1:]]
    except LibraryError as error:
        sys.exit(f"roadlabel: {error}")
    if os.name == "posix":
        os.execv(arguments[0], arguments)
    sys.exit(subprocess.call(arguments))


if __name__ == "__main__":
    main()
