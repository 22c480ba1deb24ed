//! A model that training has come by, which is not the user's until they say so.

use std::rc::Rc;

use trellis_engine::model::{Draft, Node, StateId};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Workspace};
use yew::prelude::*;

use crate::browser::viewport::use_is_phone;
use crate::features::model::picker::picker;
use crate::widgets::diagram::{Diagram, Pick};
use crate::widgets::emission_bars::EmissionBars;
use crate::widgets::lighting::Lighting;
use crate::widgets::shown_model::{ModelSource, use_shown_model};

/// With more bars than this, only the selected state's show.
const MOST_BARS: usize = 64;

#[derive(PartialEq, Properties)]
pub struct PictureProps {
    pub draft: Rc<Draft>,
    pub lighting: Rc<Lighting>,
    /// Whether it fills the room that it is given.
    #[prop_or_default]
    pub fills: bool,
    /// The numbers that its curves are drawn over.
    #[prop_or_default]
    pub data: Option<Shared<trellis_engine::genome::LongSequence>>,
}

/// A diagram and emission bars that cannot be edited. Selecting a state still unfolds its arrows.
#[component]
pub fn Picture(PictureProps { draft, lighting, fills, data }: &PictureProps) -> Html {
    let chosen = use_state_eq(|| None::<StateId>);
    let on_select = use_callback(chosen.setter(), |pick, chosen| {
        chosen.set(if let Some(Pick::Node(Node::State(state))) = pick { Some(state) } else { None })
    });
    let chosen = chosen.filter(|state| state.0 < draft.state_ids().len());
    let mut states: Vec<StateId> =
        draft.state_ids().filter(|&state| !draft.state(state).is_silent()).collect();
    if states.len() > 8 || states.len() * draft.alphabet().symbols().len() > MOST_BARS {
        states.retain(|&state| Some(state) == chosen);
    }
    let (on_edit, on_finish) = (use_callback((), |_, ()| ()), use_callback((), |(), ()| ()));
    html! {
        <div class="read-only">
            <Diagram
                {draft}
                {lighting}
                selected={chosen.map(|state| Pick::Node(state.into()))}
                flawed={Vec::new()}
                visited={None}
                fills={*fills}
                {on_select}
                on_edit={&on_edit}
                on_finish={&on_finish}
            />
            if draft.alphabet().is_numbers() {
                <crate::widgets::curves::Curves {draft} data={data.clone()} />
            } else {
                <div inert=true>
                    <EmissionBars {draft} {lighting} {states} tall=false {on_edit} {on_finish} />
                </div>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct PreviewProps {
    pub store: Shared<Workspace>,
    pub send: Callback<Action>,
    pub title: AttrValue,
    /// With few digits, for the diagram.
    pub draft: Rc<Draft>,
    pub lighting: Rc<Lighting>,
    /// The model to take or export. There is none while the one that shows is out of date.
    pub result: Option<ModelSource>,
    pub has_same_states: bool,
    /// Whether no step is left, so that taking the model is the thing to do next.
    pub is_finished: bool,
    /// Goes back to the editor of the user's own model.
    pub on_edit: Callback<()>,
    #[prop_or_default]
    pub children: Html,
}

/// Stands where the model panel does.
#[component]
pub fn Preview(
    PreviewProps {
        store,
        send,
        title,
        draft,
        lighting,
        result,
        has_same_states,
        is_finished,
        on_edit,
        children,
    }: &PreviewProps,
) -> Html {
    let (document, has_same_states) = (&store.document, *has_same_states);
    use_shown_model(result.clone(), has_same_states);
    let on_use = result.clone().map(|result| {
        send.reform(move |_| Action::UseTrained { draft: result.emit(()), has_same_states })
    });
    let is_for_this_view =
        document.example.is_some_and(|example| example.screen == Some(store.settings.screen));
    let take = html! {
        <button
            class={classes!(is_finished.then_some("primary"))}
            aria-disabled={on_use.is_none().to_string()}
            onclick={on_use}
        >
            { "Use this model" }
        </button>
    };
    let is_out_of_sight = use_is_phone() && !store.is_bare() && store.reading.is_none();
    html! {
        if store.has_panel() {
            <aside class="card model-panel preview" aria-label="Trained model">
                { picker(store, send) }
                <h2>{ title }</h2>
                <div class="model-body">
                    <Picture {draft} {lighting} data={store.run.numbers.clone()} />
                    { children.clone() }
                </div>
                <div class="additions">
                    { take.clone() }
                    <button onclick={on_edit.reform(|_| ())}>{ "Edit your model" }</button>
                </div>
                if let Some(hint) = document.hint().filter(|_| is_for_this_view) {
                    <p class="caption hint">{ hint }</p>
                }
            </aside>
            if *is_finished && is_out_of_sight {
                <p class="note result"><span>{ title }</span>{ take }</p>
            }
        }
    }
}
