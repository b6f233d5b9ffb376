//! Which of a student's files are the work on a task.
//!
//! A file belongs to the task that its name has as a word, or else to that of the nearest folder or
//! zip around it. Whatever is passed over in favour of another file is named in a note.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::io::Read;

use tenfold::judging::{Fit, OutputNames};
use tenfold::tasks;

use super::student::{File, Student};
use crate::judge::{MIB, Program, TestSet, folder};

/// How much of a file is searched for the names of others.
const LONGEST_SOURCE: u64 = 4 * MIB;
/// The most sources that are weighed for a task, and the most helpers that are sought for one. A
/// folder with a whole library in it must not hold up the class.
const MOST_FILES: usize = 32;
/// In these languages a file without the word `main` is no program.
const ENDINGS_WITH_MAIN: [&str; 4] = ["java", "cs", "go", "rs"];

/// What can be judged.
pub(super) enum Work<'a> {
    Source(&'a File),
    /// Files that are outputs, or nearly have the name of one.
    Outputs(Vec<&'a File>),
}

/// What a student has handed in for one task.
pub(super) enum Choice<'a> {
    Missing,
    /// Several sources have an equal claim.
    Undecided,
    Made(Work<'a>),
}

/// Why a file is taken to belong to a task, from the surest reason to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    /// `cuts.cpp`.
    Name,
    /// `cuts_v2.cpp`.
    WordOfName,
    /// `cuts/main.cpp`.
    Folder,
    /// `main.cpp`, when the contest has no other task.
    OnlyTask,
}

/// Looks through students' files for the work on one task.
pub(super) struct Finder<'a> {
    pub(super) tests: &'a TestSet,
    pub(super) is_only_task: bool,
}

impl Finder<'_> {
    /// The work to judge, and notes on all that might have been meant instead.
    pub(super) fn choose<'a>(&self, student: &'a Student) -> (Choice<'a>, Vec<String>) {
        let (sources, outputs) = (self.sources(student), self.outputs(student));
        let takes_outputs = self.tests.about().time_limit.is_none();
        let all_sources = || list(sources.iter().map(|&(file, _)| file));
        if !outputs.is_empty() && (takes_outputs || sources.is_empty()) {
            let note = (!sources.is_empty())
                .then(|| format!("the outputs are judged, and not {}", all_sources()));
            return (Choice::Made(Work::Outputs(outputs)), note.into_iter().collect());
        }
        let depth = |file: &File| file.name.matches('/').count();
        let outranks_all = |&&(file, claim): &&(&File, Claim)| {
            let mut others = sources.iter().filter(|(other, _)| *other != file);
            others.all(|&(other, its)| {
                let (ours, theirs) = ((claim, depth(file)), (its, depth(other)));
                ours.0 <= theirs.0 && ours.1 <= theirs.1 && ours != theirs
            })
        };
        match sources.iter().find(outranks_all) {
            Some(&(file, _)) => {
                let others = sources.iter().map(|&(other, _)| other);
                let others = others.filter(|other| *other != file);
                let passed_over = list(others.chain(outputs.first().copied()));
                let note = (!passed_over.is_empty())
                    .then(|| format!("{} is judged, and not {passed_over}", file.name));
                (Choice::Made(Work::Source(file)), note.into_iter().collect())
            }
            None if sources.is_empty() => {
                (Choice::Missing, self.near_miss(student).into_iter().collect())
            }
            None => {
                let note = format!("nothing is judged until only one is left of {}", all_sources());
                (Choice::Undecided, vec![note])
            }
        }
    }

    /// Each source, and the outputs of each folder, as work of its own.
    pub(super) fn all_work<'a>(&self, student: &'a Student) -> Vec<Work<'a>> {
        let mut by_folder: BTreeMap<_, Vec<&File>> = BTreeMap::new();
        for file in self.outputs(student) {
            by_folder.entry(file.path.parent()).or_default().push(file);
        }
        let sources = self.sources(student).into_iter().map(|(file, _)| Work::Source(file));
        sources.chain(by_folder.into_values().map(Work::Outputs)).collect()
    }

    fn claim(&self, file: &File) -> Option<Claim> {
        let task = self.tests.about().name;
        let mut parts = file.name.rsplit('/');
        let name = parts.next()?;
        if stem(name).eq_ignore_ascii_case(task) {
            return Some(Claim::Name);
        }
        let parts =
            [(name, Claim::WordOfName)].into_iter().chain(parts.map(|part| (part, Claim::Folder)));
        for (part, claim) in parts {
            let words = words_of(part);
            if names_a_task(&words) {
                return words.iter().any(|word| word == task).then_some(claim);
            }
        }
        self.is_only_task.then_some(Claim::OnlyTask)
    }

    /// The programs for the task, without copies and without the files that only help another.
    fn sources<'a>(&self, student: &'a Student) -> Vec<(&'a File, Claim)> {
        let sources = student.files.iter().filter(|file| Program::is_source(&file.path));
        let mut found: Vec<_> =
            sources.filter_map(|file| Some((file, self.claim(file)?))).collect();
        found.sort_by_key(|&(file, claim)| (claim, file.name.matches('/').count()));
        found.truncate(MOST_FILES);
        keep_if_any(&mut found, |&(file, _)| {
            let needs_main =
                ENDINGS_WITH_MAIN.iter().any(|end| folder::has_ending(&file.path, end));
            !needs_main || text_of(file).to_lowercase().contains("main")
        });
        keep_if_any(&mut found, |&(_, claim)| claim != Claim::OnlyTask);
        let helping: Vec<&File> =
            found.iter().flat_map(|(file, _)| helpers(file, student)).collect();
        keep_if_any(&mut found, |&(file, claim)| claim < Claim::Folder || !helping.contains(&file));
        let mut texts = Vec::new();
        found.retain(|(file, _)| {
            let text = (file.path.extension(), text_of(file));
            let is_new = !texts.contains(&text);
            texts.push(text);
            is_new
        });
        found
    }

    /// Empty unless some file can be read as an output.
    fn outputs<'a>(&self, student: &'a Student) -> Vec<&'a File> {
        let names: Vec<_> =
            (self.tests.cases.iter()).map(|case| OutputNames::of(self.tests, case)).collect();
        let fit = |file: &File| names.iter().filter_map(|names| names.fit(&file.name)).min();
        let mut files: Vec<&File> = student.files.iter().collect();
        files.retain(|file| self.claim(file).is_some() && fit(file).is_some());
        if files.iter().any(|file| fit(file).is_some_and(Fit::is_read)) {
            files
        } else {
            Vec::new()
        }
    }

    /// For a task that is missing: the files that belong to it but cannot be judged.
    fn near_miss(&self, student: &Student) -> Option<String> {
        let is_near = |file: &&File| {
            self.claim(file).is_some_and(|claim| claim != Claim::OnlyTask)
                && !folder::has_ending(&file.path, "in")
        };
        let near = list(student.files.iter().filter(is_near));
        (!near.is_empty()).then(|| format!("not named as a source or an output must be: {near}"))
    }
}

