//! `family` and `simulate`, and the commands on the page of theorems.

use serde_json::{Value, json};

use crate::sandbox::{PACKPROOF, Sandbox, in_repository};

fn family(arguments: &str) -> Sandbox {
    Sandbox::with(Sandbox::new().run(&format!("family {arguments}")).exits(0).stdout)
}

/// The first claim's value, if it has one, and the optimum; with no search.
#[track_caller]
fn certified(arguments: &str) -> (Value, Value) {
    let sandbox = family(arguments);
    let mut row = sandbox
        .run("verify i.json --time-limit 0 --json --out out")
        .exits(0)
        .gives(json!({"evidence": "proof"}))
        .rows()
        .remove(0);
    sandbox.run("check out").exits(0);
    (row["claims"][0]["value"].take(), row["upper"].take())
}

#[test]
fn families_are_certified_from_their_witnesses() {
    let cases = [
        ("a-h-tight --param h=1/2", "6", "4"),
        ("a-h-tight --param h=1/3 --param eps=1/100", "6", "4"),
        ("first-fit-17-10 --param m=1", "17", "11"),
        ("first-fit-17-10 --param m=10", "170", "101"),
        ("zhuk-1-bad --param k=2", "2", "2"),
        ("zhuk-1-bad --param k=8", "8", "2"),
    ];
    for (arguments, value, optimum) in cases {
        assert_eq!(certified(arguments), (json!(value), json!(optimum)), "{arguments}");
    }
    for (prefix, optimum) in [(1, "1"), (2, "43"), (3, "301"), (4, "903"), (5, "1806")] {
        assert_eq!(
            certified(&format!(
                "yao --param sizes=van-vliet --param k=1806 --param prefix={prefix}"
            ))
            .1,
            optimum
        );
    }
}

#[test]
fn the_checkerboard_is_nearly_twice_too_tall() {
    for layers in [4, 6, 8] {
        family(&format!("checkerboard --param k={layers}")).run(&format!("verify i.json --time-limit 0 --algorithm bottom-left-decreasing --expect 'ceil(ALG) = {layers} + 2'")).exits(0);
    }
}

#[test]
fn zhuk_2_is_driven_past_a_ratio_of_5() {
    for parameters in ["k=8 --param m=2", "k=16 --param m=3", "k=24 --param m=4"] {
        certified(&format!("zhuk-2-bad --param {parameters}"));
    }
    family("zhuk-2-bad --param k=32")
        .run("verify i.json --time-limit 0 --algorithm zhuk-2 --expect 'ALG > 8*OPT'")
        .exits(0);
}

/// Zhuk's remark 1: whatever packs the strips, one of them has an area of nearly 5·OPT times its width.
#[test]
fn no_inner_packing_brings_zhuk_2_much_below_5() {
    let sandbox = family("zhuk-2-bad --param k=32 --param m=8");
    let instance = packproof::Instance::from_json(&sandbox.read("i.json")).unwrap();
    let packing = sandbox.run("pack i.json --algorithm zhuk-2 --json").exits(0).rows().remove(0);
    let mut levels = vec![0.0; instance.container().len()];
    for (item, row) in instance.items().zip(packing["placements"].as_array().unwrap()) {
        let strip = row[0].as_u64().unwrap() as usize;
        levels[strip] += item[0].to_f64() * item[1].to_f64() / instance.container()[strip].to_f64();
    }
    assert!(levels.iter().any(|level| level / 4.0 > 4.7));
}

#[test]
fn every_online_bin_algorithm_loses_on_one_of_yaos_prefixes() {
    let prefixes =
        [1, 2, 3].map(|prefix| family(&format!("yao --param k=120 --param prefix={prefix}")));
    let online = |row: &&Value| {
        row["online"] == true
            && row["problems"] == json!(["bin"])
            && row["name"] != "shor-closed-end"
    };
    let rows = Sandbox::new().run("list --json").rows();
    assert_eq!(rows.iter().filter(online).count(), 8);
    for name in rows.iter().filter(online).map(|row| row["name"].as_str().unwrap()) {
        assert!(
            prefixes.iter().any(|sandbox| sandbox
                .run(&format!("verify i.json --algorithm {name} --expect 'ALG >= 3/2*OPT'"))
                .code
                == 0),
            "{name}"
        );
    }
}

