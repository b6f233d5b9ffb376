//! The folder in which `compare` keeps its inputs, outputs and pictures.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use tenfold::judging::{self, Error, loss_picture};
use tenfold::tasks::AnyTask;

use crate::cli::Failure;
use crate::cli::judge::results::{self, INDEX, ResultsFolder};
use crate::judge::compare::Texts;
use crate::judge::compare::summary::{Comparison, Trial};
use crate::judge::pages;

const MARKER: &str = "tenfold-compare.txt";
const JSON: &str = "comparison.json";
const LAYOUT: &str = "\
Written by `tenfold compare`, in layout 1. Another run here replaces the files of the same names.

index.html, comparison.json        the results of the last run
inputs/FAMILY-SEED.in              the inputs
outputs/PROGRAM/FAMILY-SEED.out    what each program wrote
best/FAMILY-SEED.out               for leaf and blue, the best output
pictures/PROGRAM/FAMILY-SEED.svg   for leaf and blue, where a program loses on its worst inputs
";

pub(super) struct Archive {
    folder: ResultsFolder,
    /// The name of each program's folders.
    programs: Vec<String>,
}

impl Archive {
    pub(super) fn open<'a>(
        path: &Path,
        programs: impl Iterator<Item = &'a str>,
    ) -> Result<Self, Failure> {
        let folder = ResultsFolder::open(
            path,
            MARKER,
            &[INDEX, JSON, "inputs", "outputs", "best", "pictures"],
        )?;
        folder.write(MARKER, LAYOUT)?;
        Ok(Self { folder, programs: results::file_names(programs) })
    }

    /// The paths of an input, of one program's output for it, and of the best output.
    fn paths(&self, trial: &Trial, program: usize) -> [PathBuf; 3] {
        let (name, program) = (&trial.name, &self.programs[program]);
        let names = [
            format!("inputs/{name}.in"),
            format!("outputs/{program}/{name}.out"),
            format!("best/{name}.out"),
        ];
        names.map(|name| self.folder.path(&name))
    }

    pub(super) fn keep(&self, trial: &Trial, texts: &Texts) -> judging::Result<()> {
        let [input, _, best] = self.paths(trial, 0);
        let outputs = (texts.outputs.iter().enumerate()).map(|(program, &text)| {
            let [_, path, _] = self.paths(trial, program);
            (path, text)
        });
        for (path, text) in
            [(input, Some(texts.input)), (best, texts.best)].into_iter().chain(outputs)
        {
            // An earlier run's file must not pass for the output of a run that gave none.
            let Some(text) = text else {
                let _ = fs::remove_file(&path);
                continue;
            };
            let folder = path.parent().unwrap_or(&path);
            fs::create_dir_all(folder)
                .and_then(|()| fs::write(&path, text))
                .map_err(Error::writing(&path))?;
        }
        Ok(())
    }

    /// Draws the worst cases and writes the results. Returns the path of their page.
    pub(super) fn finish(
        self,
        task: AnyTask,
        comparison: &mut Comparison,
    ) -> Result<PathBuf, Failure> {
        let mut pictures = HashMap::new();
        for (index, program) in comparison.programs.iter_mut().enumerate() {
            for case in &mut program.worst {
                let trial = &comparison.inputs[case.input];
                if let Some(svg) = self.draw(task, trial, index, &program.name)? {
                    let name = format!("pictures/{}/{}.svg", self.programs[index], trial.name);
                    self.folder.write(&name, &svg)?;
                    pictures.insert(case.picture.insert(name).clone(), svg);
                }
            }
        }
        self.folder
            .write(JSON, serde_json::to_string(comparison).map_err(Failure::usage)? + "\n")?;
        self.folder.write(INDEX, pages::comparison(comparison, &pictures))?;
        Ok(self.folder.path(INDEX))
    }

    /// `None` unless the program's output is valid and is held against a best.
    fn draw(
        &self,
        task: AnyTask,
        trial: &Trial,
        program: usize,
        name: &str,
    ) -> Result<Option<String>, Failure> {
        if trial.best.is_none() || !trial.runs[program].is_accepted() {
            return Ok(None);
        }
        let read = |path: PathBuf| fs::read(&path).map_err(|error| Failure::reading(&path, &error));
        let [input, output, best] = self.paths(trial, program).map(read);
        let input = task.read(&input?[..]).map_err(Failure::usage)?;
        Ok(loss_picture(&input, &output?, &best?, &format!("{name} on {}", trial.name)))
    }
}
