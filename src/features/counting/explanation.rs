//! Why a count is what it is.

use trellis_engine::model::Parameter;
use trellis_state::workspace::{Action, Workspace};
use trellis_teaching::present::TrainingFormulas;
use yew::prelude::*;

use super::scene::{Scene, Topic};
use super::text;
use super::trial::TrialCard;
use crate::features::training::division::{average_page, card, card_with, division_page};
use crate::widgets::formula::formula;

/// An opened count has buttons for this many of its places.
const LISTED_PLACES: usize = 18;

/// What the view will do once it has paths.
pub fn outline(store: &Workspace, send: &Callback<Action>) -> Html {
    card(store, send, text::outline(), Html::default(), Html::default())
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
                    { if known.steps().is_empty() { text::TO_DIVIDE } else { text::TO_COUNT } }
                </p>
            };
            card(store, send, text::ready(draft, &divided.total), prompt, Html::default())
        }
        Topic::Move(step) => {
            let wording = text::step(draft, &step, &known.sequences[step.record].name);
            let main = html! {
                <div class="tallies" data-part="formula">
                    { for step.uses().filter(|&used| divided.estimator.index(used).is_some()).map(|used| tally(used, true)) }
                </div>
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
                html! { <div class="tallies" data-part="formula">{ tally(parameter, false) }</div> },
                places(scene, parameter),
            )
        }
        Topic::Division(index) => {
            let division = &divided.divisions[index];
            let page = division_page(
                store,
                send,
                division,
                "Divide",
                (division.result == 0.0).then(|| text::A_ZERO.into()),
                Html::default(),
            );
            card_with(store, send, page, Default::default())
        }
        Topic::Average(index) => card_with(
            store,
            send,
            average_page(store, send, &divided.averages[index], "Average", Html::default()),
            Default::default(),
        ),
        Topic::Trial if draft.alphabet().is_numbers() => {
            card(store, send, text::numbers_done(), Html::default(), Html::default())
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
