//! Which alignment it is, and how it becomes a profile.

use trellis_engine::train::Pseudocounts;
use trellis_state::workspace::examples::Example;
use trellis_state::workspace::{Action, Built, Recipe, Screen, Workspace};
use yew::prelude::*;

use super::text;
use crate::browser::callbacks::FilterMap;
use crate::widgets::choice::{Choice, choice_of};
use crate::widgets::menu::Menu;
use crate::widgets::number_field::decimal_field;

const SPREADS: [(bool, &str); 2] = [(false, "Each count"), (true, "Row, by background")];

fn pseudocounts(is_spread: bool, amount: f64) -> Pseudocounts {
    if is_spread { Pseudocounts::Background(amount) } else { Pseudocounts::Each(amount) }
}

/// A callback that builds a changed recipe.
fn changing<T>(
    recipe: &Recipe,
    send: &Callback<Action>,
    change: impl Fn(&mut Recipe, T) + 'static,
) -> Callback<T> {
    let recipe = recipe.clone();
    send.reform(move |value| {
        let mut recipe = recipe.clone();
        change(&mut recipe, value);
        Action::BuildProfile(recipe)
    })
}

pub fn toolbar(
    store: &Workspace,
    built: &Built,
    row: usize,
    on_edit: &Callback<()>,
    send: &Callback<Action>,
) -> Html {
    let recipe = store.recipe();
    let (is_spread, amount) =
        (matches!(recipe.pseudocounts, Pseudocounts::Background(_)), recipe.pseudocounts.amount());
    let on_threshold = changing(&recipe, send, |recipe, threshold| {
        (recipe.threshold, recipe.columns) = (threshold, None)
    });
    let on_amount = changing(&recipe, send, move |recipe, amount| {
        recipe.pseudocounts = pseudocounts(is_spread, amount)
    });
    let on_spread = changing(&recipe, send, move |recipe, is_spread| {
        recipe.pseudocounts = pseudocounts(is_spread, amount)
    });
    let on_convention =
        changing(&recipe, send, |recipe, convention| recipe.convention = convention);
    let on_marked = built.file.marked_columns.clone().map(|marks| {
        changing(&recipe, send, move |recipe, _| {
            *recipe = recipe.with_columns(marks.iter().copied())
        })
    });
    let on_decode = {
        let (recipe, has_profile) = (recipe.clone(), built.build.is_ok());
        send.filter_map(move |_| has_profile.then(|| Action::DecodeRow(recipe.clone(), row)))
    };
    html! {
        <>
            <div class="toolbar">
                { crate::widgets::view::view_tabs(Screen::Profile, send) }
                { picker(store, &recipe, send) }
                <button onclick={on_edit.reform(|_| ())}>{ "Edit rows" }</button>
                <label>
                    { "Threshold" }
                    { decimal_field("Threshold", recipe.threshold.to_string(), on_threshold) }
                </label>
                <label>
                    { "Pseudocount" }
                    { decimal_field("Pseudocount", amount.to_string(), on_amount) }
                </label>
                <Menu label="Options" class="narrow">
                    <label>
                        { "Pseudocount" }
                        { choice_of("Pseudocount goes on", &SPREADS, is_spread, on_spread) }
                    </label>
                    <label>
                        { "Conventions" }
                        { choice_of("Conventions", &text::CONVENTIONS, recipe.convention, on_convention) }
                    </label>
                    <p class="caption">{ text::convention(recipe.convention) }</p>
                    if let Some(onclick) = on_marked {
                        <button class="closes" {onclick}>
                            { "Use the file’s match columns" }
                        </button>
                    }
                </Menu>
                <button
                    class="primary"
                    title="Align the chosen row’s sequence to the profile, cell by cell"
                    aria-disabled={built.build.is_err().to_string()}
                    onclick={on_decode}
                >
                    { "Row in Tables" }
                </button>
            </div>
            { guide(store, built, &recipe, send) }
        </>
    }
}

/// The examples that are alignments, with Undo and Redo.
fn picker(store: &Workspace, recipe: &Recipe, send: &Callback<Action>) -> Html {
    let examples: Vec<(&Example, Recipe)> =
        Example::at_hand().filter_map(|example| Some((example, example.recipe()?))).collect();
    let mut options: Vec<String> =
        examples.iter().map(|(example, _)| example.title.clone()).collect();
    let chosen = examples.iter().position(|(_, other)| other == recipe).unwrap_or_else(|| {
        options.push(if options.contains(&recipe.name) {
            format!("{} (edited)", recipe.name)
        } else {
            recipe.name.clone()
        });
        options.len() - 1
    });
    let on_choose = send.filter_map(move |index: usize| {
        Some(Action::ChooseExample(examples.get(index)?.0.name.clone()))
    });
    html! {
        <div class="picker">
            <Choice label="Alignment" {options} {chosen} {on_choose} />
            <button
                aria-label="Undo"
                title="Undo"
                aria-disabled={(!store.can_undo()).to_string()}
                onclick={send.reform(|_| Action::Undo)}
            >
                { "↶" }
            </button>
            <button
                aria-label="Redo"
                title="Redo"
                aria-disabled={(!store.can_redo()).to_string()}
                onclick={send.reform(|_| Action::Redo)}
            >
                { "↷" }
            </button>
        </div>
    }
}

/// What can be clicked, and whether this profile is the model.
fn guide(store: &Workspace, built: &Built, recipe: &Recipe, send: &Callback<Action>) -> Html {
    let document = &store.document;
    let noun =
        built.build.as_ref().map_or_else(|_| document.draft.noun(), |build| build.draft().noun());
    let on_use = send.reform({
        let recipe = recipe.clone();
        move |_| Action::UseProfile(recipe.clone())
    });
    let other = if document.draft.name() == Some(&recipe.name) {
        text::edited_model()
    } else {
        text::other_model(document.title())
    };
    html! {
        <div class="guide">
            <p>
                if recipe.columns.is_some() {
                    { text::CHOSEN_COLUMNS }
                    { " " }
                    <button
                        class="small"
                        onclick={changing(recipe, send, |recipe, _| recipe.columns = None)}
                    >
                        { "Use the threshold" }
                    </button>
                } else {
                    { text::rule(recipe.threshold, recipe.convention, &noun) }
                }
            </p>
            if built.build.is_ok() && !store.uses_profile() {
                <p>
                    { other }
                    { " " }
                    <button class="small" onclick={on_use}>{ "Use this profile" }</button>
                </p>
            }
        </div>
    }
}
