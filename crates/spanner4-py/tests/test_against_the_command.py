"""The package and the command give the same results."""

import csv
import io
import json
from pathlib import Path

import geopandas
import networkx
import numpy as np
import pytest
import spanner4

RULES = "--barriers valley.geojson --max-length 450 --keep cables.csv"


def rules():
    barriers = geopandas.read_file("valley.geojson").set_crs(None, allow_override=True)
    return {"barriers": barriers, "max_length": 450, "keep": np.loadtxt("cables.csv", delimiter=",", skiprows=1)}


def rows(text):
    return [(int(a), int(b), float(d), step) for a, b, d, step, *_ in list(csv.reader(io.StringIO(text)))[1:]]


def rows_of(graph, classes):
    return [(*ends, d, c) for ends, d, c in zip(graph.edges.tolist(), graph.lengths, classes, strict=True)]


def test_build_refine_and_triangulate(command):
    masts = np.loadtxt("masts.csv", delimiter=",", skiprows=2)
    for net, flags in [
        (spanner4.build(masts), ""),
        (spanner4.refine(masts, max_degree=5), "--max-degree 5"),
        (spanner4.refine(masts, stretch=2.5, redundant=True, **rules()), f"{RULES} --stretch 2.5 --redundant"),
    ]:
        assert rows_of(net, net.steps) == rows(command(f"build masts.csv {flags}"))
        report = json.loads(command(f"check masts.csv --json {flags}"))
        assert net.check() == report | {"passed": True, "faults": []}
        assert (net.stretch, net.lower_bound) == pytest.approx((report["stretch"], report["lower_bound"]))
    td = spanner4.triangulate(masts)
    assert rows_of(td, td.colors) == rows(command("build masts.csv --graph td"))
    assert len(td.triangles) == len(td.edges) - len(masts) + 1


def test_reports(command):
    net = spanner4.build(spanner4.read("sensors.csv"))
    route = json.loads(command("route sensors.csv gate kiln --json"))
    assert net.route("gate", "kiln") == net.route(route["from"], route["to"]) == route | {"nodes": route["path"]}
    assert net.audit() == json.loads(command("audit sensors.csv --json"))
    curve = spanner4.tradeoff("sensors.csv", effort=0.05)
    assert curve == json.loads(command("tradeoff sensors.csv --effort 0.05 --json"))
    assert "spanning tree" in curve._repr_svg_()


@pytest.mark.parametrize("extension", ["csv", "json", "graphml", "dot", "geojson", "svg", "html"])
def test_files(command, extension):
    command(f"build masts.csv {RULES} -o theirs.{extension}")
    spanner4.refine("masts.csv", **rules()).save(Path(f"ours.{extension}"))
    assert Path(f"ours.{extension}").read_bytes() == Path(f"theirs.{extension}").read_bytes()


def test_anyones_network_in_any_form(command):
    net = spanner4.build("masts.csv")
    net.save("edges.csv")
    expected = json.loads(command(f"check masts.csv --edges edges.csv {RULES} --json", status=1))
    forms = [net, net.edges, net.edges.tolist(), iter(net.edges), net.to_networkx(), net.to_geopandas(), "edges.csv"]
    for edges in [*forms, networkx.MultiDiGraph(net.to_networkx())]:
        report = spanner4.check(net.points, edges, **rules())
        assert not report.pop("passed")
        assert any("forbidden" in fault for fault in report.pop("faults"))
        assert report == expected


def test_degrees(command, towns):
    towns.to_file("towns.geojson")
    expected = rows(command("build towns.geojson"))
    for net in spanner4.build(towns), spanner4.build(towns.get_coordinates().to_numpy(), lonlat=True):
        assert rows_of(net, net.steps) == expected


def test_the_command_keeps_its_exit_status(command):
    assert command("build missing.csv", status=2) == ""
    assert command("--version").split() == ["spanner4", spanner4.__version__]
