"""A Sphinx extension that records what Sphinx makes of a manual. It converts nothing: demyst does that."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import sphinx.application
from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace, patch_docutils

from . import builder, myst_uses, references, settings
from .state import Recording, recording


def setup(app: Sphinx) -> dict[str, Any]:
    # Extensions and `only` go by the builder's name, so ours takes the place of the HTML builder.
    app.add_builder(builder.RecordingBuilder, override=True)
    app.connect("config-inited", settings.note_written, priority=0)
    app.connect("config-inited", settings.adjust, priority=990)
    app.connect("builder-inited", myst_uses.watch)
    app.connect("builder-inited", builder.watch_docstrings)
    app.connect("env-before-read-docs", builder.count_pages, priority=990)
    app.connect("source-read", builder.note_source, priority=990)
    app.connect("env-updated", builder.end_reading)
    app.connect("missing-reference", references.resolve_or_mark, priority=990)
    app.connect("doctree-resolved", builder.hold_toctrees, priority=990)
    return {"parallel_read_safe": False}


def run(request: dict[str, Any]) -> None:
    recording.append(Recording(request))
    # Listing it under `extensions` would replace the project's own list.
    sphinx.application.builtin_extensions += (__name__,)
    scratch = Path(request["scratch"])
    with patch_docutils(request["confFolder"]), docutils_namespace():
        app = Sphinx(
            request["source"],
            request["confFolder"],
            str(scratch / "html"),
            str(scratch / "doctrees"),
            "html",
            confoverrides=request["overrides"],
            status=None,
            warning=None,
            freshenv=True,
            tags=request["tags"],
        )
        app.build(force_all=True)
