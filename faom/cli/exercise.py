"""`faom exercise`: write printable question sheets and their key."""

from argparse import Namespace
from hashlib import sha256
from pathlib import Path

from faom.cli.parsing import Parser
from faom.cli.terminal import printable, progress_bar
from faom.errors import InputError
from faom.text import counted
from faom.views.exercises.address import USUAL_ADDRESS

EXAMPLES = """
    faom exercise --out homework
    faom exercise --out homework --count 30 --seed 7 --base-url http://lab.example:8501/
"""


def parser() -> Parser:
    about = "Write printable question sheets on one iteration of FAOM, each on its own graph, and their key."
    parser = Parser("faom exercise", "faom exercise --out FOLDER [options]", about, EXAMPLES)
    add = parser.add_argument
    add("--out", required=True, metavar="FOLDER", help="where to write the HTML files; made if missing")
    add("--count", type=int, default=4, metavar="N", help="how many different sheets (4)")
    add("--seed", type=int, default=0, metavar="N", help="the same seed always gives the same sheets (0)")
    add(
        "--base-url",
        default=USUAL_ADDRESS,
        metavar="URL",
        help=f"the app, for the key's links ({USUAL_ADDRESS})",
    )
    return parser


def run(arguments: Namespace) -> None:
    from faom.views.exercises.files import seeded_files

    if not arguments.out:
        raise InputError("--out needs the name of a folder.")
    folder = Path(arguments.out)
    with progress_bar("Making sheets") as progress:
        files = seeded_files(arguments.count, arguments.seed, arguments.base_url, progress)
    try:
        _write(folder, files)
    except OSError as error:
        raise InputError(f"Cannot write to {folder}: {error.strerror}. Choose another folder.") from None
    *_, sheets, key = files
    print(
        printable(f"Wrote {counted(arguments.count, 'sheet')} to {folder}. Print {sheets}; the key is {key}.")
    )


def _write(folder: Path, files: dict[str, str]) -> None:
    """Write the files, or none if one would replace something that this command did not write."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file, not a folder. Choose another name.")
    for path in (folder / name for name in files):
        if path.is_symlink() or (path.exists() and not _is_ours(path)):
            raise InputError(
                f"{path} exists, and is not as this command wrote it. Move it, or choose another folder."
            )
    folder.mkdir(parents=True, exist_ok=True)
    for name, html in files.items():
        (folder / name).write_bytes(_with_checksum(html.encode()))


def _with_checksum(content: bytes) -> bytes:
    return content + f"<!-- faom exercise {sha256(content).hexdigest()[:16]} -->\n".encode()


def _is_ours(path: Path) -> bool:
    """Whether a file ends with the checksum of the rest, so that nobody has edited it."""
    content = path.read_bytes() if path.is_file() else b""
    return content == _with_checksum(content[: -len(_with_checksum(b""))])
