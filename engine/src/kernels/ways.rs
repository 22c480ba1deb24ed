//! A model's arrows, for working a column of all its states one arrow at a time.

use super::weight::Weight;
use crate::model::{Model, Node, StateId, closure};
use crate::number::Wide;

/// For each state, the arrows that are not 0, each with the state at its other end.
pub(super) type Arrows<N> = Vec<Vec<(u16, N)>>;

/// The arrows as one algorithm sees them: forward by where they arrive, backward by where they leave.
pub(super) struct Side<N> {
    pub arrows: Arrows<N>,
    /// By state, its arrow from Begin or to End.
    pub outer: Vec<N>,
    /// In the order of filling.
    silent: Vec<Silent<N>>,
}

enum Silent<N> {
    State(usize),
    /// Its states, and for each the ways round the cycle that join it to each.
    Cycle(Vec<StateId>, Vec<Vec<N>>),
}

impl<N: Weight> Side<N> {
    /// A state's arrows, each times the cell at its other end, combined.
    #[inline(always)]
    pub fn total(&self, state: usize, cells: &[N]) -> N {
        let term = |&(other, a): &(u16, N)| a.times(cells[usize::from(other)]);
        // Chains and profiles have so few arrows that a loop would cost more than they do.
        match &self.arrows[state][..] {
            [only] => term(only).in_form(),
            [first, second] => term(first).plus(term(second)),
            arrows => N::total(arrows.iter().map(term)),
        }
    }

    /// Fills the silent states' cells from the others, and from `outside` at Begin or End.
    #[inline(always)]
    pub fn fill_silent(&self, cells: &mut [N], outside: N) {
        if !self.silent.is_empty() {
            self.fill_each_silent(cells, outside);
        }
    }

    fn fill_each_silent(&self, cells: &mut [N], outside: N) {
        let entering = |state: usize, cells: &[N]| match outside.is_zero() {
            true => self.total(state, cells),
            false => self.total(state, cells).plus(self.outer[state].times(outside)),
        };
        for silent in &self.silent {
            match silent {
                &Silent::State(state) => cells[state] = entering(state, cells),
                Silent::Cycle(states, laps) => {
                    states.iter().for_each(|state| cells[state.0] = N::ZERO);
                    let entered: Vec<N> = states.iter().map(|m| entering(m.0, cells)).collect();
                    for (state, laps) in states.iter().zip(laps) {
                        cells[state.0] =
                            N::total(laps.iter().zip(&entered).map(|(l, e)| l.times(*e)));
                    }
                }
            }
        }
    }

    /// The column that has no symbol between it and Begin, or End.
    pub fn outer_column(&self, outside: N) -> Vec<N> {
        let mut cells = vec![N::ZERO; self.outer.len()];
        self.fill_silent(&mut cells, outside);
        cells
    }
}

pub(super) struct Ways<N> {
    pub arriving: Side<N>,
    pub leaving: Side<N>,
    /// By symbol, the states that can emit it, with their emissions.
    pub emitters: Arrows<N>,
    pub is_silent: Vec<bool>,
    pub has_end: bool,
}

/// By emitting state, the ways from Begin to it and from it to End, whatever silent states lie between.
pub(super) struct Ends<N> {
    pub start: Vec<N>,
    pub stop: Vec<N>,
    /// The whole of the empty sequence.
    pub empty: N,
}

