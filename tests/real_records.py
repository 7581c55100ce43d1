"""Where the real, public records are. They are not ours to ship."""

from pathlib import Path


def records_folder():
    """The folder shared/records beside the checkout, or None."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "records"
    return folder if (folder / "manifest.json").exists() else None
