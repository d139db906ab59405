//! The fuzz targets pass on their seeds, which include every input that once broke them.

use std::path::Path;

use crate::fuzzing;

type Target = fn(&[u8]);

#[test]
fn every_seed_passes_its_target() {
    let targets: [(&str, Target); 5] = [
        ("number", fuzzing::number),
        ("claim", fuzzing::claim),
        ("instance", fuzzing::instance),
        ("certificate", fuzzing::certificate),
        ("lrat", fuzzing::lrat),
    ];
    for (name, target) in targets {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fuzz-seeds").join(name);
        let seeds: Vec<_> = folder.read_dir().unwrap().map(|seed| seed.unwrap().path()).collect();
        assert!(!seeds.is_empty(), "{name}");
        for seed in seeds {
            println!("{}", seed.display());
            target(&std::fs::read(seed).unwrap());
        }
    }
}
