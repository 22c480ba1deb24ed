use std::rc::Rc;

use trellis_engine::model::Draft;
use trellis_state::workspace::examples::Example;
use trellis_state::workspace::{Action, Workspace};
use yew::prelude::*;

use crate::browser::callbacks::FilterMap;
use crate::widgets::choice::Choice;
use crate::widgets::undo_buttons::undo_buttons;

#[derive(PartialEq, Properties)]
pub struct PickerProps {
    pub draft: Rc<Draft>,
    pub example: Option<&'static Example>,
    /// Whether the data are the user's, which an example's title would misname.
    pub has_other_data: bool,
    pub has_own_file: bool,
    pub can_undo: bool,
    pub can_redo: bool,
    pub send: Callback<Action>,
}

/// The picker for the open model.
pub fn picker(store: &Workspace, send: &Callback<Action>) -> Html {
    html! {
        <Picker
            draft={&store.document.draft}
            example={store.document.example}
            has_other_data={store.document.has_other_data()}
            has_own_file={store.document.has_own_file()}
            can_undo={store.can_undo()}
            can_redo={store.can_redo()}
            {send}
        />
    }
}

/// The list of examples, with Undo and Redo. A model that is no example has an entry of its own, so
/// that the example it came from can be chosen afresh.
#[component]
pub fn Picker(props: &PickerProps) -> Html {
    let PickerProps { draft, example, has_other_data, has_own_file, can_undo, can_redo, send } =
        props;
    let original = use_memo(*example, |example| example.map(Example::draft));
    let mut options: Vec<String> =
        Example::all().iter().map(|example| example.title.clone()).collect();
    let mut headings: Vec<(usize, AttrValue)> = (0..)
        .zip(Example::all())
        .filter_map(|(index, example)| Some((index, example.heading.as_deref()?.into())))
        .collect();
    let is_renamed = (*original).as_ref().is_some_and(|original| original.name() != draft.name());
    let unchanged = example.filter(|_| !has_other_data && (*original).as_ref() == Some(&**draft));
    let chosen =
        Example::all().iter().position(|other| Some(other) == unchanged).unwrap_or_else(|| {
            headings.push((options.len(), "Yours".into()));
            options.push(match (example, draft.name()) {
                (Some(_), Some(name)) if is_renamed => name.into(),
                (Some(example), name) if *has_other_data => {
                    let ending = if *has_own_file { ", on your data" } else { " (edited)" };
                    format!("{}{ending}", example.profile_title().or(name).unwrap_or("A model"))
                }
                (Some(example), _) => format!("{} (edited)", example.title),
                (None, name) => name.unwrap_or("Untitled model").into(),
            });
            options.len() - 1
        });
    let on_choose = send.filter_map(|index: usize| {
        Some(Action::ChooseExample(Example::all().get(index)?.name.clone()))
    });
    html! {
        <div class="picker" data-part="picker">
            <Choice label="Example" {options} {headings} {chosen} {on_choose} />
            { undo_buttons(*can_undo, *can_redo, send) }
        </div>
    }
}
