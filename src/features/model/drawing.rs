//! The diagram with its emission bars, and the buttons that add to it.

use std::rc::Rc;

use trellis_engine::limits;
use trellis_engine::model::{Alphabet, Edit, Flaw, Node, StateId};
use trellis_engine::tables::Source;
use yew::prelude::*;

use super::distributions::with_new_track;
use super::{Editor, Selection};
use crate::widgets::curves::Curves;
use crate::widgets::diagram::{Diagram, Pick};
use crate::widgets::emission_bars::EmissionBars;
use crate::widgets::lighting::Lighting;

/// With more bars than this, only the selected state's show.
const MOST_BARS: usize = 64;

/// `draw` is the generator's latest choice.
pub(super) fn picture(
    editor: &Editor,
    lighting: &Rc<Lighting>,
    flaws: &[Flaw],
    draw: Option<Source>,
    wide: bool,
) -> Html {
    let Editor { draft, on_edit, on_finish, .. } = editor;
    if draft.state_ids().len() > limits::STATES {
        return html! { <p class="caption" data-part="diagram">{ super::text::TOO_LONG_TO_DRAW }</p> };
    }
    let selected = match editor.selection {
        Some(Selection::Picked(pick)) => Some(pick),
        _ => None,
    };
    let visited = match draw {
        Some(Source::Transition(_, to)) => Some(to),
        Some(Source::Emission(state, _)) => Some(state.into()),
        _ => None,
    };
    let mut states: Vec<StateId> =
        draft.state_ids().filter(|&state| !draft.state(state).is_silent()).collect();
    if states.len() > 8 || states.len() * draft.alphabet().symbols().len() > MOST_BARS {
        states.retain(|&state| {
            selected == Some(Pick::Node(state.into())) || visited == Some(state.into())
        });
    }
    let flawed: Vec<StateId> = flaws.iter().flat_map(|flaw| flaw.states.clone()).collect();
    let on_select = editor.on_select.reform(|pick: Option<Pick>| pick.map(Selection::Picked));
    html! {
        <div class="model-picture" data-part="diagram">
            <Diagram
                {draft}
                {lighting}
                {selected}
                {flawed}
                {visited}
                fills={wide}
                {on_select}
                {on_edit}
                {on_finish}
            />
            if draft.alphabet().is_numbers() {
                <Curves
                    {draft}
                    data={editor.numbers.clone()}
                    editing={(on_edit.clone(), on_finish.clone())}
                />
            } else {
                <EmissionBars {draft} {lighting} {states} tall={wide} {on_edit} {on_finish} />
            }
        </div>
    }
}

pub(super) fn additions(Editor { draft, on_edit, .. }: &Editor) -> Html {
    let button = |text: &'static str, edit: Edit| {
        html! {
            <button class="closes" onclick={on_edit.reform(move |_| edit.clone())}>{ text }</button>
        }
    };
    let placed: Vec<Edit> = draft
        .sources()
        .chain([Node::End])
        .filter(|&node| draft.spot(node).is_some())
        .map(|node| Edit::Place(node, None))
        .collect();
    html! {
        <>
            { button("+ State", Edit::AddState) }
            if draft.alphabet().is_numbers() {
                { with_new_track(draft.tracks()).map(|edit| button("+ Track", edit)) }
                { Alphabet::read("A B").ok().map(|symbols| button("Emit symbols instead", Edit::SetAlphabet(symbols))) }
            } else {
                { button("+ Symbol", Edit::AddSymbol) }
                { with_new_track(&[]).map(|edit| button("Emit numbers instead", edit)) }
                if draft.is_excerpt() { { button("Not an excerpt", Edit::SetExcerpt(false)) } }
            }
            { button(if draft.has_end() { "− End state" } else { "+ End state" }, Edit::SetEnd(!draft.has_end())) }
            if !placed.is_empty() { { button("Lay out again", Edit::All(placed)) } }
        </>
    }
}
