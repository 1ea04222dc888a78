//! The reader of barriers, and what is planned among them.
#![no_main]

use spanner4::{RefineError, Refiner, Rules};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(shapes) = spanner_io::read_shapes(bytes) else { return };
    let points = [[0.0, 0.0], [1.0, 2.0], [3.0, 1.0], [2.0, 2.0], [9.0, 9.0], [4.0, 0.0]];
    let shapes = shapes.shapes().to_vec();
    for rules in [Rules::new().barriers(shapes.clone()), Rules::new().within(shapes)] {
        let plan =
            spanner4::build(&points).unwrap().refine(&Refiner::new().rules(rules).effort(0.0));
        assert!(matches!(plan, Ok(_) | Err(RefineError::Rules(_))));
    }
});
