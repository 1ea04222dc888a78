"""Rules, goals and edges, from what users pass to what the native half takes."""

import json
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._listener import Listener
from ._points import Points, geometries_of
from ._values import flag, is_a, is_file, load, need, number, two_columns, whole

Duplicates = Literal["merge", "link", "reject"]
EdgeEnds = Literal["index", "label"] | None


def request_for(
    points: Points,
    listener: Listener,
    *,
    triangulate: bool = False,
    refine: bool = False,
    duplicates: Duplicates = "merge",
    max_degree: int | None = None,
    effort: float | None = None,
    stretch: float | None = None,
    redundant: bool = False,
    max_length: float | None = None,
    barriers: Any = None,
    within: Any = None,
    keep: Any = None,
    allow_crossings: bool = False,
    edge_ends: EdgeEnds = None,
) -> dict[str, Any]:
    """It holds only plain values, and is part of what is pickled."""
    return {
        "triangulate": triangulate,
        "refine": refine,
        "duplicates": str(duplicates),
        "max_degree": whole("max_degree", max_degree, 3),
        "effort": number("effort", effort, 0),
        "stretch": number("stretch", stretch, 1),
        "redundant": flag("redundant", redundant),
        "max_length": number("max_length", max_length, 0),
        "barriers": _shapes("barriers", barriers, points),
        "within": _shapes("within", within, points),
        "keep": None if keep is None else as_edges("keep", keep, points, edge_ends, listener).tolist(),
        "allow_crossings": flag("allow_crossings", allow_crossings),
    }


def _shapes(name: str, value: Any, points: Points) -> list[tuple[str, bytes]]:
    """Each source's name, and its GeoJSON or WKT."""
    if value is None:
        return []
    if is_file(value):
        return [load(value)]
    if isinstance(value, list | tuple) and not all(is_a(item, "shapely", "Geometry") for item in value):
        return [source for i, item in enumerate(value) for source in _shapes(f"{name}[{i}]", item, points)]
    if (geometries := geometries_of(value)) is not None:
        document: Any = _features(name, geometries, points)
    elif isinstance(value, list | tuple | dict):
        document = value
    elif hasattr(value, "__geo_interface__"):
        document = value.__geo_interface__
    else:
        raise TypeError(f"{name} must be shapely geometries, GeoPandas objects or files, not {type(value).__name__}")
    return [(name, json.dumps(document).encode() if document else b"")]


def _features(name: str, geometries: Any, points: Points) -> dict[str, Any]:
    """As GeoJSON, in the coordinates of the points."""
    crs = getattr(geometries, "crs", None)
    if crs is not None and points.crs is not None:
        geometries = geometries.to_crs(points.crs)
    elif crs is not None and crs.is_geographic:
        raise ValueError(
            f"{name} is in {crs.name}, but the points have no CRS: give them one, or pass lonlat=True; "
            "if both are planar, drop this one with set_crs(None, allow_override=True)"
        )
    shapely = need("shapely", "reading geometries")
    rows = geometries.items() if hasattr(geometries, "items") else enumerate(geometries)
    features = []
    for row, geometry in rows:
        if not np.isfinite(shapely.get_coordinates(geometry)).all():
            raise ValueError(f"{name}, row {row}: a corner is not finite in the coordinates of the points")
        shape = (
            None if geometry is None or geometry.is_empty else json.loads(shapely.to_geojson(_without_rings(geometry)))
        )
        features.append({"type": "Feature", "properties": {"name": f"row {row}"}, "geometry": shape})
    return {"type": "FeatureCollection", "features": features}


def _without_rings(geometry: Any) -> Any:
    """GeoJSON has no LinearRing."""
    return (
        need("shapely", "reading geometries").LineString(geometry) if geometry.geom_type == "LinearRing" else geometry
    )


def as_edges(name: str, value: Any, points: Points, ends: EdgeEnds, listener: Listener) -> NDArray[np.uintp]:
    """Whatever a user passes as edges, as an (m, 2) array of positions."""
    if ends not in (None, "index", "label"):
        raise ValueError(f"edge_ends must be 'index' or 'label', not {ends!r}")
    by_label = None if ends is None else ends == "label"
    if is_file(value):
        value = points._sites.read_edges(*load(value), by_label, listener)
    elif (lines := geometries_of(value)) is not None:
        value = (
            points._sites.read_edges(name, json.dumps(_features(name, lines, points)).encode(), None, listener)
            if len(lines)
            else []
        )
    elif is_a(value, "networkx", "Graph"):
        value = list(value.edges()) if ends == "index" else _by_name(name, value.edges(), points)
    elif is_a(value, "spanner4", "Network", "Triangulation"):
        value = _same_places(name, value, points)
    elif by_label or two_columns(name, value := _listed(value)).dtype.kind in "OU":
        value = _by_name(name, value.to_numpy() if hasattr(value, "to_numpy") else value, points)

    edges = two_columns(name, value)
    if edges.dtype.kind not in "iuf":
        raise TypeError(f"{name} must be whole numbers, not {edges.dtype}")
    for row in np.flatnonzero(~((edges >= 0) & (edges < len(points)) & (edges == np.floor(edges))).all(axis=1))[:1]:
        raise ValueError(f"{name}, row {row}: {edges[row].tolist()} are not positions among {len(points)} points")
    is_loop = edges[:, 0] == edges[:, 1]
    if is_loop.any():
        listener.note(f"{name}: loops passed over: {is_loop.sum()}")
    return np.asarray(edges[~is_loop], dtype=np.uintp)


def _listed(value: Any) -> Any:
    return list(value) if hasattr(value, "__next__") else value


def _by_name(name: str, pairs: Any, points: Points) -> list[list[int]]:
    return [[points._position(f"{name}, row {row}", end) for end in pair] for row, pair in enumerate(pairs)]


def _same_places(name: str, network: Any, points: Points) -> Any:
    """The edges of another result, whose points must be the first of these."""
    if not np.array_equal(network.points.coordinates, points.coordinates[: len(network.points)]):
        raise ValueError(f"{name} is a network on other points: pass its to_geopandas() or its to_networkx()")
    return network.edges
