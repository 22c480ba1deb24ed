use trellis_engine::formats::{PathSketch, read_model, read_sequence, read_spelt, write_path};
use trellis_engine::genome::LongSequence;
use trellis_engine::model::{Draft, Edit, Node, Parameter, Probability, StateId};
use trellis_engine::number::Arithmetic;
use trellis_engine::tables::{Algorithm, Cell, Decoding, Schedule, Step};

pub const TABLES: [Algorithm; 4] =
    [Algorithm::Viterbi, Algorithm::Forward, Algorithm::Backward, Algorithm::Posterior];

pub fn bundled(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../static/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn example(name: &str) -> Draft {
    read_model(&bundled(&format!("examples/{name}.json"))).unwrap()
}

pub fn decode(draft: &Draft, sequence: &str) -> Decoding {
    let (alphabet, sequence) = read_spelt(sequence, draft.alphabet()).unwrap();
    Decoding::new(draft.with_rows_of(&alphabet).validate().unwrap(), sequence).unwrap()
}

pub fn state(draft: &Draft, name: &str) -> StateId {
    draft.find_state(name).unwrap()
}

pub fn node(draft: &Draft, name: &str) -> Node {
    draft.sources().chain([Node::End]).find(|&node| draft.node_name(node) == name).unwrap()
}

pub fn p(text: &str) -> Probability {
    text.parse().unwrap()
}

pub fn with_transitions(draft: &Draft, changes: &[(&str, &str, &str)]) -> Draft {
    changes.iter().fold(draft.clone(), |draft, (from, to, value)| {
        draft.edited(&Edit::SetTransition(node(&draft, from), node(&draft, to), p(value))).unwrap()
    })
}

pub fn with_emissions(draft: &Draft, changes: &[(&str, &str, &str)]) -> Draft {
    changes.iter().fold(draft.clone(), |draft, (name, symbol, value)| {
        let symbol = draft.alphabet().find(symbol).unwrap();
        draft.edited(&Edit::SetEmission(state(&draft, name), symbol, p(value))).unwrap()
    })
}

pub fn path(draft: &Draft, text: &str) -> Vec<StateId> {
    PathSketch::read(text, draft).unwrap().complete().unwrap()
}

pub fn best(decoding: &Decoding) -> String {
    write_path(decoding.best_path().unwrap().states(), decoding.draft())
}

pub fn cell(decoding: &Decoding, name: &str, column: usize) -> Cell {
    Cell::new(node(decoding.draft(), name), column)
}

pub fn value(decoding: &Decoding, algorithm: Algorithm, cell: Cell) -> f64 {
    decoding.value(algorithm, cell, Arithmetic::Wide).wide().to_f64()
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64) {
    assert!((actual - expected).abs() <= 1e-11 * expected.abs(), "{actual} is not {expected}");
}

/// A path in the folder of material that is not ours to ship.
pub fn reference(path: &str) -> String {
    format!("{}/{path}", std::env::var("TRELLIS_REFERENCE").unwrap())
}

pub fn long(draft: &Draft, text: &str) -> LongSequence {
    LongSequence::new(&read_sequence(text, draft.alphabet()).unwrap(), draft.alphabet()).unwrap()
}

/// Every cell that stepping fills, in every table.
pub fn filled_cells(decoding: &Decoding) -> Vec<(Algorithm, Cell)> {
    let of_table = |algorithm| {
        let schedule = Schedule::new(decoding, algorithm, true);
        (0..=schedule.last()).filter_map(move |number| match schedule.step(number) {
            Step::Fill(cell) => Some((algorithm, cell)),
            Step::Terminate => Some((algorithm, decoding.result_cell(algorithm))),
            _ => None,
        })
    };
    TABLES.into_iter().flat_map(of_table).collect()
}

pub fn parameter(draft: &Draft, name: &str) -> Parameter {
    draft
        .parameters()
        .into_iter()
        .find(|&parameter| draft.parameter_name(parameter) == name)
        .unwrap()
}
