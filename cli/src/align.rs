//! `trellis align`: a multiple alignment through a profile, which is given or is learnt.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use trellis_analysis::unaligned::Family;
use trellis_engine::formats::write_model;
use trellis_engine::model::Alphabet;
use trellis_engine::profile::Profile;

use crate::input::{read_entries, title};
use crate::model::ModelOptions;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Fasta,
    Stockholm,
    /// The profile's model file, and no alignment.
    Model,
}

#[derive(clap::Args)]
pub struct Options {
    /// Sequences that are not aligned, or - for standard input.
    sequences: PathBuf,
    /// The profile to align them to. Without it, one is trained on them.
    #[arg(long, value_name = "MODEL", conflicts_with_all = ["motif", "dna", "seed"])]
    profile: Option<PathBuf>,
    /// Train a motif of this width, rather than a profile of the whole sequences.
    #[arg(long, value_name = "WIDTH")]
    motif: Option<usize>,
    /// Read the sequences as DNA rather than protein.
    #[arg(long)]
    dna: bool,
    /// The seed of what is random in training.
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// What to print.
    #[arg(long, default_value = "fasta")]
    format: Format,
    #[command(flatten)]
    model: ModelOptions,
}

pub fn run(options: &Options, output: &mut impl Write) -> Result<()> {
    let read = |file: &PathBuf| {
        Profile::of(&options.model.read(std::slice::from_ref(file))?.draft)
            .with_context(|| title(file))
    };
    let given = options.profile.as_ref().map(read).transpose()?;
    let usual = Alphabet::read(if options.dna {
        "A C G T"
    } else {
        "A C D E F G H I K L M N P Q R S T V W Y"
    })?;
    let entries =
        read_entries(&options.sequences, given.as_ref().map_or(&usual, Profile::alphabet))?;
    let family = Family::new(&entries).with_context(|| title(&options.sequences))?;
    let profile = match given {
        Some(profile) => profile,
        None => {
            let is_base = |symbol| "ACGTN".contains(usual.name(symbol));
            let is_all_bases = entries
                .iter()
                .all(|entry| entry.sequence.symbols(0..1_000).iter().copied().all(is_base));
            ensure!(
                options.dna || !is_all_bases,
                "{} looks like DNA. Pass --dna.",
                title(&options.sequences)
            );
            let job = options.motif.map_or_else(
                || family.learn(options.seed),
                |width| family.find_motif(width, options.seed),
            );
            let stage = job.finish()?.pop().context("Training has given no profile.")?;
            eprintln!(
                "Consensus: {}\nA sequence scores {:.1} bits on average.",
                stage.profile.consensus(),
                stage.bits
            );
            stage.profile
        }
    };
    let text = match options.format {
        Format::Fasta => family.align(&profile).finish()?.fasta(),
        Format::Stockholm => family.align(&profile).finish()?.stockholm(),
        Format::Model => write_model(&profile.draft()),
    };
    Ok(output.write_all(text.as_bytes())?)
}
