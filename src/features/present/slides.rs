//! The scenes of one list, to name, reorder and remove.

use std::rc::Rc;

use trellis_engine::limits::NAME_CHARS;
use trellis_state::workspace::{Lecture, Slide};
use yew::prelude::*;

use super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::{focus_within, target_value};

#[derive(PartialEq, Properties)]
pub struct SlidesProps {
    pub lecture: Rc<Lecture>,
    pub on_change: Callback<Lecture>,
    pub on_present: Callback<usize>,
}

/// A scene that was just removed, where it stood, and the links that this left.
type Removed = (Slide, usize, Vec<String>);

/// They stay the same while scenes are only named or moved.
fn links(scenes: &[Slide]) -> Vec<String> {
    let mut links: Vec<String> = scenes.iter().map(|slide| slide.link.clone()).collect();
    links.sort();
    links
}

#[component]
pub fn Slides(SlidesProps { lecture, on_change, on_present }: &SlidesProps) -> Html {
    let (root, removed) = (use_node_ref(), use_state(|| None::<Removed>));
    // The focus follows a scene that moves, so that the same key moves it further.
    let to_focus = use_mut_ref(|| None::<String>);
    use_effect({
        let (root, to_focus) = (root.clone(), to_focus.clone());
        move || to_focus.take().into_iter().for_each(|selector| focus_within(&root, &selector))
    });
    let change = {
        let lecture = lecture.clone();
        on_change.reform(move |scenes: Vec<Slide>| {
            let mut changed = Lecture::clone(&lecture);
            changed.scenes = scenes;
            changed
        })
    };
    let line = |(index, slide): (usize, &Slide)| {
        let number = index + 1;
        let shift = |class: &'static str, sign: &'static str, to: Option<usize>| {
            let to = to.filter(|&to| to < lecture.scenes.len());
            let (lecture, to_focus) = (lecture.clone(), to_focus.clone());
            let onclick = to.map(|to| {
                change.reform(move |_: MouseEvent| {
                    let mut scenes = lecture.scenes.clone();
                    scenes.swap(index, to);
                    to_focus.replace(Some(format!("li:nth-child({}) .{class}", to + 1)));
                    scenes
                })
            });
            html! {
                <button
                    {class}
                    aria-label={format!("Move scene {number} {class}")}
                    aria-disabled={to.is_none().to_string()}
                    {onclick}
                >
                    { sign }
                </button>
            }
        };
        let (named, shortened, removed, to_focus) =
            (lecture.clone(), lecture.clone(), removed.setter(), to_focus.clone());
        let on_name = change.reform(move |event: Event| {
            let mut scenes = named.scenes.clone();
            scenes[index].name = target_value(&event);
            scenes
        });
        // The second click of a double click falls on the scene that has moved up.
        let on_remove = change.filter_map(move |event: MouseEvent| {
            (event.detail() <= 1).then_some(())?;
            let mut scenes = shortened.scenes.clone();
            let slide = scenes.remove(index);
            removed.set(Some((slide, index, links(&scenes))));
            to_focus.replace(Some(".note button".into()));
            Some(scenes)
        });
        html! {
            <li>
                <button
                    aria-label={format!("Present from scene {number}")}
                    title="Present from here"
                    class="from"
                    onclick={on_present.reform(move |_| index)}
                >
                    { number }
                </button>
                <input
                    aria-label={format!("Name of scene {number}")}
                    value={slide.name.clone()}
                    maxlength={NAME_CHARS.to_string()}
                    onchange={on_name}
                />
                { shift("up", "↑", index.checked_sub(1)) }
                { shift("down", "↓", Some(number)) }
                <button aria-label={format!("Remove scene {number}")} onclick={on_remove}>
                    { "×" }
                </button>
            </li>
        }
    };
    let undo = removed.as_ref().filter(|(.., rest)| *rest == links(&lecture.scenes)).map(
        |(slide, index, _)| {
            let mut scenes = lecture.scenes.clone();
            scenes.insert(*index, slide.clone());
            html! {
                <p class="note" role="status">
                    <span>{ text::removed(&slide.name) }</span>
                    <button class="small" onclick={change.reform(move |_| scenes.clone())}>
                        { "Put it back" }
                    </button>
                </p>
            }
        },
    );
    html! {
        <div ref={root} class="present-slides">
            if lecture.scenes.is_empty() {
                <p class="caption">{ text::NO_SCENES }</p>
            } else {
                <ol>{ for lecture.scenes.iter().enumerate().map(line) }</ol>
            }
            { undo.unwrap_or_default() }
        </div>
    }
}
