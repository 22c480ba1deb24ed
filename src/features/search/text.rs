//! The sentences of the Search view.

use std::ops::Range;

use trellis_engine::model::Noun;
use trellis_engine::number::grouped;
use trellis_engine::profile::search::{Domain, Extent};
use trellis_state::text::{capitalised, shortened, written_range};

pub const SCORES: &str = "The ranked list has each sequence with its score and its length.";
pub const EXTENTS: [(Extent, &str); 3] = [
    (Extent::Fragments, "Find any part of the profile"),
    (Extent::Domains, "Find the whole profile inside"),
    (Extent::Whole, "Match from end to end"),
];

pub fn about(extent: Extent) -> &'static str {
    match extent {
        Extent::Whole => {
            "There are no flanking states, so the profile has to emit every symbol. Long sequences pay for that."
        }
        Extent::Domains => {
            "Flanking states emit what lies around each pass through the whole profile. A fragment pays for its deletions."
        }
        _ => {
            "Flanking states emit what lies around each match, which can start and end anywhere in the profile."
        }
    }
}

pub const WELCOME: &str = "Search with a profile";
pub const INVITATION: &str = "A profile HMM describes a family. A search scores every sequence of a file \
    with it, and finds the family’s other members.";
pub const TRY_GLOBINS: &str = "Search for globins";
pub const GLOBINS_ON_OWN: &str = "Search my file for globins";
pub const OWN_PROFILE: &str =
    "For a search of your own, open an alignment or a HMMER file, and then a FASTA file.";
pub const ONE_SEQUENCE: &str = "Open or paste a FASTA file to rank many sequences.";
pub const NOTHING_POSSIBLE: &str = "No sequence has a score: each is empty, or has no path through the profile. \
    Open a FASTA file, or build the profile with pseudocounts.";
pub const NO_PATH: &str = "This sequence is empty, or no path through the profile can emit it.";
pub const SCORE_CHART: &str = "Score against length";
pub const SCORE_AXIS: &str = "Log-odds in bits (log scale)";
pub const ABOVE: &str = "Above the threshold";
pub const BELOW: &str = "Not above";
pub const SHUFFLED: &str = "Shuffled";
pub const USUAL_THRESHOLD: &str = "Reset";
pub const ABOUT_SHUFFLES: &str = "A shuffled copy keeps a sequence’s length and composition, and loses its order. \
    So it shows what chance alone can score. The threshold starts at the best copy’s score, or at 0 if that is higher. \
    Long sequences get fewer copies.";
pub const ABOUT_RIVALS: &str = "Each sequence goes to the profile that scores it highest.";
pub const MORE_RIVALS: &str =
    "To add a profile to this list, open or build it. It is then kept under My models.";
pub const MARKS: &str = "The profile’s likeliest symbols are on top.  |\u{a0}the same,  +\u{a0}favoured there,  .\u{a0}inserted,  -\u{a0}deleted";
pub const SAVE_HMMER: &str = "Save as a HMMER3 file";
pub const UNLIKE_HMMER_TITLE: &str = "Why HMMER’s scores differ";
pub const UNLIKE_HMMER: [&str; 4] = [
    "It always finds any part of the profile, and prefers to start where few sequences have a gap. Here all starts are alike.",
    "It takes bits off for a biased composition. Here the shuffled copies show that bias instead.",
    "Its inserts emit the background, and never border on a deletion. Here the profile is used as it is.",
    "hmmbuild weights sequences and adds priors, so it builds another profile from the same alignment.",
];

/// A score with its sign, to a tenth of a bit.
pub fn bits(bits: f64) -> String {
    format!("{bits:+.1}").replace('-', "−").replace("inf", "∞")
}

pub fn number(number: f64) -> String {
    number.to_string().replace('-', "−")
}

pub fn length_axis(noun: &Noun) -> String {
    format!("Length in {} (log scale)", noun.many)
}

pub fn record_name(name: Option<&str>, index: usize) -> String {
    name.map_or_else(|| format!("Sequence {}", index + 1), String::from)
}

pub fn sequences(number: usize) -> String {
    if number == 1 { "1 sequence".into() } else { format!("{} sequences", grouped(number)) }
}

/// Each pair is the number above the threshold, and the number in all.
pub fn tally((hits, all): (usize, usize), (lucky, shuffled): (usize, usize)) -> String {
    let (hits, all, lucky) = (grouped(hits), sequences(all), grouped(lucky));
    match shuffled {
        0 => format!("Above it: {hits} of {all}."),
        _ => format!("Above it: {hits} of {all}, and {lucky} of {} shuffled.", grouped(shuffled)),
    }
}

/// `winner` names the profile, where there are several.
pub fn meaning(score: f64, winner: Option<&str>) -> String {
    let (profile, score) = (shortened(winner.unwrap_or("profile"), 30), bits(score));
    format!("log₂ P(x | {profile}) / P(x | background) = {score} bits, over all paths")
}

pub fn domain(domain: &Domain, noun: &Noun) -> String {
    format!(
        "{} {} match positions {} of the profile. This path alone scores {} bits.",
        capitalised(&noun.many),
        written_range(&domain.symbols),
        written_range(&domain.positions),
        bits(domain.bits)
    )
}

pub fn map_label(symbols: &Range<usize>) -> String {
    format!("Match at {}", written_range(symbols))
}

pub fn left_out(columns: usize) -> String {
    format!(
        "{} more columns are left out. The command trellis search prints them all.",
        grouped(columns)
    )
}

pub fn strongest(shown: usize, all: usize) -> String {
    format!("These are the {shown} strongest of {} matches.", grouped(all))
}
