//! Two of our crates share their names with unrelated published ones.

#[test]
fn anchors_and_shortcuts_never_come_from_a_registry() {
    let read = |file: &str| {
        std::fs::read_to_string(format!("{}/../../{file}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    let (lock, manifest) = (read("Cargo.lock"), read("Cargo.toml"));
    for name in ["anchors", "shortcuts"] {
        let is_it = |entry: &&str| entry.contains(&format!("name = \"{name}\""));
        let entries: Vec<_> = lock.split("[[package]]").filter(is_it).collect();
        assert!(entries.len() == 1 && !entries[0].contains("source ="), "{entries:?}");
        let line = manifest.lines().find(|line| line.starts_with(&format!("{name} = "))).unwrap();
        assert!(line.contains("path = ") && !line.contains("version"), "{line}");
        assert!(read(&format!("crates/{name}/Cargo.toml")).contains("publish = false"));
    }
}
