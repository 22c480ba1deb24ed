//! What the comments of a program say about its library's conventions.

use trellis_engine::number::grouped;

use super::flat::Flat;
use crate::limits::EXPORT_SYMBOLS;

pub(super) const PYTHON: &str = "A hidden Markov model from Trellis, for hmmlearn 0.3 \
    (pip install hmmlearn). A row of the transitions is the state that they leave. Logs are natural.";
pub(super) const R: &str = "A hidden Markov model from Trellis, for the package HMM \
    (install.packages(\"HMM\")). A row of the transitions is the state that they leave. Logs are \
    natural. Symbols have to be strings: the package takes a number for a column's index.";
pub(super) const MATLAB: &str = "A hidden Markov model from Trellis, for MATLAB's Statistics and \
    Machine Learning Toolbox. A row of the transitions is the state that they leave. Logs are natural.";

pub(super) const PYTHON_UNEVEN: &str = "Some rows do not sum to 1. Trellis uses them as typed, and \
    hmmlearn refuses them, so its check is switched off here. Normalising them would change the \
    numbers. sample() and fit() need rows that sum to 1.";
pub(super) const PYTHON_ANY_TRACKS: &str = "None of hmmlearn's own classes takes these tracks, gaps \
    and transitions as they are. The class below decodes them, but does not sample or train.";
pub(super) const ONLY_SYMBOLS: &str = "The libraries of R and MATLAB take only symbols. For a \
    program in R, use Copy in the Code pane.";
pub(super) const UNEVEN: &str = "Some rows do not sum to 1. Decoding uses them as typed, here as \
    in Trellis. Normalise them before you simulate or train.";
pub(super) const R_TOO_SHORT: &str =
    "The package cannot decode a sequence of one symbol, so there is none here.";
pub(super) const R_OVERFLOW: &str = "The package's forward and backward overflow once one state is \
    about e^709 times as probable as another, which can happen with this model and sequence. These \
    take their place, and take the largest term out of each sum first.";
pub(super) const MATLAB_START: &str = "MATLAB has no start distribution: it is in state 1 before \
    the first symbol, and takes a transition from there. So TRANS and EMIS get Begin as their state \
    1, and every other state's number is one higher. Without it, the first row of the transitions \
    would act as the start, and give other numbers.";

/// How the model was converted.
pub(super) fn conversions(flat: &Flat) -> Vec<String> {
    let end = "This library has no End. So End is one more state here, which alone emits one more \
        symbol, and that symbol closes every sequence. Without it the last transition is left out, \
        and the numbers are not Trellis's.";
    let silent = "This library has no silent states. They are summed out: each transition here is \
        the sum over all ways through them. P(x) and the posteriors are Trellis's.";
    let viterbi = if flat.joins_ways {
        "Viterbi can differ: between some states there are several ways, of which Trellis takes \
         the best, and this model the sum."
    } else {
        "So is the Viterbi path, without its silent states."
    };
    let codes = "This library has no ambiguity codes. Those of the sequence are more symbols here, \
        with the emissions that Trellis gives them.";
    let cut = format!("The sequence is cut short after {} symbols.", grouped(EXPORT_SYMBOLS));
    let ties = "Where paths tie, this library may choose another than Trellis does.";
    let notes = [
        (flat.has_end, end.into()),
        (flat.has_silent_states, format!("{silent} {viterbi}")),
        (flat.has_codes, codes.into()),
        (flat.is_cut_short, cut),
        (!flat.sequence.is_empty(), ties.into()),
    ];
    notes.into_iter().filter_map(|(applies, note)| applies.then_some(note)).collect()
}
