"""Where what one run learns is kept for the next."""

import os
from pathlib import Path


def cache_folder() -> Path:
    from platformdirs import user_cache_dir

    return Path(os.environ.get("INVPERM_CACHE_DIR") or user_cache_dir("invperm", False)).absolute()
