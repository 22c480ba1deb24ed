//! The state diagram, which is also an editor.

mod arrange;
mod camera;
mod controls;
pub mod folding;
pub mod geometry;
pub mod layout;
pub mod pair;
mod parts;
pub mod routes;
mod still;

use std::rc::Rc;

use trellis_engine::model::{Draft, Edit, Node, StateId};
use web_sys::Element;
use yew::prelude::*;

use self::camera::use_camera;
use self::controls::{Controls, Gesture, use_touch_grip};
use self::folding::{FEW_ARROWS, Folding};
use self::geometry::{Frame, Point};
use self::layout::Layout;
use self::routes::{Route, label_size, label_text, labels, routes};
use super::lighting::{Lighting, node_key};
use super::probability_field::use_refusals;
use super::text;
use crate::browser::callbacks::use_stable;
use crate::browser::events::focus_within;
use crate::browser::viewport::use_viewport;

pub use geometry::Curve;
pub use still::{Still, symbol_style};

/// In a crowd, a step labels its arrows only if they are this few. The explanation lists them all.
const MOST_STEP_LABELS: usize = 4;
/// A profile's arrows are drawn this many pixels beyond the view, up to so many.
const OVERSCAN: f64 = 170.0;
const MOST_UNFOLDED: usize = 400;

/// What is selected in the diagram.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pick {
    Node(Node),
    Arrow(Node, Node),
}

#[derive(PartialEq, Properties)]
pub struct DiagramProps {
    pub draft: Rc<Draft>,
    pub lighting: Rc<Lighting>,
    pub selected: Option<Pick>,
    /// The states to warn of.
    pub flawed: Vec<StateId>,
    /// Where a simulation is.
    pub visited: Option<Node>,
    /// Whether it fills the room that it is given, rather than taking what it needs.
    pub fills: bool,
    pub on_select: Callback<Option<Pick>>,
    pub on_edit: Callback<Edit>,
    pub on_finish: Callback<()>,
}

impl DiagramProps {
    /// The arrows that are drawn and labelled even in a crowd: the selection's, or else the step's.
    fn in_focus(&self) -> Vec<(Node, Node)> {
        let out_of = |from: Node| {
            self.draft.transitions(from).map(move |(to, _)| (from, to)).take(FEW_ARROWS)
        };
        match self.selected {
            Some(Pick::Node(node)) => out_of(node).collect(),
            Some(Pick::Arrow(from, to)) => out_of(from).chain([(from, to)]).collect(),
            None => self.lighting.transitions().take(FEW_ARROWS).collect(),
        }
    }
}

/// All that is drawn whatever the step, so that stepping moves nothing.
fn content(draft: &Draft, layout: &Layout, folding: &Folding) -> Frame {
    let open = routes(draft, layout, &folding.open);
    let spots = labels(draft, layout, &open, |_| open.len() <= FEW_ARROWS);
    let margin = |node: Node| {
        if node.state().is_some() && folding.sources.contains(&node) {
            Point::new(44.0, 44.0)
        } else {
            if node.state().is_some() {
                Point::new(3.0, 16.0)
            } else {
                Point::new(if node == Node::Begin { 14.0 } else { 3.0 }, 3.0)
            }
        }
    };
    let nodes = layout
        .nodes
        .iter()
        .map(|&node| (layout.centre(node), layout.half_size(node) + margin(node)));
    let bends = open.iter().map(|route| (route.curve.at(0.5), Point::new(4.0, 4.0)));
    let texts = open
        .iter()
        .zip(spots)
        .filter_map(|(route, spot)| Some((spot?, label_size(&label_text(draft, route)))));
    let mut frame = Frame::around(nodes.chain(bends).chain(texts));
    if open.len() > FEW_ARROWS {
        frame =
            Frame::around([(frame.centre(), frame.size * 0.5 + Point::new(4.0, 16.0))].into_iter());
    }
    frame
}

