//! Proofs in JSON, and the compressed files beside a certificate that hold long refutations.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use flate2::read::GzDecoder;
use flate2::{Compression, write::GzEncoder};
use sha2::{Digest, Sha256};

use super::json::{Node, Object};
use super::json_writer::{self, Json};
use super::{InputError, files};
use crate::model::{Encoding, Measure, Names, Number, Proof, Refutation, View, proof};

/// A longer refutation goes in a file of its own.
const EMBEDDED_BYTES: u64 = 64 * 1024;

/// Each rule, with the keys that it takes.
const RULES: [(&str, &[&str]); 12] = [
    ("area", &["rule"]),
    ("weights", &["rule", "weights"]),
    ("scales", &["rule", "axes"]),
    ("potentials", &["rule", "weights", "steps"]),
    ("sweep", &["rule", "weights", "steps"]),
    ("branching", &["rule", "nodes"]),
    ("waypoint", &["rule", "weights", "kind", "before", "after"]),
    ("projection", &["rule", "axis", "weights", "sides", "balance", "planar"]),
    ("contents", &["rule", "weights", "scales", "misfits"]),
    ("subset", &["rule", "counts", "proof"]),
    ("forced", &["rule", "bins", "proof"]),
    ("clauses", &["rule", "encoding", "lrat", "sha256"]),
];

/// `folder` is where the certificate lies.
pub(super) fn read(node: Node, folder: &Path) -> Result<Proof, InputError> {
    let any_key = RULES.map(|(_, keys)| keys).concat();
    let (rule, keys) = node.object("a proof", &any_key)?.require("rule")?.choice(
        "rule",
        &RULES,
        |(rule, _)| rule,
    )?;
    let object = node.object("a proof", keys)?;
    let weights = || object.require("weights")?.numbers(&Names::new());
    let inner = |otherwise: &'static str| {
        let inner = object.require("proof")?;
        // One level is all that is ever needed, and it keeps this from recursing without end.
        inner.object("a proof", &any_key)?.forbid(&["proof"], otherwise)?;
        read(inner, folder).map(Box::new)
    };
    Ok(match rule {
        "area" => Proof::Area,
        "weights" => Proof::Weights(weights()?),
        "scales" => Proof::Scales(read_axes(object.require("axes")?)?),
        "contents" => {
            let scales = object.require("scales")?.list("a list of scales")?.map(read_axes);
            let misfits = object.require("misfits")?.list("a list of misfits")?;
            Proof::Contents {
                weights: weights()?,
                scales: scales.collect::<Result<_, _>>()?,
                misfits: misfits
                    .map(|misfit| read_misfit(misfit, &any_key, folder))
                    .collect::<Result<_, _>>()?,
            }
        }
        "branching" => Proof::Branching(
            object
                .require("nodes")?
                .list("a list of nodes")?
                .map(read_node)
                .collect::<Result<_, _>>()?,
        ),
        "waypoint" => Proof::Waypoint(read_waypoint(&object)?),
        "projection" => {
            let sides = object.optional_list("sides", "a list of axes")?;
            let measures = [Measure::Area, Measure::Weights];
            let balance = |node: Node| node.choice("balance", &measures, Measure::name);
            Proof::Projection(View {
                axis: object.require("axis")?.index(&Names::new())?,
                weights: weights()?,
                sides: sides
                    .into_iter()
                    .map(|axis| axis.numbers(&Names::new()))
                    .collect::<Result<_, _>>()?,
                balance: object.get("balance").map(balance).transpose()?,
                is_planar: match object.get("planar") {
                    Some(node) if node.is_written_as("true") => true,
                    Some(node) if !node.is_written_as("false") => {
                        return Err(node.expected("true or false"));
                    }
                    _ => false,
                },
            })
        }
        "subset" => Proof::Subset {
            counts: read_indices(object.require("counts")?, "a list of counts")?,
            proof: inner("a subset cannot hold another, or `forced`")?,
        },
        "forced" => {
            let bins = object.require("bins")?.list("a list of bins")?;
            Proof::Forced {
                bins: bins
                    .map(|bin| read_indices(bin, "a list of kinds"))
                    .collect::<Result<_, _>>()?,
                proof: inner("`forced` cannot hold another, or a subset")?,
            }
        }
        "sweep" => {
            Proof::Sweep { weights: weights()?, steps: read_steps(object.require("steps")?)? }
        }
        "potentials" => {
            Proof::Potentials { weights: weights()?, steps: read_steps(object.require("steps")?)? }
        }
        _ => {
            let encoding =
                object.require("encoding")?.choice("encoding", &Encoding::ALL, Encoding::name)?;
            Proof::Clauses { encoding, lrat: read_refutation(&object, folder)? }
        }
    })
}

