"""What one run gathers, and how it names files without a path of the machine."""

from __future__ import annotations

import base64
import hashlib
import json
import logging
import os
import re
import sys
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.util.logging import get_node_location

ADDRESS = r" at 0x[0-9a-fA-F]{6,}"


def any_folder(folders: list[Path]) -> str:
    longest_first = sorted({str(folder) for folder in folders if len(folder.parts) > 2}, key=len, reverse=True)
    return "|".join(re.escape(folder) + r"(?:[/\\]|\b)" for folder in longest_first)


class Recording(logging.Handler):
    """Sphinx reads a copy of the docs folder, `source`, so that nothing writes into the `original`."""

    def __init__(self, request: dict[str, Any]) -> None:
        super().__init__(logging.WARNING)
        self.request = request
        self.source = Path(request["source"])
        self.original = Path(request["original"])
        self.scratch = Path(request["scratch"])
        self.settings: dict[str, Any] = {}
        self.pages: dict[str, dict[str, Any]] = {}
        self.texts: dict[str, str] = {}
        self.uses: dict[str, list[dict[str, Any]]] = {}
        self.files: dict[str, str] = {}
        self.messages: dict[tuple[str, str], dict[str, str]] = {}
        self.with_docstrings: set[str] = set()
        self.page = ""
        self.total = 0
        self.ties_myst = True
        copies = [self.source, Path(request["mirror"]), self.scratch]
        installed = [Path(entry) for entry in (*sys.path, sys.prefix) if "-packages" in entry or entry == sys.prefix]
        self.copies = re.compile(any_folder(copies))
        self.machine = re.compile(
            f"{any_folder([*copies, self.original, Path(request['root']), *installed])}|{ADDRESS}"
        )

    def scrub(self, text: str) -> str:
        """For what an author may have written, and so may well hold a path such as /usr/local."""
        return self.copies.sub("", text)

    def scrub_computed(self, text: str) -> str:
        """For what Python printed, such as a parameter's default."""
        return self.machine.sub("", text)

    def progress(self, step: str, done: int) -> None:
        line = json.dumps({"step": step, "done": done, "total": self.total})
        os.write(1, f"\n\x1edemyst {line}\n".encode())

    def relative(self, file: str | Path) -> str | None:
        """A file's path from the docs folder, if the project holds it."""
        path = Path(os.path.normpath(self.source / file))
        if "site-packages" in path.parts:
            return None
        for top, docs in ((self.request["mirror"], self.source), (self.request["root"], self.original)):
            if Path(top) in path.parents and (docs is self.source or self.scratch not in path.parents):
                return Path(os.path.relpath(path, docs)).as_posix()
        return None

    def keep(self, file: str | Path) -> str:
        """The path by which demyst finds a file. One that the project lacks goes into the record."""
        path = Path(os.path.normpath(self.source / file))
        own = self.relative(path)
        is_made = self.scratch in path.parents
        if not path.is_file() or (own is None and not is_made):
            return own or Path(os.path.relpath(path, self.source)).as_posix()
        contents = path.read_bytes()
        if own is not None and (self.original / own).is_file() and (self.original / own).read_bytes() == contents:
            return own
        return self.embed(own or f"_generated/{hashlib.sha256(contents).hexdigest()[:8]}/{path.name}", path)

    def embed(self, name: str, path: Path) -> str:
        self.files[name] = base64.b64encode(path.read_bytes()).decode()
        return name

    def digest(self, name: str) -> str | None:
        """Of one of the project's own files, whatever its line ends."""
        path = self.original / name
        return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest() if path.is_file() else None

    def emit(self, record: logging.LogRecord) -> None:
        kind = ".".join(filter(None, (getattr(record, "type", None), getattr(record, "subtype", None))))
        location = getattr(record, "location", None)
        if isinstance(location, nodes.Node):
            location = get_node_location(location)
        elif isinstance(location, tuple):
            location = ":".join(str(part) for part in location if part)
        text, place = (
            self.scrub_computed(str(part or "")) for part in (logging.LogRecord.getMessage(record), location)
        )
        # Sphinx may log a warning again when it has finished reading.
        self.messages.setdefault((text, place), {"kind": kind, "text": text, "place": place, "page": self.page})


# Sphinx calls an extension's functions with no argument of ours.
recording: list[Recording] = []


def current() -> Recording:
    return recording[-1]
