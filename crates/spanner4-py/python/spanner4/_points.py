"""Points, from arrays, GeoPandas or files."""

import numbers
from collections.abc import Hashable
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _native
from ._listener import Listener
from ._values import FORMAT_VERSION, File, check_version, flag, frozen, is_a, is_file, load, need, two_columns, whole


class Points:
    """Points with their names and their coordinate system. It acts as an (n, 2) array.

    :func:`read` makes one, and every network has one.
    """

    def __init__(self, sites: _native.Sites, notes: list[str], index: Any = None, crs: Any = None) -> None:
        self._sites = sites
        self.notes = notes
        """What was assumed or passed over."""
        self.index = index
        """The pandas index that the points came with, or None."""
        self.crs = crs if crs is not None else sites.crs() or ("EPSG:4326" if sites.is_lonlat() else None)
        """The coordinate system, as GeoPandas takes it, or None."""

    @cached_property
    def coordinates(self) -> NDArray[np.float64]:
        """An (n, 2) array. Longitude comes first."""
        return frozen(self._sites.coordinates().reshape(-1, 2))

    @cached_property
    def labels(self) -> list[str] | None:
        """A name for each point, if they have names."""
        return self._sites.labels()

    @property
    def lonlat(self) -> bool:
        """Whether the coordinates are degrees, and so lengths are metres."""
        return self._sites.is_lonlat()

    def __len__(self) -> int:
        return len(self._sites)

    def __getitem__(self, key: Any) -> Any:
        return self.coordinates[key]

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.coordinates, dtype) if copy else np.asarray(self.coordinates, dtype)

    def __repr__(self) -> str:
        return f"<spanner4.Points: {len(self)}, {'in degrees' if self.lonlat else 'in the plane'}>"

    @cached_property
    def _positions(self) -> dict[Hashable, int | None]:
        """By name. A name that repeats has None."""
        positions: dict[Hashable, int | None] = {}
        for position, name in enumerate(self.index if self.index is not None else self.labels or ()):
            positions[name] = None if name in positions else position
        return positions

    def _position(self, place: str, name: Any) -> int:
        """A value of the index, or a label. A number is a position, unless the index has numbers."""
        if name in self._positions:
            position = self._positions[name]
            if position is None:
                raise ValueError(f"{place}: several points are called {name!r}")
            return position
        has_numbers = self.index is not None and self.index.inferred_type in ("integer", "floating", "mixed-integer")
        if has_numbers or not isinstance(name, numbers.Integral):
            raise ValueError(f"{place}: no point is called {name!r}")
        if not 0 <= int(name) < len(self):
            raise ValueError(f"{place}: {name} is out of range: there are {len(self)} points")
        return int(name)

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": FORMAT_VERSION,
            "name": self._sites.name,
            "coordinates": self.coordinates.astype("<f8").tobytes(),
            "labels": self.labels,
            "lonlat": self.lonlat,
            "crs_name": self._sites.crs(),
            "crs": self.crs,
            "index": self.index,
            "notes": self.notes,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_version(state)
        coordinates = np.frombuffer(state["coordinates"], "<f8").astype(np.float64).reshape(-1, 2)
        parts = state["name"], coordinates, state["labels"], state["lonlat"], state["crs_name"]
        Points.__init__(
            self, _native.Sites.of(*parts, Listener(quiet=True)), state["notes"], state["index"], state["crs"]
        )


def read(
    file: File,
    *,
    x: str | None = None,
    y: str | None = None,
    label: str | None = None,
    lonlat: bool | None = None,
    delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None,
    comment: str | None = None,
    skip_rows: int | None = None,
    encoding: str | None = None,
    skip_missing: bool = False,
) -> Points:
    """Read the points of a table, TSPLIB, JSON, GeoJSON, GraphML or ``.npy`` file, in linear time.

    The options are the command's, and what is not given is detected.

    >>> import io
    >>> read(io.StringIO("name;x;y\\ngate;0;0\\nbarn;3,5;4\\n")).labels
    ['gate', 'barn']
    """
    texts = {"x": x, "y": y, "label": label, "delimiter": delimiter, "comment": comment, "encoding": encoding}
    for name, text in texts.items():
        if not isinstance(text, str | None):
            raise TypeError(f"{name} must be text, not {text!r}")
    if delimiter is not None and len(delimiter) != 1:
        raise ValueError(f"delimiter must be one character, not {delimiter!r}")
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.' or ',', not {decimal!r}")
    reading = texts | {
        "lonlat": None if lonlat is None else flag("lonlat", lonlat),
        "decimal_comma": None if decimal is None else decimal == ",",
        "skip_rows": whole("skip_rows", skip_rows, 0),
        "skip_missing": flag("skip_missing", skip_missing),
    }
    with Listener() as listener:
        return Points(_native.Sites.read(*load(file), reading, listener), listener.notes)


