"""networkx, Graphviz and NumPy agree with the product about its files."""

import json
import math
import subprocess
from xml.etree import ElementTree

import networkx
import numpy
import pytest
from conftest import LABELS, POINTS


def load_json(path):
    return networkx.node_link_graph(json.loads(path.read_text(encoding="utf-8")), edges="edges")


def load_graphml(path):
    return networkx.read_graphml(path, node_type=int)


@pytest.mark.parametrize("stage", ["spanner", "td"])
@pytest.mark.parametrize(("name", "load"), [("out.json", load_json), ("out.graphml", load_graphml)])
def test_networkx_loads_the_graph(spanner4, tmp_path, name, load, stage):
    spanner4("build", "points.csv", "--graph", stage, "-o", name)
    graph = load(tmp_path / name)
    report = json.loads(spanner4("check", "points.csv", "--graph", stage, "--json"))

    assert graph.is_directed() == (stage == "td")
    assert graph.number_of_edges() == report["edges"]
    assert [graph.nodes[i] for i in range(len(graph))] == [
        {"x": x, "y": y, "label": label} for label, (x, y) in zip(LABELS, POINTS, strict=True)
    ]
    paths = networkx.all_pairs_dijkstra_path_length(graph.to_undirected(), weight="length")
    ratios = [d / math.dist(POINTS[a], POINTS[b]) for a, row in paths for b, d in row.items() if a != b]
    assert max(ratios) == pytest.approx(report["stretch"], rel=1e-12)


@pytest.mark.parametrize("stage", ["spanner", "td"])
def test_graphviz_renders_the_dot(spanner4, tmp_path, stage):
    spanner4("build", "points.csv", "--graph", stage, "-o", "out.dot")
    result = subprocess.run(["dot", "-Tsvg", tmp_path / "out.dot"], check=True, capture_output=True)
    assert result.stderr == b""
    svg = ElementTree.fromstring(result.stdout)
    texts = {element.text for element in svg.iterfind(".//{*}text")}
    assert texts == {line for label in LABELS for line in label.split("\n")}

    nodes = sorted(svg.iterfind(".//{*}g[@class='node']"), key=lambda node: node.findtext("{*}title"))
    xs = [float(node.find("{*}ellipse").get("cx")) for node in nodes]
    assert [100 * (x - xs[0]) / (xs[1] - xs[0]) for x in xs] == pytest.approx([x for x, _ in POINTS], abs=0.1)


def test_the_svg_is_xml_with_its_labels_as_text(spanner4, tmp_path):
    spanner4("route", "points.csv", "0", "1", "-o", "out.svg")
    titles = ElementTree.parse(tmp_path / "out.svg").iterfind(".//{*}title")
    assert [title.text for title in titles] == LABELS


@pytest.mark.parametrize("dtype", ["<f8", ">f4", "<i4"])
@pytest.mark.parametrize("order", ["C", "F"])
def test_arrays_saved_by_numpy_are_read(spanner4, tmp_path, dtype, order):
    numpy.save(tmp_path / "points.npy", numpy.array(POINTS, dtype=dtype, order=order))
    nodes = json.loads(spanner4("build", "points.npy", "--format", "json"))["nodes"]
    assert [(node["x"], node["y"]) for node in nodes] == POINTS