#[component]
pub fn Diagram(props: &DiagramProps) -> Html {
    let DiagramProps { draft, selected, fills, .. } = props;
    let (scroller, svg, gesture) =
        (use_node_ref(), use_node_ref(), use_state_eq(|| None::<Gesture>));
    use_touch_grip(&svg);
    let (on_refusal, refusals) = use_refusals();
    let resting = use_memo((draft.clone(), !fills), |(draft, is_narrow)| {
        let (layout, folding) = (Layout::new(draft, *is_narrow), Rc::new(Folding::new(draft)));
        (content(draft, &layout, &folding), Rc::new(layout), folding)
    });
    let (content, at_rest, folding) = &*resting;
    let is_placed = at_rest.nodes.iter().any(|&node| draft.spot(node).is_some());
    let viewport = use_viewport(&scroller).get();
    let camera = use_camera(
        *content,
        viewport,
        *fills,
        is_placed || matches!(selected, Some(Pick::Arrow(..))),
        is_placed && selected.is_none() && props.visited.is_none() && props.in_focus().is_empty(),
    );
    let layout = match *gesture {
        Some(Gesture::Hold { node, now: Some(point), .. }) if at_rest.nodes.contains(&node) => {
            Rc::new(at_rest.with_node_at(node, point))
        }
        _ => at_rest.clone(),
    };
    // A gesture does not outlive its nodes. It does outlive a rename, which the press itself can enter.
    use_effect_with(at_rest.nodes.clone(), {
        let gesture = gesture.setter();
        move |_| gesture.set(None)
    });
    let is_stale =
        matches!(*gesture, Some(Gesture::Draw { from, .. }) if !at_rest.nodes.contains(&from));

    let in_focus = props.in_focus();
    let mut shown: Vec<(Node, Node)> = folding.open.iter().chain(&in_focus).copied().collect();
    // A long profile has too many arrows to draw at once, but none hides another.
    let is_unfolded = at_rest.is_profile() && !camera.is_map;
    if is_unfolded {
        let view = viewport.left - OVERSCAN..viewport.left + viewport.width + OVERSCAN;
        let near = folding
            .sources
            .iter()
            .filter(|&&from| view.contains(&camera.project(at_rest.centre(from)).x));
        shown.extend(
            near.flat_map(|&from| draft.transitions(from).map(move |(to, _)| (from, to)))
                .take(MOST_UNFOLDED),
        );
    }
    shown.sort();
    shown.dedup();
    let routes = use_memo((draft.clone(), layout.clone(), shown), |(draft, layout, shown)| {
        routes(draft, layout, shown)
    });
    let folded =
        use_memo((draft.clone(), layout.clone()), |(draft, layout)| folding.drawn(draft, layout));
    let is_readable = selected.is_some() || in_focus.len() <= MOST_STEP_LABELS;
    let spots = labels(draft, &layout, &routes, |route| {
        (is_readable && in_focus.contains(&(route.from, route.to)))
            || (folding.open.len() <= FEW_ARROWS && !folding.sources.contains(&route.from))
    });

    let followed = props
        .visited
        .or(in_focus.first().map(|&(from, to)| if selected.is_some() { from } else { to }));
    let overflows = camera.frame.size.x * camera.scale > viewport.width + 1.0
        || camera.frame.size.y * camera.scale > viewport.height + 1.0;
    use_effect_with(
        (
            followed.filter(|_| overflows).map(|node| camera.project(at_rest.centre(node))),
            scroller.clone(),
        ),
        |(point, scroller)| {
            point
                .zip(scroller.cast::<Element>())
                .into_iter()
                .for_each(|(point, scroller)| follow(&scroller, point));
        },
    );
    // The focus moves only once the field has gone, or its blur would save what Escape threw away.
    let back_to = use_mut_ref(|| None::<Node>);
    use_effect({
        let (back_to, svg) = (back_to.clone(), svg.clone());
        move || {
            back_to
                .take()
                .into_iter()
                .for_each(|node| focus_within(&svg, &format!("[data-node='{}']", node_key(node))))
        }
    });
    let on_leave = props.on_select.reform(move |node| {
        back_to.replace(Some(node));
        None
    });
    let is_edited = |route: &Route| *selected == Some(Pick::Arrow(route.from, route.to));
    let field =
        routes.iter().zip(&spots).find(|(route, _)| is_edited(route)).and_then(|(route, spot)| {
            Some(parts::field(props, route, camera.project((*spot)?), &on_refusal, on_leave))
        });

    let controls = Controls {
        svg: svg.clone(),
        layout: at_rest.clone(),
        camera,
        gesture: gesture.clone(),
        on_select: use_stable(props.on_select.clone()),
        on_edit: props.on_edit.clone(),
    };
    let (mut glimpsed, mut arrows) = (Vec::new(), Vec::new());
    for (route, spot) in routes.iter().zip(spots) {
        if spot.is_none() && !is_unfolded && folding.sources.contains(&route.from) {
            glimpsed.push(route);
        } else {
            arrows.push(parts::arrow(props, &controls, route, spot));
        }
    }
    let caption = match *gesture {
        Some(Gesture::Draw { from, held: false, .. }) if !is_stale => {
            Some(text::drawing_from(draft.node_name(from)))
        }
        _ if camera.is_map => Some(text::diagram_map(draft.state_ids().len())),
        _ if folding.count > 0 && !is_unfolded => Some(match *selected {
            Some(Pick::Node(from) | Pick::Arrow(from, _)) => {
                text::folded_but(draft.node_name(from))
            }
            None => text::folded(folding.count),
        }),
        _ => (viewport.width > 0.0 && content.size.x * camera.scale > viewport.width + 8.0)
            .then(|| text::scroll_diagram(*fills).into()),
    };
    let (Frame { corner, size }, pixels) = (camera.frame, camera.frame.size * camera.scale);
    html! {
        <>
            <div ref={scroller} class="diagram-frame">
                <div
                    class={classes!("picture", camera.is_map.then_some("from-afar"))}
                    style={format!("width:{:.0}px;height:{:.0}px;--least-type:{:.1}px", pixels.x.floor(), pixels.y.floor(), 12.2 / camera.scale.min(1.0))}
                >
                    <svg
                        ref={svg}
                        class={classes!("diagram", selected.map(|_| "has-selection"), (*fills && layout.nodes.len() <= 6).then_some("with-handles"), matches!(*gesture, Some(Gesture::Draw { .. })).then_some("drawing"))}
                        role="group"
                        aria-label="State diagram"
                        viewBox={format!("{:.1} {:.1} {:.1} {:.1}", corner.x, corner.y, size.x, size.y)}
                        onpointermove={controls.on(Controls::drag)}
                        onpointerup={controls.on(Controls::release)}
                        ondblclick={controls.on(Controls::add_state)}
                        onpointercancel={controls.on(|controls, _: &PointerEvent| controls.gesture.set(None))}
                    >
                        { parts::trail(&layout, props.lighting.path()) }
                        { (*folded).clone() }
                        <g class="arrows">
                            { parts::glimpses(&props.lighting, &glimpsed) }
                            <>{ for arrows }</>
                        </g>
                        <parts::Nodes
                            {draft}
                            layout={&layout}
                            controls={controls.clone()}
                            selected={*selected}
                            flawed={props.flawed.clone()}
                            visited={props.visited}
                        />
                        if !is_stale { { parts::sketch(&controls) } }
                    </svg>
                    <>{ for field }</>
                </div>
            </div>
            { refusals }
            if camera.is_map { { parts::groups(draft) } }
            if let Some(caption) = caption { <p class="caption" role="status">{ caption }</p> }
        </>
    }
}

/// Scrolls a point into view, if it is not.
fn follow(scroller: &Element, point: Point) {
    let target = |at: f64, start: i32, extent: i32| {
        Some(at as i32 - extent / 2)
            .filter(|_| !(start + 20..start + extent - 20).contains(&(at as i32)))
    };
    target(point.x, scroller.scroll_left(), scroller.client_width())
        .into_iter()
        .for_each(|left| scroller.set_scroll_left(left));
    target(point.y, scroller.scroll_top(), scroller.client_height())
        .into_iter()
        .for_each(|top| scroller.set_scroll_top(top));
}
