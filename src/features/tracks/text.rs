//! The sentences of the Tracks view.

use trellis_analysis::genes::{GeneAccuracy, Matches, Orf};
use trellis_analysis::tracks::Measure;
use trellis_engine::model::{Ambiguity, Noun, Pool};
use trellis_engine::number::{Wide, grouped};
use trellis_engine::tracks::Method;
use trellis_state::text::{count, written_range};
use trellis_state::workspace::Track;
use trellis_teaching::present::{Format, NumberView};
use trellis_worker::tasks::GeneCheck;

use crate::widgets::text::percent;

pub const TRACK: &str = "The list of segments has the same findings. In the tracks, Shift and the arrow keys read out every value at one position.";
pub const HOW_TO_MOVE: &str =
    "Drag to move, and scroll or pinch to zoom. Click a position to see its values.";
pub const CODON_MARKS: &str =
    " Close up, tall red marks are stop codons and short green ones are starts.";
pub const ZOOM_FOR_LETTERS: &str = "Zoom in to read the sequence";
pub const COPY: &str = "Viterbi, for the copy";
pub const NO_SEGMENTS: &str = "This method finds no segments.";
pub const NO_TRUTH: &str =
    "To score the two methods, simulate a sequence, or open an annotation as BED or GFF3.";
pub const TRUTH_HIDDEN: &str = "The truth is hidden, so nothing is scored.";
pub const NO_SEQUENCE: &str = "There is no sequence yet";
pub const HOW_TO_GET_ONE: &str = "Type one above, open a FASTA or GenBank file, or let the model make one. Its hidden states then show as tracks.";
pub const SENSITIVITY: &str =
    "Of the positions that are truly in a class, the share that is found.";
pub const PRECISION: &str = "Of the positions that are given to a class, the share that is right.";
pub const GENES_ABOUT: &str =
    "Make a bacterial gene finder from this sequence. Undo brings your model back.";
pub const CHECK_ABOUT: &str =
    "Run this gene finder on the file’s other sequences, against their annotation.";
pub const BED_COUNTS: &str = "BED and bedGraph count from 0 and leave out the end. GFF3, like this screen, counts from 1 and has both ends.";
pub const METHODS: [(Method, &str); 2] =
    [(Method::Viterbi, "Viterbi"), (Method::Posterior, "Posterior")];

pub const MEASURES: [(Measure, &str); 3] = [
    (Measure::LogOdds, "Log-odds"),
    (Measure::Gc, "GC content"),
    (Measure::CpgRatio, "CpG obs/exp"),
];

/// The tracks that every model has.
pub const TRACKS: [(Track, &str); 6] = [
    (Track::Overview, "Whole sequence"),
    (Track::Letters, "The symbols"),
    (Track::Posterior, "Posterior"),
    (Track::Viterbi, "Viterbi segments"),
    (Track::Winners, "Posterior segments"),
    (Track::Truth, "True path or annotation"),
];
pub const AMBIGUITIES: [(Ambiguity, &str); 2] =
    [(Ambiguity::Sum, "Sum its meanings"), (Ambiguity::MostProbable, "Take the likeliest")];

pub const KEYS: [(&str, &str); 5] = [
    ("← →", "Move along the tracks"),
    ("+ −", "Zoom in and out"),
    ("0", "Show the whole sequence"),
    ("Shift ← →", "Move the marked position"),
    ("Enter", "Open it in Tables"),
];

