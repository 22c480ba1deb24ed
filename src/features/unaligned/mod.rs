//! Sequences that are not aligned: aligning them to a profile, training one on them, or finding a motif.

mod board;
mod panel;
pub mod text;
mod toolbar;

use std::rc::Rc;

use trellis_engine::profile::Profile;
use trellis_state::workspace::{Action, Aim, Data, Problem, Workspace, looks_like_dna};
use trellis_worker::tasks::{AlignAll, LearnProfile};
use yew::prelude::*;

use self::board::Board;
use crate::jobs::{Stage, status, use_job};
use crate::widgets::empty_view::empty_view;
use crate::widgets::problem::problem;
use crate::widgets::shown_model::use_shown_model;
use crate::widgets::stepper::{Stepper, Stride};
use crate::widgets::view::{ViewProps, on_setting};

/// The digits of a profile that is taken.
const TAKEN_DIGITS: usize = 4;

/// Whether the sequences have been read. Aligning needs no tables.
fn is_ready(store: &Workspace) -> bool {
    matches!(store.run.decoding, Ok(_) | Err(Problem::TooLong { .. }))
}

#[component]
pub fn UnalignedView(ViewProps { store, send }: &ViewProps) -> Html {
    let (document, settings) = (&store.document, store.settings.unaligned);
    let own = use_memo(document.draft.clone(), |draft| Profile::of(draft).map(Rc::new));
    let aim = settings.aim.unwrap_or(if own.is_ok() { Aim::Align } else { Aim::Learn });
    let data = (is_ready(store) && store.run.records.len() > 1).then(|| Data {
        record: 0,
        annotation: None,
        ..document.data()
    });

    let width = (aim == Aim::Motif).then_some(settings.width);
    let learning = use_job(
        data.clone().filter(|_| aim != Aim::Align).map(|data| LearnProfile {
            data,
            width,
            seed: settings.seed,
        }),
        store.attempt,
        None,
    );
    let stages = learning.output();
    let last = stages.map_or(0, |stages| stages.len() - 1);
    let step = settings.step.unwrap_or(last).min(last);
    let learnt = use_memo((stages.cloned(), step), |(stages, step)| {
        stages.as_ref().map(|stages| Rc::new(stages[*step].profile.clone()))
    });
    let profile = if aim == Aim::Align { (*own).clone().ok() } else { (*learnt).clone() };
    let aligning = use_job(
        data.clone().zip(profile).map(|(data, profile)| AlignAll(data, profile)),
        store.attempt,
        None,
    );
    // The earlier stage's alignment stays until the next has come.
    let aligned = aligning.latest.clone().filter(|(asked, _)| {
        Some(&asked.0) == data.as_ref() && matches!(aligning.stage, Stage::Done | Stage::Working(_))
    });

    let body = match (&aligned, &*own) {
        _ if data.is_none() => starter(store, send),
        (_, Err(error)) if aim == Aim::Align => {
            let onclick =
                on_setting(&settings, send, |settings, _| settings.aim = Some(Aim::Learn));
            let train = html! { <button class="primary" {onclick}>{ "Train a profile" }</button> };
            empty_view(text::NO_PROFILE, &error.to_string(), train)
        }
        (Some((AlignAll(_, profile), alignment)), _) => {
            let stage =
                stages.and_then(|stages| stages.iter().find(|stage| stage.profile == **profile));
            let usage = stage
                .filter(|_| aim == Aim::Learn)
                .map(|stage| stage.usage.clone())
                .unwrap_or_default();
            html! { <Board {profile} {alignment} {usage} shows_starts={aim == Aim::Motif} /> }
        }
        _ => html! { <>{ status(&learning) }{ status(&aligning) }</> },
    };
    let on_move = on_setting(&settings, send, |settings, stride: Stride| {
        settings.step = stride.unless_last()
    });
    let transport = stages.map(|_| {
        html! {
            <Stepper
                position={step}
                positions={0..=last}
                step_millis={store.settings.step_millis}
                {on_move}
            />
        }
    });
    let wording = match (stages, &aligned) {
        (Some(stages), _) => {
            Some(text::stage(&stages[step], stages.get(step + 1).map(|next| &next.change), aim))
        }
        (None, aligned) => aligned.as_ref().map(|(AlignAll(_, profile), alignment)| {
            text::aligned(alignment.rows.len(), profile.length())
        }),
    };
    // The first stage is only where training starts from.
    let is_untrained = aim != Aim::Align && step == 0 && last > 0;
    let result = (*learnt)
        .clone()
        .filter(|_| !is_untrained)
        .map(|profile| Callback::from(move |()| Rc::new(profile.draft().rounded(TAKEN_DIGITS))));
    use_shown_model(result.clone(), false);
    let take = result.map(|result| {
        let onclick = send
            .reform(move |_| Action::UseTrained { draft: result.emit(()), has_same_states: false });
        html! {
            <button class={classes!((step == last).then_some("primary"))} {onclick}>
                { "Use this profile" }
            </button>
        }
    });
    let is_working = |stage: &Stage| matches!(stage, Stage::Working(_));
    let is_busy = is_working(&learning.stage) || is_working(&aligning.stage);
    html! {
        <main class="screen unaligned">
            { panel::panel(store, aim, aligned.as_ref().map(|(_, alignment)| &**alignment), send) }
            <div class="work">
                <section
                    class="card table-card"
                    aria-label="Multiple alignment"
                    aria-busy={is_busy.to_string()}
                >
                    { toolbar::toolbar(store, aim, aligning.output().cloned().filter(|_| !is_untrained), send) }
                    <div class="family">{ body }</div>
                    { transport.unwrap_or_default() }
                </section>
                if let Some(wording) = wording {
                    <section
                        class="card stage-told"
                        aria-label="Explanation"
                        data-part="explanation"
                    >
                        <div data-part="formula">
                            <h2>{ wording.title }</h2>
                            <p class="sentence" aria-live="polite">{ wording.sentence }</p>
                        </div>
                        { take }
                    </section>
                }
            </div>
        </main>
    }
}