fn read_indices(node: Node, what: &'static str) -> Result<Vec<usize>, InputError> {
    node.list(what)?.map(|index| index.index(&Names::new())).collect()
}

fn read_waypoint(object: &Object) -> Result<proof::Waypoint, InputError> {
    Ok(proof::Waypoint {
        weights: object.require("weights")?.numbers(&Names::new())?,
        kind: object.require("kind")?.index(&Names::new())?,
        before: read_steps(object.require("before")?)?,
        after: read_steps(object.require("after")?)?,
    })
}

fn read_axes(node: Node) -> Result<Vec<Vec<Number>>, InputError> {
    node.list("a list of axes")?.map(|axis| axis.numbers(&Names::new())).collect()
}

fn axes_to_json(axes: &[Vec<Number>]) -> Json<'_> {
    Json::list(axes.iter().map(|axis| Json::numbers(axis)))
}

fn read_misfit(
    node: Node,
    any_key: &[&'static str],
    folder: &Path,
) -> Result<proof::Misfit, InputError> {
    let object = node.object("a misfit", &["items", "proof"])?;
    let items = read_indices(object.require("items")?, "a list of kinds")?;
    let inner = object.require("proof")?;
    inner
        .object("a proof", any_key)?
        .forbid(&["proof", "misfits"], "a misfit's proof cannot hold another")?;
    Ok(proof::Misfit { items, proof: read(inner, folder)? })
}

fn read_node(node: Node) -> Result<proof::Node, InputError> {
    let keys = ["split", "weights", "steps", "kind", "before", "after"];
    let object = node.object("a split or a leaf", &keys)?;
    if let Some(pair) = object.get("split") {
        return object
            .forbid(&keys[1..], "the node is a split")
            .and(pair.pair().map(proof::Node::Split));
    } else if keys[3..].iter().any(|key| object.get(key).is_some()) {
        object.forbid(&["steps"], "the leaf is a waypoint")?;
        return read_waypoint(&object).map(proof::Node::Waypoint);
    }
    let steps = object.get("steps").map(read_steps).transpose()?.unwrap_or_default();
    Ok(proof::Node::Leaf { weights: object.require("weights")?.numbers(&Names::new())?, steps })
}

fn steps_to_json(steps: &[[Number; 2]]) -> Json<'_> {
    Json::list(steps.iter().map(|step| Json::numbers(step)))
}

fn node_to_json(node: &proof::Node) -> Json<'_> {
    let numbers = |numbers: &[Number]| json_writer::row(numbers, 0);
    let rows = |steps: &[[Number; 2]]| {
        format!("[{}]", steps.iter().map(|step| numbers(step)).collect::<Vec<_>>().join(", "))
    };
    Json::Line(match node {
        proof::Node::Split([a, b]) => format!("{{\"split\": [{a}, {b}]}}"),
        proof::Node::Leaf { weights, steps } if steps.is_empty() => {
            format!("{{\"weights\": {}}}", numbers(weights))
        }
        proof::Node::Leaf { weights, steps } => {
            format!("{{\"weights\": {}, \"steps\": {}}}", numbers(weights), rows(steps))
        }
        proof::Node::Waypoint(proof::Waypoint { weights, kind, before, after }) => format!(
            "{{\"weights\": {}, \"kind\": {kind}, \"before\": {}, \"after\": {}}}",
            numbers(weights),
            rows(before),
            rows(after)
        ),
    })
}

fn read_steps(node: Node) -> Result<Vec<[Number; 2]>, InputError> {
    let step = |step: Node| {
        step.numbers(&Names::new())?.try_into().map_err(|_| step.expected("[height, potential]"))
    };
    node.list("a list of steps")?.map(step).collect()
}

fn read_refutation(object: &Object, folder: &Path) -> Result<Arc<dyn Refutation>, InputError> {
    let Some(hash) = object.get("sha256") else {
        let lines = object.require("lrat")?.list("a list of lines")?;
        let lines =
            lines.map(|line| Ok(line.string()? + "\n")).collect::<Result<String, InputError>>()?;
        return Ok(Arc::new(lines.into_bytes()));
    };
    object.forbid(&["lrat"], "the proof already names a file")?;
    // The hash is the whole name, so a certificate cannot point outside its folder.
    let sha256 = hash.string()?;
    if sha256.len() != 64 || !sha256.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f')) {
        return Err(hash.expected("64 lower-case hexadecimal digits"));
    }
    Ok(Arc::new(ProofFile { path: path_of(folder, &sha256), sha256 }))
}

fn path_of(folder: &Path, sha256: &str) -> PathBuf {
    folder.join(format!("{sha256}.lrat.gz"))
}