fn name_of<T: PartialEq>(names: &[(T, &'static str)], wanted: T) -> &'static str {
    names.iter().find(|(known, _)| *known == wanted).map_or("", |(_, name)| name)
}

pub fn method(method: Method) -> &'static str {
    name_of(&METHODS, method)
}

pub fn measure(measure: Measure) -> &'static str {
    name_of(&MEASURES, measure)
}

pub fn about_measure(
    measure: Measure,
    window: usize,
    noun: &Noun,
    halves: Option<&[Pool; 2]>,
) -> String {
    let window = count(window, noun);
    match (measure, halves) {
        (Measure::LogOdds, Some([first, second])) => format!(
            "Bits for each {} in a window of {window}. Above 0 speaks for {}, and below 0 for {}.",
            noun.one, first.title, second.title
        ),
        (Measure::CpgRatio, _) => format!(
            "The CG pairs in a window of {window}, over the number that its C and G would make by chance. The line is at 0.6."
        ),
        _ => format!("The share of G and C in a window of {window}. The line is at 50%."),
    }
}

pub fn measured(measure: Measure, value: Option<f64>) -> String {
    match (measure, value) {
        (Measure::Gc, _) | (_, None) => percent(value),
        (_, Some(value)) if value <= -0.005 => format!("−{:.2}", -value),
        (_, Some(value)) => format!("{:.2}", value.abs()),
    }
}

pub fn posterior(value: Option<f64>) -> String {
    value.map_or("–".into(), |value| format!("{value:.3}"))
}

/// A value at the end of a scale.
pub fn tick(measure: Measure, value: f64) -> String {
    if measure == Measure::Gc {
        format!("{:.0}%", 100.0 * value)
    } else {
        measured(measure, Some(value))
    }
}

pub fn chance(chance: Wide) -> String {
    Format { view: NumberView::Probability, digits: 2 }.show(&chance.into()).text
}

pub fn orf(orf: &Orf) -> String {
    format!(
        "ORF {1}: {0} random codons hold no stop with chance {2}, or {3} at this base content.",
        grouped(orf.codons),
        written_range(&orf.range),
        chance(orf.chance()),
        chance(orf.chance_by_composition()),
    )
}

pub fn range_form(length: usize) -> String {
    format!("Type one position, or a range such as {}.", written_range(&(0..length)))
}

pub fn totals(segments: usize, positions: usize, noun: &Noun) -> String {
    let segment = if segments == 1 { "segment" } else { "segments" };
    format!("{} {segment}, {}", grouped(segments), count(positions, noun))
}

pub fn gaps(length: usize, noun: &Noun) -> String {
    format!(
        "Gaps of N hold {}. They are in no segment, and the stretches between them are decoded apart.",
        count(length, noun)
    )
}

pub fn use_as_truth(kind: &str) -> String {
    format!("Score against the “{kind}” features")
}

pub fn cannot_score(kind: &str, by_strand: bool) -> String {
    if by_strand {
        format!(
            "Nothing is scored: the “{kind}” features do not all have a strand. Open them as GFF3, or as BED with six columns."
        )
    } else {
        format!(
            "Nothing is scored: the “{kind}” features do not say which state or group each one is. Under Posterior, choose the one that they mark, or its whole group."
        )
    }
}

pub fn none_in_record(kind: &str) -> String {
    format!(
        "The annotation has no “{kind}” feature in this sequence, so all of it counts as outside them."
    )
}

/// `things` is what is annotated, and `what` the part of each that has to be found.
fn matches(finder: &str, what: &str, matches: &Matches, things: &str) -> String {
    let [correct, annotated, predicted] =
        [matches.correct, matches.annotated, matches.predicted].map(grouped);
    match (matches.sensitivity(), matches.precision()) {
        (None, _) => format!("{finder} has no annotated {things} to be compared with."),
        (_, None) => format!("{finder} makes no calls, and so finds none of {annotated} {things}."),
        (found, right) => format!(
            "{finder} finds {what} of {correct} of {annotated} {things} ({}), and {} of its {predicted} calls are right.",
            percent(found),
            percent(right),
        ),
    }
}

pub fn genes(finder: &str, accuracy: &GeneAccuracy) -> String {
    let GeneAccuracy { all, complete, exact_starts, .. } = accuracy;
    if complete.annotated == 0 {
        let things = if all.annotated == 0 { "genes" } else { "pseudogenes and partial genes" };
        return matches(finder, "the 3′ end", all, things);
    }
    let found = matches(finder, "the stop codon", complete, "complete genes");
    if complete.predicted == 0 {
        return found;
    }
    let broken = if all == complete {
        String::new()
    } else {
        format!(
            " With pseudogenes and partial genes, that is {} and {}.",
            percent(all.sensitivity()),
            percent(all.precision())
        )
    };
    format!("{found} It has the start codon of {}.{broken}", grouped(*exact_starts))
}

pub fn exons(finder: &str, exons: &Matches) -> String {
    matches(finder, "both ends", exons, "coding exons")
}

pub fn genes_checked(GeneCheck { records, bare_records, accuracy }: &GeneCheck) -> String {
    let others = if *records == 1 {
        "On the other sequence".into()
    } else {
        format!("On the other {} sequences", grouped(*records))
    };
    let found = genes(&format!("{others}, Viterbi"), accuracy);
    match bare_records {
        0 => found,
        _ => format!(
            "{found} The annotation has no gene in {} of these sequences, so every call there counts as wrong.",
            grouped(*bare_records)
        ),
    }
}

pub fn finder_trained(on_orfs: bool, used: usize, skipped: usize) -> String {
    let source = if on_orfs { "long ORFs" } else { "annotated genes" };
    let left_out = if skipped == 0 {
        String::new()
    } else {
        format!(" It left out {} without a clean start, frame and stop.", grouped(skipped))
    };
    format!(
        "The gene finder has learnt from {} {source}.{left_out} A fair test is on other sequences than this one.",
        grouped(used)
    )
}

pub const IF_REAL: &str = "Where each end lies, if the segment is real";

pub fn about_intervals() -> String {
    format!(
        "If a segment has an end near there, it lies in its interval with a chance of {:.0}%",
        100.0 * trellis_analysis::what_if::CERTAINTY
    )
}

pub fn interval_heading(side: usize) -> String {
    format!("{} ({:.0}%)", ["Starts", "Ends"][side], 100.0 * trellis_analysis::what_if::CERTAINTY)
}

pub fn interval(interval: &std::ops::RangeInclusive<usize>) -> String {
    match [*interval.start(), *interval.end()].map(trellis_engine::number::grouped) {
        [first, last] if first == last => first,
        [first, last] => format!("{first}–{last}"),
    }
}
