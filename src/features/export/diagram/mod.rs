//! The diagram at rest, with the places and the curves that it has on screen.

mod dot;
mod svg;
mod tikz;

use trellis_engine::model::{Draft, Node};
use trellis_engine::pair::{PairModel, PairState};
use trellis_state::text::shortened;

use super::file::Form;
use super::text;
use crate::widgets::diagram::folding::{FEW_ARROWS, Folding, StandIns};
use crate::widgets::diagram::geometry::{Curve, Frame, Point};
use crate::widgets::diagram::layout::{Layout, Shape};
use crate::widgets::diagram::pair;
use crate::widgets::diagram::routes::{label_size, label_text, labels, routes};
use crate::widgets::palette::{COLOURS, colour_of, hex};

const NAME_CHARS: usize = 7;
const HEAD: f64 = 8.0;
const BUNDLE_HEAD: f64 = 12.0;

struct State {
    name: String,
    centre: Point,
    half_size: Point,
    shape: Shape,
    colour: &'static str,
    is_hollow: bool,
}

impl State {
    /// The name as the shape has room for it, and the size of its type in pixels.
    fn caption(&self) -> (String, f64) {
        let name = shortened(&self.name, NAME_CHARS);
        let fitting =
            (self.half_size.x * 2.7 / name.chars().count() as f64).min(self.half_size.y * 0.72);
        (name, if self.shape == Shape::Pill { 12.0 } else { fitting })
    }
}

struct Arrow {
    curve: Curve,
    /// Its line's width in pixels.
    width: f64,
    head: f64,
    label: Option<(Point, String)>,
}

struct Group {
    title: String,
    frame: Frame,
    colour: &'static str,
}

pub struct Drawing {
    title: String,
    states: Vec<State>,
    arrows: Vec<Arrow>,
    groups: Vec<Group>,
    hairlines: Vec<[Point; 2]>,
    /// Every transition, drawn or not: two indices into `states`, and its probability.
    transitions: Vec<(usize, usize, String)>,
}

impl Drawing {
    /// Whether some transition goes without its arrow or its number.
    pub fn is_crowded(draft: &Draft) -> bool {
        draft.sources().flat_map(|from| draft.transitions(from)).nth(FEW_ARROWS).is_some()
    }

    pub fn new(draft: &Draft, is_wide: bool) -> Self {
        let (layout, folding) = (Layout::new(draft, !is_wide), Folding::new(draft));
        let all: Vec<(Node, Node)> = (draft.sources())
            .flat_map(|from| draft.transitions(from).map(move |(to, _)| (from, to)))
            .collect();
        // No arrow of a profile hides another.
        let (shown, StandIns { groups, bundles, hairlines }) = if layout.is_profile() {
            (&all, StandIns::default())
        } else {
            (&folding.open, folding.stand_ins(draft, &layout))
        };
        let routes = routes(draft, &layout, shown);
        let spots = labels(draft, &layout, &routes, |_| routes.len() <= FEW_ARROWS);
        let arrows = routes.iter().zip(spots).map(|(route, spot)| Arrow {
            curve: route.curve,
            width: 1.0 + 1.4 * draft.transition(route.from, route.to).to_f64(),
            head: HEAD,
            label: spot.map(|spot| (spot, label_text(draft, route))),
        });
        let bundles = bundles.into_iter().map(|curve| Arrow {
            curve,
            width: 4.0,
            head: BUNDLE_HEAD,
            label: None,
        });
        let state = |&node: &Node| State {
            name: draft.node_name(node).into(),
            centre: layout.centre(node),
            half_size: layout.half_size(node),
            shape: layout.shape(node),
            colour: node.state().map_or("5d6478", |state| hex(colour_of(draft, state))),
            is_hollow: node.state().is_none_or(|state| draft.state(state).is_silent()),
        };
        let groups = groups.into_iter().map(|(pool, frame)| Group {
            title: shortened(&pool.title, 24),
            colour: hex(colour_of(draft, pool.states[0])),
            frame,
        });
        let index = |node: Node| layout.nodes.binary_search(&node).unwrap_or(0);
        let transition = |&(from, to): &(Node, Node)| {
            (index(from), index(to), draft.transition(from, to).to_string())
        };
        Self {
            title: draft.name().unwrap_or(text::DIAGRAM).into(),
            states: layout.nodes.iter().map(state).collect(),
            arrows: arrows.chain(bundles).collect(),
            groups: groups.collect(),
            transitions: all.iter().map(transition).collect(),
            hairlines,
        }
    }

    pub fn of_pair(model: &PairModel) -> Self {
        let states = PairState::ALL.map(|state| State {
            name: state.name().into(),
            centre: pair::centre(state),
            half_size: Point::new(pair::RADIUS, pair::RADIUS),
            shape: Shape::Circle,
            colour: hex(COLOURS[state as usize].0),
            is_hollow: false,
        });
        let both =
            pair::arrows(model.has_end()).map(|pair::Arrow { from, to, curve, label, spot }| {
                let arrow =
                    Arrow { curve, width: 1.3, head: HEAD, label: Some((spot, label.clone())) };
                (arrow, (from as usize, to as usize, label))
            });
        let (arrows, transitions) = both.into_iter().unzip();
        let (title, groups, hairlines) = (text::PAIR_FILE.into(), Vec::new(), Vec::new());
        Self { title, states: states.into(), arrows, groups, hairlines, transitions }
    }

    pub fn text(&self, form: Form) -> String {
        match form {
            Form::Tikz => tikz::document(self),
            Form::Dot => dot::graph(self),
            _ => svg::picture(self),
        }
    }

    /// All that is drawn, with a margin.
    fn frame(&self) -> Frame {
        let states = self.states.iter().map(|state| (state.centre, state.half_size));
        let groups = self.groups.iter().map(|group| (group.frame.centre(), group.frame.size * 0.5));
        let bends = (self.arrows.iter())
            .flat_map(|arrow| [0.3, 0.5, 0.7].map(|t| (arrow.curve.at(t), Point::default())));
        let labels = self.arrows.iter().filter_map(|arrow| arrow.label.as_ref());
        let labels = labels.map(|(spot, label)| (*spot, label_size(label)));
        let all = states.chain(groups).chain(bends).chain(labels);
        Frame::around(all.map(|(centre, half)| (centre, half + Point::new(10.0, 10.0))))
    }
}
