"""GEXF, of any version and namespace."""

from stretchlab.formats.parsers.xml_elements import Found, elements
from stretchlab.formats.raw import NamedGraph, RawGraph


def parse(text: str) -> RawGraph:
    graph = NamedGraph()
    titles: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    for found in elements(text, ("attributes", "node", "edge", "graph")):
        element = found.element
        if element.tag == "attributes":
            kind = "edge" if element.get("class") == "edge" else "node"
            for attribute in element:
                id_ = attribute.get("id", "")
                titles[kind][id_] = attribute.get("title") or id_
                if default := attribute.findtext("default"):
                    defaults[kind][titles[kind][id_]] = default
        elif element.tag == "node":
            attributes = defaults["node"] | _attributes(found, titles["node"])
            if (position := element.find("position")) is not None:
                attributes |= {axis: position.get(axis, "") for axis in "xy"}
            graph.declare(found.required("id"), attributes)
        elif element.tag == "edge":
            graph.raw.directed |= element.get("type") == "directed"
            attributes = defaults["edge"] | _attributes(found, titles["edge"])
            graph.add_edge(found.required("source"), found.required("target"), attributes)
        else:
            graph.raw.directed |= element.get("defaultedgetype") == "directed"
            if element.get("mode") == "dynamic":
                graph.raw.notes.append("The graph changes over time; all its vertices and edges are shown.")
    return graph.finish()


def _attributes(found: Found, titles: dict[str, str]) -> dict[str, str]:
    attributes = {}
    for value in found.element.iter("attvalue"):
        id_ = value.get("for") or value.get("id", "")
        attributes[titles.get(id_, id_)] = value.get("value", "")
    return attributes | {key: text for key, text in found.element.items() if key in ("label", "weight")}
