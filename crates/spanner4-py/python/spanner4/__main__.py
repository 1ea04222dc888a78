"""The ``spanner4`` command."""

import signal
import sys

from . import _native


def main() -> None:
    """Run the command line, and exit with its status."""
    # Python's own handler would wait until the command is over.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.run_command(["spanner4", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
