//! The sentences of the widgets, and the numbers that several views write alike.

use std::fmt::Display;
use std::ops::{Range, RangeInclusive};

use trellis_engine::model::Probability;
use trellis_engine::number::grouped;
use trellis_engine::tables::Phase;
use trellis_state::text::{excerpt, written_range};
use trellis_teaching::present::{Format, Letter, NumberView, Shown};

pub fn page(shown: Range<usize>, all: usize) -> String {
    format!("{} of {}", written_range(&shown), grouped(all))
}

fn shown(number: f64) -> Shown {
    Format { view: NumberView::Probability, digits: 4 }.show_plain(number)
}

/// `20`, or `≈ 0.6667`.
pub fn number(number: f64) -> String {
    let shown = shown(number);
    if shown.rounded { format!("≈\u{a0}{}", shown.text) } else { shown.text }
}

pub fn whole(number: u64) -> String {
    usize::try_from(number).map_or_else(|_| shown(number as f64).text, grouped)
}

/// The label of a tick, with the digits that tell it from one that is `step` away.
pub fn tick(value: f64, step: f64) -> String {
    let (size, error) = (value.abs(), 1e-3 * step.min(1.0));
    let sign = if value < -error { "−" } else { "" };
    let places = (-(1.001 * step).log10().floor()).clamp(0.0, 15.0) as usize;
    let digits = if size >= 1e9 || (error..1e-4).contains(&size) {
        shown(size).text
    } else if (size - size.round()).abs() < error {
        grouped(size.round() as usize)
    } else {
        let fraction = format!("{:.places$}", size.fract());
        grouped(size as usize) + &fraction[1..]
    };
    format!("{sign}{digits}")
}

pub fn bin(range: &RangeInclusive<u64>, share: f64) -> String {
    if range.start() == range.end() {
        format!("{}: {}", whole(*range.start()), number(share))
    } else {
        format!("{} to {}: {}", whole(*range.start()), whole(*range.end()), number(share))
    }
}

pub fn axis(bin: &RangeInclusive<u64>) -> String {
    match bin.end() - bin.start() + 1 {
        1 => "Length".into(),
        width => format!("Length, {} to a bar", whole(width)),
    }
}

/// About how wide a number is in the table's type.
pub fn text_width(text: &str) -> f64 {
    let width = |character: char| match character {
        '.' | '/' => 3.8,
        '0'..='9' | '×' | '−' | '…' => 7.9,
        'a'..='z' => 7.2,
        _ => 5.5,
    };
    text.chars().map(width).sum()
}

pub const LETTERS: [(Letter, &str); 11] = [
    (Letter::Transition, "Transition"),
    (Letter::Emission, "Emission"),
    (Letter::Start, "Start"),
    (Letter::Viterbi, "Viterbi"),
    (Letter::Forward, "Forward"),
    (Letter::Backward, "Backward"),
    (Letter::Gamma, "State posterior"),
    (Letter::Xi, "Step posterior"),
    (Letter::Pointer, "Pointer"),
    (Letter::Sequence, "Sequence"),
    (Letter::Path, "Path"),
];

pub const TRY: &str = "Let me try the next cell";
pub const TRY_SHORT: &str = "Let me try";
pub const SPEEDS: [(u32, &str); 5] =
    [(2500, "Very slow"), (1000, "Slow"), (400, "Brisk"), (120, "Fast"), (25, "Very fast")];

pub fn phase(phase: Phase) -> &'static str {
    match phase {
        Phase::Initialise => "Initialise",
        Phase::Terminate => "Terminate",
        Phase::Traceback => "Traceback",
        Phase::Check => "Check",
        Phase::Combine => "Combine",
        Phase::Decode => "Decode",
        _ => "Recursion",
    }
}

pub fn refused_entry(error: &impl Display, kept: &Probability) -> String {
    format!("{error} The model keeps {kept}.")
}

pub fn drawing_from(name: &str) -> String {
    format!("Drawing an arrow from {name}: click where it leads, or Tab there and press Enter.")
}

pub fn folded(arrows: usize) -> String {
    format!("{} arrows are hidden. Click a state to see its own.", grouped(arrows))
}

