//! Why a count is what it is.

use trellis_engine::model::Parameter;
use trellis_state::workspace::{Action, Known, Workspace};
use trellis_teaching::present::TrainingFormulas;
use yew::prelude::*;

use super::scene::{Scene, Topic};
use super::text;
use super::trial::TrialCard;
use crate::browser::random_seed;
use crate::features::training::division::{card, division_card};
use crate::widgets::formula::formula;

/// An opened count has buttons for this many of its places.
const LISTED_PLACES: usize = 18;

pub fn waiting(known: &Known, store: &Workspace, send: &Callback<Action>) -> Html {
    let draft = &store.document.draft;
    let Some(total) = known.total().ok().filter(|total| total.uncounted == total.symbols) else {
        return card(store, send, text::no_counts(), Html::default(), Html::default());
    };
    let is_long = known.sequences.is_empty();
    let onclick = send.reform(|_| Action::SimulateSet { seed: random_seed() });
    let simulate =
        html! { if !is_long { <button {onclick}>{ text::simulate(&draft.noun()) }</button> } };
    card(store, send, text::no_paths(draft, total.symbols, is_long), Html::default(), simulate)
}

pub fn explanation(scene: &Scene) -> Html {
    let Scene { known, divided, store, send } = scene;
    let (draft, settings) = (&store.document.draft, &store.settings);
    let formulas = TrainingFormulas::new(draft, &settings.notation, settings.digits);
    let counts = known.counts_after(scene.step());
    let tally = |parameter, has_grown| {
        let count = divided.estimator.index(parameter).map_or(0.0, |index| counts[index]);
        html! {
            <span class="general">{ formula(&formulas.tally(parameter, count, has_grown)) }</span>
        }
    };
    match scene.topic() {
        Topic::Ready => {
            let prompt = html! {
                <p class="prompt">
                    { "Press " }
                    <b>{ "Next" }</b>
                    { if known.steps().is_empty() { text::TO_DIVIDE } else { text::TO_COUNT } }
                </p>
            };
            card(store, send, text::ready(draft, &divided.total), prompt, Html::default())
        }
        Topic::Move(step) => {
            let wording = text::step(draft, &step, &known.sequences[step.record].name);
            let main = html! {
                <div class="tallies">{ for step.uses().map(|used| tally(used, true)) }</div>
            };
            card(store, send, wording, main, Html::default())
        }
        Topic::Count(index) => {
            let (parameter, is_whole) =
                (divided.parameters[index], scene.moves().len() == known.steps().len());
            let wording = text::opened_count(draft, parameter, counts[index] as usize, is_whole);
            card(
                store,
                send,
                wording,
                html! { <div class="tallies">{ tally(parameter, false) }</div> },
                places(scene, parameter),
            )
        }
        Topic::Division(index) => {
            let division = &divided.divisions[index];
            division_card(
                store,
                send,
                division,
                "Divide",
                (division.result == 0.0).then(|| text::A_ZERO.into()),
            )
        }
        Topic::Trial => html! { <TrialCard scene={scene.clone()} /> },
    }
}

/// A button for each move that has added to a count.
fn places(scene: &Scene, parameter: Parameter) -> Html {
    let moves = (1..).zip(scene.moves());
    let mut uses = moves.filter(|(_, step)| step.uses().any(|used| used == parameter));
    let (sequences, on_move) = (&scene.known.sequences, scene.on_move());
    let listed: Vec<Html> = (uses.by_ref().take(LISTED_PLACES))
        .map(|(number, step)| {
            let name = (sequences.len() > 1).then(|| &sequences[step.record].name[..]);
            html! {
                <button class="small" onclick={on_move.reform(move |_| number)}>
                    { text::place(name, step) }
                </button>
            }
        })
        .collect();
    let more = uses.count();
    html! {
        if !listed.is_empty() {
            <p class="places" role="group" aria-label="Where it is counted">
                <span class="caption">{ "Counted at" }</span>
                { for listed }
                if more > 0 { <span class="caption">{ text::more(more) }</span> }
            </p>
        }
    }
}
