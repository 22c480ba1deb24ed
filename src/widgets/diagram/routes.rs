//! The way that each arrow takes, and where its label goes.

use std::f64::consts::{FRAC_PI_2, TAU};

use trellis_engine::model::{Draft, Node, Probability};

use super::geometry::{Curve, Frame, Point};
use super::layout::Layout;

const LABEL_CHARS: usize = 9;

#[derive(Clone, Copy, PartialEq)]
pub struct Route {
    pub from: Node,
    pub to: Node,
    pub curve: Curve,
}

pub fn label_text(draft: &Draft, route: &Route) -> String {
    label_of(draft.transition(route.from, route.to))
}

/// As it was typed, unless that is long, as a trained number is.
fn label_of(probability: &Probability) -> String {
    let (typed, value) = (probability.as_str(), probability.to_f64());
    let most = if typed.contains('/') { LABEL_CHARS } else { LABEL_CHARS - 2 };
    match value {
        _ if typed.chars().count() <= most => typed.into(),
        0.001.. => format!("≈{}", (value * 1000.0).round() / 1000.0),
        _ => format!("≈{value:.0e}"),
    }
}

/// Half of a label's width and height.
pub fn label_size(text: &str) -> Point {
    Point::new(text.chars().count().min(LABEL_CHARS) as f64 * 3.7 + 2.0, 7.0)
}

/// Routes for some transitions, which are in order.
pub fn routes(draft: &Draft, layout: &Layout, transitions: &[(Node, Node)]) -> Vec<Route> {
    let route = |&(from, to): &(Node, Node)| {
        let has_twin = transitions.binary_search(&(to, from)).is_ok();
        let label_width = 2.0 * label_size(&label_of(draft.transition(from, to))).x;
        Route {
            from,
            to,
            curve: if from == to {
                self_loop(draft, layout, from)
            } else {
                between(layout, from, to, has_twin, label_width)
            },
        }
    };
    transitions.iter().map(route).collect()
}

/// The middle of each wanted label. Each takes the first spot that is clear of what came before.
pub fn labels(
    draft: &Draft,
    layout: &Layout,
    routes: &[Route],
    wanted: impl Fn(&Route) -> bool,
) -> Vec<Option<Point>> {
    if !routes.iter().any(&wanted) {
        return vec![None; routes.len()];
    }
    let mut taken: Vec<(Point, Point)> =
        layout.nodes.iter().map(|&node| (layout.centre(node), layout.half_size(node))).collect();
    let strokes: Vec<(&Route, Point)> = routes
        .iter()
        .flat_map(|route| (1..12).map(move |step| (route, route.curve.at(f64::from(step) / 12.0))))
        .collect();
    let fans_out =
        |route: &Route| routes.iter().filter(|other| other.from == route.from).count() > 6;
    let label = |route: &Route| {
        let size = label_size(&label_text(draft, route));
        let crowding = |spot: &Point| {
            let touches = |centre: Point, other: Point| {
                (spot.x - centre.x).abs() < size.x + other.x
                    && (spot.y - centre.y).abs() < size.y + other.y
            };
            20 * taken.iter().filter(|(centre, other)| touches(*centre, *other)).count()
                + strokes
                    .iter()
                    .filter(|(owner, point)| {
                        *owner != route && touches(*point, Point::new(1.0, 1.0))
                    })
                    .count()
        };
        let spot = wanted(route).then(|| {
            label_spots(&route.curve, size, route.from == route.to, fans_out(route))
                .into_iter()
                .min_by_key(crowding)
        })??;
        taken.push((spot, size));
        Some(spot)
    };
    routes.iter().map(label).collect()
}

