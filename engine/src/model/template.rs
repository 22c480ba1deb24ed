use super::rows::uniform;
use super::{Alphabet, Draft, ModelError, Node, Probability, State, StateId};
use crate::limits;
use crate::number::{Exact, Number};

/// A shape to start a model from. Every state emits every symbol alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Template {
    /// States that only loop on themselves, with Begin leading to the first.
    Blank,
    /// Every state leads to every state.
    Complete,
    /// Each state loops or moves on, and the last leads to End.
    LeftToRight,
    /// Each state loops or moves on, and the last leads to the first. A path can start anywhere.
    Wheel,
    /// A chain that starts and finishes at a silent hub, which leads round again or to End.
    Loop,
}

impl Template {
    /// A model of this shape with `count` emitting states.
    pub fn draft(self, count: usize, alphabet: Alphabet) -> Result<Draft, ModelError> {
        let (most, total) = if self == Self::Complete {
            (limits::COMPLETE_STATES, count)
        } else {
            (limits::STATES, count.saturating_add(usize::from(self == Self::Loop)))
        };
        if count == 0 {
            return Err(ModelError::NoStates);
        } else if total > most {
            return Err(ModelError::LargeTemplate(most - (total - count)));
        }
        let node = |index: usize| Node::State(StateId(index));
        let all = || uniform((0..count).map(node).collect());
        let hub = node(count);
        let to = |index: usize| {
            let (own, next) = (node(index), node(index + 1));
            match self {
                Self::Blank => uniform(vec![own]),
                Self::Complete => all(),
                Self::LeftToRight => uniform(vec![own, if next == hub { Node::End } else { next }]),
                Self::Wheel if count == 1 => uniform(vec![own]),
                Self::Wheel => [(own, tenths(1)), (node((index + 1) % count), tenths(9))].into(),
                Self::Loop => [(own, tenths(1)), (next, tenths(9))].into(),
            }
        };
        let states = (0..count).map(|index| State {
            to: to(index),
            emit: Some(uniform(alphabet.symbols().collect())),
            ..State::named(format!("S{}", index + 1))
        });
        let mut draft = Draft::new(alphabet.clone(), states.collect());
        draft.has_end = matches!(self, Self::LeftToRight | Self::Loop);
        draft.start = match self {
            Self::Blank | Self::LeftToRight => uniform(vec![node(0)]),
            Self::Complete | Self::Wheel => all(),
            Self::Loop => uniform(vec![hub]),
        };
        if self == Self::Loop {
            draft.states.push(State {
                to: [(node(0), tenths(8)), (Node::End, tenths(2))].into(),
                ..State::named("Hub".into())
            });
        }
        draft.follow_tracks(&[]);
        Ok(draft)
    }
}

fn tenths(count: usize) -> Probability {
    Probability::from_exact(Exact::whole(count).times(Probability::one_in(10).exact()))
}
