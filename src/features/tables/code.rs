//! The Code pane at a step of a table.

use trellis_engine::tables::Algorithm;
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, WhatIf};
use trellis_teaching::code::{Listing, Routine};
use trellis_teaching::exercise::Blank;
use trellis_teaching::present::{Format, NumberView};
use yew::prelude::*;

use super::cell::address;
use super::scene::Scene;
use crate::features::code::{self, Content};
use crate::widgets::explanation::Aside;

fn listing(scene: &Scene) -> Listing<'_> {
    let (language, routine) = (scene.settings.code.language, Routine::Table(scene.algorithm));
    Listing::new(
        language,
        routine,
        scene.decoding.model(),
        scene.format.view,
        &scene.settings.notation,
    )
}

/// Until someone chooses, the pane shows in a wide window where the working needs only half of the card.
pub fn aside(scene: &Shared<Scene>, is_wide: bool, send: &Callback<Action>) -> Aside {
    let is_short =
        scene.grid.rows.len() <= 2 && !scene.draft().has_silent_states() && !scene.is_mapped();
    let is_plain = scene.format.view == NumberView::Probability && scene.format.digits <= 4;
    let is_usual = is_wide
        && scene.is_own_screen
        && is_short
        && is_plain
        && scene.algorithm != Algorithm::Posterior;
    let is_shown = match &scene.lesson_parts {
        Some(parts) => parts.contains(&"code"),
        None => scene.settings.code.is_shown.unwrap_or(is_usual),
    };
    let is_shown = is_shown && scene.settings.what_if.question.is_none();
    let content = || {
        let own = listing(scene);
        let mut moment = own.at_step(&scene.decoding, scene.step, scene.format.digits);
        moment.variables.retain(|variable| !(scene.is_asking && variable.is_telling));
        let whole = scene.clone();
        Content {
            lines: own.lines(&moment),
            variables: moment.variables,
            note: own.note(scene.format.view),
            program: Callback::from(move |()| {
                listing(&whole).table_program(&whole.decoding, whole.format.digits)
            }),
            decoding: Some(scene.decoding.clone()),
        }
    };
    // The two panes take turns.
    let (settings, send) = (scene.settings.what_if.clone(), send.clone());
    let send = Callback::from(move |action| {
        if settings.question.is_some() {
            send.emit(Action::Set(WhatIf { question: None, ..settings.clone() }.into()));
        }
        send.emit(action);
    });
    code::aside(scene.settings.code, is_shown.then(content), &send)
}

/// The number that a kit's link has brought for the current cell, beside the right one.
pub fn yours(scene: &Scene) -> Option<Html> {
    let (cell, settings) = (scene.current?, &scene.settings);
    let number = settings.yours.at(settings.tab.key(), &address(&scene.decoding, cell))?;
    if let Some(note) = stray(scene, number) {
        return Some(note);
    }
    let view = if settings.yours.is_log { NumberView::Ln } else { NumberView::Probability };
    let blank = Blank::of_cell(
        &scene.decoding,
        scene.algorithm,
        cell,
        Format { view, digits: 6 },
        &settings.notation,
    )?;
    let cause = blank.mark(number).certain_mistake().map(|mistake| mistake.advice());
    Some(code::yours(number, &blank.answer, cause))
}

/// Where a kit's path leaves the best one, given as `F,3`.
fn stray(scene: &Scene, place: &str) -> Option<Html> {
    let ((name, position), draft) = (place.rsplit_once(',')?, scene.draft());
    let column =
        position.parse().ok().filter(|column| scene.decoding.positions().contains(column))?;
    let [yours, best] = [draft.find_state(name)?, scene.decoding.best_path()?.emitter(column)]
        .map(|state| format!("{} at {} {column}", draft.state(state).name(), draft.noun().one));
    Some(code::yours(&yours, &best, Some(code::text::FOLLOW_POINTERS)))
}
