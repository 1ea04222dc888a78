//! What can be checked without a browser. `.ci/interop` does the rest.

use spanner_draw::{Page, Picture, View};
use spanner_io::{Link, Reader, Sites};

fn text(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut out = Vec::new();
    write(&mut out).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn a_picture_is_the_same_at_any_scale() {
    let links = [Link::new(0, 1, 1.0, "1"), Link::new(1, 2, 1.0, "6")];
    let at = |unit: f64| {
        let sites = Sites::new(vec![[0.0, 0.0], [4.0 * unit, 0.0], [4.0 * unit, 2.0 * unit]]);
        text(|out| {
            Picture::new(&sites, &links).colored(true).highlight(&[0, 1, 2], "a route").write(out)
        })
    };
    let svg = at(1.0);
    for part in [
        "M0.00 500.00L1000.00 500.00",
        "1 blue anchor",
        "6 shortcut",
        "a route",
        "0.00,500.00 1000.00,500.00 1000.00,0.00",
    ] {
        assert!(svg.contains(part), "{part}");
    }
    assert!(!svg.contains("2 white anchor") && svg == at(5e-324) && svg == at(1e149));
}

#[test]
fn no_points_and_one_point_can_be_drawn() {
    for points in [vec![], vec![[7.0, 7.0]]] {
        let sites = Sites::new(points);
        let svg = text(|out| Picture::new(&sites, &[]).write(out));
        assert!(!svg.contains("NaN") && svg.matches("<circle").count() == sites.points().len());
        assert!(Picture::new(&sites, &[]).highlight(&[1], "").write(Vec::new()).is_err());
        assert!(
            Page::new("", &sites, View::new("", &[]))
                .route(Some((0, 1)))
                .write(Vec::new())
                .is_err()
        );
    }
}

#[test]
fn markup_in_labels_and_titles_stays_text() {
    let hostile = "</script><img src=x>@@data@@<!--";
    let sites = Reader::new().read(format!("name,x,y\n{hostile},0,0\n").as_bytes()).unwrap();
    let svg = text(|out| Picture::new(&sites, &[]).caption(hostile).write(out));
    let html = text(|out| Page::new(hostile, &sites, View::new(hostile, &[])).write(out));
    assert!(!svg.contains("<img") && svg.contains("&lt;img"));
    assert!(
        !html.contains("<img") && !html.contains("<!--") && html.matches("</script>").count() == 2
    );
    assert!(!html.contains("\nimport ") && !html.contains("http:") && !html.contains("https:"));
}
