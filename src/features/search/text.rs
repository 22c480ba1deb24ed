//! The sentences of the Search view.

use trellis_engine::genome::Strand;
use trellis_engine::model::Noun;
use trellis_engine::number::{Wide, decimal_text, grouped};
use trellis_engine::profile::search::{Domain, EValue, Extent};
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

pub const WELCOME: &str = "A search needs a profile";
pub const INVITATION: &str = "A profile HMM describes a family. A search scores every sequence of a file \
    with it, and finds the family’s other members.";
pub const USE_ALIGNMENT: &str = "Use the profile of my alignment";
pub const TRAIN_PROFILE: &str = "Train a profile on my sequences";
pub const TRY_GLOBINS: &str = "Search for globins";
pub const GLOBINS_ON_OWN: &str = "Search my file for globins";
pub const OWN_PROFILE: &str =
    "For a search of your own, open an alignment or a HMMER file, and then a FASTA file.";
pub const ONE_SEQUENCE: &str = "Open or paste a FASTA file to rank many sequences.";
pub const NO_SCORES: &str = "No sequence has a score";
pub const NOTHING_POSSIBLE: &str = "Each is empty, or has no path through the profile. \
    Open a FASTA file, or build the profile with pseudocounts.";
pub const NO_PATH: &str = "This sequence is empty, or no path through the profile can emit it.";
pub const SCORE_CHART: &str = "Score against length";
pub const SCORE_AXIS: &str = "Score in bits (log scale)";
pub const ABOVE: &str = "Above the threshold";
pub const BELOW: &str = "Not above";
pub const SHUFFLED: &str = "Shuffled";
pub const USUAL_THRESHOLD: &str = "Reset the threshold";
pub const ABOUT_SHUFFLES: &str = "A shuffled copy keeps a sequence’s length and composition, and loses its order. \
    So it shows what chance alone can score. The threshold starts at the best copy’s score, or at 0 if that is higher. \
    Long sequences get fewer copies.";
pub const BOTH_STRANDS: &str = "Both strands";
pub const E_VALUE: &str = "E-value";
pub const EXPLAIN: &str = "Where this E-value comes from";
pub const ABOUT_RIVALS: &str = "Each sequence goes to the profile that scores it highest.";
pub const MORE_RIVALS: &str =
    "To add a profile to this list, open or build it. It is then kept under My models.";
