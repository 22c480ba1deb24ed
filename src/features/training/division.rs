//! The card that says why a number is what it is, and its page for a division.

use trellis_engine::train::{Average, Division};
use trellis_state::workspace::{Action, NamedRules, Setting, Workspace};
use trellis_teaching::narration::Wording;
use trellis_teaching::present::{Equation, Formulas, Math, TrainingFormulas};
use yew::prelude::*;

use super::text;
use crate::widgets::explanation::{Aside, Page, explanation_card_with};
use crate::widgets::formula::formula;

pub fn card(
    store: &Workspace,
    send: &Callback<Action>,
    wording: Wording,
    main: Html,
    beside: Html,
) -> Html {
    card_with(store, send, Page { wording, main, beside }, Aside::default())
}

pub fn card_with(store: &Workspace, send: &Callback<Action>, page: Page, aside: Aside) -> Html {
    explanation_card_with(page, aside, &store.settings.notation, true, send)
}

/// `step` leads the title, as in “M-step”, `more` follows the sentence, and `note` stands beside it.
pub fn division_page(
    store: &Workspace,
    send: &Callback<Action>,
    division: &Division,
    step: &str,
    more: Option<String>,
    note: Html,
) -> Page {
    let (draft, settings, parameter) = (&store.document.draft, &store.settings, division.parameter);
    let Equation { general, numbers, .. } =
        TrainingFormulas::new(draft, &settings.notation, settings.digits).division(division);
    let Wording { title, sentence } = text::division(draft, division);
    let wording = Wording {
        title: format!("{step}: {title}"),
        sentence: [sentence].into_iter().chain(more).collect::<Vec<_>>().join(" "),
    };

    let is_locked = settings.rules.locks(draft, parameter);
    let rules = settings.rules.with_locks(draft, |other| other == parameter, !is_locked);
    Page {
        wording,
        main: working(&general, &numbers),
        beside: html! { <>{ note }{ lock_button(is_locked, rules, send) }</> },
    }
}

/// The page for a mean, a standard deviation, a rate or a p.
pub fn average_page(
    store: &Workspace,
    send: &Callback<Action>,
    average: &Average,
    step: &str,
    note: Html,
) -> Page {
    let (draft, settings, parameter) = (&store.document.draft, &store.settings, average.parameter);
    let [general, numbers] = Formulas::average(
        average,
        draft.state(parameter.state).name(),
        &settings.notation,
        settings.digits,
    );
    let is_locked = settings.rules.for_draft(draft).track_locks.contains(&parameter);
    let rules = settings.rules.with_track_locks(draft, &[parameter], !is_locked);
    let wording = text::average(
        draft,
        average,
        step,
        store.settings.screen == trellis_state::workspace::Screen::Counting,
    );
    Page {
        wording,
        main: working(&general, &numbers),
        beside: html! { <>{ note }{ lock_button(is_locked, rules, send) }</> },
    }
}

fn working(general: &Math, numbers: &Math) -> Html {
    html! {
        <div class="division" data-part="formula">
            <span class="general">{ formula(general) }</span>
            <span class="numbers">{ formula(numbers) }</span>
        </div>
    }
}

fn lock_button(is_locked: bool, after: NamedRules, send: &Callback<Action>) -> Html {
    html! {
        <button
            class="small"
            data-part="controls"
            onclick={send.reform(move |_| Action::Set(Setting::Rules(after.clone())))}
        >
            { if is_locked { "Unlock" } else { "Lock at your model’s value" } }
        </button>
    }
}
