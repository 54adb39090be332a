"""Writes a graph in each format, for the round-trip tests, the fuzzer and the benchmark.

A writer takes `nodes`, from id to label, and `edges`, as (source, target, label or None). Edge
lists have no place for the labels of nodes.
"""

import csv
import io
import json
from functools import partial
from xml.sax.saxutils import escape, quoteattr


def _labelled(label, **members):
    return members if label is None else members | {"label": label}


def _codes(text, pattern):
    return "".join(c if c.isalnum() or c == " " else pattern.format(ord(c)) for c in text)


def node_link(nodes, edges):
    listed = [_labelled(label, id=name) for name, label in nodes.items()]
    links = [_labelled(label, source=a, target=b) for a, b, label in edges]
    return json.dumps({"nodes": listed, "edges": links}, ensure_ascii=False)


def elk(nodes, edges):
    def labels(text):
        return {} if text is None else {"labels": [{"text": text}]}

    children = [{"id": name} | labels(label) for name, label in nodes.items()]
    links = [
        {"id": f"e{number}", "sources": [a], "targets": [b]} | labels(label)
        for number, (a, b, label) in enumerate(edges)
    ]
    return json.dumps({"id": "root", "children": children, "edges": links}, ensure_ascii=False)


def cytoscape(nodes, edges):
    listed = [{"data": _labelled(label, id=name)} for name, label in nodes.items()]
    links = [{"data": _labelled(label, source=a, target=b)} for a, b, label in edges]
    return json.dumps({"elements": {"nodes": listed, "edges": links}}, ensure_ascii=False)


def dot(nodes, edges):
    def labelled(text):
        if text is None:
            return ""
        for plain, written in (("\\", "\\\\"), ('"', '\\"'), ("&", "&amp;"), ("\n", "\\n")):
            text = text.replace(plain, written)
        return f' [label="{text}"]'

    lines = [f'  "{name}"{labelled(label)};' for name, label in nodes.items()]
    lines += [f'  "{a}" -> "{b}"{labelled(label)};' for a, b, label in edges]
    return "\n".join(["digraph {", *lines, "}\n"])


def graphml(nodes, edges):
    def data(text):
        return "" if text is None else f'<data key="d0">{escape(text)}</data>'

    lines = [f"<node id={quoteattr(name)}>{data(label)}</node>" for name, label in nodes.items()]
    lines += [
        f"<edge source={quoteattr(a)} target={quoteattr(b)}>{data(label)}</edge>"
        for a, b, label in edges
    ]
    head = ['<?xml version="1.0"?>', "<graphml>", '<key id="d0" attr.name="label"/>', "<graph>"]
    return "\n".join([*head, *lines, "</graph>", "</graphml>\n"])


def gml(nodes, edges):
    def labelled(text):
        return "" if text is None else f' label "{_codes(text, "&#{};")}"'

    lines = [f'  node [ id "{name}"{labelled(label)} ]' for name, label in nodes.items()]
    lines += [f'  edge [ source "{a}" target "{b}"{labelled(label)} ]' for a, b, label in edges]
    return "\n".join(["graph [", "  directed 1", *lines, "]\n"])


def mermaid(nodes, edges):
    def labelled(text, brackets):
        return "" if text is None else f'{brackets[0]}"{_codes(text, "#{};")}"{brackets[1]}'

    lines = [f"  {name}{labelled(label, '[]')}" for name, label in nodes.items()]
    lines += [f"  {a} -->{labelled(label, '||')} {b}" for a, b, label in edges]
    return "\n".join(["flowchart TD", *lines, ""])


def table(nodes, edges, delimiter):
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerows([("source", "target", "label"), *edges])
    return text.getvalue()


def spaced(nodes, edges):
    def quoted(text):
        return "" if text is None else ' "' + text.replace('"', '""') + '"'

    return "source target label\n" + "".join(f"{a} {b}{quoted(label)}\n" for a, b, label in edges)


EDGE_LISTS = {
    "csv": partial(table, delimiter=","),
    "tsv": partial(table, delimiter="\t"),
    "edgelist": spaced,
}
WRITERS = {
    "json": node_link,
    "elk": elk,
    "cytoscape": cytoscape,
    "dot": dot,
    "graphml": graphml,
    "gml": gml,
    "mermaid": mermaid,
    **EDGE_LISTS,
}
