//! The M-step: from counts to probabilities.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Pseudocounts, Rules, Tie, TrainError};
use crate::limits;
use crate::model::{Draft, Node, Parameter, RowId, StateId, TrackParameter};

/// One probability, which tied rows share.
pub(super) struct Slot {
    pub indices: Vec<usize>,
    pub lock: Option<f64>,
    pseudocount: f64,
}

impl Slot {
    fn pooled(&self, numbers: &[f64]) -> f64 {
        self.indices.iter().map(|&index| numbers[index]).sum()
    }

    pub fn set(&self, values: &mut [f64], value: f64) {
        self.indices.iter().for_each(|&index| values[index] = value);
    }
}

/// One row, or some that are tied.
pub(super) struct SharedRow(pub Vec<Slot>);

impl SharedRow {
    pub fn free(&self) -> impl Iterator<Item = &Slot> {
        self.0.iter().filter(|slot| slot.lock.is_none())
    }

    /// What the locks leave of 1.
    pub fn room(&self) -> f64 {
        (1.0 - self.0.iter().filter_map(|slot| slot.lock).sum::<f64>()).max(0.0)
    }

    fn total(&self, counts: &[f64]) -> f64 {
        self.free().map(|slot| slot.pooled(counts) + slot.pseudocount).sum()
    }

    /// Shares the room among the free slots by some weights, unless they are all 0.
    pub fn share(&self, values: &mut [f64], weight: impl FnMut(&Slot) -> f64) -> Option<()> {
        let weights: Vec<f64> = self.free().map(weight).collect();
        let total = Some(weights.iter().sum::<f64>()).filter(|&total| total > 0.0)?;
        let room = self.room();
        self.free()
            .zip(weights)
            .for_each(|(slot, weight)| slot.set(values, room * (weight / total)));
        Some(())
    }
}

/// A model's shape, with the rules by which counts become its probabilities.
pub struct Estimator {
    pub(super) draft: Draft,
    parameters: Vec<Parameter>,
    pub(super) given: Vec<f64>,
    pub(super) rows: Vec<SharedRow>,
    /// For each parameter, its row and its slot in that.
    places: Vec<(usize, usize)>,
    evens_empty_rows: bool,
    pub(super) measures: Vec<TrackParameter>,
    pub(super) track_locks: BTreeSet<TrackParameter>,
    /// For each state, the first of those that share its distributions.
    pub(super) tie_of: Vec<StateId>,
    /// The mean and the standard deviation of each track's data.
    pub(super) spreads: Vec<[f64; 2]>,
}

/// What an estimate rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Basis {
    /// Its share of its row's counts.
    Counts,
    /// It is locked.
    Lock,
    /// Its row has no counts, and keeps its values.
    Kept,
    /// Its row has no counts, and becomes uniform.
    Evened,
}

/// How one probability is estimated: `room` × (`count` + `pseudocount`) / `total`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Division {
    /// Which probability it is.
    pub parameter: Parameter,
    /// Whether that formula applies.
    pub basis: Basis,
    /// Its count, with those of the parameters that it is tied to.
    pub count: f64,
    /// Those parameters.
    pub tied: Vec<Parameter>,
    /// What the prior adds.
    pub pseudocount: f64,
    /// Count plus pseudocount, for each entry of its row that is not locked.
    pub terms: Vec<f64>,
    /// Their sum.
    pub total: f64,
    /// What the row's locks leave of 1.
    pub room: f64,
    /// The probability.
    pub result: f64,
}

impl Estimator {
    /// `background` has each symbol's share of the data, and only [`Pseudocounts::Background`] needs it.
    /// For numbers it has each track's mean and standard deviation.
    pub fn new(draft: &Draft, rules: &Rules, background: &[f64]) -> Result<Self, TrainError> {
        if !(0.0..=limits::PSEUDOCOUNT).contains(&rules.pseudocounts.amount()) {
            return Err(TrainError::Pseudocount);
        }
        let parameters = draft.parameters();
        let measures = draft.track_parameters();
        let given = parameters.iter().map(|&parameter| draft.parameter(parameter).to_f64());
        let given = given.chain(measures.iter().map(|&own| draft.track_parameter(own))).collect();
        let spread =
            |track: usize| background.as_chunks().0.get(track).copied().unwrap_or([0.0, 1.0]);
        let places = vec![(0, 0); parameters.len()];
        let mut estimator = Self {
            draft: draft.clone(),
            parameters,
            given,
            rows: Vec::new(),
            places,
            evens_empty_rows: rules.evens_empty_rows,
            track_locks: measures
                .iter()
                .copied()
                .filter(|own| rules.track_locks.contains(own))
                .collect(),
            measures,
            tie_of: draft.state_ids().collect(),
            spreads: (0..draft.tracks().len()).map(spread).collect(),
        };
        for tie in rules.ties.iter().filter(|tie| estimator.is_of_numbers(tie)).collect::<Vec<_>>()
        {
            estimator.tie_distributions(tie)?;
        }
        for members in estimator.tied_rows(rules)? {
            let row = estimator.shared_row(&members, rules, background)?;
            for (place, slot) in row.0.iter().enumerate() {
                slot.indices
                    .iter()
                    .for_each(|&index| estimator.places[index] = (estimator.rows.len(), place));
            }
            estimator.rows.push(row);
        }
        Ok(estimator)
    }

