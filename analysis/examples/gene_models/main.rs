//! Derives the bundled gene models that `trellis genes` does not, and shows what they find.
//! `scripts/genes` runs it.

mod blocks;
#[path = "../../src/genes/coding.rs"]
mod coding;
mod eukaryote;
mod intron;
mod promoter;
#[path = "../../src/genes/rounding.rs"]
mod rounding;
mod sketch;

use std::{env, fs};

use trellis_analysis::genes::compare_exons;
use trellis_engine::formats::{EntryReader, read_model, write_model};
use trellis_engine::genome::Entry;
use trellis_engine::model::{Alphabet, Draft};
use trellis_engine::tracks::viterbi_segments;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "Give one of: promoter; blocks FILE RECORD; eukaryotic FILE RECORD; \
                     runs MODEL GROUP FILE RECORD";

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let draft = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["promoter"] => promoter::model()?,
        ["blocks", file, record] => blocks::model(&entry(file, record)?)?,
        ["eukaryotic", file, record] => eukaryote::model(&entry(file, record)?)?,
        ["runs", model, group, file, record] => {
            return show_runs(&read_model(&fs::read_to_string(model)?)?, group, file, record);
        }
        _ => return Err(USAGE.into()),
    };
    print!("{}", write_model(&draft));
    Ok(())
}

fn show_runs(draft: &Draft, group: &str, file: &str, record: &str) -> Result<()> {
    let entry = entry(file, record)?;
    let mut runs = viterbi_segments(&draft.validate()?, &entry.sequence)?;
    runs.retain(|run| run.kind == group);
    let spans = runs.iter().map(|run| format!(" {}–{}", run.span().start + 1, run.span().end));
    println!("{record}, {} runs of {group}:{}", runs.len(), spans.collect::<String>());
    if group == "exon" {
        let exons = compare_exons(&runs, &entry.features);
        println!("  {} of its {} coding exons are exact", exons.correct, exons.annotated);
    }
    Ok(())
}

fn entry(file: &str, record: &str) -> Result<Entry> {
    let mut reader = EntryReader::new(&Alphabet::read("A C G T")?);
    reader.push(&fs::read(file)?)?;
    let is_wanted = |entry: &Entry| entry.name.iter().any(|name| name.starts_with(record));
    Ok(reader.finish()?.into_iter().find(is_wanted).ok_or(format!("{file} has no {record}."))?)
}

/// Each base, unless it is ambiguous.
fn bases(entry: &Entry) -> Vec<Option<coding::Base>> {
    let symbols = entry.sequence.symbols(0..entry.sequence.len());
    symbols.iter().map(|symbol| (symbol.index() < 4).then_some(symbol.index() as u8)).collect()
}
