//! A scratch folder in which to run the programs.
#![allow(dead_code)] // The solver-free build uses only a part.

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

pub const PACKPROOF: &str = env!("CARGO_BIN_EXE_packproof");

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read_json(path: impl AsRef<Path>) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

/// The paths in a folder, sorted.
pub fn files_in(folder: impl AsRef<Path>) -> Vec<String> {
    let mut paths: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path().display().to_string())
        .collect();
    paths.sort();
    paths
}

/// The text of a file, or of all the files in and below a folder.
pub fn sources(path: &Path) -> String {
    if path.is_dir() {
        files_in(path).iter().map(|child| sources(Path::new(child))).collect()
    } else {
        fs::read_to_string(path).unwrap()
    }
}

pub struct Sandbox(TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Sandbox {
        Sandbox(TempDir::new().unwrap())
    }

    /// A sandbox with this in `i.json`.
    pub fn with(instance: impl ToString) -> Sandbox {
        Sandbox::new().file("i.json", instance.to_string())
    }

    pub fn file(self, name: &str, content: impl AsRef<[u8]>) -> Sandbox {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs `packproof` with the words of `line`; quote those with spaces in `'`.
    pub fn run(&self, line: &str) -> Run {
        let words = line.split('\'').enumerate().flat_map(|(index, part)| {
            if index % 2 == 1 { vec![part] } else { part.split_whitespace().collect() }
        });
        self.run_program(PACKPROOF, words, "")
    }

    pub fn run_program<'a>(
        &self,
        program: &str,
        arguments: impl IntoIterator<Item = &'a str>,
        stdin: &str,
    ) -> Run {
        let output = Command::new(program)
            .current_dir(self.0.path())
            .args(arguments)
            .write_stdin(stdin)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            code: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl Run {
    #[track_caller]
    pub fn exits(self, code: i32) -> Run {
        assert_eq!(self.code, code, "{self:#?}");
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Run {
        assert!(
            self.stdout.contains(text) || self.stderr.contains(text),
            "expected `{text}` in {self:#?}"
        );
        self
    }

    pub fn rows(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// Asserts that the rows have at least the fields of `expected`, which is one row or a list.
    #[track_caller]
    pub fn gives(self, expected: Value) -> Run {
        let expected = if expected.is_array() { expected } else { Value::from(vec![expected]) };
        assert!(includes(&self.rows().into(), &expected), "expected {expected} in {self:#?}");
        self
    }
}

/// A null in `part` stands for a field that must be absent.
fn includes(whole: &Value, part: &Value) -> bool {
    match (whole, part) {
        (Value::Object(_), Value::Object(fields)) => {
            fields.iter().all(|(key, value)| includes(&whole[key], value))
        }
        (Value::Array(all), Value::Array(some)) => {
            all.len() == some.len() && all.iter().zip(some).all(|(a, b)| includes(a, b))
        }
        _ => whole == part,
    }
}

/// Waits for something that another process is about to do.
#[track_caller]
pub fn eventually(mut happened: impl FnMut() -> bool) {
    let pause = || std::thread::sleep(std::time::Duration::from_millis(10));
    assert!((0..6_000).any(|_| happened() || (pause(), false).1), "it never happened");
}
