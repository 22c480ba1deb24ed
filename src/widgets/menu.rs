use web_sys::{HtmlElement, Node};
use yew::prelude::*;

use crate::browser::callbacks::FilterMap;
use crate::browser::events::{target_within, use_window_event};

#[derive(PartialEq, Properties)]
pub struct MenuProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

/// A button with a panel of controls behind it. Escape, going elsewhere, or a button of the class
/// `closes` closes the panel.
#[component]
pub fn Menu(props: &MenuProps) -> Html {
    let (open, root, button) = (use_state_eq(|| false), use_node_ref(), use_node_ref());
    let close_if_outside =
        use_callback((open.setter(), root.clone()), |event: Event, (open, root)| {
            if root
                .get()
                .is_some_and(|root| !root.contains(event.target_dyn_into::<Node>().as_ref()))
            {
                open.set(false);
            }
        });
    use_window_event("pointerdown", close_if_outside.clone());
    use_window_event("focusin", close_if_outside);
    let close = use_callback((open.setter(), button.clone()), |(), (open, button)| {
        open.set(false);
        button.cast::<HtmlElement>().map(|button| button.focus());
    });
    let onkeydown =
        close.filter_map(|event: KeyboardEvent| (event.key() == "Escape").then_some(()));
    let on_used = close.filter_map(|event: MouseEvent| target_within(&event, ".closes").map(drop));
    let onclick = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    html! {
        <div ref={root} class={classes!("menu", props.class.clone())} {onkeydown}>
            <button ref={button} class="opens" aria-expanded={open.to_string()} {onclick}>
                { &props.label }
            </button>
            if *open { <div class="menu-panel" onclick={on_used}>{ props.children.clone() }</div> }
        </div>
    }
}