pub fn block_too_large(block: (usize, usize), room: (usize, usize)) -> String {
    format!(
        "The pasted block is {} × {}, and from this cell there is room for {} × {}. Start further up or to the left, or use File → Paste for a whole model.",
        block.0, block.1, room.0, room.1
    )
}

pub fn diagram_map(states: usize) -> String {
    format!("All {states} states from afar. Click one to come closer, or enlarge the editor.")
}

pub fn scroll_diagram(is_enlarged: bool) -> &'static str {
    if is_enlarged {
        "Scroll sideways for the rest."
    } else {
        "Scroll sideways for the rest, or enlarge the editor."
    }
}

pub fn unknown_label(label: &str) -> String {
    format!(
        "The pasted block has the label “{}”, which this matrix does not. Copy the numbers alone, or use File → Paste for a whole model.",
        excerpt(label)
    )
}

pub fn folded_but(name: &str) -> String {
    format!("These are the arrows out of {name}. The others are hidden.")
}

/// A longer list is thinned out evenly.
const MOST_LISTED: usize = 60;

pub fn listed(items: impl Iterator<Item = String>) -> String {
    let items: Vec<String> = items.collect();
    let stride = items.len().div_ceil(MOST_LISTED).max(1);
    let kept = items.iter().step_by(stride).cloned().collect::<Vec<_>>().join("; ");
    if stride == 1 { kept } else { format!("One in every {stride}: {kept}") }
}

pub fn segments(segments: &[RangeInclusive<usize>]) -> String {
    let ranges =
        segments.iter().map(|run| format!("{} to {}", grouped(*run.start()), grouped(*run.end())));
    let list = if segments.is_empty() {
        String::new()
    } else {
        format!("Viterbi’s segments: {}. ", listed(ranges))
    };
    format!("{list}Go to a position to hear its posterior in the plot above.")
}

pub fn stack(likeliest: &str, bits: f64) -> String {
    format!("{likeliest}, {bits:.2} bits")
}

pub const PATH_MEANS: &str = "The alignment that this path means: M emits under its position, I emits between two positions, and D emits nothing.";

/// `–` stands for a share of nothing.
pub fn percent(share: Option<f64>) -> String {
    share.map_or("–".into(), |share| format!("{:.1}%", 100.0 * share))
}

pub const CANCEL: &str = "Cancel";
pub const CONFIRM_DELETE: &str = "Yes, delete";
pub const BRING_BACK: &str = "Bring back";
pub const DELETE_FOR_GOOD: &str = "Delete for good";
pub const NO_COPY_KEPT: &str = "It is deleted. The browser’s storage was too full to keep a copy.";

pub fn recently_deleted(number: usize) -> String {
    format!("Recently deleted ({number})")
}

pub fn how_long_kept() -> String {
    let days = trellis_state::workspace::stored::trash::DAYS_KEPT;
    format!("These stay for {days} days, unless your work needs the room.")
}

pub fn deleted(content: Option<&str>, time: &str) -> String {
    content.map_or(format!("Deleted {time}"), |content| format!("{content} · deleted {time}"))
}

pub const DECIMAL_COMMA: &str = "Decimal comma, as in 0,5";
pub const MORE_CONTROLS: &str = "More controls";
pub const LETTERS_HEADING: &str = "The letter for each quantity";

/// A probability in up to four digits, and with fewer where those are wider than `width`.
pub fn briefly(probability: &Probability, width: f64) -> String {
    let in_digits = |digits| {
        let shown =
            Format { view: NumberView::Probability, digits }.show(&probability.wide().into());
        if shown.rounded { format!("≈{}", shown.text) } else { shown.text }
    };
    (2..=4)
        .rev()
        .map(in_digits)
        .find(|text| text_width(text) <= width)
        .unwrap_or_else(|| in_digits(1))
}

pub fn some_columns(shown: usize, all: usize) -> String {
    format!("{shown} of {} columns. Scroll sideways for more.", grouped(all))
}

pub const ONLY_NUMBERS: &str = "These are numbers, and this model reads symbols.";
pub const FIT_NUMBERS: &str = "Use a model that fits them";