pub const MARKS: &str = "The profile’s likeliest symbols are on top.  |\u{a0}the same,  +\u{a0}favoured there,  .\u{a0}inserted,  -\u{a0}deleted";
pub const SAVE_HMMER: &str = "Save as a HMMER3 file";
pub const UNLIKE_HMMER_TITLE: &str = "Why HMMER’s scores differ";
pub const UNLIKE_HMMER: [&str; 4] = [
    "It always finds any part of the profile, and prefers to start where few sequences have a gap. Here all starts are alike.",
    "It takes bits off for a biased composition domain by domain. Here all of a sequence’s matches share one correction.",
    "Its inserts never border on a deletion. Here they can, if the profile has such transitions.",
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

pub fn set_aside(count: usize) -> String {
    match count {
        1 => "1 record is set aside, for a symbol that the profile lacks.".into(),
        _ => {
            format!("{} records are set aside, for symbols that the profile lacks.", grouped(count))
        }
    }
}

pub fn first_faults(listed: usize) -> String {
    format!("These are the first {listed}. The command trellis search --json lists them all.")
}

/// `winner` names the profile, where there are several.
pub fn meaning(score: &EValue, winner: Option<&str>) -> String {
    let (profile, log_odds) = (shortened(winner.unwrap_or("profile"), 30), bits(score.log_odds()));
    let formula = format!("log₂ P(x | {profile}) / P(x | background) = {log_odds} bits");
    match score.bias {
        ..0.05 => format!("{formula}, over all paths."),
        bias => format!("{formula} over all paths, less {bias:.1} for composition."),
    }
}

/// A domain's E-value is not that of its best path.
pub const DOMAIN_ALONE: &str = " On its own, over all paths, it has ";

pub fn domain(domain: &Domain, noun: &Noun) -> String {
    let (symbols, score) = (capitalised(&noun.many), bits(domain.bits));
    let [within, positions] = [&domain.symbols, &domain.positions].map(written_range);
    match domain.strand {
        Some(Strand::Reverse) => format!(
            "{symbols} {within}, read on the other strand, match positions {positions} of the profile. Its best path scores {score} bits."
        ),
        _ => format!(
            "{symbols} {within} match positions {positions} of the profile. Its best path scores {score} bits."
        ),
    }
}

pub fn map_label(domain: &Domain) -> String {
    match domain.strand {
        Some(Strand::Reverse) => {
            format!("Match at {} on the other strand", written_range(&domain.symbols))
        }
        _ => format!("Match at {}", written_range(&domain.symbols)),
    }
}

/// More digits than two would claim more than the fitted tail knows.
fn roughly(number: Wide) -> String {
    decimal_text(number, 2)
}

pub fn e_value(e_value: &EValue) -> String {
    roughly(e_value.value())
}

pub fn named_e_value(named: &EValue) -> String {
    format!("E {} {}", if named.tail.sample == 0 { "≤" } else { "=" }, e_value(named))
}

/// One step from a score to its E-value.
pub struct Step {
    pub title: &'static str,
    pub working: String,
    pub reason: String,
}

pub fn steps(e_value: &EValue) -> [Step; 4] {
    [score_step(e_value), chance_step(e_value), size_step(e_value), product_step(e_value)]
}

fn decimals(number: f64, places: usize) -> String {
    format!("{number:.places$}").replace('-', "−").replace("inf", "∞")
}

fn score_step(e_value: &EValue) -> Step {
    let [log_odds, bias, score] =
        [e_value.log_odds(), e_value.bias, e_value.bits].map(|bits| decimals(bits, 2));
    Step {
        title: "The score",
        working: format!("s = {log_odds} − {bias} = {score} bits"),
        reason:
            "The log-odds over all paths, less what a biased composition would score in any order."
                .into(),
    }
}

fn chance_step(e_value: &EValue) -> Step {
    let (tail, chance) = (e_value.tail, roughly(e_value.chance()));
    let (slope, location) = (decimals(tail.slope, 3), decimals(tail.location, 2));
    Step {
        title: "The chance that one random target scores as much",
        working: if e_value.bits <= tail.location {
            format!("P = 1, since s is not above τ = {location}")
        } else {
            format!("P = exp(−λ (s − τ)) = {chance}, with λ = {slope} and τ = {location}")
        },
        reason: match tail.sample {
            0 => "With λ = ln 2, each further bit halves the chance. For a whole profile this is an upper bound, \
                  and the true chance can be far smaller.".into(),
            sample => format!(
                "At high scores each further bit about halves the chance, so λ is near ln 2. At low ones it can \
                 be larger. The curve is fitted to the scores of {} random sequences under this profile.",
                grouped(sample)
            ),
        },
    }
}

fn size_step(e_value: &EValue) -> Step {
    let EValue { targets, strands, profiles, .. } = *e_value;
    let counted =
        |count, one, many| format!("{} {}", grouped(count), if count == 1 { one } else { many });
    let mut factors = vec![match e_value.window {
        Some(_) => counted(targets, "window", "windows"),
        None => sequences(targets),
    }];
    factors.extend((strands > 1).then(|| counted(strands, "strand", "strands")));
    factors.extend((profiles > 1).then(|| counted(profiles, "profile", "profiles")));
    Step {
        title: "The size of the search",
        working: format!("Z = {}", factors.join(" × ")),
        reason: match e_value.window {
            Some(window) => format!(
                "Long DNA is scored in windows of {} bases, and each is another try at a lucky score.",
                grouped(window)
            ),
            None => "Each target is another try at a lucky score.".into(),
        },
    }
}

fn product_step(product: &EValue) -> Step {
    let (size, chance) = (grouped(product.size()), roughly(product.chance()));
    Step {
        title: "The E-value",
        working: format!("E = Z × P = {size} × {chance} = {}", e_value(product)),
        reason:
            "That is the number of hits this good that a search of this size is expected to find in random sequences. \
                 Under 0.01, a hit is hard to put down to chance."
                .into(),
    }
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

pub fn no_profile(title: &str) -> String {
    format!(
        "The open model, “{}”, is not a profile. Open an alignment or a HMMER file to get one. Your sequences stay open.",
        shortened(title, 40)
    )
}