impl<N: Weight> Ways<N> {
    /// `emission` is by symbol, then by state.
    pub fn new(model: &Model, emission: &[Vec<Wide>]) -> Self {
        let draft = model.draft();
        let is_silent: Vec<bool> = draft.state_ids().map(|k| draft.state(k).is_silent()).collect();
        let side = |outer: &dyn Fn(StateId) -> Wide| Side {
            arrows: vec![Vec::new(); is_silent.len()],
            outer: draft.state_ids().map(|k| N::of(outer(k))).collect(),
            silent: Vec::new(),
        };
        let mut arriving = side(&|l| draft.transition(Node::Begin, l.into()).wide());
        let mut leaving = side(&|k| match draft.has_end() {
            true => draft.transition(k.into(), Node::End).wide(),
            false => Wide::from_f64(f64::from(!is_silent[k.0])),
        });
        for k in draft.state_ids() {
            for (to, a) in draft.transitions(k.into()) {
                let (Some(l), a) = (to.state(), N::of(a.wide())) else { continue };
                arriving.arrows[l.0].push((k.0 as u16, a));
                leaving.arrows[k.0].push((l.0 as u16, a));
            }
        }
        for block in model.silent_blocks() {
            let states = &block.states;
            if block.is_cycle {
                let laps = closure::<N::Semiring, Wide>(draft, states).unwrap_or_default();
                let matrix = |lap: &dyn Fn(usize, usize) -> Wide| {
                    let all = || 0..laps.len();
                    all().map(|k| all().map(|m| N::of(lap(k, m))).collect()).collect()
                };
                arriving.silent.push(Silent::Cycle(states.clone(), matrix(&|k, m| laps[m][k])));
                leaving.silent.push(Silent::Cycle(states.clone(), matrix(&|k, m| laps[k][m])));
            } else {
                arriving.silent.push(Silent::State(states[0].0));
                leaving.silent.push(Silent::State(states[0].0));
            }
        }
        leaving.silent.reverse();
        let emitters = |row: &Vec<Wide>| {
            (0..).zip(row).filter(|(_, e)| !e.is_zero()).map(|(k, &e)| (k, N::of(e))).collect()
        };
        let emitters = emission.iter().map(emitters).collect();
        Self { arriving, leaving, emitters, is_silent, has_end: draft.has_end() }
    }

    pub fn states(&self) -> usize {
        self.is_silent.len()
    }

    pub fn ends<T>(&self, convert: impl Fn(N) -> T) -> Ends<T> {
        let through = |side: &Side<N>, column: &[N]| {
            let way = |k: usize| match self.is_silent[k] {
                true => N::ZERO,
                false => side.total(k, column).plus(side.outer[k]),
            };
            (0..self.states()).map(way).map(&convert).collect()
        };
        let (first, last) = (self.arriving.outer_column(N::ONE), self.leaving.outer_column(N::ONE));
        let silently = N::total(first.iter().zip(&self.leaving.outer).map(|(f, a)| f.times(*a)));
        Ends {
            start: through(&self.arriving, &first),
            stop: through(&self.leaving, &last),
            empty: convert(if self.has_end { silently } else { N::ONE }),
        }
    }

    /// A column with 1 at an emitting state, and what the silent states get from that.
    pub fn reached_from(&self, state: usize) -> Vec<N> {
        let mut cells = vec![N::ZERO; self.states()];
        cells[state] = N::ONE;
        self.arriving.fill_silent(&mut cells, N::ZERO);
        cells
    }

    /// The steps from each emitting state straight to the next, whatever silent states lie between.
    pub fn folded<T>(&self, convert: impl Fn(N) -> T) -> Arrows<T> {
        let row = |k: usize| {
            let (reached, mut ways) = (self.reached_from(k), vec![N::ZERO; self.states()]);
            for (here, arrows) in reached.iter().zip(&self.leaving.arrows) {
                for &(l, a) in arrows.iter().take_while(|_| !here.is_zero()) {
                    ways[usize::from(l)] = ways[usize::from(l)].plus(here.times(a));
                }
            }
            let onward = (0..).zip(ways).zip(&self.is_silent);
            (onward.filter(|&((_, way), is_silent)| !is_silent && !way.is_zero()))
                .map(|((l, way), _)| (l, convert(way)))
                .collect()
        };
        (0..self.states()).map(|k| if self.is_silent[k] { Vec::new() } else { row(k) }).collect()
    }
}