#[test]
fn bad_parameters_say_why() {
    let cases = [
        ("family yoa", "did you mean `yao`?"),
        ("family a-h-tight --param h=2/5", "1/h must be a whole number"),
        ("family a-h-tight --param h=1e-9", "limit of 10000000 items"),
        ("family a-h-tight --param eps=1/2", "strictly between 0 and 1/380"),
        ("family checkerboard --param k=5", "must be even"),
        ("family zhuk-2-bad --param k=256 --param m=64", "limit of 10000000 items"),
        ("simulate --algorithm shelf --param r=1", "strictly between 0 and 1"),
        ("simulate --algorithm shelf --param inner=nfdh", "unknown online bin algorithm"),
        ("simulate --algorithm lazarev-kuzyurin --strips 11 --items 100", "at most sqrt(N) strips"),
        ("simulate --algorithm first-fit --items 1,000", "with no separators"),
        ("simulate --algorithm k", "no waste to measure"),
    ];
    for (line, message) in cases {
        Sandbox::new().run(line).exits(2).says(message);
    }
}

#[test]
fn a_guarantee_is_claimed_by_name() {
    let sandbox = Sandbox::with(
        json!({"problem": "bin", "items": [0.5], "claims": [{"algorithm": "first-fit", "expect": "guarantee"}]}),
    );
    sandbox
        .run("verify i.json --json --out out")
        .exits(0)
        .gives(json!({"claims": [{"expect": "ALG <= floor(17/10*OPT)"}]}));
    sandbox.run("check out").exits(0);
    sandbox
        .run("verify i.json --algorithm harmonic --expect guarantee")
        .exits(2)
        .says("no guarantee can be claimed on one instance");
}

#[test]
fn boxes_get_proved_optima() {
    let cases = [
        (
            json!({"problem": "box", "capacity": [10, 10], "items": [{"size": [4, 4], "count": 21}]}),
            "6",
            "scales",
        ),
        (
            json!({"problem": "box", "capacity": [3, 3, 3], "items": [[1, 2, 2], [2, 1, 2], [2, 2, 1], [1, 2, 2], [2, 1, 2], [2, 2, 1], {"size": [1, 1, 1], "count": 3}]}),
            "1",
            "area",
        ),
    ];
    for (instance, optimum, rule) in cases {
        let sandbox = Sandbox::with(instance);
        sandbox
            .run("solve i.json --json --out out")
            .exits(0)
            .gives(json!({"upper": optimum, "rule": rule}));
        sandbox.run("check out").exits(0);
    }
}

#[test]
fn a_simulation_is_repeatable_and_writes_its_files() {
    let sandbox = Sandbox::new();
    let run = sandbox.run("simulate --algorithm hash-packing --items 100..1000 --runs 3 --seed 7 --json --csv w.csv --plot w.svg").exits(0);
    let rows =
        run.gives(json!([{"items": 100, "runs": 3}, {"items": 316}, {"items": 1000}])).rows();
    assert!(
        rows[2]["interval"][0].as_f64() < rows[2]["waste"].as_f64()
            && rows[2]["exponent"].as_f64().unwrap() > 0.5
    );
    let alone = |seed| {
        sandbox
            .run(&format!(
                "simulate --algorithm hash-packing --items 1000 --runs 3 --seed {seed} --json -j 1"
            ))
            .rows()[0]["waste"]
            .clone()
    };
    assert!(alone(7) == rows[2]["waste"] && alone(8) != rows[2]["waste"]);
    assert_eq!(
        (sandbox.read("w.csv").lines().count(), sandbox.read("w.svg").matches("<circle").count()),
        (4, 3)
    );
}

/// Each `verify` command on that page runs, except the ones marked as long; each test named exists.
#[cfg(unix)]
#[test]
fn the_page_of_theorems_is_true() {
    let page = std::fs::read_to_string(in_repository("docs/theorems.md")).unwrap();
    let sources = ["src/tests", "tests/cli"]
        .map(|folder| crate::sandbox::sources(&in_repository(folder)))
        .concat();
    let programs = std::path::Path::new(PACKPROOF).parent().unwrap().display();
    for command in page
        .lines()
        .filter(|line| line.starts_with('|') && !line.contains("(long)"))
        .flat_map(|line| line.split('`').skip(1).step_by(2))
    {
        if let Some(name) = command.strip_prefix("test ") {
            assert!(sources.contains(&format!("fn {name}")), "{name}");
        } else if command.contains("verify ") {
            let script = format!(
                "cd '{}'; PATH='{programs}':$PATH; {}",
                in_repository("").display(),
                command.replace("\\|", "|")
            );
            Sandbox::new().run_program("sh", ["-c", &script], "").exits(0).says("holds");
        }
    }
}
