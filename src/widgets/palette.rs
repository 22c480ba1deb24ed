use trellis_engine::model::{Colour, Draft, Node, Pool, StateId};
use trellis_engine::profile::{Kind, Place};
use yew::prelude::*;

/// In the order of `--state-0` and so on in `base.css`.
pub const COLOURS: [(Colour, &str); 8] = [
    (Colour::Slate, "Slate"),
    (Colour::Magenta, "Magenta"),
    (Colour::Olive, "Olive"),
    (Colour::Crimson, "Crimson"),
    (Colour::Violet, "Violet"),
    (Colour::Brown, "Brown"),
    (Colour::Teal, "Teal"),
    (Colour::Charcoal, "Charcoal"),
];

/// A profile has a colour for each kind of state.
fn kind_colour(kind: Kind) -> Colour {
    [Colour::Magenta, Colour::Olive, Colour::Slate][kind as usize]
}

pub fn kind_style(kind: Kind) -> String {
    colour_style(kind_colour(kind))
}

/// A state's own colour, or else the one that it shares with its group.
pub fn colour_of(draft: &Draft, state: StateId) -> Colour {
    draft.state(state).colour().unwrap_or_else(|| {
        if let Some(place) = Place::of(draft, state) {
            return kind_colour(place.kind);
        }
        let mut groups: Vec<&str> = Vec::new();
        for group in draft.state_ids().filter_map(|other| draft.state(other).group()) {
            if !groups.contains(&group) {
                groups.push(group);
            }
        }
        let index = match groups.iter().position(|&group| Some(group) == draft.state(state).group())
        {
            // The first group is usually what is looked for, so it gets the brighter colour.
            Some(index @ (0 | 1)) => 1 - index,
            Some(index) => index,
            None if groups.is_empty() => state.0,
            None => groups.len().max(2) + state.0,
        };
        COLOURS[index % COLOURS.len()].0
    })
}

/// The CSS variable that holds a colour.
pub fn colour_variable(colour: Colour) -> String {
    format!("--state-{}", COLOURS.iter().position(|(known, _)| *known == colour).unwrap_or(0))
}

/// A state's colour in the light theme.
pub fn hex(colour: Colour) -> &'static str {
    const SHADES: [&str; 8] =
        ["4a5570", "a1308a", "6f6a12", "b02a48", "6a4ba8", "7a5443", "2d6a78", "33343b"];
    SHADES[COLOURS.iter().position(|(known, _)| *known == colour).unwrap_or(0)]
}

/// An inline style that sets `--state` to a colour.
pub fn colour_style(colour: Colour) -> String {
    format!("--state:var({});", colour_variable(colour))
}

pub fn state_style(draft: &Draft, node: Node) -> String {
    node.state().map_or_else(
        || "--state:var(--muted);".into(),
        |state| colour_style(colour_of(draft, state)),
    )
}

pub fn pool_style(draft: &Draft, pool: &Pool) -> String {
    state_style(draft, pool.states[0].into())
}

/// A node's name on its colour. A silent one is hollow.
pub fn badge(draft: &Draft, node: Node) -> Html {
    let silent = node.state().is_none_or(|state| draft.state(state).is_silent());
    let name = draft.node_name(node).to_owned();
    html! {
        <span
            class={classes!("badge", silent.then_some("silent"))}
            style={state_style(draft, node)}
            title={name.clone()}
        >
            { name }
        </span>
    }
}
