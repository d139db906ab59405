//! Tests of the trusted core. They need no solver, so `cargo mutants` can run them quickly.

mod effort;
mod feasibility;
mod forced;
mod formulas;
mod frozen;
mod packings;
mod ranges;
mod rejections;
mod soundness;
mod specification;
mod steps;
mod too_large;
mod turning_rejections;
mod turning_soundness;
mod waypoint_leaves;

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::{io, verify};

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn example(name: &str) -> Value {
    let path = in_repository(&format!("certificates/{name}.cert.json"));
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn with(mut certificate: Value, pointer: &str, value: Value) -> Value {
    *certificate.pointer_mut(pointer).unwrap() = value;
    certificate
}

fn check(certificate: &Value) -> Result<(), String> {
    let read = io::certificate::parse(&certificate.to_string(), Path::new(".")).unwrap();
    verify::recheck(&read, &false.into()).map(drop).map_err(|doubt| doubt.to_string())
}

#[track_caller]
fn accepted(certificate: &Value) {
    assert_eq!(check(certificate), Ok(()));
}

#[track_caller]
fn rejected(certificate: Value, reason: &str) {
    let given = check(&certificate).expect_err("it is accepted");
    assert!(given.contains(reason), "expected `{reason}` in `{given}`");
}

#[track_caller]
fn unreadable(certificate: Value, reason: &str) {
    let read = io::certificate::parse(&certificate.to_string(), Path::new("."));
    let given = read.map(drop).expect_err("it is read").to_string();
    assert!(given.contains(reason), "expected `{reason}` in `{given}`");
}
