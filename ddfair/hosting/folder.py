"""Where a server keeps what must outlast it."""

import os
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    """DDFAIR_DATA, or else the user's data folder. It may not exist yet."""
    return Path(os.environ.get("DDFAIR_DATA") or user_data_path("ddfair")).absolute()


def made_folder(folder: Path) -> Path:
    """The folder, which only its owner can enter if it had to be made."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder
