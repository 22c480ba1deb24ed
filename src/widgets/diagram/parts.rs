//! One node, one arrow, and the field on an arrow.

use std::rc::Rc;

use trellis_engine::model::{Draft, Edit, Node, Pooling, Probability, StateId};
use trellis_engine::tables::Source;
use trellis_state::text::shortened;
use yew::prelude::*;

use super::controls::{Controls, Gesture};
use super::geometry::{Curve, Point};
use super::layout::{Layout, Shape};
use super::routes::{Route, label_text};
use super::{DiagramProps, Pick};
use crate::browser::events::target_value;
use crate::widgets::lighting::{Lighting, factor_key, node_key};
use crate::widgets::palette::{COLOURS, pool_style, state_style};
use crate::widgets::probability_field::ProbabilityField;

/// Where an arrow is dragged out of a node.
pub fn handle(layout: &Layout, node: Node) -> Point {
    let towards =
        if node == Node::Begin { Point::new(1.0, 0.0) } else { Point::new(0.35, 1.0).unit() };
    layout.rim(node, layout.centre(node) + towards) + towards * 6.0
}

fn outline(layout: &Layout, node: Node) -> Html {
    let Point { x, y } = layout.half_size(node);
    match layout.shape(node) {
        Shape::Circle => html! { <circle class="outline" r={x.to_string()} /> },
        Shape::Diamond => {
            html! { <path class="outline" d={format!("M-{x},0L0,-{y}L{x},0L0,{y}z")} /> }
        }
        shape => html! {
            <rect
                class="outline"
                x={(-x).to_string()}
                y={(-y).to_string()}
                width={(2.0 * x).to_string()}
                height={(2.0 * y).to_string()}
                rx={if shape == Shape::Pill { "12" } else { "3" }}
            />
        },
    }
}

#[derive(PartialEq, Properties)]
pub struct NodesProps {
    pub draft: Rc<Draft>,
    pub layout: Rc<Layout>,
    pub controls: Controls,
    pub selected: Option<Pick>,
    pub flawed: Vec<StateId>,
    pub visited: Option<Node>,
}

/// A step lights only arrows, so the nodes are not drawn again for one.
#[component]
pub fn Nodes(props: &NodesProps) -> Html {
    html! { <g>{ for props.layout.nodes.iter().map(|&each| node(props, each)) }</g> }
}

fn node(props: &NodesProps, node: Node) -> Html {
    let NodesProps { layout, controls, .. } = props;
    let (draft, centre) = (&props.draft, layout.centre(node));
    let state = node.state().map(|state| draft.state(state));
    let name = shortened(draft.node_name(node), 7);
    let size = state.map_or(12.0, |_| {
        (layout.radius * 2.9 / name.chars().count() as f64).min(layout.radius * 0.72)
    });
    let is_selected = props.selected == Some(Pick::Node(node));
    let is_flawed = node.state().is_some_and(|state| props.flawed.contains(&state));
    let class = classes!(
        "node",
        if state.is_some() { "state" } else { "terminal" },
        state.is_some_and(|state| state.is_silent()).then_some("silent"),
        is_selected.then_some("selected"),
        (props.visited == Some(node)).then_some("visited"),
    );
    let label = state.map_or_else(|| name.clone(), |state| format!("State {}", state.name()));
    html! {
        <g
            {class}
            transform={format!("translate({centre})")}
            style={state_style(draft, node)}
            data-node={node_key(node)}
            tabindex="0"
            role="button"
            aria-label={label}
            aria-pressed={is_selected.to_string()}
            onpointerdown={controls.on(move |controls, event| controls.press(event, node))}
            onkeydown={controls.on(move |controls, event| controls.node_key(event, node))}
            // A screen reader clicks without a pointer.
            onclick={controls.on(move |controls, event: &MouseEvent| if event.detail() == 0 { controls.activate(node) })}
        >
            <title>{ state.map_or(&name[..], |state| state.title()) }</title>
            { outline(layout, node) }
            <text style={format!("--type:{size:.1}px")}>{ &name }</text>
            if is_flawed {
                <g
                    class="flaw"
                    transform={format!("translate({})", Point::new(0.8, -0.8) * layout.radius)}
                >
                    <circle r="8" />
                    <text>{ "!" }</text>
                </g>
            }
            if node != Node::End {
                <g
                    class="handle"
                    transform={format!("translate({})", handle(layout, node) - centre)}
                >
                    <title>{ "Drag to draw an arrow" }</title>
                    <circle r="8" />
                    <path d="M-4,0H4M1,-3L4,0L1,3" />
                </g>
            }
        </g>
    }
}

