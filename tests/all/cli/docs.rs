//! Every `sh` block of the manual runs, and every link in it leads somewhere.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::common::run;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn pages() -> Vec<PathBuf> {
    let entries = ["", "docs", "docs/guide", "docs/internals", "docs/tasks"]
        .into_iter()
        .flat_map(|folder| fs::read_dir(Path::new(ROOT).join(folder)).unwrap());
    entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .collect()
}

/// The lines of a page's `sh` blocks. Those that call cargo are left to `.ci/run`.
fn script(page: &str) -> String {
    let blocks = page.split("```sh\n").skip(1).filter_map(|rest| rest.split("```").next());
    blocks
        .flat_map(str::lines)
        .filter(|line| !line.starts_with("cargo "))
        .collect::<Vec<_>>()
        .join("\n")
}

#[test]
fn the_commands_run() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_tenfold")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut lines = 0;
    for page in pages() {
        let script = script(&fs::read_to_string(&page).unwrap());
        lines += script.lines().count();
        let folder = tempfile::tempdir().unwrap();
        let script = format!("cp -R \"$0/samples\" .\n{script}");
        let done = run(
            Command::new("sh").current_dir(&folder).env("PATH", &path).args(["-ec", &script, ROOT]),
            "",
        );
        assert_eq!(done.code, 0, "{}: {}", page.display(), done.stderr);
    }
    assert!(lines > 10);
}

#[test]
fn the_links_lead_to_files() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.is_empty() && !target.contains("://")) {
            assert!(page.with_file_name(target).exists(), "{}: {target}", page.display());
        }
    }
}

#[test]
fn the_readme_is_short() {
    assert!(fs::read_to_string(Path::new(ROOT).join("README.md")).unwrap().lines().count() <= 130);
}
