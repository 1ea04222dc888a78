//! The ordinary Delaunay triangulations that are the yardstick.

use spade::{DelaunayTriangulation, Point2, Triangulation};

/// A job that triangulates points that are already in `delaunator`'s own type.
pub(crate) fn delaunator(
    points: &[[f64; 2]],
) -> impl Fn() -> delaunator::Triangulation + Sync + use<> {
    let points: Vec<_> = points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect();
    move || delaunator::triangulate(&points)
}

/// A job that bulk-loads. `spade` takes its points by value, so one copy is part of the job.
pub(crate) fn spade(
    points: &[[f64; 2]],
) -> impl Fn() -> Option<DelaunayTriangulation<Point2<f64>>> + Sync + use<> {
    let points: Vec<_> = points.iter().map(|&point| Point2::from(point)).collect();
    move || DelaunayTriangulation::bulk_load(points.clone()).ok()
}
