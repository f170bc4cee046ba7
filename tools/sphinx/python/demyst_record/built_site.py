"""What Sphinx and its extensions put in the built site besides the manual's pages."""

from __future__ import annotations

import json
import os
import posixpath
import re
from pathlib import Path
from urllib.parse import unquote

from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.util import logging

from .state import current

logger = logging.getLogger(__name__)


def report_other_pages(builder: StandaloneHTMLBuilder) -> None:
    """An extension makes these from its templates, so they have no doctree to record."""
    names = [name for name, *_ in builder.domain_indices if name != "py-modindex"]
    for listener in builder.events.listeners.get("html-collect-pages", []):
        # The record has viewcode's sources, which are slow to highlight.
        if getattr(listener.handler, "__module__", "") == "sphinx.ext.viewcode":
            continue
        try:
            names += [name for name, *_ in listener.handler(builder.app) or ()]
        except Exception as error:
            logger.warning("An extension could not list the pages that it adds: %s", error)
    for name in sorted(set(names)):
        logger.warning("The page %s, which an extension adds with no source, is not carried over.", name)


def keep_named_files(builder: StandaloneHTMLBuilder) -> None:
    """HTML names a file by its place in the built site, where the project may have none."""
    recording = current()
    named = set(re.findall(r"""(?:_images|_static)/[^"'\\<>\s?#]+""", json.dumps(recording.pages, ensure_ascii=False)))
    copied = {f"_images/{target}": recording.source / source for source, target in builder.images.items()}
    for name in sorted(named):
        if ".." in name.split("/") or (recording.original / name).is_file() or not is_shown(name):
            continue
        places = [Path(builder.outdir, name), *filter(None, [copied.get(name)]), *static_sources(builder, name)]
        found = next((place for place in places if place.is_file()), None)
        # A link may lead out of the project.
        if found and (recording.scratch in found.resolve().parents or recording.relative(found.resolve())):
            recording.embed(name, found)


def keep_linked_files(builder: StandaloneHTMLBuilder) -> None:
    """A notebook or a script may write a file beside its page as it runs, which a page then links to."""
    recording = current()
    for name, page in recording.pages.items():
        written = json.dumps(page["tree"], ensure_ascii=False)
        for url in set(re.findall(r'(?:"refuri": |(?:href|src)=\\)"([^"\\#?:]+)["\\#?]', written)):
            path = posixpath.normpath(posixpath.join(posixpath.dirname(name), unquote(url)))
            if path.endswith(builder.link_suffix) or path in recording.files:
                continue
            made = recording.source / path
            is_new = os.path.isfile(made) and not os.path.exists(recording.original / path)
            if is_new and recording.source in made.resolve().parents:
                recording.embed(path, made)


def is_shown(name: str) -> bool:
    """Styles and scripts are only mentioned, since demyst takes in neither."""
    return not name.endswith((".css", ".js"))


def static_sources(builder: StandaloneHTMLBuilder, name: str) -> list[Path]:
    """Where Sphinx would copy a file of `_static` from."""
    config, rest = builder.config, name.partition("_static/")[2]
    if not rest:
        return []
    entries = [Path(builder.confdir, entry) for entry in config.html_static_path]
    lone = [*entries, *(Path(builder.confdir, file) for file in (config.html_logo, config.html_favicon) if file)]
    return [*(folder / rest for folder in reversed(entries)), *(file for file in lone if file.name == rest)]