def as_points(value: Any, lonlat: bool | None) -> Points:
    """Whatever a user passes as the points."""
    lonlat = None if lonlat is None else flag("lonlat", lonlat)
    if is_file(value):
        return read(value, lonlat=lonlat)
    if isinstance(value, Points):
        if lonlat not in (None, value.lonlat):
            raise ValueError(f"lonlat={lonlat} contradicts how the points were read: pass it to read()")
        return value

    index = value.index if is_a(value, "pandas", "DataFrame", "Series") else None
    geometries, crs = geometries_of(value), None
    if geometries is not None:
        crs, value = getattr(geometries, "crs", None), _coordinates_of(geometries, index)
    if crs is not None:
        lonlat = _is_in_degrees(crs, lonlat)
    is_named = index is not None and not index.equals(need("pandas", "an index").RangeIndex(len(index)))
    labels = [str(name) for name in index] if index is not None and is_named else None
    code = crs.to_authority(min_confidence=100) if crs is not None else None
    with Listener() as listener:
        crs_name = "urn:ogc:def:crs:{}::{}".format(*code) if code and code != ("EPSG", "4326") else None
        sites = _native.Sites.of(
            "points", _as_doubles(two_columns("points", value)), labels, lonlat, crs_name, listener
        )
    return Points(sites, listener.notes, index, crs)


def geometries_of(value: Any) -> Any:
    """A GeoSeries or a sequence of shapely geometries, if the value is one or holds one."""
    if is_a(value, "geopandas", "GeoDataFrame", "GeoSeries"):
        try:
            return value.geometry
        except AttributeError as error:
            raise ValueError("the GeoDataFrame has no geometry column") from error
    if is_a(value, "shapely", "Geometry"):
        return list(value.geoms) if value.geom_type == "MultiPoint" else [value]
    is_sequence = isinstance(value, list | tuple) or getattr(value, "ndim", None) == 1
    return value if is_sequence and is_a(next(iter(value), None), "shapely", "Geometry") else None


def _coordinates_of(geometries: Any, index: Any) -> Any:
    shapely = need("shapely", "reading geometries")
    items = np.asarray(geometries, dtype=object)
    for row in np.flatnonzero((shapely.get_type_id(items) != 0) | shapely.is_empty(items))[:1]:
        found = "no geometry" if items[row] is None or items[row].is_empty else f"a {items[row].geom_type}"
        raise ValueError(f"points, row {row if index is None else index[row]}: there is {found}, and a Point is needed")
    return shapely.get_coordinates(items)


def _is_in_degrees(crs: Any, lonlat: bool | None) -> bool:
    if lonlat and not crs.is_geographic:
        raise ValueError(f"lonlat=True contradicts the points' CRS, {crs.name}, which is not in degrees")
    if lonlat is not False and crs.is_geographic and not crs.axis_info[0].unit_name.lower().startswith("deg"):
        raise ValueError(
            f"the points' CRS, {crs.name}, is in {crs.axis_info[0].unit_name}: convert it with to_crs(4326)"
        )
    return bool(crs.is_geographic) if lonlat is None else lonlat


def _as_doubles(array: NDArray[Any]) -> NDArray[np.float64]:
    """Rounding would move a point, so a value that is no double is refused."""
    if array.dtype.kind == "O":
        for row, pair in enumerate(array):
            if not all(isinstance(value, numbers.Real) for value in pair):
                raise TypeError(f"points, row {row}: {pair.tolist()!r} are not two real numbers")
            if any(abs(value) > 1e300 for value in pair):
                raise ValueError(f"points, row {row}: a coordinate is beyond the limit of ±1e150")
    elif array.dtype.kind not in "fiu":
        raise TypeError(f"points must be real numbers, not {array.dtype}")
    with np.errstate(all="ignore"):
        doubles = np.require(array, np.float64, ["A", "E"])
        if array.dtype.kind == "O" or array.dtype.itemsize > (8 if array.dtype.kind == "f" else 4):
            is_exact = (doubles.astype(array.dtype) == array) | np.isnan(doubles)
            for row in np.flatnonzero(~is_exact.all(axis=1))[:1]:
                raise ValueError(f"points, row {row}: {array[row]} would be rounded; to allow that, use astype(float)")
    return doubles
