"""Copies summaries and figures in a form fit to commit: small, and with no local path."""

import argparse
import json
from pathlib import Path

from PIL import Image  # Matplotlib depends on it.


def excerpt(source: Path, target: Path, root: Path) -> None:
    if source.suffix == ".png":
        # A figure has few colours, and with a palette takes a third of the room.
        with Image.open(source) as image:
            image.convert("RGB").quantize(dither=Image.Dither.NONE).save(
                target, optimize=True, dpi=image.info.get("dpi"))
    else:
        target.write_bytes(source.read_bytes().replace(b'"' + bytes(root) + b"/", b'"'))


def drop_cells(manifest: Path) -> None:
    """Leaves what names the build and the machine."""
    fields = json.loads(manifest.read_bytes())
    kept = {key: value for key, value in fields.items() if key not in ("config", "cells", "axes")}
    manifest.write_text(json.dumps(kept, indent=2) + "\n", "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("root", type=Path, help="paths are made relative to this folder")
    parser.add_argument("folder", type=Path, help="where to write")
    parser.add_argument("files", type=Path, nargs="+", help="JSON and PNG files")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for source in arguments.files:
        excerpt(source, arguments.folder / source.name, arguments.root)
    manifest = arguments.folder / "manifest.json"
    if manifest.exists() and not manifest.with_name("summary.json").exists():
        drop_cells(manifest)


if __name__ == "__main__":
    main()
