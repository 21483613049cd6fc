"""Where shipped files and the user's own files live."""

import os
from pathlib import Path

from platformdirs import user_data_path

PACKAGE = Path(__file__).resolve().parents[1]
_CHECKOUT = PACKAGE.parents[1]
_FROM_WHEEL = (PACKAGE / "dashboard").is_dir()

APP = (PACKAGE / "dashboard" if _FROM_WHEEL else _CHECKOUT) / "app.py"
SHIPPED_MODELS = (PACKAGE if _FROM_WHEEL else _CHECKOUT) / "models"


def home() -> Path:
    """The folder for everything that Spanlife stores."""
    chosen = os.environ.get("SPANLIFE_HOME")
    return Path(chosen).expanduser().absolute() if chosen else user_data_path("spanlife", False)
