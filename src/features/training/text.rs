//! The sentences of all the views of Train.

use trellis_engine::model::{Draft, Parameter};
use trellis_engine::train::{Basis, Division};
use trellis_state::text::excerpt;
use trellis_teaching::narration::{Wording, wording};

pub const ONE_A_LINE: &str = "Put each sequence on a line of its own, or paste FASTA.";
pub const LOCK_ABOUT: &str = "To lock a single probability, click it.";

pub const ROW_TURNS: [(&str, &str); 2] = [("↑", "Earlier rows"), ("↓", "Later rows")];
pub const OTHER_MATRIX: [&str; 2] = ["Emissions ›", "‹ Transitions"];
pub const COLUMN_TURNS: [(&str, &str); 2] = [("←", "Earlier columns"), ("→", "Later columns")];

/// One number of the table of counts, such as “Count of F → L”.
pub fn entry(noun: &str, parameter: &str, is_locked: bool) -> String {
    format!("{noun} of {parameter}{}", if is_locked { ", locked" } else { "" })
}

pub fn tie_fault(unknown: Option<&str>) -> String {
    unknown.map_or("Name two or more states, with spaces between them.".into(), |name| {
        format!("The model has no state “{}”.", excerpt(name))
    })
}

/// A number with a true minus sign.
pub fn signed(number: f64, places: usize) -> String {
    if number == f64::NEG_INFINITY {
        "−∞".into()
    } else {
        format!("{number:.places$}").replace('-', "−")
    }
}

pub fn event(draft: &Draft, parameter: Parameter) -> String {
    match parameter {
        Parameter::Transition(from, to) => {
            format!("{} goes to {}", draft.node_name(from), draft.node_name(to))
        }
        _ => draft.parameter_name(parameter),
    }
}

pub fn division(draft: &Draft, division: &Division) -> Wording {
    let Division { parameter, basis, pseudocount, room, ref tied, .. } = *division;
    let row = draft.node_name(parameter.node());
    let whole = if matches!(parameter, Parameter::Transition(..)) {
        format!("all the steps out of {row}")
    } else {
        format!("all that {row} emits")
    };
    let mut sentence = match basis {
        Basis::Lock => "It is locked, so it keeps its value whatever the counts say.".into(),
        Basis::Kept => {
            format!("There are no counts to divide in this row of {row}, so it keeps its values.")
        }
        Basis::Evened => {
            format!("There are no counts to divide in this row of {row}, so it becomes uniform.")
        }
        _ => format!("It is this count’s share of {whole}."),
    };
    if basis == Basis::Counts {
        let others = draft.list_names(tied.iter().map(|other| other.node()));
        let extras = [
            (!tied.is_empty()).then(|| {
                format!(" The counts are pooled with those of {others}, which it is tied to.")
            }),
            (pseudocount > 0.0).then(|| " A pseudocount r is added to each count first.".into()),
            (room < 1.0).then(|| {
                " The entries that are not locked share what the locked ones leave.".into()
            }),
        ];
        sentence.extend(extras.into_iter().flatten());
    }
    wording(format!("the probability that {}", event(draft, parameter)), sentence)
}

pub const NUMBERS_A_LINE: &str = "Type one sequence on each line, or a table whose first line names the tracks. A line that starts with > begins another sequence.";

/// Along known paths, each weight is 1 or 0.
pub fn average(
    draft: &Draft,
    average: &trellis_engine::train::Average,
    step: &str,
    is_known: bool,
) -> Wording {
    let (parameter, state) = (average.parameter, draft.state(average.parameter.state).title());
    let weights = match is_known {
        true => format!("γ is 1 where the path is in {state}, and 0 elsewhere."),
        false => format!("Each position counts by γ, the chance that {state} has emitted it."),
    };
    let sentence = match average.basis {
        Basis::Lock => "It is locked, so it keeps your model’s value.".into(),
        Basis::Counts if average.is_at_floor => format!(
            "{state} has only one value to explain, and would shrink onto it. Its width is held at {} of the data’s.",
            trellis_engine::limits::SD_FLOOR
        ),
        Basis::Counts if parameter.measure == trellis_engine::model::Measure::Sd => {
            format!(
                "The variance is the average squared distance from the new mean, and σ is its root. {weights}"
            )
        }
        Basis::Counts => format!("It is the average of the numbers. {weights}"),
        _ => format!("{state} has emitted nothing that was observed, so it keeps its value."),
    };
    Wording { title: format!("{step}: the {}", draft.track_parameter_name(parameter)), sentence }
}