fn sha256_of(mut file: &File) -> io::Result<String> {
    let mut hasher = Sha256::new();
    file.rewind()?;
    io::copy(&mut file, &mut hasher)?;
    file.rewind()?;
    Ok(format!("{:x}", hasher.finalize()))
}

#[derive(Debug)]
struct ProofFile {
    path: PathBuf,
    sha256: String,
}

impl Refutation for ProofFile {
    fn open(&self) -> io::Result<Box<dyn BufRead + '_>> {
        let fail = |cause: &str| {
            io::Error::other(format!("the proof file {} {cause}", self.path.display()))
        };
        // A link could lead anywhere, and a pipe or device might never end.
        if !self.path.symlink_metadata().map_err(|_| fail("is missing"))?.is_file() {
            return Err(fail("is not a regular file"));
        }
        let file =
            File::open(&self.path).map_err(|error| fail(&format!("cannot be read: {error}")))?;
        if sha256_of(&file)? != self.sha256 {
            return Err(fail("does not match its hash"));
        }
        Ok(Box::new(BufReader::with_capacity(1 << 16, GzDecoder::new(file))))
    }
}

/// Writes a long refutation to its own file in `folder`, if there is one, as a side effect.
pub(super) fn to_json<'a>(proof: &'a Proof, folder: Option<&Path>) -> io::Result<Json<'a>> {
    let mut fields = vec![("rule", Json::of(proof.rule()))];
    match proof {
        Proof::Area => {}
        Proof::Weights(weights) => fields.push(("weights", Json::numbers(weights))),
        Proof::Scales(axes) => fields.push(("axes", axes_to_json(axes))),
        Proof::Contents { weights, scales, misfits } => {
            let mut listed = Vec::new();
            for proof::Misfit { items, proof } in misfits {
                listed.push(Json::Object(vec![
                    ("items", Json::of(items)),
                    ("proof", to_json(proof, folder)?),
                ]));
            }
            fields.extend([
                ("weights", Json::numbers(weights)),
                ("scales", Json::list(scales.iter().map(|axes| axes_to_json(axes)))),
                ("misfits", Json::list(listed)),
            ]);
        }
        Proof::Potentials { weights, steps } | Proof::Sweep { weights, steps } => {
            fields.push(("weights", Json::numbers(weights)));
            fields.push(("steps", steps_to_json(steps)));
        }
        Proof::Waypoint(proof::Waypoint { weights, kind, before, after }) => {
            fields.extend([
                ("weights", Json::numbers(weights)),
                ("kind", Json::of(kind)),
                ("before", steps_to_json(before)),
                ("after", steps_to_json(after)),
            ]);
        }
        Proof::Projection(View { axis, weights, sides, balance, is_planar }) => {
            fields.extend([("axis", Json::of(axis)), ("weights", Json::numbers(weights))]);
            let listed = || Json::list(sides.iter().map(|axis| Json::numbers(axis)));
            fields.extend((!sides.is_empty()).then(|| ("sides", listed())));
            fields.extend(balance.map(|measure| ("balance", Json::of(measure.name()))));
            fields.extend(is_planar.then(|| ("planar", Json::of(true))));
        }
        Proof::Subset { counts, proof } => {
            fields.extend([("counts", Json::of(counts)), ("proof", to_json(proof, folder)?)])
        }
        Proof::Forced { bins, proof } => fields.extend([
            ("bins", Json::list(bins.iter().map(Json::of))),
            ("proof", to_json(proof, folder)?),
        ]),
        Proof::Branching(nodes) => {
            fields.push(("nodes", Json::list(nodes.iter().map(node_to_json))))
        }
        Proof::Clauses { encoding, lrat } => {
            fields.push(("encoding", Json::of(encoding.name())));
            fields.push(store(lrat.as_ref(), folder)?);
        }
    }
    Ok(Json::Object(fields))
}

fn store<'a>(
    refutation: &dyn Refutation,
    folder: Option<&Path>,
) -> io::Result<(&'static str, Json<'a>)> {
    let (mut text, mut start) = (refutation.open()?, Vec::new());
    text.by_ref().take(folder.map_or(u64::MAX, |_| EMBEDDED_BYTES + 1)).read_to_end(&mut start)?;
    let Some(folder) = folder.filter(|_| start.len() as u64 > EMBEDDED_BYTES) else {
        let lines: Vec<_> = String::from_utf8_lossy(&start).lines().map(Json::of).collect();
        return Ok(("lrat", Json::list(lines)));
    };
    let draft = files::draft_in(folder)?;
    let mut encoder = GzEncoder::new(draft.as_file(), Compression::new(2));
    io::copy(&mut start.as_slice().chain(text), &mut encoder)?;
    let sha256 = sha256_of(encoder.finish()?)?;
    draft.persist(path_of(folder, &sha256))?;
    Ok(("sha256", Json::of(sha256)))
}
