"""Sphinx's HTML builder, up to the point where it would write a page."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import sphinx
from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.util.osutil import relative_uri

from . import built_site
from .state import current
from .tree import TreeWriter

FORMAT = 1


class held_toctree(nodes.Invisible, nodes.Element):  # noqa: N801
    """Sphinx would replace a toctree with its list of links. demyst makes that list, and the sidebar."""


def hold_toctrees(_app: Sphinx, document: nodes.document, _name: str) -> None:
    for toctree in list(document.findall(addnodes.toctree)):
        toctree.parent.replace(toctree, held_toctree("", **toctree.attributes))


def count_pages(_app: Sphinx, _env: object, names: list[str]) -> None:
    current().total = len(names)


def note_source(_app: Sphinx, name: str, source: list[str]) -> None:
    recording = current()
    if name not in recording.texts:
        recording.page = name
        recording.progress("Sphinx is reading", len(recording.texts))
        recording.texts[name] = source[0]


def note_docstring(app: Sphinx, *_details: object) -> None:
    # autosummary also reads docstrings before any page is read.
    if current().texts:
        current().with_docstrings.add(app.env.docname)


def watch_docstrings(app: Sphinx) -> None:
    if "sphinx.ext.autodoc" in app.extensions:
        app.connect("autodoc-process-docstring", note_docstring)


def end_reading(_app: Sphinx, _env: object) -> None:
    current().page = ""


class RecordingBuilder(StandaloneHTMLBuilder):
    search = False

    def copy_assets(self) -> None:
        pass

    def write_doc_serialized(self, docname: str, doctree: nodes.document) -> None:
        # This picks among the formats of `picture.*`. The HTML builder's own would also link scaled pictures.
        Builder.post_process_images(self, doctree)

    def write_doc(self, docname: str, doctree: nodes.document) -> None:
        recording = current()
        recording.progress("Sphinx is resolving", len(recording.pages))
        # What the HTML writer expects to find, for the nodes of extensions.
        doctree.settings = self.docsettings
        self.secnumbers = self.env.toc_secnumbers.get(docname, {})
        self.fignumbers = self.env.toc_fignumbers.get(docname, {})
        self.imgpath = relative_uri(self.get_target_uri(docname), "_images")
        self.dlpath = relative_uri(self.get_target_uri(docname), "_downloads")
        self.current_docname = docname

        path = recording.relative(self.env.doc2path(docname)) or docname
        needed = [str(file) for file in self.env.dependencies.get(docname, ())]
        files = sorted({path, *filter(None, map(recording.relative, needed))})
        page: dict[str, Any] = {
            "path": path,
            "digests": {file: digest for file in files if (digest := recording.digest(file))},
            "hasDocstrings": docname in recording.with_docstrings,
            "tree": TreeWriter(self, docname, doctree).write(doctree),
        }
        if self.is_myst(path):
            # conf.py may have made the page or its includes, and an extension may have rewritten it.
            page.update(myst=recording.scrub(recording.texts.get(docname, "")), uses=recording.uses.get(docname, []))
            for file in files:
                recording.keep(file)
        recording.pages[docname] = page

    def is_myst(self, path: str) -> bool:
        kinds = [kind for suffix, kind in self.config.source_suffix.items() if path.endswith(suffix)]
        return not path.endswith(".ipynb") and any(kind in ("markdown", "myst", "myst-nb") for kind in kinds)

    def finish(self) -> None:
        recording = current()
        conf = recording.relative(Path(recording.request["confFolder"], "conf.py")) or "conf.py"
        built_site.report_other_pages(self)
        built_site.keep_named_files(self)
        built_site.keep_linked_files(self)
        record = {
            "format": FORMAT,
            "sphinx": sphinx.__version__,
            "digests": {file: digest for file in [conf] if (digest := recording.digest(file))},
            "settings": recording.settings,
            "tags": sorted(self.tags),
            "linkSuffix": self.link_suffix,
            "tiesMyst": recording.ties_myst,
            "pages": dict(sorted(recording.pages.items())),
            "standIns": recording.request["standIns"],
            "objects": self.list_objects(),
            "modules": self.list_sources(),
            "files": dict(sorted(recording.files.items())),
            "messages": list(recording.messages.values()),
        }
        (recording.scratch / "record.json").write_text(json.dumps(record, separators=(",", ":")) + "\n", "utf-8")
        # What they do is for a site that has not been written.
        self.events.listeners["build-finished"] = []

    def list_objects(self) -> list[dict[str, Any]]:
        domains = sorted(self.env.domains.values(), key=lambda domain: domain.name)
        return [
            {
                "name": name,
                "type": f"{domain.name}:{kind}",
                "priority": priority,
                "page": page,
                "anchor": anchor,
                "title": "" if title == name else str(title),
            }
            for domain in domains
            for name, title, kind, page, anchor, priority in sorted(domain.get_objects(), key=str)
        ]

    def list_sources(self) -> dict[str, Any]:
        """The modules that viewcode shows, and the line of each object that a page links to."""
        modules = getattr(self.env, "_viewcode_modules", {})
        return {
            name: {"code": entry[0], "lines": {used: entry[1][used][1] for used in sorted(entry[2])}}
            for name, entry in sorted(modules.items())
            if entry
        }
