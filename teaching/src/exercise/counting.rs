//! Counting along known paths, with pseudocounts.

use trellis_engine::model::{Alphabet, Node, Parameter, Parts, Row, State, StateId, Symbol};

use super::division::{Matrix, count_name, tally};
use super::draw::{Dice, STATE_NAMES};
use super::{Entry, Exercise, Kind, Level, Mistake, Table, text};
use crate::present::Notation;

pub(super) fn draw(level: Level, dice: &mut Dice, notation: &Notation) -> Option<Exercise> {
    let (lengths, alphabet, pseudocount) =
        level.of([(&[9][..], "H T", 1.0), (&[7, 6], "a b c", 1.0), (&[6, 5, 4], "a b c", 0.5)]);
    let states = STATE_NAMES[..2].iter().map(|&name| State::named(name.into())).collect();
    let mut parts = Parts::new(Alphabet::read(alphabet).ok()?, Row::new(), states);
    parts.has_end = level == Level::Three;
    let draft = parts.draft().ok()?;
    let symbols: Vec<Symbol> = draft.alphabet().symbols().collect();
    let sequences: Vec<Vec<(StateId, Symbol)>> = lengths
        .iter()
        .map(|&length| {
            let mut state = dice.below(2);
            let mut next = || {
                state ^= usize::from(dice.below(3) == 0);
                (StateId(state), dice.pick(&symbols))
            };
            (0..length).map(|_| next()).collect()
        })
        .collect();

    let uses = |sequence: &Vec<(StateId, Symbol)>| {
        let path = sequence.iter().map(|&(state, _)| Node::State(state));
        let steps = [Node::Begin].into_iter().chain(path.clone()).zip(path.chain([Node::End]));
        let emissions = sequence.iter().map(|&(state, symbol)| Parameter::Emission(state, symbol));
        steps.map(|(from, to)| Parameter::Transition(from, to)).chain(emissions).collect::<Vec<_>>()
    };
    let (used, joined) =
        (sequences.iter().flat_map(uses).collect::<Vec<_>>(), uses(&sequences.concat()));
    let times =
        |list: &[Parameter], parameter| list.iter().filter(|&&used| used == parameter).count();
    let [first, second] = [0, 1].map(|index| Node::State(StateId(index)));
    let step = |from, to| times(&used, Parameter::Transition(from, to));
    if step(first, second) == step(second, first)
        || step(first, first) == 0
        || step(second, second) == 0
    {
        return None;
    }

    let given = sequences.iter().enumerate().map(|(index, sequence)| {
        let symbols =
            sequence.iter().map(|&(_, symbol)| Entry::text(draft.alphabet().name(symbol)));
        let states = sequence.iter().map(|&(state, _)| Entry::text(draft.state(state).name()));
        let rows =
            [(text::SYMBOL.into(), symbols.collect()), (text::STATE.into(), states.collect())];
        Table::new(text::sequence_caption(index, sequences.len()), Vec::new(), rows)
    });
    let statement = text::count(sequences.len(), pseudocount, draft.has_end());
    let mut exercise = Exercise::new(Kind::Counting, statement, given.collect());
    let count = |parameter: Parameter| {
        let seen = times(&used, parameter);
        let mut slips = vec![(Mistake::PseudocountInCount, seen as f64 + pseudocount)];
        match parameter {
            Parameter::Transition(Node::Begin, Node::End) => return None,
            Parameter::Transition(from @ Node::State(_), to @ Node::State(_)) => {
                slips.push((Mistake::CountedBackwards, step(to, from) as f64));
                slips.push((Mistake::AcrossSequences, times(&joined, parameter) as f64));
            }
            _ => {}
        }
        Some(tally(
            count_name(parameter, &draft),
            seen,
            &text::tally_advice(parameter, &draft),
            slips,
        ))
    };
    let rows = [Matrix::transitions(&draft, level != Level::One), Matrix::emissions(&draft)];
    for (rows, captions) in rows.into_iter().zip(text::COUNTED) {
        Matrix { draft: &draft, notation, rows, captions, pseudocount }.ask(&mut exercise, count);
    }
    Some(exercise)
}
