//! A diagram that is only watched, while its states come and go. Each state's rim shows what it emits.

use std::rc::Rc;

use trellis_engine::model::{Draft, Node, StateId, Symbol};
use trellis_state::text::shortened;
use web_sys::Element;
use yew::prelude::*;

use super::super::text;
use super::folding::FEW_ARROWS;
use super::follow;
use super::geometry::{Frame, Point};
use super::layout::Layout;
use super::routes::{Route, label_size, labels, routes};
use crate::browser::callbacks::FilterMap;
use crate::browser::viewport::use_viewport;
use crate::widgets::palette::{COLOURS, colour_style};

/// Below the first the states cannot be told apart, so the drawing scrolls instead.
const SCALES: [f64; 2] = [0.22, 1.9];
/// Type keeps this size however small the drawing is. Below a scale of 1 a state has room for one line
/// of it, and below `WORDLESS` for none, so that only the marked states are named.
const LEAST_TYPE: f64 = 12.1;
const WORDLESS: f64 = 0.7;
/// In a crowd, a weaker arrow goes without a label.
const STRONG: f64 = 0.15;
/// Past this many, only the marked arrows and the selected state's are drawn.
const MOST_ARROWS: usize = 400;
const RIM: f64 = 6.0;

#[derive(PartialEq, Properties)]
pub struct StillProps {
    pub draft: Rc<Draft>,
    /// The states and the arrows that are about to change.
    pub marked: Vec<StateId>,
    pub doomed: Vec<(Node, Node)>,
    /// The place in the alphabet of a symbol to write in each state, or none at all.
    pub favourites: Vec<usize>,
    pub selected: Option<StateId>,
    pub on_select: Callback<StateId>,
}

/// An inline style that sets `--state` to a symbol's colour. Neighbours differ as much as they can.
pub fn symbol_style(symbol: Symbol) -> String {
    colour_style(COLOURS[[6, 1, 2, 7, 4, 3, 5, 0][symbol.index() % COLOURS.len()]].0)
}

/// A long decimal is rounded. The arrow's tooltip and the selected state's numbers have it whole.
fn label_text(draft: &Draft, route: &Route) -> String {
    let value = draft.transition(route.from, route.to);
    match value.to_f64() {
        _ if value.as_str().len() <= 5 || value.as_str().contains('/') => value.to_string(),
        ..0.001 => "<0.001".into(),
        0.999.. => ">0.999".into(),
        number => format!("{number:.3}"),
    }
}

struct Drawing {
    layout: Layout,
    arrows: Vec<(Route, Option<Point>)>,
    frame: Frame,
}

impl Drawing {
    fn new(draft: &Draft, doomed: &[(Node, Node)], selected: Option<StateId>) -> Self {
        let layout = Layout::new(draft, false);
        let mut all: Vec<(Node, Node)> = draft
            .sources()
            .flat_map(|from| draft.transitions(from).map(move |(to, _)| (from, to)))
            .collect();
        let is_selected = |from: Node| selected.map(Node::State) == Some(from);
        if all.len() > MOST_ARROWS {
            all.retain(|arrow| is_selected(arrow.0) || doomed.contains(arrow));
        }
        let routes = routes(draft, &layout, &all);
        let value = |route: &Route| draft.transition(route.from, route.to).to_f64();
        let is_crowded = routes.iter().filter(|route| value(route) < 1.0).count() > FEW_ARROWS;
        let spots = labels(draft, &layout, &routes, |route| {
            is_selected(route.from)
                || (value(route) < 1.0 && (!is_crowded || value(route) >= STRONG))
        });
        let nodes = layout
            .nodes
            .iter()
            .map(|&node| (layout.centre(node), layout.half_size(node) + Point::new(9.0, 9.0)));
        let bends = routes.iter().map(|route| (route.curve.at(0.5), Point::new(4.0, 4.0)));
        let texts = routes
            .iter()
            .zip(&spots)
            .filter_map(|(route, spot)| Some(((*spot)?, label_size(&label_text(draft, route)))));
        let frame = Frame::around(nodes.chain(bends).chain(texts));
        Self { arrows: routes.into_iter().zip(spots).collect(), layout, frame }
    }
}

#[component]
pub fn Still(props: &StillProps) -> Html {
    let (area, draft) = (use_node_ref(), &props.draft);
    let viewport = use_viewport(&area).get();
    let drawing = use_memo(
        (draft.clone(), props.doomed.clone(), props.selected),
        |(draft, doomed, selected)| Drawing::new(draft, doomed, *selected),
    );
    let Drawing { layout, arrows, frame } = &*drawing;
    let room = Point::new(viewport.width - 2.0, viewport.height - 2.0);
    let fitted =
        |margin: f64| ((room.x - margin) / frame.size.x).min((room.y - margin) / frame.size.y);
    // Begin, End and the names outside the states do not shrink with the rest.
    let scale = fitted(if fitted(0.0) < WORDLESS { 28.0 } else { 0.0 }).clamp(SCALES[0], SCALES[1]);
    let size = Point::new(room.x.max(frame.size.x * scale), room.y.max(frame.size.y * scale));
    let shift = size * 0.5 - frame.centre() * scale;
    let overflows = viewport.width > 0.0 && (size.x > viewport.width || size.y > viewport.height);
    let followed =
        props.marked.first().map_or(frame.centre(), |&state| layout.centre(state.into()));
    use_effect_with(
        (overflows.then(|| followed * scale + shift), area.clone()),
        |(point, area)| {
            point
                .zip(area.cast::<Element>())
                .into_iter()
                .for_each(|(point, area)| follow(&area, point));
        },
    );
    // Arrows cannot glide as the states do, so those of another shape are new elements, which fade in.
    let shape = format!("{} {}", layout.nodes.len(), arrows.len());
    html! {
        <>
            <div ref={area} class="still" data-part="current" data-figure="The learnt structure">
                if viewport.width > 0.0 {
                    <svg
                        class="diagram"
                        role="group"
                        aria-label="State diagram"
                        style={format!("width:{:.0}px;height:{:.0}px", size.x, size.y)}
                    >
                        <g
                            class="glides"
                            style={format!("transform:translate({:.1}px,{:.1}px) scale({scale:.3});--least:{:.2}px", shift.x, shift.y, LEAST_TYPE / scale)}
                        >
                            <g>
                                <g key={shape} class="arrows">
                                    { for arrows.iter().map(|(route, spot)| arrow(props, route, spot.filter(|_| scale >= WORDLESS))) }
                                </g>
                            </g>
                            <g>
                                { for layout.nodes.iter().map(|&each| node(props, layout, each, scale)) }
                            </g>
                        </g>
                    </svg>
                }
            </div>
            <p class="caption still-hint">
                { if overflows { text::scroll_diagram(true) } else { "" } }
            </p>
        </>
    }
}

