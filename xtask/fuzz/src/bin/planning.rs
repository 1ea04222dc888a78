//! Plans under rules, against brute force.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: (u64, u8, u8, [bool; 3])| {
    let (seed, count, side, [crossings, redundant, shortest]) = input;
    let site = spanner_oracle::site(usize::from(count % 40), 2 + i32::from(side % 30), seed);
    let refiner = spanner4::Refiner::new().rules(site.rules(1.0).allow_crossings(crossings));
    let refiner =
        refiner.max_degree(3 + usize::from(side / 86)).redundant(redundant).effort(0.0005);
    let refiner = if shortest { refiner.stretch(2.0) } else { refiner };
    let plan = spanner4::build(&site.points).unwrap().refine(&refiner).unwrap();
    let edges: Vec<_> = plan.network().edges().map(|edge| (edge.source, edge.target)).collect();
    assert!(edges.iter().all(|&(a, b)| site.allows(a, b)));
    let expected = site.stretch(&edges, &site.allowed_links());
    assert!(plan.stretch() == expected || (plan.stretch() / expected - 1.0).abs() < 1e-12);
    assert!(plan.lower_bound().stretch <= expected * (1.0 + 1e-12));
});