/// What there is to do while there are no sequences to work on.
fn starter(store: &trellis_state::shared::Shared<Workspace>, send: &Callback<Action>) -> Html {
    if is_ready(store) {
        let examples = offers(text::EXAMPLES, Action::ChooseExample, true, send);
        return empty_view(text::NO_SEQUENCES, text::NEEDS_SEVERAL, examples);
    }
    let (document, alphabet) = (&store.document, store.document.draft.alphabet());
    let is_unread = matches!(store.run.decoding, Err(Problem::Sequence(_)));
    if is_unread && !alphabet.is_nucleotides() && !alphabet.is_protein() {
        let mut choices = text::READ_AS;
        choices.rotate_left(usize::from(!looks_like_dna(&document.sequence)));
        let sentence = text::other_alphabet(document.title(), alphabet);
        return empty_view(
            text::WHICH_ALPHABET,
            &sentence,
            offers(choices, Action::ChooseModel, true, send),
        );
    }
    html! {
        <div class="problem">
            { problem(store, send) }
            <p class="buttons">{ offers(text::READ_AS, Action::ChooseModel, false, send) }</p>
        </div>
    }
}

/// A button for each example's name and label.
fn offers(
    choices: [(&'static str, &'static str); 2],
    action: fn(String) -> Action,
    has_primary: bool,
    send: &Callback<Action>,
) -> Html {
    let button = |(index, (name, label)): (usize, (&'static str, &'static str))| {
        let class = classes!((has_primary && index == 0).then_some("primary"));
        html! {
            <button {class} onclick={send.reform(move |_| action(name.into()))}>{ label }</button>
        }
    };
    choices.into_iter().enumerate().map(button).collect()
}