fn arrow(
    StillProps { draft, doomed, selected, .. }: &StillProps,
    route: &Route,
    label: Option<Point>,
) -> Html {
    let Route { from, to, curve } = *route;
    let value = draft.transition(from, to);
    let class = classes!(
        "arrow",
        doomed.contains(&(from, to)).then_some("forbidden"),
        (selected.map(Node::State) == Some(from)).then_some("term")
    );
    html! {
        <g {class} style={format!("--weight:{:.2}", value.to_f64())}>
            <title>
                { format!("{} → {}: {value}", draft.node_name(from), draft.node_name(to)) }
            </title>
            { curve.drawn(8.0) }
            if let Some(label) = label {
                <text transform={format!("translate({label})")}>{ label_text(draft, route) }</text>
            }
        </g>
    }
}

fn node(props: &StillProps, layout: &Layout, node: Node, scale: f64) -> Html {
    let (name, Point { x, y }) = (props.draft.node_name(node), layout.centre(node));
    let style = format!("transform:translate({x}px,{y}px)");
    let Some(state) = node.state() else {
        return html! {
            <g key={name} class="glides terminal" {style}>
                <rect
                    class="outline"
                    x="-27"
                    y="-12"
                    width="54"
                    height="24"
                    rx="12"
                    transform={format!("scale({:.2})", (0.8 / scale).max(1.0))}
                />
                <text>{ name }</text>
            </g>
        };
    };
    let (is_marked, is_selected) = (props.marked.contains(&state), props.selected == Some(state));
    let onkeydown = props
        .on_select
        .filter_map(move |event: KeyboardEvent| (event.key() == "Enter").then_some(state));
    html! {
        <g
            key={name}
            class={classes!("glides", "learnt", is_marked.then_some("marked"))}
            {style}
            tabindex="0"
            role="button"
            aria-description="State"
            aria-label={(scale < 1.0).then(|| name.to_owned())}
            aria-pressed={is_selected.to_string()}
            onclick={props.on_select.reform(move |_| state)}
            {onkeydown}
        >
            <circle class="halo" r={(layout.radius + 6.0).to_string()} />
            <circle class="face" r={layout.radius.to_string()} />
            { face(props, state, layout.radius, scale) }
        </g>
    }
}

/// The rim, and the name. A state with one or two symbols spells them out too, as does one with a favourite.
fn face(props: &StillProps, state: StateId, radius: f64, scale: f64) -> Html {
    let StillProps { draft, favourites, marked, selected, .. } = props;
    let (alphabet, name) = (draft.alphabet(), draft.state(state).name());
    let shares = alphabet.symbols().map(|symbol| (symbol, draft.emission(state, symbol).to_f64()));
    let shares: Vec<(Symbol, f64)> = shares.filter(|&(_, share)| share > 0.0).collect();
    let arcs = shares.iter().scan(0.0, |done, &(symbol, share)| {
        let start = std::mem::replace(done, *done + share);
        Some(html! {
            <circle
                class="rim"
                style={symbol_style(symbol)}
                r={(radius - RIM / 2.0 + 1.0).to_string()}
                pathLength="100"
                stroke-width={RIM.to_string()}
                stroke-dasharray={(share < 1.0).then(|| format!("{:.2} 100", 100.0 * share))}
                stroke-dashoffset={format!("{:.2}", -100.0 * start)}
            />
        })
    });
    let is_written =
        |symbol: &Symbol| favourites.get(state.0).is_none_or(|&place| place == symbol.index());
    let symbols: Vec<&str> = shares
        .iter()
        .map(|&(symbol, _)| symbol)
        .filter(is_written)
        .map(|symbol| alphabet.name(symbol))
        .collect();
    html! {
        <>
            <g transform="rotate(-90)">{ for arcs }</g>
            if scale < WORDLESS {
                if marked.contains(&state) || *selected == Some(state) {
                    <text class="outside" y={(-radius - 9.0 / scale).to_string()}>{ name }</text>
                }
            } else if scale >= 1.0 && symbols.len() <= 2 && !alphabet.is_numbers() {
                <text y="-6" class={classes!((symbols.len() == 1).then_some("single"))}>
                    { shortened(&symbols.join(","), 3) }
                </text>
                <text y="7" class="name">{ name }</text>
            } else if !favourites.is_empty() && !alphabet.is_numbers() {
                <text>{ shortened(&symbols.concat(), 3) }</text>
            } else {
                <text>{ name }</text>
            }
        </>
    }
}
