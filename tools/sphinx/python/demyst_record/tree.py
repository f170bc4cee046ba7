"""A resolved doctree, as JSON."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.builders.html import StandaloneHTMLBuilder

from .myst_uses import CLOSES, OPENS, USES
from .settings import plain
from .state import current

CORE = ("docutils.nodes", "sphinx.addnodes")
UNUSED = {"source", "backrefs", "dupnames", "names", "candidates", "original_uri", "rawentries", "xml:space", USES}


class TreeWriter:
    def __init__(self, builder: StandaloneHTMLBuilder, name: str, document: nodes.document) -> None:
        self.builder = builder
        self.name = name
        self.document = document
        self.recording = current()
        self.translator: Any = None
        self.scrub = self.recording.scrub
        self.numbers = {id_: number for counted in builder.fignumbers.values() for id_, number in counted.items()}

    def write(self, node: nodes.Element, uses: tuple[int, ...] = ()) -> dict[str, Any]:
        result: dict[str, Any] = {"type": type(node).__name__}
        attrs = {
            key: plain(value)
            for key, value in node.attributes.items()
            if key not in UNUSED and value is not None and value is not False and not is_empty(value)
        }
        attrs.update(self.files_of(node))
        if attrs:
            result["attrs"] = attrs
        is_in_line = isinstance(node, nodes.Inline) and isinstance(node.parent, nodes.TextElement)
        if node.line and not is_in_line and node.source == self.document["source"]:
            result["line"] = node.line
        if node["ids"] and node["ids"][0] in self.numbers:
            result["number"] = ".".join(map(str, self.numbers[node["ids"][0]]))
        if uses or node.get(USES):
            result["uses"] = [*uses, *node.get(USES, [])]
        outer = self.scrub
        if node.tagname == "desc_signature":
            self.scrub = self.recording.scrub_computed
        children = self.write_children(node)
        self.scrub = outer
        if children:
            result["children"] = children
        # Last, since the HTML writer changes the nodes that it visits.
        if type(node).__module__ not in CORE and not type(node).__module__.startswith(f"{__package__}."):
            result.update(self.as_html(node))
        return result

    def write_children(self, node: nodes.Element) -> list[Any]:
        children: list[Any] = []
        uses: tuple[int, ...] = ()
        for child in node.children:
            if not isinstance(child, nodes.Element):
                children.append(self.scrub(child.astext()))
            elif OPENS in child:
                uses += (child[OPENS],)
            elif CLOSES in child:
                uses = uses[:-1]
            else:
                children.append(self.write(child, uses))
        return children

    def files_of(self, node: nodes.Element) -> dict[str, Any]:
        keep = self.recording.keep
        if isinstance(node, nodes.image) and "?" not in node.get("candidates", "?"):
            return {"file": keep(node["uri"])}
        if node.tagname == "download_reference" and "filename" in node:
            return {"file": keep(self.builder.env.relfn2path(node["reftarget"], self.name)[1])}
        if isinstance(node, nodes.literal_block):
            file = self.recording.relative(node["source"]) if "source" in node else None
            return {"isParsed": node.rawsource != node.astext(), **({"file": file} if file else {})}
        return {}

    def as_html(self, node: nodes.Element) -> dict[str, Any]:
        """An extension's node, as the tags around its children, or as all that the HTML writer makes of it."""
        if self.translator is None:
            self.translator = self.builder.create_translator(self.document, self.builder)
        visited = next((cls for cls in type(node).__mro__ if hasattr(self.translator, f"visit_{cls.__name__}")), None)
        if visited is not None and visited.__module__ in CORE:
            return {"like": visited.__name__}
        body = self.translator.body = []
        try:
            try:
                self.translator.dispatch_visit(node)
            except nodes.SkipDeparture:
                return {"html": [self.recording.scrub("".join(body)), ""]}
            except nodes.SkipChildren:
                self.translator.dispatch_departure(node)
                return {"html": self.recording.scrub("".join(body))}
            opening = len(body)
            for child in node.children[:]:
                child.walkabout(self.translator)
            before = body[:]
            self.translator.dispatch_departure(node)
            body = self.translator.body
            if body[: len(before)] == before:
                return {"html": plain(["".join(body[:opening]), "".join(body[len(before) :])])}
        except nodes.SkipNode:
            pass
        except Exception as error:
            self.translator = None
            return {"failure": self.recording.scrub_computed(f"{type(error).__name__}: {error}")}
        return {"html": self.recording.scrub("".join(body))}


def is_empty(value: object) -> bool:
    return isinstance(value, (list, tuple, dict, str)) and not value
