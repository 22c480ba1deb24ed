//! Rows that miss 1: finding them, and mending them on request.

use super::{Draft, ModelError, Node, Probability, Row, State, StateId, set_entry};
use crate::limits::ROW_TOLERANCE;
use crate::number::{Exact, Number, Wide, decimal_text};

/// What adding a row in floating point can lose.
const NOISE: f64 = 1e-12;

/// A row of probabilities that should sum to 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum RowId {
    /// The transitions out of a node.
    Transitions(Node),
    /// A state's emissions.
    Emissions(StateId),
    /// A state's row in the table behind a two-block model.
    Block(StateId),
}

/// How near to 1 a row's sum is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RowStatus {
    /// It is 1, or it is of an [excerpt](Draft::is_excerpt) and under 1.
    One,
    /// It is within [`ROW_TOLERANCE`], as a published table often is.
    Rounded,
    /// It is further off.
    Off,
}

/// A way to mend a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fix {
    /// Divide the row by its sum.
    Normalise,
    /// Give every entry the same share.
    Uniform,
    /// Change only the state's transition to itself.
    AdjustSelfLoop,
    /// Swap the rows and columns of the transitions between states.
    Transpose,
    /// Give the missing share of the emissions to a silent copy of the state.
    SplitSilent,
    /// Take the emissions as they are, for an excerpt of a larger vocabulary.
    MarkExcerpt,
}

/// A row's sum, and what can be done about it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RowCheck {
    /// The row.
    pub row: RowId,
    /// Its sum, with enough digits to tell it from 1.
    pub sum: String,
    /// How near to 1 that is.
    pub status: RowStatus,
}

pub(crate) fn total<'a>(entries: impl IntoIterator<Item = &'a Probability>) -> f64 {
    entries.into_iter().fold(0.0, |sum, entry| sum + entry.to_f64())
}

pub(super) fn exact_total<'a>(entries: impl IntoIterator<Item = &'a Probability>) -> Exact {
    entries.into_iter().fold(Exact::zero(), |sum, entry| sum.plus(entry.exact()))
}

pub(crate) fn status(sum: f64) -> RowStatus {
    match (sum - 1.0).abs() {
        miss if miss <= NOISE => RowStatus::One,
        miss if miss <= ROW_TOLERANCE + NOISE => RowStatus::Rounded,
        _ => RowStatus::Off,
    }
}

impl RowCheck {
    pub(crate) fn of<'a>(row: RowId, entries: impl IntoIterator<Item = &'a Probability>) -> Self {
        let sum = total(entries);
        let status = status(sum);
        let texts = (4..=13).map(|digits| decimal_text(Wide::from_f64(sum), digits));
        let mut telling = texts.filter(|text| status == RowStatus::One || text != "1");
        Self { row, sum: telling.next().unwrap_or_default(), status }
    }
}

impl Draft {
    fn entries(&self, row: RowId) -> Vec<&Probability> {
        match row {
            RowId::Transitions(from) => self.transitions(from).map(|(_, entry)| entry).collect(),
            RowId::Emissions(state) => {
                self.state(state).emit.iter().flat_map(Row::values).collect()
            }
            RowId::Block(state) => {
                let mut rows = self.blocks.iter().flatten().flat_map(|block| &block.table);
                rows.nth(state.0).into_iter().flatten().collect()
            }
        }
    }

    /// One row's sum.
    pub fn check_row(&self, row: RowId) -> RowCheck {
        RowCheck { status: self.row_status(row), ..RowCheck::of(row, self.entries(row)) }
    }

    /// What an excerpt's emissions lack of 1 belongs to the symbols that are left out.
    fn row_status(&self, row: RowId) -> RowStatus {
        let sum = total(self.entries(row));
        let is_part = self.is_excerpt && matches!(row, RowId::Emissions(_)) && sum < 1.0;
        if is_part { RowStatus::One } else { status(sum) }
    }

    /// The rows that do not sum to 1, those that are far off first.
    pub fn uneven_rows(&self) -> Vec<RowCheck> {
        let transitions = self.sources().map(|from| match from {
            Node::State(state) if self.blocks.is_some() => RowId::Block(state),
            _ => RowId::Transitions(from),
        });
        let emitting = self.state_ids().filter(|&state| !self.state(state).is_silent());
        let rows = transitions.chain(emitting.map(RowId::Emissions));
        let uneven = rows.filter(|&row| self.row_status(row) != RowStatus::One);
        let mut checks: Vec<RowCheck> = uneven.map(|row| self.check_row(row)).collect();
        checks.sort_by_key(|check| std::cmp::Reverse(check.status));
        checks
    }

    /// Whether some row of the transitions is far from 1 while all would fit after transposing.
    fn looks_transposed(&self, row: RowId) -> bool {
        let RowId::Transitions(Node::State(_)) = row else { return false };
        let column = |to: StateId| {
            let inflow = self.state_ids().map(|from| self.transition(from.into(), to.into()));
            total(inflow.chain([self.transition(to.into(), Node::End)]))
        };
        self.check_row(row).status == RowStatus::Off
            && self.state_ids().all(|to| status(column(to)) != RowStatus::Off)
    }

    /// What is the matter with a row, in a sentence or two.
    pub fn describe_row(&self, row: RowId) -> String {
        let sum = self.check_row(row).sum;
        match row {
            RowId::Transitions(from) if self.looks_transposed(row) => format!(
                "Row {} of the transitions sums to {sum}. \
                 Its column sums to 1: is the matrix transposed?",
                self.node_name(from)
            ),
            RowId::Transitions(from) => {
                format!("Row {} of the transitions sums to {sum}.", self.node_name(from))
            }
            RowId::Emissions(state) => {
                format!("Row {} of the emissions sums to {sum}.", self.state(state).name())
            }
            RowId::Block(state) => format!("Row {} sums to {sum}.", self.state(state).name()),
        }
    }

