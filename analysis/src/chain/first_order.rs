//! A chain as an ordinary model.

use trellis_engine::model::{
    Alphabet, Draft, Edit, Node, Parts, Probability, Row, State, StateId, Symbol, row_of,
};

use super::ChainError;
use super::contexts::Contexts;
use crate::tracks::PairScores;

/// More states than this are grouped by their symbol, so that they can be drawn and plotted.
const UNGROUPED_STATES: usize = 20;

/// A state for each context. State ACG leads to CGT with P(T | ACG).
///
/// A state emits the *first* symbol of its word. So the first state is x₁…x_k, and the k − 1 symbols
/// that the last state holds past the end of x sum out to 1. That leaves exactly the chain's
/// P(x) = P(x₁…x_k) Π P(x_i | x_{i−k}…x_{i−1}), with no further states to start in.
pub(super) fn first_order(
    contexts: &Contexts,
    start: &[Probability],
    rows: &[Vec<Probability>],
) -> Result<Draft, ChainError> {
    let alphabet = &contexts.alphabet;
    if contexts.order == 0 {
        return Ok(one_state(alphabet, &rows[0]));
    }
    let node = |context| Node::State(StateId(context));
    let state = |(context, row): (usize, &Vec<Probability>)| {
        let mut state = State::named(contexts.name(context));
        let first = Symbol::new(contexts.spelling(context).next().unwrap_or(0));
        let is_grouped = contexts.order > 1 && rows.len() > UNGROUPED_STATES;
        state.group = is_grouped.then(|| alphabet.name(first).into());
        state.emit = Some(Row::from([(first, Probability::one().clone())]));
        state.to = row_of((0..row.len()).map(|next| node(contexts.after(context, next))), row);
        state
    };
    let states = rows.iter().enumerate().map(state).collect();
    Ok(Parts::new(alphabet.clone(), row_of((0..).map(node), start), states).draft()?)
}

fn one_state(alphabet: &Alphabet, emissions: &[Probability]) -> Draft {
    let stay = Row::from([(Node::State(StateId(0)), Probability::one().clone())]);
    let mut state = State::named("S".into());
    (state.to, state.emit) = (stay.clone(), Some(row_of(alphabet.symbols(), emissions)));
    Parts::new(alphabet.clone(), stay, vec![state]).draft().expect("its rows are of this alphabet")
}

fn equal_shares(alphabet: &Alphabet) -> Vec<Probability> {
    vec![Probability::one_in(alphabet.symbols().len()); alphabet.symbols().len()]
}

/// The chain of order 0 in which every symbol is equally likely.
pub fn uniform_model(alphabet: &Alphabet) -> Draft {
    one_state(alphabet, &equal_shares(alphabet))
}

/// One of two chains alone: the favoured one, or else the other. The log-odds between the two
/// models is the sum of a [`Walk`](super::Walk), as chains with a memory start uniformly.
pub fn half_as_model(scores: &PairScores, is_favoured: bool) -> Result<Draft, ChainError> {
    let (alphabet, half) = (scores.alphabet(), usize::from(!is_favoured));
    // Thirteen digits bring 0.17982 / 0.999 back to the 0.18 that was typed.
    let entry = |from, to| {
        let value = scores.probabilities(from, to)?[half].min(1.0);
        format!("{:e}", format!("{value:.12e}").parse::<f64>().ok()?).parse().ok()
    };
    let row = |from| alphabet.symbols().filter_map(|to| entry(from, to)).collect();
    let rows: Vec<_> = alphabet.symbols().map(row).collect();
    let contexts = Contexts { alphabet: alphabet.clone(), order: scores.has_memory().into() };
    let draft = first_order(&contexts, &equal_shares(alphabet), &rows)?;
    Ok(draft.edited(&Edit::SetName(scores.halves()[half].title.clone()))?)
}
