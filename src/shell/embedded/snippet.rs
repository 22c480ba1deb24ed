//! The HTML that embeds a scene, with the choices that go into it.

use trellis_engine::limits::NAME_CHARS;
use trellis_state::workspace::Embedding;
use trellis_teaching::export::svg::escaped;
use yew::prelude::*;

use crate::browser::events::target_value;
use crate::widgets::copyable::Copyable;

#[derive(PartialEq, Properties)]
pub struct SnippetProps {
    /// The address of the whole scene, and the title that it has unless it is given one.
    pub link: String,
    pub title: String,
}

#[component]
pub fn Snippet(SnippetProps { link, title }: &SnippetProps) -> Html {
    let embedding = use_state(Embedding::default);
    // An exercise can have four tables above its question.
    let height = if link.contains("#/practice") { 800 } else { 620 };
    let frame = format!(
        r#"<iframe src="{}" title="{}" width="100%" height="{height}" style="border:0"></iframe>"#,
        escaped(&embedding.link(link)),
        escaped(if embedding.title.trim().is_empty() { title } else { &embedding.title })
    );
    let (now, titled, switched) = ((*embedding).clone(), embedding.clone(), embedding);
    let oninput = move |event: InputEvent| {
        titled.set(Embedding { title: target_value(&event), ..(*titled).clone() })
    };
    let onchange = move |_| {
        switched.set(Embedding { shows_model: !switched.shows_model, ..(*switched).clone() })
    };
    html! {
        <>
            <Copyable key={frame.clone()} label="To embed in a page" text={frame.clone()} />
            <div key="choices" class="embed-choices">
                <input
                    aria-label="Title of the embedded scene"
                    placeholder="A title for the embedded scene"
                    maxlength={NAME_CHARS.to_string()}
                    value={now.title}
                    {oninput}
                />
                <label>
                    <input type="checkbox" checked={now.shows_model} {onchange} />
                    { "Embed the model too" }
                </label>
            </div>
        </>
    }
}
