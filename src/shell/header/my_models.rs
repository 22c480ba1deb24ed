use std::rc::Rc;

use trellis_engine::limits::NAME_CHARS;
use trellis_engine::model::{Draft, Edit};
use trellis_state::workspace::{Action, SavedWork};
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::target_value;
use crate::shell::saving::Saving;
use crate::widgets::dialog::Dialog;

#[derive(PartialEq, Properties)]
pub struct MyModelsProps {
    pub draft: Rc<Draft>,
    pub saving: Saving,
    pub send: Callback<Action>,
    pub on_done: Callback<Action>,
    pub on_close: Callback<()>,
}

#[component]
pub fn MyModels(MyModelsProps { draft, saving, send, on_done, on_close }: &MyModelsProps) -> Html {
    let doomed = use_state(|| None::<u64>);
    let listed = use_memo((draft.clone(), *doomed), |_| saving.list());
    let (all, open) = &*listed;
    let line = |kept: &SavedWork| {
        let (key, is_doomed) = (kept.key, *doomed == Some(kept.key));
        let (opener, remover, doomed) = (saving.clone(), saving.clone(), doomed.setter());
        let on_delete = move |_| {
            if is_doomed {
                remover.remove(key);
            }
            doomed.set((!is_doomed).then_some(key));
        };
        let time = js_sys::Date::new(&JsValue::from(kept.saved_at as f64))
            .to_locale_string("default", &JsValue::UNDEFINED);
        html! {
            <li {key}>
                <button
                    class="work"
                    aria-current={(*open == Some(key)).then_some("true")}
                    onclick={on_done.filter_map(move |_| opener.open(key))}
                >
                    <b>{ &kept.title }</b>
                    <span class="caption">
                        { text::kept(kept.states, &String::from(time), *open == Some(key)) }
                    </span>
                </button>
                <button
                    class={classes!("small", is_doomed.then_some("danger"))}
                    onclick={on_delete}
                >
                    { if is_doomed { "Delete for good" } else { "Delete" } }
                </button>
            </li>
        }
    };
    html! {
        <Dialog title="My models" {on_close}>
            <label class="field">
                { "Title of the open model" }
                <input
                    value={draft.name().unwrap_or_default().to_owned()}
                    maxlength={NAME_CHARS.to_string()}
                    placeholder="Untitled model"
                    onchange={send.reform(|event: Event| Action::Edit(Edit::SetName(target_value(&event))))}
                />
            </label>
            <ul class="kept">{ for all.iter().map(line) }</ul>
            <p class="caption">
                { if all.is_empty() { text::NOTHING_KEPT } else { text::WHERE_KEPT } }
            </p>
        </Dialog>
    }
}
