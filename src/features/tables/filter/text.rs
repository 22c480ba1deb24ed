//! The sentences of filtering.

use trellis_engine::model::Draft;
use trellis_engine::number::grouped;
use trellis_engine::tables::{Cell, Decoding};
use trellis_teaching::narration::{Wording, title_of, wording};
use trellis_teaching::present::Half;

pub const TABLE: &str = "Table of beliefs";
pub const PLOT: &str = "The belief at each step, and the smoothed one";
pub const PLOT_ABOUT: &str =
    "The table has the values of the line. Posterior has those of the rings.";
pub const NO_BELIEFS: &str = "There are no beliefs without a sequence that the model can emit.";

pub fn half(half: Half) -> &'static str {
    if half == Half::Predict { "predict" } else { "weigh" }
}

pub const RINGS: &str = "○ smoothed";

pub fn ready(draft: &Draft) -> Wording {
    let noun = draft.noun();
    wording(
        format!("Filtering: what do we believe, given the {} so far?", noun.many),
        format!(
            "Each {} takes two steps: predict from the belief before, then weigh by what is seen. This is forward, with each column scaled to sum to 1.",
            noun.one
        ),
    )
}

pub fn cell(decoding: &Decoding, cell: Cell, half: Half) -> Wording {
    let (draft, symbol) = (decoding.draft(), decoding.symbol(cell.column));
    let (state, one) = (title_of(draft, cell.node), draft.noun().one);
    let here = format!("{one} {}", grouped(decoding.position(cell.column)));
    let ending = if draft.has_end() && cell.column > 1 {
        " What the column lacks of 1 has gone to End."
    } else {
        ""
    };
    match half {
        Half::Predict if cell.column == 1 => wording(
            format!("Predict: {state} at {here}"),
            "Nothing has been seen yet, so the belief is the model’s start.",
        ),
        Half::Predict => wording(
            format!("Predict: {state} at {here}"),
            format!(
                "The belief of the {one} before moves on by the transitions. Nothing of {here} has been used yet.{ending}"
            ),
        ),
        Half::Weigh if Some(symbol) == draft.alphabet().unobserved() => wording(
            format!("Weigh: nothing was seen at {here}"),
            "Every state has the factor 1 here, so the belief stays a prediction.",
        ),
        Half::Weigh => wording(
            format!("Weigh: {state} at {here}, given {}", draft.alphabet().name(symbol)),
            "Each prediction is multiplied by how well its state explains what is seen. Dividing by their sum s makes a belief again: the filtered one.",
        ),
    }
}
