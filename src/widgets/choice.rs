use std::ops::Range;

use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ChoiceProps {
    /// The name that a screen reader gives it.
    pub label: AttrValue,
    pub options: Vec<String>,
    pub chosen: usize,
    pub on_choose: Callback<usize>,
    #[prop_or_default]
    pub class: Classes,
    /// Each with the index of the first option under it.
    #[prop_or_default]
    pub headings: Vec<(usize, AttrValue)>,
}

/// A drop-down list.
#[component]
pub fn Choice(props: &ChoiceProps) -> Html {
    let select = use_node_ref();
    // The `selected` attribute stops counting once the user has chosen, so Undo needs the property.
    use_effect({
        let (select, chosen) = (select.clone(), props.chosen as i32);
        move || {
            if let Some(select) = select
                .cast::<HtmlSelectElement>()
                .filter(|select| select.selected_index() != chosen)
            {
                select.set_selected_index(chosen);
            }
        }
    });
    // A choice can fail, or wait for a download. The list goes on naming what is really there.
    let redraw = use_force_update();
    let onchange = props.on_choose.reform(move |event: Event| {
        redraw.force_update();
        event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
    });
    let options = |range: Range<usize>| {
        props.options[range].iter().map(|option| html! { <option>{ option }</option> })
    };
    let start =
        |group: usize| props.headings.get(group).map_or(props.options.len(), |(first, _)| *first);
    let groups = props.headings.iter().enumerate().map(|(group, (first, label))| {
        html! { <optgroup {label}>{ for options(*first..start(group + 1)) }</optgroup> }
    });
    html! {
        <select ref={select} class={props.class.clone()} aria-label={&props.label} {onchange}>
            <>{ for options(0..start(0)) }</>
            <>{ for groups }</>
        </select>
    }
}

/// A drop-down list of fixed values, each with its name.
pub fn choice_of<T: Copy + PartialEq + 'static>(
    label: &'static str,
    values: &'static [(T, &'static str)],
    current: T,
    on_choose: Callback<T>,
) -> Html {
    let options: Vec<String> = values.iter().map(|(_, name)| (*name).into()).collect();
    let chosen = values.iter().position(|(value, _)| *value == current).unwrap_or(0);
    html! {
        <Choice
            {label}
            {options}
            {chosen}
            on_choose={on_choose.reform(|index: usize| values[index].0)}
        />
    }
}
