//! The readers, through the crate's own interface. The command's tests try many more files.

mod chip;
mod hostile;
mod obstacles;
mod points;

use std::fs;
use std::io::{Cursor, Read};
use std::path::Path;

use tenfold_core::random::Random;
use tenfold_formats::netlist::{Batch, FilePin, Group};
use tenfold_formats::points::Reader;
use tenfold_formats::{Fault, Options};

fn open(text: impl AsRef<[u8]>) -> Box<dyn Read + Send> {
    Box::new(Cursor::new(text.as_ref().to_vec()))
}

/// What was read: the nets as `name: x1 y1 x2 y2 ...` with `; ` between them, and the notes.
#[derive(Debug)]
struct Reading {
    nets: String,
    notes: String,
}

impl Reading {
    fn of(mut reader: Reader) -> Result<Self, Fault> {
        let (mut nets, mut notes) = (Vec::new(), std::mem::take(&mut reader.notes));
        for part in reader {
            let (netlist, fault) = part.read();
            fault.map_or(Ok(()), Err)?;
            notes.extend(netlist.notes);
            for group in &netlist.groups {
                match group {
                    Group::Exact(batch) => nets.extend(spell_out(batch)),
                    Group::Float(batch) => nets.extend(spell_out(batch)),
                }
            }
        }
        Ok(Self { nets: nets.join("; "), notes: notes.join("\n") })
    }
}

fn spell_out<P: FilePin>(batch: &Batch<P>) -> impl Iterator<Item = String> {
    batch.starts.array_windows().zip(&batch.labels).map(|(&[start, end], label)| {
        let values = batch.pins[start..end].iter().flat_map(|pin| pin.coordinates(&label.grid));
        let name = label.name.as_ref().map(|name| format!("{name}:"));
        name.into_iter().chain(values.map(|value| value.to_string())).collect::<Vec<_>>().join(" ")
    })
}

fn read(text: impl AsRef<[u8]>, options: &Options) -> Result<Reading, Fault> {
    Reading::of(Reader::new(open(text), options)?)
}

/// The place, the cause and the remedy of a refusal.
#[track_caller]
fn refusal<T: std::fmt::Debug>(result: Result<T, Fault>) -> String {
    let fault = result.expect_err("this should be refused");
    format!("{fault}; {}", fault.help.as_deref().unwrap_or_default())
}

#[test]
fn any_bytes_give_nets_or_a_fault() {
    let pieces = [
        ",",
        ";",
        " ",
        "\t",
        "\n",
        "\"",
        "#",
        ".",
        "-",
        "e9",
        "e-99",
        "0",
        "7",
        "123456789",
        "(",
        "]",
        "é",
        "x",
        "mm",
        "\u{a0}",
        "END",
        ";\n",
        "\\",
        "%",
        "\r",
        "\0",
    ];
    let (mut random, mut successes) = (Random::new(1), 0);
    let mut paths: Vec<_> = ["../../samples/points", "tests/formats/cases"]
        .into_iter()
        .flat_map(|folder| {
            fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap()
        })
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    for path in paths {
        let original = fs::read(path).unwrap();
        for _ in 0..40 {
            let mut bytes = original.clone();
            for _ in 0..=random.below(3) {
                let start = random.below(bytes.len());
                let end = (start + random.below(3)).min(bytes.len());
                bytes.splice(start..end, pieces[random.below(pieces.len())].bytes());
            }
            successes += hostile::exercise(&bytes);
        }
    }
    assert!(successes > 200, "{successes}");
}
