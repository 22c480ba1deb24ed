//! Expected counts.

use trellis_engine::model::{Draft, Parameter, StateId};
use trellis_engine::number::Arithmetic;
use trellis_engine::tables::{Algorithm, Cell, Decoding};

use super::sheet::{Medium, Sheet};
use super::text;
use crate::limits::COUNTED_TERMS;
use crate::present::{Format, NumberView};

/// Counts go on into further work, so they keep all the digits that can be trusted.
const COUNTS: Format = Format { view: NumberView::Probability, digits: 12 };

impl Sheet {
    /// A count for each transition and emission. `observed` is how many numbers a state emits on a track.
    pub fn of_counts(
        draft: &Draft,
        count: impl Fn(Parameter) -> f64,
        observed: impl Fn(StateId, usize) -> f64,
    ) -> Self {
        let number = |parameter| COUNTS.show_plain(count(parameter)).text;
        let tracks = draft.tracks().iter().map(|track| track.name.clone()).enumerate().collect();
        let weight = |state, track| COUNTS.show_plain(observed(state, track)).text;
        Self::of_parameters(
            text::COUNTS,
            draft,
            Medium::Data,
            number,
            (text::OBSERVATIONS, tracks, weight),
        )
    }

    /// Why a decoding's expected counts are not worked out on the page, if they are not.
    pub fn why_no_counts(decoding: &Decoding) -> Option<&'static str> {
        let terms = decoding.draft().parameters().len().saturating_mul(decoding.length());
        if decoding.probability().is_zero() {
            Some(text::NO_COUNTS)
        } else {
            let is_all = decoding.is_whole() && decoding.stretch().is_none();
            (!is_all || terms > COUNTED_TERMS).then_some(text::COUNTS_ON_TRAIN)
        }
    }

    /// The expected counts of one sequence.
    pub fn of_expected_counts(decoding: &Decoding) -> Self {
        let draft = decoding.draft();
        let count = |parameter| match draft.parameter(parameter).is_zero() {
            true => 0.0,
            false => decoding.expected_count(parameter, Arithmetic::Wide).wide().to_f64(),
        };
        Self::of_counts(draft, count, |state, track| {
            let is_observed = |&at: &usize| {
                draft.alphabet().row(decoding.symbol(at)).is_some_and(|row| !row[track].is_nan())
            };
            let share = |at| decoding.ln(Algorithm::Posterior, Cell::new(state, at)).exp();
            decoding.positions().filter(is_observed).map(share).sum()
        })
    }
}
