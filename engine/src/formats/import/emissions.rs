use super::ImportError;
use super::grid::{Grid, find};
use super::words::{is_end, is_start};
use crate::model::{Alphabet, Draft, Probability, row_of, shortlist, uniform};
use crate::number::{Exact, Number};

/// The matrix with a row for each state, going by its labels, its shape, or else its sums.
pub(super) fn oriented(
    grid: Grid,
    states: Option<&[String]>,
    count: usize,
    notes: &mut Vec<String>,
) -> Grid {
    let names_states = |labels: &Option<Vec<String>>| {
        labels
            .as_ref()
            .zip(states)
            .map(|(labels, states)| labels.iter().any(|label| find(states, label).is_some()))
    };
    let turned = grid.transposed();
    let is_turned = match (names_states(&grid.rows), names_states(&grid.columns)) {
        (Some(true), Some(false) | None) => false,
        (Some(false) | None, Some(true)) => true,
        _ if grid.height() != grid.width() => grid.width() == count,
        _ => !grid.rows_fit() && turned.rows_fit(),
    };
    let is_turned = is_turned != grid.is_turned;
    let grid = if is_turned { turned } else { grid };
    let is_edge = |row: usize| {
        grid.rows.as_ref().is_some_and(|rows| is_start(&rows[row]) || is_end(&rows[row]))
            && grid.cells[row].iter().all(|entry| entry.is_zero())
    };
    let grid = grid.select(
        &(0..grid.height()).filter(|&row| !is_edge(row)).collect::<Vec<_>>(),
        &(0..grid.width()).collect::<Vec<_>>(),
    );
    notes.push(format!(
        "Emissions: {} × {}, from line {}.",
        grid.height(),
        grid.width(),
        grid.line
    ));
    if is_turned {
        notes.push(
            "The emissions had a column for each state, so the matrix was transposed.".into(),
        );
    }
    grid
}

pub(super) fn silence(draft: &mut Draft) {
    for state in &mut draft.states {
        (state.emit, state.distributions) = (None, Vec::new());
    }
}

/// Gives a model its alphabet and its emissions. A state with none is silent.
pub(super) fn fill(
    draft: &mut Draft,
    grid: &Grid,
    places: &[usize],
    alphabet: Alphabet,
    notes: &mut Vec<String>,
) {
    silence(draft);
    for (&place, entries) in places.iter().zip(&grid.cells) {
        let row = row_of(alphabet.symbols(), entries);
        draft.states[place].emit = Some(row).filter(|row| !row.is_empty());
    }
    if alphabet != draft.alphabet {
        draft.noun = None;
    }
    draft.alphabet = alphabet;
    if draft.has_silent_states() {
        let silent =
            draft.states.iter().filter(|state| state.is_silent()).map(|state| state.name());
        notes.push(format!("Without emissions, and so silent: {}.", shortlist(silent)));
    }
}

/// Makes one column of chances the two symbols `yes` and `no`.
pub(super) fn add_chances_of_no(column: &mut Grid) {
    for row in &mut column.cells {
        row.push(Probability::from_exact(Exact::one().minus(row[0].exact())));
    }
    (column.columns, column.hints[1]) = (Some(vec!["yes".into(), "no".into()]), None);
}

/// Makes a plain Markov chain, in which each state emits its own name.
pub(super) fn make_visible(draft: &mut Draft, notes: &mut Vec<String>) -> Result<(), ImportError> {
    let names = draft.states.iter().map(|state| state.name.replace(char::is_whitespace, "_"));
    draft.alphabet = Alphabet::new(names.collect())?;
    for (state, symbol) in draft.states.iter_mut().zip(draft.alphabet.symbols()) {
        state.emit = Some(uniform(vec![symbol]));
    }
    notes.push("There are no emissions, so each state emits its own name.".into());
    Ok(())
}
