//! Which folders of `src/` may use which, as `docs/architecture.md` states it.

use std::path::Path;

use crate::sandbox::{files_in, in_repository, sources};

#[test]
fn folders_use_only_what_the_table_allows() {
    let page = std::fs::read_to_string(in_repository("docs/architecture.md")).unwrap();
    let table = page
        .lines()
        .skip_while(|line| !line.starts_with("| part of `src/`"))
        .skip(2)
        .take_while(|line| line.starts_with('|'));
    let quoted =
        |cell: &str| cell.split('`').skip(1).step_by(2).map(str::to_owned).collect::<Vec<_>>();
    let mut listed = vec!["bin".to_owned(), "lib.rs".into(), "tests".into()];
    for cells in table.map(|line| line.split('|').collect::<Vec<_>>()) {
        for part in quoted(cells[1]) {
            let source = sources(&in_repository("src").join(&part));
            let allowed: Vec<_> = [quoted(cells[3]), vec![part.clone()]]
                .concat()
                .iter()
                .map(|name| name.trim_end_matches(".rs").to_owned())
                .collect();
            for used in source
                .split("crate::")
                .skip(1)
                .map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap())
            {
                assert!(
                    cells[3].contains("everything") || allowed.iter().any(|name| name == used),
                    "`{part}` uses `{used}`"
                );
            }
            listed.push(part);
        }
    }
    for path in files_in(in_repository("src")) {
        assert!(
            listed.iter().any(|part| Path::new(&path).ends_with(part)),
            "{path} is not in the table"
        );
    }
}

#[test]
fn the_page_on_trust_counts_the_lines() {
    let page = std::fs::read_to_string(in_repository("docs/trust.md")).unwrap();
    for folder in ["src/check", "src/model"] {
        let source = sources(&in_repository(folder));
        let code = source
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty() && !line.starts_with("//"))
            .count();
        let row = page.lines().find(|line| line.starts_with(&format!("| `{folder}`"))).unwrap();
        let stated: usize =
            row.rsplit('|').nth(1).unwrap().trim().replace(',', "").parse().unwrap();
        assert!(stated.abs_diff(code) <= 50, "{folder} has {code} lines");
    }
    assert!(
        !["f32", "f64", "unsafe "]
            .iter()
            .any(|word| sources(&in_repository("src/check")).contains(word))
    );
}
