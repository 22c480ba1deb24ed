use yew::platform::spawn_local;
use yew::prelude::*;

use super::super::{backup, text};
use crate::browser::storage;
use crate::shell::saving::Saving;

#[derive(PartialEq, Properties)]
pub struct SafekeepingProps {
    pub saving: Saving,
}

/// Says how safe the browser's storage is, and offers a backup of it.
#[component]
pub fn Safekeeping(SafekeepingProps { saving }: &SafekeepingProps) -> Html {
    let (is_refused, warning) = (use_state(|| false), use_state(|| None::<String>));
    use_effect_with(is_refused.setter(), |is_refused| {
        let is_refused = is_refused.clone();
        spawn_local(async move { is_refused.set(!storage::is_persistent().await) });
    });
    let on_backup = {
        let (saving, warning) = (saving.clone(), warning.setter());
        move |_| {
            let (backup, warning) = (saving.backup(), warning.clone());
            spawn_local(async move { warning.set(backup::download(backup).await.err()) });
        }
    };
    html! {
        <div class="safekeeping">
            <p class="caption">
                { if *is_refused { text::NOT_PERSISTENT } else { text::WHERE_KEPT } }
            </p>
            <div class="buttons">
                <button class="small" onclick={on_backup}>{ "Download a backup" }</button>
                <span class="caption">{ text::WHAT_IS_BACKED_UP }</span>
            </div>
            if let Some(warning) = &*warning {
                <p class="note warning" role="alert"><span>{ warning }</span></p>
            }
        </div>
    }
}
