//! Numbers so far from a state's that even the exponents of their densities would overflow.

use super::DecodingError;
use crate::limits::LN_DENSITIES;
use crate::model::{Model, row_text};

/// Refuses such rows, which come after `offset` others.
pub(crate) fn check_densities<'a>(
    model: &Model,
    rows: impl Iterator<Item = &'a [f64]> + Clone,
    offset: usize,
) -> Result<(), DecodingError> {
    let draft = model.draft();
    for &state in model.emitting() {
        let logs = rows.clone().map(|row| (draft.ln_density(state, row), row));
        // An impossible number is another matter, and has a message of its own.
        let logs = logs.enumerate().filter(|(_, (ln, _))| ln.is_finite());
        if logs.clone().map(|(_, (ln, _))| ln).sum::<f64>() < -LN_DENSITIES
            && let Some((index, (_, row))) = logs.min_by(|one, other| one.1.0.total_cmp(&other.1.0))
        {
            let (found, state) = (row_text(row), draft.state(state).name().into());
            return Err(DecodingError::FarOut { position: offset + index + 1, found, state });
        }
    }
    Ok(())
}