/// A note on the sources whose paths name no task, and that help no other source.
pub(super) fn unnamed_sources(student: &Student) -> Option<String> {
    let sources = || student.files.iter().filter(|file| Program::is_source(&file.path));
    let is_named = |file: &&File| names_a_task(&words_of(&file.name));
    let helping: Vec<&File> = sources()
        .filter(is_named)
        .take(MOST_FILES)
        .flat_map(|file| helpers(file, student))
        .collect();
    let unnamed = list(sources().filter(|file| !is_named(file) && !helping.contains(file)));
    (!unnamed.is_empty()).then(|| format!("not judged, for want of a task's name: {unnamed}"))
}

fn names_a_task(words: &[String]) -> bool {
    words.iter().any(|word| tasks::find(word).is_some())
}

/// The files that `source` may include or import, directly or not: those whose names it has, and
/// those in its language whose names it has without the ending.
pub(super) fn helpers<'a>(source: &'a File, student: &'a Student) -> Vec<&'a File> {
    let (mut found, mut searched) = (vec![source], 0);
    while let Some(text) = found.get(searched).map(|file| text_of(file)) {
        let words: HashSet<&str> = text.split(is_between_words).collect();
        let is_named = |file: &&File| {
            let name = file.name.rsplit('/').next().unwrap_or_default();
            let is_same_language = file.path.extension() == source.path.extension();
            let name = if is_same_language { stem(name) } else { name };
            name.split(is_between_words).all(|word| words.contains(word)) && text.contains(name)
        };
        for file in student.files.iter().filter(is_named) {
            if found.len() <= MOST_FILES && !found.contains(&file) {
                found.push(file);
            }
        }
        searched += 1;
    }
    found.split_off(1)
}

fn is_between_words(letter: char) -> bool {
    !letter.is_alphanumeric() && letter != '_'
}

/// Without the zero bytes of UTF-16, which is enough to find names. It is empty if the file cannot
/// be read, which the compiler will report.
fn text_of(file: &File) -> String {
    let mut bytes = Vec::new();
    let _ = fs::File::open(&file.path)
        .and_then(|file| file.take(LONGEST_SOURCE).read_to_end(&mut bytes));
    String::from_utf8_lossy(&bytes).replace('\0', "")
}

fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// The runs of letters in lower case, and also their parts where they are in camel case.
fn words_of(name: &str) -> Vec<String> {
    let runs = name.split(|letter: char| !letter.is_ascii_alphabetic());
    let parts = runs.clone().flat_map(|run| {
        run.as_bytes().chunk_by(|one, next| one.is_ascii_uppercase() || next.is_ascii_lowercase())
    });
    let words = runs.map(str::as_bytes).chain(parts);
    words.map(|word| String::from_utf8_lossy(word).to_lowercase()).collect()
}

/// Keeps the items that pass `test`, unless none does.
fn keep_if_any<T>(items: &mut Vec<T>, test: impl Fn(&T) -> bool) {
    if items.iter().any(&test) {
        items.retain(test);
    }
}

/// The first few names.
fn list<'a>(files: impl Iterator<Item = &'a File>) -> String {
    const MOST: usize = 6;
    let names: Vec<&str> = files.map(|file| &*file.name).collect();
    match names.split_at_checked(MOST) {
        Some((first, rest @ [_, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
        _ => names.join(", "),
    }
}