    fn is_of_numbers(&self, tie: &Tie) -> bool {
        matches!(tie, Tie::Emissions(_)) && self.draft.alphabet().is_numbers()
    }

    fn tie_distributions(&mut self, tie: &Tie) -> Result<(), TrainError> {
        let (Tie::Emissions(states) | Tie::Transitions(states)) = tie;
        let emits =
            |state: &StateId| self.draft.states.get(state.0).is_some_and(|own| !own.is_silent());
        if let Some(&odd) = states.iter().find(|state| !emits(state)) {
            let other = states.iter().find(|&&state| state != odd).unwrap_or(&odd);
            return Err(self.unlike(RowId::Emissions(*other), RowId::Emissions(odd)));
        }
        let firsts: BTreeSet<StateId> = states.iter().map(|state| self.tie_of[state.0]).collect();
        for own in self.tie_of.iter_mut().filter(|own| firsts.contains(own)) {
            *own = firsts.first().copied().unwrap_or(*own);
        }
        Ok(())
    }

    /// Every row's indices, with tied rows together. Ties that share a state are one tie.
    fn tied_rows(&self, rules: &Rules) -> Result<Vec<Vec<Range<usize>>>, TrainError> {
        let (mut groups, mut start) = (Vec::new(), 0);
        for row in self.parameters.chunk_by(|left, right| left.row() == right.row()) {
            groups.push(std::iter::once(start..start + row.len()).collect::<Vec<_>>());
            start += row.len();
        }
        for rows in rules.ties.iter().filter(|tie| !self.is_of_numbers(tie)).map(|tie| tie.rows()) {
            let is_tied = |range: &Range<usize>| rows.contains(&self.parameters[range.start].row());
            let (tied, rest): (Vec<_>, Vec<_>) =
                groups.into_iter().partition(|group| group.iter().any(is_tied));
            if let Some(&missing) = rows.iter().find(|&&row| {
                tied.iter().flatten().all(|range| self.parameters[range.start].row() != row)
            }) {
                return Err(
                    self.unlike(rows[usize::from(rows.len() > 1 && rows[0] == missing)], missing)
                );
            }
            groups =
                rest.into_iter().chain([tied.concat()]).filter(|group| !group.is_empty()).collect();
        }
        Ok(groups)
    }

    fn unlike(&self, one: RowId, other: RowId) -> TrainError {
        let name = |row| match row {
            RowId::Transitions(Node::State(state)) | RowId::Emissions(state) => {
                self.draft.states.get(state.0).map(|state| state.name.clone())
            }
            _ => None,
        };
        name(one)
            .zip(name(other))
            .map_or(TrainError::NoSuchState, |(one, other)| TrainError::UnlikeRows(one, other))
    }

    fn shared_row(
        &self,
        members: &[Range<usize>],
        rules: &Rules,
        background: &[f64],
    ) -> Result<SharedRow, TrainError> {
        let key = |index: usize| match self.parameters[index] {
            Parameter::Transition(_, to) => (Some(to), None),
            Parameter::Emission(_, symbol) => (None, Some(symbol)),
        };
        let (first, mut orders) = (
            &members[0],
            members.iter().map(|range| range.clone().collect::<Vec<_>>()).collect::<Vec<_>>(),
        );
        let is_like_first =
            |range: &Range<usize>| range.clone().map(key).eq(first.clone().map(key));
        let is_emitted = key(first.start).1.is_some();
        if let Some(odd) = members
            .iter()
            .find(|range| range.len() != first.len() || (is_emitted && !is_like_first(range)))
        {
            return Err(
                self.unlike(self.parameters[first.start].row(), self.parameters[odd.start].row())
            );
        }
        if !members.iter().all(is_like_first) {
            let from_itself = |&index: &usize| {
                key(index).0.map(|to| (to == Node::End, to < self.parameters[index].node()))
            };
            orders.iter_mut().for_each(|order| order.sort_by_key(from_itself));
        }

        let share = |index: usize| {
            key(index).1.and_then(|symbol| background.get(symbol.index()).copied()).unwrap_or(1.0)
        };
        let all_shares = first.clone().map(share).sum::<f64>().max(f64::MIN_POSITIVE);
        let slot = |place: usize| {
            let indices: Vec<usize> = orders.iter().map(|order| order[place]).collect();
            let locked: Vec<usize> = indices
                .iter()
                .copied()
                .filter(|&index| rules.locks.contains(&self.parameters[index]))
                .collect();
            if let Some(&other) =
                locked.iter().find(|&&other| self.given[other] != self.given[locked[0]])
            {
                let [one, other] = [locked[0], other]
                    .map(|index| self.draft.parameter_name(self.parameters[index]));
                return Err(TrainError::UnlikeLocks(one, other));
            }
            let pseudocount = match rules.pseudocounts {
                Pseudocounts::Background(weight) => weight * share(indices[0]) / all_shares,
                Pseudocounts::Model(weight) => {
                    weight * indices.iter().map(|&index| self.given[index]).sum::<f64>()
                        / indices.len() as f64
                }
                each => each.amount(),
            };
            Ok(Slot { lock: locked.first().map(|&index| self.given[index]), indices, pseudocount })
        };
        let row = SharedRow((0..first.len()).map(slot).collect::<Result<_, _>>()?);
        let excess = row.0.iter().filter_map(|slot| slot.lock).sum::<f64>() - 1.0;
        if let [one, other, ..] = members
            && (excess > limits::ROW_TOLERANCE
                || (row.free().count() == 0 && excess < -limits::ROW_TOLERANCE))
        {
            let [one, other] = [one, other]
                .map(|range| self.draft.node_name(self.parameters[range.start].node()).into());
            return Err(TrainError::CrowdedLocks(one, other));
        }
        Ok(row)
    }

