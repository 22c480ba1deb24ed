//! The model making a sequence, one random choice at a time.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use trellis_engine::model::{Draft, Node};
use trellis_engine::tables::Source;
use trellis_state::workspace::{Action, sample};
use yew::prelude::*;

use super::text;
use crate::browser::random_seed;
use crate::widgets::palette::badge;
use crate::widgets::side_panel::use_side_panel;

const BEAT_MILLIS: u32 = 600;
/// The tape shows this many of the latest states.
const TAPE: usize = 22;

#[derive(PartialEq, Properties)]
pub(super) struct GeneratorProps {
    pub draft: Rc<Draft>,
    pub length: usize,
    pub plays_at_once: bool,
    /// Gets the latest choice, for the diagram to light.
    pub on_draw: Callback<Option<Source>>,
    pub send: Callback<Action>,
}

#[component]
pub(super) fn Generator(props: &GeneratorProps) -> Html {
    let GeneratorProps { draft, length, plays_at_once, on_draw, send } = props;
    let (seed, taken, playing) =
        (use_state(random_seed), use_state(|| 0), use_state(|| *plays_at_once));
    let run = use_memo((draft.clone(), *length, *seed), |(draft, length, seed)| {
        sample(draft, *length, *seed)
            .map(|sample| (sample.draws(draft), draft.with_rows_of(&sample.alphabet)))
    });
    let (all, draft): (&[Source], &Draft) =
        (*run).as_ref().map_or((&[], draft), |(all, own)| (all, own));
    let draws = &all[..all.len().min(*taken)];
    let (step, is_over) = (draws.len(), draws.len() == all.len());
    use_effect_with((draws.last().copied(), on_draw.clone()), |(latest, on_draw)| {
        on_draw.emit(*latest);
        let on_draw = on_draw.clone();
        move || on_draw.emit(None)
    });
    let is_playing = *playing && !is_over;
    use_effect_with((is_playing, step), {
        let taken = taken.setter();
        move |&(is_playing, step)| {
            let beat = is_playing.then(|| Timeout::new(BEAT_MILLIS, move || taken.set(step + 1)));
            move || drop(beat)
        }
    });
    let button = |text: &'static str, idle: bool, to: usize, plays: bool| {
        let (taken, playing) = (taken.setter(), playing.setter());
        html! {
            <button
                class="small"
                aria-disabled={idle.to_string()}
                onclick={move |_| { taken.set(to); playing.set(plays) }}
            >
                { text }
            </button>
        }
    };
    let again = {
        let (seed, taken) = (seed.setter(), taken.setter());
        move |_| {
            seed.set(random_seed());
            taken.set(0);
        }
    };
    let visits = draws.iter().enumerate().rev().filter_map(|(index, draw)| {
        let Source::Transition(_, to @ (Node::State(_) | Node::End)) = *draw else { return None };
        let symbol = match draws.get(index + 1) {
            Some(Source::Emission(_, symbol)) => draft.alphabet().name(*symbol),
            _ => "",
        };
        Some(html! { <li key={index}>{ badge(draft, to) }<b>{ symbol }</b></li> })
    });
    let mut visits: Vec<Html> = visits.take(TAPE).collect();
    visits.reverse();
    let sentence = match (&*run, draws.last()) {
        (Err(message), _) => message.clone(),
        (Ok(_), None) => text::GENERATOR_READY.into(),
        (Ok(_), Some(&latest)) => text::draw(draft, latest),
    };
    let (seed, side_panel) = (*seed, use_side_panel());
    html! {
        <section class="generator" aria-label="Generate" data-part="generator">
            <div class="buttons">
                { button("‹", step == 0, step.saturating_sub(1), false) }
                { button("Step", is_over, step + usize::from(!is_over), false) }
                { button(if is_playing { "Pause" } else { "Run" }, is_over, step, !is_playing) }
                <button class="small" onclick={again}>{ "Again" }</button>
                <button
                    class="small last"
                    title="Put the whole of this sequence in the table"
                    onclick={send.reform(move |_| { side_panel.set(None); Action::Simulate { seed } })}
                >
                    { "Decode it" }
                </button>
            </div>
            <div class="tape"><ol>{ for visits }</ol></div>
            <p class="caption" aria-live="polite">{ sentence }</p>
        </section>
    }
}
