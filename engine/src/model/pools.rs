use serde::{Deserialize, Serialize};

use super::{Draft, StateId};

/// Whether states count alone, or with their group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pooling {
    /// Each state alone.
    States,
    /// Each group together. A state without a group stays alone.
    Groups,
}

/// Emitting states whose posteriors are added up: a group, or one state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pool {
    /// The group's name, or the state's.
    pub name: String,
    /// The group's name, or the state's label.
    pub title: String,
    /// Its states, in order. There is at least one.
    pub states: Vec<StateId>,
}

impl Draft {
    /// Whether some state has a group.
    pub fn has_groups(&self) -> bool {
        self.states.iter().any(|state| state.group.is_some())
    }

    /// The emitting states, pooled.
    pub fn pools(&self, pooling: Pooling) -> Vec<Pool> {
        let group_of = |id: StateId| self.state(id).group().filter(|_| pooling == Pooling::Groups);
        let mut pools: Vec<Pool> = Vec::new();
        for id in self.state_ids().filter(|&id| !self.state(id).is_silent()) {
            let (state, group) = (self.state(id), group_of(id));
            let joined =
                group.and_then(|_| pools.iter_mut().find(|p| group_of(p.states[0]) == group));
            match joined {
                Some(pool) => pool.states.push(id),
                None => pools.push(Pool {
                    name: group.unwrap_or(state.name()).into(),
                    title: group.unwrap_or(state.title()).into(),
                    states: vec![id],
                }),
            }
        }
        pools
    }
}
