"""What becomes of a reference that nothing else has resolved."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util.nodes import make_refnode

from .state import current


def find_migrated(env: BuildEnvironment, node: pending_xref) -> dict[str, Any] | None:
    """An object of a page that is migrated, and whose source is gone."""
    target, role, domain = node["reftarget"], node["reftype"], node.get("refdomain")
    module, owner = node.get("py:module"), node.get("py:class")
    names = [target, f"{owner}.{target}", f"{module}.{target}", f"{module}.{owner}.{target}", target.lower()]
    types = env.get_domain(domain).objtypes_for_role(role) if domain in env.domains else None
    for name in names:
        for entry in current().request["migrated"].get(name, []):
            own_domain, _, own_type = entry["type"].partition(":")
            if not types or (own_domain == domain and own_type in types):
                return dict(entry)
    return None


def resolve_or_mark(
    app: Sphinx, env: BuildEnvironment, node: pending_xref, words: nodes.TextElement
) -> nodes.reference | None:
    entry = find_migrated(env, node)
    if entry:
        if entry["type"] == "std:label" and not node.get("refexplicit") and entry["title"]:
            words = nodes.inline("", entry["title"])
        return make_refnode(app.builder, node.get("refdoc", ""), entry["page"], entry["anchor"], words)
    if node.get("refwarn") and isinstance(words, nodes.Element):
        words["demyst_broken"] = node["reftarget"]
    return None
