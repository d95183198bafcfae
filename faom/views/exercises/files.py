"""The files that a teacher gets: a seed's sheets or the open graph's, with their key."""

from collections.abc import Mapping
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from faom.errors import InputError
from faom.parallel import Progress
from faom.views.exercises.address import checked_address
from faom.views.exercises.exercise import exercise_of, seeded_exercise
from faom.views.exercises.key import key_html
from faom.views.exercises.sheet import sheets_html
from faom.workspace.model import Workspace

MOST_SHEETS = 200
LARGEST_SEED = 2**32 - 1


def seeded_files(count: int, seed: int, address: str, progress: Progress | None = None) -> dict[str, str]:
    """By file name: each sheet, all of them in one document if there are several, and last the key.

    Raises InputError if the count or the seed is out of range, or the app's address is not a web address.
    """
    if not 1 <= count <= MOST_SHEETS:
        raise InputError(f"The count must be from 1 to {MOST_SHEETS}, not {count}.")
    if not 0 <= seed <= LARGEST_SEED:
        raise InputError(f"The seed must be from 0 to {LARGEST_SEED:,}, not {seed}.")
    address = checked_address(address)
    exercises, files = [], {}
    for variant in range(1, count + 1):
        exercises.append(seeded_exercise(seed, variant))
        files[f"seed-{seed}-sheet-{variant:02}.html"] = sheets_html(exercises[-1:])
        if progress:
            progress(variant / (count + 1))
    if count > 1:
        files[f"seed-{seed}-all-sheets.html"] = sheets_html(exercises)
    return files | {f"seed-{seed}-key.html": key_html(exercises, address)}


def workspace_files(workspace: Workspace, address: str) -> dict[str, str]:
    """The sheet and the key for a workspace's first iteration. Raises InputError if that makes no sheet."""
    exercises = [exercise_of(workspace)]
    return {"sheet.html": sheets_html(exercises), "key.html": key_html(exercises, checked_address(address))}


def zipped(files: Mapping[str, str]) -> bytes:
    archive = BytesIO()
    with ZipFile(archive, "w", ZIP_DEFLATED) as folder:
        for name, html in files.items():
            folder.writestr(name, html.encode(errors="replace"))
    return archive.getvalue()
