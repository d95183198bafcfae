"""The `faom` command."""

import io
import os
import signal
import sys

from faom.cli import check, exercise, launch, paper, solve
from faom.cli.terminal import tell
from faom.errors import InputError

SUBCOMMANDS = {"solve": solve, "check": check, "paper": paper, "exercise": exercise}
BAD_INPUT = 2


def main() -> int:
    """Run the command that `sys.argv` names, and return its exit status."""
    # Nothing needs tidying, so Ctrl-C may end the process at once, even inside compiled code.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)
    words = sys.argv[1:]
    command = SUBCOMMANDS[words.pop(0)] if words and words[0] in SUBCOMMANDS else launch
    try:
        return command.run(command.parser().parse_args(words)) or 0
    except InputError as error:
        tell(f"faom: {error}")
        return BAD_INPUT
    except MemoryError:
        tell("faom: There is not enough memory for this graph.")
        return 1
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes again as it exits.
        return 1
