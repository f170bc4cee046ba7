"""The evaluated settings of conf.py."""

from __future__ import annotations

import logging
import os
import re
from pathlib import PurePath
from typing import Any

import sphinx.application
from sphinx.application import Sphinx
from sphinx.config import Config

from .state import current

SECRET = re.compile(r"token|secret|password|auth|headers|api_?key", re.IGNORECASE)
FOLDERS = re.compile(r"html_(static_path|extra_path|logo|favicon)|templates_path")


def plain(value: object, depth: int = 0) -> Any:
    """A value as JSON holds it. A function or another object is nothing."""
    if value is None or isinstance(value, (bool, int)):
        return value
    if isinstance(value, float):
        return value if abs(value) < float("inf") else None
    if isinstance(value, (str, PurePath)) or type(value).__name__ == "_TranslationProxy":
        return current().scrub(str(value))
    if depth > 12:
        return None
    if isinstance(value, dict):
        return {str(key): plain(item, depth + 1) for key, item in value.items() if not SECRET.search(str(key))}
    if isinstance(value, (set, frozenset)):
        return sorted(map(str, value))
    return [plain(item, depth + 1) for item in value] if isinstance(value, (list, tuple)) else None


def from_docs_folder(value: Any) -> Any:
    """These paths start from conf.py's folder. One into an installed package is none of the project's."""
    if isinstance(value, (list, tuple)):
        return [path for path in map(from_docs_folder, value) if path]
    if not value or "://" in str(value):
        return value
    return current().relative(os.path.join(current().request["confFolder"], value))


def note_written(app: Sphinx, config: Config) -> None:
    """Only what the project set, since demyst treats a default as it does without Sphinx."""
    recording = current()
    # Sphinx has set up its logging by now.
    logging.getLogger("sphinx").addHandler(recording)
    written = {*config._raw_config, *(name.split(".")[0] for name in recording.request["overrides"])}
    for name in sorted(written & set(config.values)):
        if FOLDERS.fullmatch(name):
            recording.settings[name] = from_docs_folder(config[name])
        elif not SECRET.search(name) or name == "author":
            recording.settings[name] = plain(config[name])
    recording.settings["extensions"] = sorted(set(app.extensions) - set(sphinx.application.builtin_extensions))


def adjust(_app: Sphinx, config: Config) -> None:
    settings = current().settings
    # A theme or an extension may have changed these.
    for name in ("myst_enable_extensions", "myst_substitutions", "myst_heading_anchors", "source_suffix"):
        if name in config and config[name]:
            settings[name] = plain(config[name])
    if config.numfig:
        # In the manual's language.
        settings["numfig_format"] = plain(config.numfig_format)
    settings["root_doc"] = config.root_doc
    # An author of Markdown types straight quotes. Dashes and ellipses stay as Sphinx drew them.
    config.smartquotes_action = config.smartquotes_action.replace("q", "") or "0"
    # A message in the tree holds the source that Sphinx could not read.
    config.keep_warnings = True
    # Whoever silenced the failures of imports would get empty pages.
    config.suppress_warnings = [kind for kind in config.suppress_warnings if not kind.startswith("autodoc")]
