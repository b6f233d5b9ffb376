//! Outputs that were handed in as a folder or a zip.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use encoding_rs::Encoding;
use zip::ZipArchive;

use super::attempt::{Attempt, Verdict};
use super::cases::{self, Case, Origin, TestSet};
use super::{Error, MIB, Result, folder};

/// Where the bytes of the outputs lie.
enum Store {
    Folder,
    ZipFile,
    ZipInMemory(Vec<u8>),
}

/// A folder or a zip of output files.
pub struct Outputs {
    path: PathBuf,
    store: Store,
    /// Each file's name within it, with `/` between folders.
    names: Vec<String>,
    /// The contest's name for an output, if it numbers them.
    pattern: Option<&'static str>,
    size_limit: u64,
    /// How many tests were left out.
    left_out: usize,
    /// How many of the outputs read so far had a byte-order mark.
    marked: AtomicUsize,
}

impl Outputs {
    /// Whether `path` is outputs and not a source file.
    pub fn are_at(path: &Path) -> bool {
        path.is_dir() || folder::has_ending(path, "zip")
    }

    /// Lists the outputs, of which one at least must belong to a test. If they were made for the
    /// suite's first release, the tests that were added since are taken out of `tests`.
    pub fn open(path: &Path, tests: &mut TestSet, size_limit: u64) -> Result<Self> {
        let store = if path.is_dir() { Store::Folder } else { Store::ZipFile };
        Self::new(path, store, tests, size_limit)
    }

    /// As [`Outputs::open`], for the bytes of a zip that is called `name`.
    pub fn of_zip(name: &str, zip: Vec<u8>, tests: &mut TestSet, size_limit: u64) -> Result<Self> {
        Self::new(Path::new(name), Store::ZipInMemory(zip), tests, size_limit)
    }

    fn new(path: &Path, store: Store, tests: &mut TestSet, size_limit: u64) -> Result<Self> {
        let names = match &store {
            Store::Folder => {
                let files = folder::files_under(path)?;
                Ok(files.iter().map(|file| folder::relative_name(file, path)).collect())
            }
            Store::ZipFile => File::open(path).and_then(zip_names),
            Store::ZipInMemory(zip) => zip_names(Cursor::new(zip)),
        };
        let names = names.map_err(Error::reading(path))?;
        let pattern = tests.about().files.map(|(_, output)| output);
        let mut outputs = Self {
            path: path.to_owned(),
            store,
            names,
            pattern: pattern.filter(|pattern| pattern.contains(".K.")),
            size_limit,
            left_out: 0,
            marked: AtomicUsize::new(0),
        };
        let is_missing = |case: &Case| outputs.matches(case).is_empty();
        if let Some(first) = tests.cases.first().filter(|_| tests.cases.iter().all(is_missing)) {
            return Err(Error::new(format!(
                "{} has no output for any test; the first would be {}",
                path.display(),
                outputs.names_for(first).join(" or ")
            )));
        }
        if tests.cases.iter().filter(|case| case.is_added).all(is_missing) {
            outputs.left_out = tests.cases.extract_if(.., |case| case.is_added).count();
        }
        Ok(outputs)
    }

    /// What was let pass in the outputs that have been judged.
    pub fn notes(&self) -> Vec<String> {
        let (left_out, marked) = (self.left_out, self.marked.load(Ordering::Relaxed));
        let added = (left_out > 0).then(|| {
            format!("there is no output for any test added since 1.0.0, so those {left_out} are left out")
        });
        let decoded = (marked > 0).then(|| {
            format!(
                "a byte-order mark or UTF-16 was let pass in {marked} of the files, \
                 but a contest's checker would refuse it; save them as plain ASCII"
            )
        });
        added.into_iter().chain(decoded).collect()
    }

    pub fn attempt(&self, case: &Case) -> Result<Attempt> {
        let output = match self.matches(case)[..] {
            [] => {
                let names = self.names_for(case).join(" or ");
                Err((Verdict::NoOutput, format!("there is no {names}")))
            }
            [name] => {
                let bytes = self.read(name);
                let bytes = bytes.map_err(Error::reading(&self.path.join(name)))?;
                if bytes.len() as u64 > self.size_limit {
                    let message = format!("{name} is over {} MiB", self.size_limit / MIB);
                    Err((Verdict::OutputLimit, message))
                } else {
                    Ok(self.decode(bytes))
                }
            }
            [one, other, ..] => {
                return Err(Error::new(format!(
                    "both {one} and {other} are outputs for test {}; remove one",
                    case.name
                )));
            }
        };
        Ok(Attempt { output, usage: None, hint: None })
    }

    /// An editor or a shell chose the encoding of a file, not the program that is being scored.
    fn decode(&self, bytes: Vec<u8>) -> Vec<u8> {
        let Some((encoding, _)) = Encoding::for_bom(&bytes) else {
            return bytes;
        };
        self.marked.fetch_add(1, Ordering::Relaxed);
        encoding.decode(&bytes).0.as_bytes().to_vec()
    }

    fn names_for(&self, case: &Case) -> Vec<String> {
        let usual = match &case.origin {
            Origin::Generated(_) => self.pattern.map(|name| cases::file_name(name, case.number)),
            Origin::Files { input, .. } if folder::has_ending(input, "in") => None,
            Origin::Files { answer, .. } => (answer.as_ref())
                .and_then(|answer| Some(answer.file_name()?.to_string_lossy().into_owned())),
        };
        usual.into_iter().chain([format!("{}.out", case.name)]).collect()
    }

    /// The files with one of the test's names that lie least deep, for zips often wrap a folder.
    fn matches(&self, case: &Case) -> Vec<&str> {
        let wanted = self.names_for(case);
        let is_wanted = |name: &&str| {
            let name = PathBuf::from(name.to_lowercase());
            (wanted.iter()).any(|wanted| name.ends_with(wanted.to_lowercase()))
        };
        let mut found: Vec<&str> =
            (self.names.iter().map(String::as_str)).filter(is_wanted).collect();
        let depth = |name: &&str| name.matches('/').count();
        let least = found.iter().map(depth).min();
        found.retain(|name| Some(depth(name)) == least);
        found
    }

    /// Reads at most one byte past the limit, however much a zip would unpack to.
    fn read(&self, name: &str) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut take = |file: &mut dyn Read| file.take(self.size_limit + 1).read_to_end(&mut bytes);
        match &self.store {
            Store::Folder => take(&mut File::open(self.path.join(name))?),
            Store::ZipFile => take(&mut ZipArchive::new(File::open(&self.path)?)?.by_name(name)?),
            Store::ZipInMemory(zip) => take(&mut ZipArchive::new(Cursor::new(zip))?.by_name(name)?),
        }?;
        Ok(bytes)
    }
}

fn zip_names(zip: impl Read + Seek) -> io::Result<Vec<String>> {
    let archive = ZipArchive::new(zip)?;
    archive.file_names().map(|name| Ok(name?.into_owned())).collect()
}