fn label_spots(curve: &Curve, size: Point, is_loop: bool, fans_out: bool) -> Vec<Point> {
    let beside = |t: f64, side: f64| {
        let normal = (curve.at(t + 0.01) - curve.at(t - 0.01)).unit().left() * side;
        curve.at(t) + normal * (3.0 + normal.x.abs() * size.x + normal.y.abs() * size.y)
    };
    if is_loop {
        // Above a loop that points sideways, where it does not make the drawing wider.
        let (tip, base) = (curve.at(0.5), curve.at(0.0));
        let sideways = (tip.x - base.x).abs() > 1.4 * (tip.y - base.y).abs();
        let above = sideways.then(|| {
            Point::new(
                tip.x + (base.x - tip.x).signum() * 6.0,
                tip.y - (curve.0[1].y - curve.0[2].y).abs() * 0.28 - 9.0,
            )
        });
        return above.into_iter().chain([0.5, 0.3, 0.7].map(|t| beside(t, 1.0))).collect();
    }
    // The outer side first: left of a curve, and above a straight line.
    let [start, control, _, end] = curve.0;
    let is_straight = ((control - start).unit() - (end - start).unit()).length() < 0.01;
    let outer = if is_straight && end.x < start.x { -1.0 } else { 1.0 };
    // Many arrows from one state are furthest apart near their heads, where a label can sit on its own.
    let on_line = [0.7, 0.55, 0.82]
        .map(|t| curve.at(t))
        .into_iter()
        .filter(|_| fans_out && is_straight && (end - start).length() > 70.0);
    on_line
        .chain(
            [0.5, 0.35, 0.65, 0.22, 0.8]
                .into_iter()
                .flat_map(|t| [beside(t, outer), beside(t, -outer)]),
        )
        .collect()
}

/// Straight if nothing is in the way, and else bowed to its left as little as will do.
fn between(layout: &Layout, from: Node, to: Node, has_twin: bool, label_width: f64) -> Curve {
    let (start, end) = (layout.centre(from), layout.centre(to));
    let bowed = |bow: f64| {
        let bend = (start + end) * 0.5 + (end - start).unit().left() * bow;
        Curve::new(layout.rim(from, bend), bend, layout.rim(to, bend))
    };
    let reach =
        Frame::around([start, end].into_iter().map(|point| (point, Point::new(90.0, 90.0))));
    let near: Vec<Node> = layout
        .nodes
        .iter()
        .copied()
        .filter(|&node| node != from && node != to && reach.holds(layout.centre(node)))
        .collect();
    let is_clear = |curve: &Curve| {
        near.iter().all(|&node| {
            (1..16).all(|step| {
                (curve.at(f64::from(step) / 16.0) - layout.centre(node)).length()
                    > layout.half_size(node).x + 5.0
            })
        })
    };
    let length = (end - start).length();
    // A short, level arrow arches over its states to make room for its label.
    let cramped = (end.y - start.y).abs() < 1.0 && length - 2.0 * layout.radius < label_width;
    let least = if cramped {
        42.0
    } else if (end.y - start.y).abs() < 1.0 && !has_twin && !is_clear(&bowed(0.0)) {
        // High enough to pass over a neighbour's arch and its label.
        (length * 0.72).min(150.0)
    } else if has_twin {
        (length * 0.2).min(30.0)
    } else {
        0.0
    };
    let bows = [25.0, 50.0, 75.0, 105.0]
        .into_iter()
        .flat_map(|more| [Some(least + more), (!has_twin).then_some(-more)]);
    [least]
        .into_iter()
        .chain(bows.flatten())
        .map(bowed)
        .find(is_clear)
        .unwrap_or_else(|| bowed(least))
}

/// A loop points into the widest gap between the state's other arrows.
fn self_loop(draft: &Draft, layout: &Layout, node: Node) -> Curve {
    let centre = layout.centre(node);
    let joined = |&other: &Node| {
        other != node
            && !(draft.transition(node, other).is_zero() && draft.transition(other, node).is_zero())
    };
    let neighbours: Vec<Point> = layout
        .nodes
        .iter()
        .copied()
        .filter(joined)
        .map(|other| (layout.centre(other) - centre).unit())
        .collect();
    let room = |angle: f64| {
        neighbours
            .iter()
            .map(|&other| (other - Point::at_angle(angle)).length())
            .fold(1.55, f64::min)
    };
    // Level and upright loops look tidiest, so they come first and keep a tie.
    let angles = [0, 4, 8, 12, 2, 6, 10, 14, 1, 3, 5, 7, 9, 11, 13, 15]
        .map(|step| f64::from(step) * TAU / 16.0 - FRAC_PI_2);
    let angle =
        angles.into_iter().rev().max_by(|&a, &b| room(a).total_cmp(&room(b))).unwrap_or(0.0);
    let out = |turn: f64, reach: f64| centre + Point::at_angle(angle + turn) * reach;
    let (first, second) =
        (out(-0.6, layout.radius * 3.4 - 11.0), out(0.6, layout.radius * 3.4 - 11.0));
    Curve([layout.rim(node, first), first, second, layout.rim(node, second)])
}
