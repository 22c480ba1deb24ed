//! A model's probabilities, as they were typed.

use trellis_engine::model::{Draft, Measure, Node, Parameter, StateId};
use trellis_engine::pair::{PairModel, PairParameter};

use super::sheet::{Entry, Heading, Medium, Sheet, Table};
use super::text;
use crate::present::{Math, PAIR_LETTERS};

/// The first rows and columns of a matrix, and a sentence if those are not all.
fn matrix<Row: Copy, Column: Copy>(
    name: &str,
    rows: &[(Row, &str)],
    columns: &[(Column, &str)],
    medium: Medium,
    value: impl Fn(Row, Column) -> String,
) -> (Table, Option<String>) {
    // A model is data that can be read back, so it is never cut short for a program.
    let (height, width) =
        if medium == Medium::Data { (rows.len(), columns.len()) } else { medium.room(rows.len()) };
    let (height, width) = (height.min(rows.len()), width.min(columns.len()));
    let row = |&(row, name): &(Row, &str)| {
        let entries = columns[..width].iter().map(|&(column, _)| value(row, column));
        (Heading::named(name), entries.map(Entry::of).collect())
    };
    let table = Table {
        name: Math::Name(name.into()),
        columns: columns[..width].iter().map(|(_, name)| Heading::named(name)).collect(),
        rows: rows[..height].iter().map(row).collect(),
    };
    let [held_rows, all_rows, held_columns, all_columns] =
        [height, rows.len(), width, columns.len()].map(|count| 1..count + 1);
    (table, text::part([&held_rows, &all_rows], [&held_columns, &all_columns]))
}

fn sheet(title: &str, matrices: Vec<(Table, Option<String>)>) -> Sheet {
    let (tables, parts): (Vec<_>, Vec<_>) = matrices.into_iter().unzip();
    Sheet { title: title.into(), tables, result: None, part: parts.into_iter().flatten().next() }
}

impl Sheet {
    /// A model's transitions, with the start as the row of Begin, and its emissions.
    pub fn of_model(draft: &Draft, medium: Medium) -> Self {
        let typed = |parameter| draft.parameter(parameter).as_str().to_owned();
        let tracks = draft.tracks().iter().enumerate();
        let columns = tracks.flat_map(|(index, track)| {
            let column =
                move |&own: &Measure| ((index, own), format!("{} {}", track.name, own.key()));
            track.family.measures().iter().map(column)
        });
        let measure = |state, (track, own): (usize, Measure)| {
            draft.distributions(state)[track].get(own).to_string()
        };
        let of_tracks = (text::DISTRIBUTIONS, columns.collect(), measure);
        Self::of_parameters(draft.name().unwrap_or(text::MODEL), draft, medium, typed, of_tracks)
    }

    /// The same two matrices with any number for each parameter. For a model of numbers, `of_tracks`
    /// is the second: its name, its columns and its entries.
    pub(super) fn of_parameters<Column: Copy>(
        title: &str,
        draft: &Draft,
        medium: Medium,
        number: impl Fn(Parameter) -> String,
        of_tracks: (&str, Vec<(Column, String)>, impl Fn(StateId, Column) -> String),
    ) -> Self {
        let named = |node: Node| (node, draft.node_name(node));
        let (sources, targets): (Vec<_>, Vec<_>) =
            (draft.sources().map(named).collect(), draft.targets().map(named).collect());
        let emitting = draft.state_ids().filter(|&state| !draft.state(state).is_silent());
        let states: Vec<_> = emitting.map(|state| (state, draft.state(state).name())).collect();
        let alphabet = draft.alphabet();
        let symbols: Vec<_> = alphabet.symbols().map(|each| (each, alphabet.name(each))).collect();
        let transition = |from, to| number(Parameter::Transition(from, to));
        let emissions = if alphabet.is_numbers() {
            let (name, columns, entry) = of_tracks;
            let columns: Vec<_> = columns.iter().map(|(own, name)| (*own, &name[..])).collect();
            matrix(name, &states, &columns, medium, entry)
        } else {
            matrix(text::EMISSIONS, &states, &symbols, medium, |k, b| {
                number(Parameter::Emission(k, b))
            })
        };
        sheet(
            title,
            vec![matrix(text::TRANSITIONS, &sources, &targets, medium, transition), emissions],
        )
    }

    /// A pair HMM's δ, ε, τ and η, and its emissions p and q.
    pub fn of_pair_model(model: &PairModel, medium: Medium) -> Self {
        let alphabet = model.alphabet();
        let symbols: Vec<_> = alphabet.symbols().map(|each| (each, alphabet.name(each))).collect();
        let letters: Vec<_> = PairParameter::TRANSITIONS.into_iter().zip(PAIR_LETTERS).collect();
        let get = |parameter| model.get(parameter).as_str().to_owned();
        let matrices = vec![
            matrix(text::PARAMETERS, &[((), "")], &letters, medium, |(), which| get(which)),
            matrix(text::PAIR_EMISSIONS, &symbols, &symbols, medium, |a, b| {
                get(PairParameter::P(a, b))
            }),
            matrix(text::GAP_EMISSIONS, &[((), "q")], &symbols, medium, |(), a| {
                get(PairParameter::Q(a))
            }),
        ];
        sheet(text::PAIR_MODEL, matrices)
    }
}
