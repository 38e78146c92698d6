"""The `epicycles` command, which hands over to the program in the package."""

import os
import signal
import sys

from . import _bundle


def main() -> None:
    _bundle.find_ffmpeg()
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    program = _bundle.PACKAGE / "bin" / "epicycles"
    os.execve(program, ["epicycles", *sys.argv[1:]], _bundle.program_environment())


if __name__ == "__main__":
    main()
