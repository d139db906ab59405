//! How `check` reports. Each way that a certificate can be wrong is in `src/tests/checker`.

use std::io::Write;

use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::sandbox::{Sandbox, in_repository, read_json};

fn two_bins(proof: Value) -> Value {
    json!({"version": 1, "instance": {"problem": "bin", "capacity": 3, "items": [2, 2]}, "lower": 2, "upper": 2,
           "packing": {"placements": [0, 1]}, "proof": proof, "claims": []})
}

#[test]
fn valid_wrong_and_unreadable_are_told_apart() {
    let check = |proof| Sandbox::with(two_bins(proof)).run("check i.json --json");
    check(json!({"rule": "area"})).exits(0).gives(json!({"valid": true, "rule": "area"}));
    check(json!({"rule": "weights", "weights": [-1]}))
        .exits(1)
        .gives(json!({"valid": false, "evidence": null, "reason": "weight 0 is negative"}));
    check(json!({"rule": "trust-me"})).exits(2).gives(json!({"valid": null})).says("unknown rule");
}

#[test]
fn a_proof_file_that_is_missing_swapped_or_elsewhere() {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(b"6 3 0 1 4 0\n7 0 6 2 5 0").unwrap();
    let bytes = encoder.finish().unwrap();
    let hash = format!("{:x}", Sha256::digest(&bytes));
    let naming = |hash: &str| {
        Sandbox::with(two_bins(json!({"rule": "clauses", "encoding": "cells-1", "sha256": hash})))
    };
    let (name, check) = (format!("{hash}.lrat.gz"), "check i.json");
    naming(&hash).file(&name, &bytes).run(check).exits(0);
    naming(&hash).file(&name, &bytes[1..]).run(check).exits(1).says("does not match its hash");
    naming(&hash).run(check).exits(1).says("is missing");
    naming("../elsewhere").run(check).exits(2).says("expected 64 lower-case hexadecimal digits");
    #[cfg(unix)]
    {
        let sandbox = naming(&hash).file("elsewhere/proof", &bytes);
        std::os::unix::fs::symlink("elsewhere/proof", sandbox.path(&name)).unwrap();
        sandbox.run(check).exits(1).says("is not a regular file");
    }
}

#[test]
fn a_name_cannot_pose_as_another_algorithm() {
    let mut certificate = read_json(in_repository("certificates/next-fit-tight.cert.json"));
    certificate["claims"][0]["name"] = json!("first-fit");
    Sandbox::with(certificate)
        .run("check i.json --json")
        .exits(0)
        .gives(json!({"claims": [{"label": "next-fit: first-fit"}]}));
}

/// The sweep has far too many states to end, and 0 is no limit.
#[test]
fn a_certificate_that_outlasts_the_time_limit_is_undecided() {
    let charts: Vec<_> = (1..=40).map(|bar| [100 + bar, 141 - bar]).collect();
    let slow = json!({"version": 1, "instance": {"problem": "bars", "capacity": 250, "items": charts}, "lower": 30, "upper": 80,
                      "packing": {"placements": (0..80).step_by(2).collect::<Vec<_>>()}, "claims": [],
                      "proof": {"rule": "sweep", "weights": vec![0; 40], "steps": []}});
    let sandbox =
        Sandbox::with(slow).file("quick.json", two_bins(json!({"rule": "area"})).to_string());
    sandbox.run("check i.json --time-limit 0.001 --json --junit junit.xml").exits(3).gives(
        json!({"valid": null, "reason": "it was not checked within 0.001 s; raise --time-limit"}),
    );
    assert!(sandbox.read("junit.xml").contains("errors=\"1\""));
    sandbox.run("check quick.json --time-limit 0").exits(0);
}

#[test]
fn short_formulas_for_long_numbers_are_soon_refused() {
    let certificate =
        two_bins(json!({"rule": "weights", "weights": vec!["3^10000/7^5700"; 10_000]}));
    Sandbox::with(certificate)
        .run("check i.json")
        .exits(2)
        .says("the limit on arithmetic in one file");
}