    /// The model that it was made for.
    pub fn model(&self) -> &Draft {
        &self.draft
    }

    /// What is estimated: all that is not 0 in the model.
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// A parameter's place among those, if the model has it.
    pub fn index(&self, parameter: Parameter) -> Option<usize> {
        self.parameters.binary_search(&parameter).ok()
    }

    pub(super) fn place(&self, index: usize) -> (&SharedRow, &Slot) {
        let (row, slot) = self.places[index];
        (&self.rows[row], &self.rows[row].0[slot])
    }

    /// Whether training can change a parameter: it is neither locked nor its row's only free entry.
    pub fn is_free(&self, parameter: Parameter) -> bool {
        self.index(parameter)
            .map(|index| self.place(index))
            .is_some_and(|(row, slot)| slot.lock.is_none() && row.free().count() > 1)
    }

    /// The model's own values, with tied rows at their mean, and rows that miss 1 normalised.
    pub fn start(&self) -> Vec<f64> {
        let mut values = self.given.clone();
        let misses_one = |row: &SharedRow| {
            (row.0.iter().map(|slot| slot.pooled(&self.given)).sum::<f64>() - 1.0).abs() > 1e-12
        };
        for row in self.rows.iter().filter(|row| row.0[0].indices.len() > 1 || misses_one(row)) {
            row.0.iter().for_each(|slot| {
                slot.lock.into_iter().for_each(|lock| slot.set(&mut values, lock))
            });
            row.share(&mut values, |slot| slot.pooled(&self.given));
        }
        self.set_distributions(&mut values, |state, track| self.tied_mean(state, track));
        values
    }

    /// The probabilities that some counts give. `before` has the values that a row can keep.
    pub fn estimate(&self, counts: &[f64], before: &[f64]) -> Vec<f64> {
        let mut values = before.to_vec();
        for row in &self.rows {
            if row.share(&mut values, |slot| slot.pooled(counts) + slot.pseudocount).is_none()
                && self.evens_empty_rows
            {
                row.share(&mut values, |_| 1.0);
            }
        }
        for (value, &parameter) in values[self.parameters.len()..].iter_mut().zip(&self.measures) {
            *value =
                self.average(parameter, counts, before).map_or(*value, |average| average.result);
        }
        values
    }

    /// How [`estimate`](Self::estimate) gets one probability, if the model has it.
    pub fn division(
        &self,
        parameter: Parameter,
        counts: &[f64],
        before: &[f64],
    ) -> Option<Division> {
        let index = self.index(parameter)?;
        let (row, slot) = self.place(index);
        let (count, total, room) = (slot.pooled(counts), row.total(counts), row.room());
        let (basis, result) = match slot.lock {
            Some(lock) => (Basis::Lock, lock),
            None if total > 0.0 => (Basis::Counts, room * ((count + slot.pseudocount) / total)),
            None if self.evens_empty_rows => (Basis::Evened, room / row.free().count() as f64),
            None => (Basis::Kept, before[index]),
        };
        let tied = slot
            .indices
            .iter()
            .filter(|&&other| other != index)
            .map(|&other| self.parameters[other])
            .collect();
        let terms = row.free().map(|slot| slot.pooled(counts) + slot.pseudocount).collect();
        Some(Division {
            parameter,
            basis,
            count,
            tied,
            pseudocount: slot.pseudocount,
            terms,
            total,
            room,
            result,
        })
    }

    /// Σ r ln θ: the logarithm of the prior, but for a constant. Tied rows count once.
    pub fn ln_prior(&self, values: &[f64]) -> f64 {
        let slots = self
            .rows
            .iter()
            .filter(|row| row.room() > 0.0)
            .flat_map(SharedRow::free)
            .filter(|slot| slot.pseudocount > 0.0);
        slots.map(|slot| slot.pseudocount * values[slot.indices[0]].ln()).sum()
    }
}
