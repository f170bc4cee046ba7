"""Ties the nodes of a MyST page to the directives, roles, links and substitutions that made them."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from .state import current

USES = "demyst_uses"
OPENS = "demyst_opens"
CLOSES = "demyst_closes"

# The methods of MyST's renderer, and the kind of construct that each renders.
KINDS = {
    "render_directive": "directive",
    "render_restructuredtext": "directive",
    "render_myst_role": "role",
    "render_link": "link",
    "render_substitution": "substitution",
}


def identify(kind: str, token: Any) -> tuple[str, str]:
    """The name and the text by which demyst knows the same construct."""
    if kind == "link":
        return "", str(token.attrGet("href") or "")
    if kind == "directive":
        name, _, argument = token.info.strip().replace("}", "} ", 1).partition(" ")
        return name.strip("{}"), f"{argument}\n{token.content}"
    return str(token.meta.get("name", "")), token.content


def mark(parent: nodes.Element, start: int, number: int, use: dict[str, Any]) -> None:
    """A transform may replace a node, and lose its attributes. So marks stand around the nodes if they can."""
    added = parent.children[start:]
    if use["isInline"]:
        del parent[start:]
        parent += nodes.inline("", "", *added, **{USES: [number]})
    elif use["isExact"]:
        # Between a label and its block, the mark would keep them apart.
        while start > 0 and isinstance(parent[start - 1], nodes.target):
            start -= 1
        parent.insert(start, nodes.comment("", "", **{OPENS: number}))
        parent += nodes.comment("", "", **{CLOSES: number})
    else:
        # A directive that demyst knows may stand where its parent allows nothing else, as a tab does in its set.
        for node in added:
            if isinstance(node, nodes.Element):
                node[USES] = [*node.get(USES, []), number]


def watched(method: Callable[..., None], kind: str) -> Callable[..., None]:
    @functools.wraps(method)
    def render(renderer: Any, token: Any, *args: Any, **kwargs: Any) -> None:
        name, text = identify(kind, token)
        env = getattr(renderer.document.settings, "env", None)
        request = current().request
        if env is None or (kind == "link" and text.startswith(("http:", "https:", "mailto:"))):
            return method(renderer, token, *args, **kwargs)
        uses = current().uses.setdefault(env.docname, [])
        is_inline = kind in ("role", "link") or bool(kwargs.get("inline"))
        is_exact = kind != "directive" or name.lower() not in request["directives"]
        use = {"kind": kind, "name": name, "text": text, "isInline": is_inline, "isExact": is_exact}
        number = len(uses)
        uses.append(use)
        parent = renderer.current_node
        start = len(parent)
        method(renderer, token, *args, **kwargs)
        return mark(parent, start, number, use)

    return render


def watch(_app: Sphinx) -> None:
    try:
        from myst_parser.mdit_to_docutils.base import DocutilsRenderer
    except ImportError:
        current().ties_myst = False
        return
    if not all(hasattr(DocutilsRenderer, name) for name in KINDS):
        current().ties_myst = False
        return
    for name, kind in KINDS.items():
        setattr(DocutilsRenderer, name, watched(getattr(DocutilsRenderer, name), kind))