pub fn arrow(
    props: &DiagramProps,
    controls: &Controls,
    route: &Route,
    label: Option<Point>,
) -> Html {
    let (Route { from, to, curve }, draft) = (*route, &props.draft);
    let (source, value) = (Source::Transition(from, to), draft.transition(from, to));
    let light =
        props.lighting.get(source).map(|light| if light.loses { "term loses" } else { "term" });
    let is_on_path = props.lighting.path().windows(2).any(|step| step == [from, to]);
    let light = light.or(is_on_path.then_some("path"));
    let is_selected = props.selected == Some(Pick::Arrow(from, to));
    let shown = label_text(draft, route);
    let name = format!("Arrow from {} to {}: {shown}", draft.node_name(from), draft.node_name(to));
    let [a, b, c, d] = curve.0;
    html! {
        <g
            class={classes!("arrow", light, is_selected.then_some("selected"))}
            data-factor={factor_key(source)}
            style={format!("--weight:{:.2}", value.to_f64())}
            role="button"
            tabindex={label.map(|_| "0")}
            aria-label={name}
            aria-description={(shown != value.as_str()).then(|| value.to_string())}
            onclick={controls.on_select.reform(move |_| Some(Pick::Arrow(from, to)))}
            onkeydown={controls.on(move |controls, event| controls.arrow_key(event, from, to))}
        >
            <path class="reach" d={format!("M{a}C{b} {c} {d}")} />
            { curve.drawn(8.0) }
            if let Some(label) = label.filter(|_| !is_selected) {
                <text transform={format!("translate({label})")}>{ shown }</text>
            }
        </g>
    }
}

/// A halo round each state of a path. A line of no length with round ends is a disc.
pub fn trail(layout: &Layout, path: &[Node]) -> Html {
    let discs = path
        .iter()
        .filter(|node| node.state().is_some())
        .map(|&node| format!("M{}h0", layout.centre(node)));
    html! { <path class="trail" d={discs.collect::<String>()} /> }
}

/// The arrows that show only because the step uses them, among too many to label or to click.
pub fn glimpses(lighting: &Lighting, routes: &[&Route]) -> Html {
    let arrows = routes.iter().map(|route| (route.curve, Source::Transition(route.from, route.to)));
    let (losers, others): (Vec<_>, Vec<_>) =
        arrows.partition(|&(_, source)| lighting.get(source).is_some_and(|light| light.loses));
    let kinds = [("arrow term loses", losers), ("arrow term", others)].into_iter();
    let drawn = kinds.filter(|(_, arrows)| !arrows.is_empty()).map(|(class, arrows)| {
        let arrows = arrows.into_iter().map(|(curve, source)| (curve, Some(source)));
        html! { <g {class}>{ Curve::all_drawn(arrows, 8.0) }</g> }
    });
    drawn.collect()
}

/// The arrow that is being drawn.
pub fn sketch(controls: &Controls) -> Html {
    let Some(Gesture::Draw { from, tip: Some(tip), .. }) = *controls.gesture else {
        return Html::default();
    };
    let start = controls.layout.rim(from, tip);
    html! { <g class="arrow sketch">{ Curve::new(start, (start + tip) * 0.5, tip).drawn(8.0) }</g> }
}

/// The selected arrow's probability, in place of its label. Enter and Escape go back to its state.
pub fn field(
    props: &DiagramProps,
    route: &Route,
    at: Point,
    on_refusal: &Callback<(AttrValue, Option<String>)>,
    on_leave: Callback<Node>,
) -> Html {
    let (Route { from, to, .. }, draft) = (*route, &props.draft);
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape"
            || (event.key() == "Enter" && target_value(&event).parse::<Probability>().is_ok())
        {
            event.prevent_default();
            on_leave.emit(from);
        }
    };
    // On a touch screen the keyboard would cover the slider.
    let has_pointer = gloo::utils::window()
        .match_media("(hover: none)")
        .ok()
        .flatten()
        .is_none_or(|query| !query.matches());
    html! {
        <div
            key={factor_key(Source::Transition(from, to))}
            class="on-arrow"
            style={format!("--x:{:.0}px;top:{:.0}px", at.x, at.y)}
            {onkeydown}
        >
            <ProbabilityField
                label={format!("Probability from {} to {}", draft.node_name(from), draft.node_name(to))}
                value={draft.transition(from, to).clone()}
                autofocus={has_pointer}
                on_change={props.on_edit.reform(move |value| Edit::SetTransition(from, to, value))}
                on_finish={&props.on_finish}
                {on_refusal}
            />
        </div>
    }
}

/// What the colours of a map stand for.
pub fn groups(draft: &Draft) -> Html {
    let pools = draft.pools(Pooling::Groups);
    let swatches = pools.iter().filter(|_| pools.len() <= COLOURS.len()).map(|pool| {
        html! { <span class="swatch" style={pool_style(draft, pool)}>{ &pool.title }</span> }
    });
    html! { <p class="pool-legend caption">{ for swatches }</p> }
}
