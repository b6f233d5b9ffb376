//! Where tests come from: the built-in suite, or a folder.

use std::fs;
use std::path::{Path, PathBuf};

use super::folder::{self, Pair};
use super::question::{Form, Question, Recipe};
use super::{Error, Result};
use crate::tasks::{self, AnyTask};

pub const FULL_SCORE: f64 = 100.0;

/// The task, family and greatest size of the tests that are made lighter under a count of cases. At
/// full size each takes the textbook's search ten million steps on its heap, too many for Python.
const LIGHTER_IF_COUNTED: [(&str, &str, u64); 2] =
    [("roads", "one-label", 1000), ("roads", "many-ways", 1000)];

#[derive(Clone)]
pub enum Origin {
    Generated(Recipe),
    Files { input: PathBuf, answer: Option<PathBuf> },
}

/// A test, not yet made or read.
#[derive(Clone)]
pub struct Case {
    pub name: String,
    /// The `K` of a contest's numbered files.
    pub number: usize,
    /// Its place in [`TestSet::subtasks`].
    pub subtask: usize,
    pub origin: Origin,
    /// 0 for the tests of the suite's first release, and one more for each release that added any.
    pub edition: usize,
}

impl Case {
    pub fn load(&self, form: Form) -> Result<Question> {
        let read = |path: &PathBuf| fs::read(path).map_err(Error::reading(path));
        match &self.origin {
            Origin::Generated(recipe) => form.make(*recipe),
            Origin::Files { input, answer } => {
                let mut question = form.read(input, &read(input)?)?;
                if let Some(path) = answer {
                    question.answer = Some((path.clone(), read(path)?));
                }
                Ok(question)
            }
        }
    }
}

/// Tests that earn their points together: the worst of them decides.
#[derive(Clone)]
pub struct Subtask {
    pub name: String,
    pub points: f64,
}

/// Tests in the order of their subtasks.
#[derive(Clone)]
pub struct TestSet {
    pub form: Form,
    pub subtasks: Vec<Subtask>,
    pub cases: Vec<Case>,
}

impl TestSet {
    fn empty(form: Form) -> Self {
        Self { form, subtasks: Vec::new(), cases: Vec::new() }
    }

    pub fn suite(form: Form) -> Self {
        let mut set = Self::empty(form);
        for subtask in form.task.suite() {
            for test in subtask.tests {
                let size = size_in(form, &test);
                set.cases.push(Case {
                    name: test.name,
                    number: set.cases.len() + 1,
                    subtask: set.subtasks.len(),
                    origin: Origin::Generated(Recipe {
                        family: test.family,
                        size,
                        seed: test.seed,
                    }),
                    edition: test.edition,
                });
            }
            set.subtasks.push(Subtask { name: subtask.name, points: subtask.points.into() });
        }
        set
    }

    /// Every test under `root`, each for an equal share of the points.
    pub fn folder(form: Form, root: &Path) -> Result<Self> {
        if root.is_file() {
            let name = root.display();
            return Err(Error::new(format!(
                "{name} is a file; unpack or put the tests in a folder"
            )));
        }
        let mut pairs = folder::tests_under(root)?;
        pairs.retain(|pair| !is_of_another_task(form.task, &pair.input));
        if pairs.is_empty() {
            return Err(Error::new(format!(
                "{} has no test that ends in .in, and no pair such as A.IN1 and A.OU1, \
                 or input1.txt and output1.txt",
                root.display()
            )));
        }
        let (mut set, points) = (Self::empty(form), FULL_SCORE / pairs.len() as f64);
        for (place, Pair { name, input, answer }) in pairs.into_iter().enumerate() {
            let number = name.rsplit_once('.').and_then(|(_, end)| end.parse().ok());
            set.cases.push(Case {
                name: name.clone(),
                number: number.unwrap_or(place + 1),
                subtask: place,
                origin: Origin::Files { input, answer },
                edition: 0,
            });
            set.subtasks.push(Subtask { name, points });
        }
        Ok(set)
    }

    pub fn about(&self) -> &'static tasks::About {
        self.form.task.about()
    }

    /// Keeps the tests with these names.
    pub fn keep_only(&mut self, names: &[String]) -> Result<()> {
        let known: Vec<&str> = self.cases.iter().map(|case| &*case.name).collect();
        if let Some(name) = names.iter().find(|name| !known.contains(&name.as_str())) {
            let known = known.join(", ");
            return Err(Error::new(format!("there is no test `{name}`; the tests are {known}")));
        }
        self.cases.retain(|case| names.contains(&case.name));
        Ok(())
    }

    /// Where the contest took outputs, it had one file a subtask. This takes out, and returns, the
    /// tests that joined those subtasks later: sharing their points, they could only cost a
    /// contestant who hands them in.
    pub fn keep_contest_files(&mut self) -> Vec<Case> {
        let takes_outputs = self.about().time_limit.is_none();
        self.cases.extract_if(.., |case| takes_outputs && case.edition > 0).collect()
    }

    /// Gives each generated test another seed. `seed_of` gets a test's name and the number of the
    /// draw, and is asked again while the input breaks the terms of its subtask.
    pub fn reseed(&mut self, seed_of: impl Fn(&str, u64) -> u64) -> Result<()> {
        let task = self.form.task;
        for case in &mut self.cases {
            let Origin::Generated(recipe) = &mut case.origin else { continue };
            for draw in 0.. {
                recipe.seed = seed_of(&case.name, draw);
                if recipe.generate(task)?.fits_subtask(case.subtask + 1) {
                    break;
                }
            }
        }
        Ok(())
    }

    /// The tests of each subtask that has any.
    pub fn groups(&self) -> impl Iterator<Item = (&Subtask, &[Case])> {
        let groups = self.cases.chunk_by(|one, next| one.subtask == next.subtask);
        groups.map(|cases| (&self.subtasks[cases[0].subtask], cases))
    }

    /// Whether some subtask has several tests.
    pub fn has_groups(&self) -> bool {
        self.groups().any(|(_, cases)| cases.len() > 1)
    }
}

fn size_in(form: Form, test: &tasks::Test) -> u64 {
    let kind = (form.task.about().name, test.family);
    match LIGHTER_IF_COUNTED.iter().find(|&&(task, family, _)| (task, family) == kind) {
        Some(&(.., most)) if form.is_counted => test.size.min(most),
        _ => test.size,
    }
}

/// The contest's file name for the test with this number.
pub fn file_name(pattern: &str, number: usize) -> String {
    pattern.replace(".K.", &format!(".{number}."))
}

/// `roads.1.in` is no test of `cuts`, so one folder can serve all tasks.
fn is_of_another_task(task: AnyTask, path: &Path) -> bool {
    let prefix = path.file_prefix().unwrap_or_default().to_string_lossy();
    tasks::find(&prefix.to_lowercase()).is_some_and(|other| other.about().name != task.about().name)
}
