//! Dense parts of a model, whose arrows would hide each other.

use trellis_engine::model::{Draft, Node, Pool, Pooling};
use trellis_state::text::shortened;
use yew::prelude::*;

use super::geometry::{Curve, Frame, Point};
use super::layout::Layout;
use crate::widgets::palette::state_style;

/// Up to this many arrows are all drawn. Past it, a state with many folds its own.
pub const FEW_ARROWS: usize = 24;
const MOST_FROM_A_STATE: usize = 4;
const MOST_ARROWS: usize = 400;
/// Past this many, hairlines would be a grey disc.
const MOST_HAIRLINES: usize = 300;

#[derive(PartialEq)]
pub struct Folding {
    /// The arrows that are always drawn, in order.
    pub open: Vec<(Node, Node)>,
    /// The nodes whose arrows are not, and how many those are.
    pub sources: Vec<Node>,
    pub count: usize,
}

#[derive(Default)]
pub struct StandIns {
    pub groups: Vec<(Pool, Frame)>,
    pub bundles: Vec<Curve>,
    pub hairlines: Vec<[Point; 2]>,
}

impl Folding {
    pub fn new(draft: &Draft) -> Self {
        let degree = |from: Node| draft.transitions(from).count();
        let total: usize = draft.sources().map(degree).sum();
        let light: usize =
            draft.sources().map(degree).filter(|&degree| degree <= MOST_FROM_A_STATE).sum();
        let is_dense = draft.state_ids().any(|state| degree(state.into()) > MOST_FROM_A_STATE);
        let folds = |&from: &Node| {
            let is_heavy = degree(from)
                > if from == Node::Begin && !is_dense { FEW_ARROWS } else { MOST_FROM_A_STATE };
            total > FEW_ARROWS && (is_heavy || light > MOST_ARROWS)
        };
        let (sources, others): (Vec<Node>, Vec<Node>) = draft.sources().partition(folds);
        let open: Vec<_> = others
            .into_iter()
            .flat_map(|from| draft.transitions(from).map(move |(to, _)| (from, to)))
            .collect();
        Self { count: total - open.len(), open, sources }
    }

    /// What stands for the folded arrows: a frame round each group with one broad arrow to each
    /// other, or without groups a faint line for each.
    pub fn stand_ins(&self, draft: &Draft, layout: &Layout) -> StandIns {
        let groups = self.groups(draft, layout);
        let frame_of = |node: Node| {
            groups.iter().position(|(pool, _)| {
                node.state().is_some_and(|state| pool.states.contains(&state))
            })
        };
        let (mut bundles, mut hairlines) = (Vec::new(), Vec::new());
        let arrows = self
            .sources
            .iter()
            .flat_map(|&from| draft.transitions(from).map(move |(to, _)| (from, to)));
        for (from, to) in arrows.filter(|_| self.count <= MOST_HAIRLINES || !groups.is_empty()) {
            match (frame_of(from), frame_of(to)) {
                (Some(first), Some(second)) if first == second => {}
                (first, Some(second)) if first.is_some() || from == Node::Begin => {
                    bundles.extend((!bundles.contains(&(first, second))).then_some((first, second)))
                }
                _ if self.count <= MOST_HAIRLINES => {
                    hairlines.push([layout.centre(from), layout.centre(to)])
                }
                _ => {}
            }
        }
        let bundle = |&(first, second): &(Option<usize>, usize)| {
            let begin = Frame::around(
                [(layout.centre(Node::Begin), layout.half_size(Node::Begin))].into_iter(),
            );
            let (from, to) = (first.map_or(begin, |index| groups[index].1), groups[second].1);
            let aside = (to.centre() - from.centre()).unit().left()
                * if first.is_some() { 14.0 } else { 0.0 };
            let (start, end) = (from.rim(to.centre()) + aside, to.rim(from.centre()) + aside);
            let middle = (start + end) * 0.5;
            let is_clear = groups.iter().all(|(_, frame)| !frame.holds(middle));
            is_clear.then(|| Curve::new(start, middle, end))
        };
        StandIns { bundles: bundles.iter().filter_map(bundle).collect(), groups, hairlines }
    }

    pub fn drawn(&self, draft: &Draft, layout: &Layout) -> Html {
        let StandIns { groups, bundles, hairlines } = self.stand_ins(draft, layout);
        let lines: String = hairlines.iter().map(|[from, to]| format!("M{from}L{to}")).collect();
        let frames = groups.iter().map(|(pool, Frame { corner, size })| html! {
            <g
                class="group"
                style={state_style(draft, pool.states[0].into())}
                transform={format!("translate({corner})")}
            >
                <rect width={size.x.to_string()} height={size.y.to_string()} rx="14" />
                <text x="10" y={(size.y - 8.0).to_string()}>{ shortened(&pool.title, 24) }</text>
            </g>
        });
        let bundles =
            bundles.iter().map(|curve| html! { <g class="arrow bundle">{ curve.drawn(12.0) }</g> });
        html! { <g><path class="hairlines" d={lines} /><>{ for frames }</><>{ for bundles }</></g> }
    }

    /// The folded groups that a frame can hold without holding a stranger.
    fn groups(&self, draft: &Draft, layout: &Layout) -> Vec<(Pool, Frame)> {
        let padding = Point::new(layout.radius + 13.0, layout.radius + 29.0);
        let pools = draft
            .pools(Pooling::Groups)
            .into_iter()
            .filter(|pool| pool.states.len() > 1 && self.sources.contains(&pool.states[0].into()));
        let framed = pools.map(|pool| {
            let frame = Frame::around(
                pool.states.iter().map(|&state| (layout.centre(state.into()), padding)),
            );
            (pool, frame)
        });
        framed
            .filter(|(pool, frame)| {
                layout.nodes.iter().filter(|&&node| frame.holds(layout.centre(node))).count()
                    == pool.states.len()
            })
            .collect()
    }
}