    /// The fixes that suit a row, the likeliest first.
    pub fn fixes(&self, row: RowId) -> Vec<Fix> {
        let sum = total(self.entries(row));
        let (empty, off) = (self.entries(row).is_empty(), status(sum) == RowStatus::Off);
        let loop_can_absorb = matches!(row, RowId::Transitions(from @ Node::State(state))
            if !self.state(state).is_silent() && self.self_loop_that_fits(from).is_some());
        let is_short = off && !empty && sum < 1.0 && matches!(row, RowId::Emissions(_));
        let offers = [
            (Fix::Transpose, self.looks_transposed(row)),
            (Fix::Normalise, !empty),
            (Fix::Uniform, empty),
            (Fix::AdjustSelfLoop, off && loop_can_absorb),
            (Fix::SplitSilent, is_short),
            (Fix::MarkExcerpt, is_short && self.alphabet.has_words()),
        ];
        offers.into_iter().filter_map(|(fix, suits)| suits.then_some(fix)).collect()
    }

    fn self_loop_that_fits(&self, from: Node) -> Option<Probability> {
        let others = self.transitions(from).filter(|(to, _)| *to != from);
        let leaving = exact_total(others.map(|(_, entry)| entry));
        (leaving <= Exact::one()).then(|| Probability::from_exact(Exact::one().minus(&leaving)))
    }

    pub(super) fn fix(&mut self, row: RowId, fix: Fix) -> Result<(), ModelError> {
        if let RowId::Transitions(Node::State(state)) | RowId::Emissions(state) = row {
            self.state_mut(state)?;
        }
        match (fix, row) {
            (Fix::Normalise, RowId::Transitions(from)) => {
                normalise(self.transitions_mut(from)?.values_mut().collect())?;
            }
            (Fix::Normalise, RowId::Emissions(state)) => {
                normalise(self.emissions_mut(state)?.values_mut().collect())?;
            }
            (Fix::Normalise, RowId::Block(state)) => {
                normalise(self.block_row_mut(state)?.iter_mut().collect())?;
            }
            (Fix::Uniform, RowId::Transitions(from)) => {
                let targets = self.targets().filter(|&to| (from, to) != (Node::Begin, Node::End));
                *self.transitions_mut(from)? = uniform(targets.collect());
            }
            (Fix::Uniform, RowId::Emissions(state)) => {
                *self.emissions_mut(state)? = uniform(self.alphabet.symbols().collect());
            }
            (Fix::Uniform, RowId::Block(state)) => {
                let entries = self.block_row_mut(state)?;
                *entries = vec![Probability::one_in(entries.len()); entries.len()];
            }
            (Fix::AdjustSelfLoop, RowId::Transitions(from @ Node::State(_))) => {
                let stay = self.self_loop_that_fits(from).ok_or(ModelError::NoSuchPart)?;
                set_entry(self.transitions_mut(from)?, from, stay);
            }
            (Fix::Transpose, RowId::Transitions(_)) => self.transpose(),
            (Fix::SplitSilent, RowId::Emissions(state)) => self.split_silent(state)?,
            (Fix::MarkExcerpt, RowId::Emissions(_)) => self.is_excerpt = true,
            _ => return Err(ModelError::NoSuchPart),
        }
        if let RowId::Block(_) = row {
            self.follow_blocks();
        }
        Ok(())
    }

    fn transpose(&mut self) {
        let before = self.clone();
        self.blocks = None;
        for state in &mut self.states {
            state.to.retain(|to, _| *to == Node::End);
        }
        for from in before.state_ids() {
            for (to, entry) in before.transitions(from.into()) {
                if let Node::State(to) = to {
                    self.states[to.0].to.insert(from.into(), entry.clone());
                }
            }
        }
    }

    /// A state whose emissions sum to s < 1 becomes two with the same way out: the old one, entered
    /// s of the time, and a silent one for the rest.
    fn split_silent(&mut self, state: StateId) -> Result<(), ModelError> {
        let emits = exact_total(self.entries(RowId::Emissions(state)));
        if emits >= Exact::one() {
            return Err(ModelError::NoSuchPart);
        }
        normalise(self.emissions_mut(state)?.values_mut().collect())?;
        let mut silent = State::named(format!("{}′", self.state(state).name));
        silent.to = self.state(state).to.clone();
        silent.group = self.state(state).group.clone();
        let silent = self.push_state(silent)?;
        for from in self.sources() {
            let into = self.transition(from, state.into()).exact().clone();
            let emitting = into.times(&emits);
            let row = self.transitions_mut(from)?;
            set_entry(row, silent.into(), Probability::from_exact(into.minus(&emitting)));
            set_entry(row, state.into(), Probability::from_exact(emitting));
        }
        Ok(())
    }
}

fn normalise(entries: Vec<&mut Probability>) -> Result<(), ModelError> {
    let sum = exact_total(entries.iter().map(|entry| &**entry));
    let scale = Exact::one().over(&sum).ok_or(ModelError::EmptyRow)?;
    for entry in entries {
        *entry = Probability::from_exact(entry.exact().times(&scale));
    }
    Ok(())
}

pub(crate) fn uniform<Key: Ord>(keys: Vec<Key>) -> Row<Key> {
    let share = Probability::one_in(keys.len());
    keys.into_iter().map(|key| (key, share.clone())).collect()
}
