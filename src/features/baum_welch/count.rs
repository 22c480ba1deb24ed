//! One count: its sum over positions, and any term of that.

use std::rc::Rc;

use trellis_engine::model::{Node, Parameter, Symbol};
use trellis_engine::number::grouped;
use trellis_engine::train::{Method, Terms};
use trellis_state::workspace::{Action, Visit};
use trellis_teaching::present::TrainingFormulas;
use trellis_worker::tasks::OpenCount;
use yew::prelude::*;

use super::scene::Scene;
use super::{code, text};
use crate::features::training::division::card_with;
use crate::jobs::{Stage, status, use_job};
use crate::widgets::choice::Choice;
use crate::widgets::explanation::Page;
use crate::widgets::formula::formula;
use crate::widgets::number_field::number_field;
use crate::widgets::pager::pager;

const COLUMNS: usize = 20;
const LISTED_PIECES: usize = 1_000;

#[derive(PartialEq, Properties)]
pub struct CountCardProps {
    pub scene: Scene,
    pub parameter: Parameter,
}

#[component]
pub fn CountCard(CountCardProps { scene, parameter }: &CountCardProps) -> Html {
    let (runs, parameter, method, piece) =
        (&scene.runs, *parameter, scene.run().plan.method, scene.piece());
    let (draft, settings, own) =
        (runs.estimator.model(), &scene.store.settings, &runs.trained.pieces[piece]);
    // A step out of Begin or into End can be in one column only.
    let first = match parameter {
        Parameter::Transition(Node::Begin, _) => 0,
        Parameter::Transition(_, Node::End) => own.range.len(),
        _ => settings.training.first_column,
    };
    let values = scene.counted_with().values.clone();
    let task = OpenCount {
        course: Rc::clone(&runs.course),
        values,
        method,
        parameter,
        piece,
        columns: first..first + COLUMNS,
    };
    let job = use_job((!scene.is_stale).then_some(task), 0, None);
    // Other columns of the same count stay while the next are on their way, so that the focus does too.
    let is_same_count = |asked: &OpenCount| {
        asked.course == runs.course
            && (asked.parameter, asked.method) == (parameter, method)
            && asked.values == scene.counted_with().values
    };
    let terms = job
        .latest
        .as_ref()
        .filter(|(asked, _)| is_same_count(asked) && !matches!(job.stage, Stage::Failed(_)))
        .map(|(_, terms)| terms);

    let formulas = TrainingFormulas::new(draft, &settings.notation, settings.digits);
    let column = terms.map(|terms| {
        settings
            .training
            .column
            .filter(|column| terms.columns.contains(column))
            .unwrap_or_else(|| terms.largest())
    });
    let factors = terms.zip(column).and_then(|(terms, column)| {
        Some((column, terms.factors[column - terms.columns.start].as_ref()?))
    });
    let term = factors.map(|(column, factors)| formulas.term(parameter, column, factors));
    let count = scene
        .update()
        .zip(runs.estimator.index(parameter))
        .map_or(0.0, |(update, index)| update.counts[index]);
    let sum = if matches!(method, Method::Viterbi(_)) {
        formulas.count(parameter)
    } else {
        formulas.expected_count(parameter)
    };
    let main = html! {
        <div data-part="formula">
            <div class="general">{ formula(&sum) }{ formula(&formulas.result(count)) }</div>
            if let Some(term) = term {
                <div class="numbers" data-result="term">
                    <span class="caption">{ "This bar is " }</span>
                    { formula(&term.general) }
                    { formula(&term.numbers) }
                </div>
            }
        </div>
    };
    let beside = terms.zip(column).map_or_else(
        || status(&job),
        |(terms, column)| bars(scene, &formulas, parameter, terms, column, count),
    );
    let name = scene.update().and_then(|update| update.piece).map(|_| &own.name[..]);
    let term = factors.map(|(column, factors)| (column, factors.value()));
    let aside = code::aside(scene, |listing| listing.at_count(parameter, term, settings.digits));
    let page = Page { wording: text::e_step(draft, parameter, method, name), main, beside };
    card_with(&scene.store, &scene.send, page, aside)
}

fn bars(
    scene: &Scene,
    formulas: &TrainingFormulas,
    parameter: Parameter,
    terms: &Terms,
    chosen: usize,
    count: f64,
) -> Html {
    let (draft, pieces, piece) =
        (scene.runs.estimator.model(), &scene.runs.trained.pieces, scene.piece());
    let tallest = terms.values.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let bar = |(column, (value, symbol)): (usize, (&f64, &Option<Symbol>))| {
        // A row of numbers is too wide to stand under its bar.
        let row = terms.rows.get(column - terms.columns.start);
        let name =
            symbol.filter(|_| row.is_none()).map_or("·", |symbol| draft.alphabet().name(symbol));
        let seen = row.map_or(name, String::as_str);
        let label = format!("{seen} at position {}: {}", grouped(column), formulas.number(*value));
        html! {
            <button
                title={label.clone()}
                aria-label={label}
                aria-pressed={(column == chosen).to_string()}
                onclick={scene.on(move |training, _| training.column = Some(column))}
            >
                <i style={format!("--share:{:.3}", value / tallest)} />
                <span>{ name }</span>
            </button>
        }
    };
    let is_fixed = matches!(
        parameter,
        Parameter::Transition(Node::Begin, _) | Parameter::Transition(_, Node::End)
    );
    let turn = |text, label, to: Option<usize>| {
        pager(
            text,
            label,
            to.filter(|_| !is_fixed),
            scene.on(|training, first| training.first_column = first),
        )
    };
    let length = pieces[piece].range.len();
    let on_position = scene.on(move |training, column: usize| {
        (training.first_column, training.column) =
            (column.min(length).saturating_sub(COLUMNS / 2), Some(column.min(length)))
    });
    let on_visit = scene.send.reform({
        let scene = scene.clone();
        move |_| {
            let draft = Rc::new(scene.runs.estimator.draft(&scene.counted_with().values));
            Action::Visit(Visit {
                draft,
                piece: scene.runs.trained.pieces[piece].clone(),
                node: parameter.node(),
                column: chosen,
            })
        }
    });
    let options: Vec<String> =
        pieces.iter().take(LISTED_PIECES).map(|piece| piece.name.clone()).collect();
    let parts = terms.parts(count).map(|part| (part > 0.0).then(|| formulas.number(part)));
    let role =
        if matches!(parameter, Parameter::Emission(..)) { "as-emission" } else { "as-transition" };
    html! {
        <div class="count-terms">
            <div class={classes!("term-bars", role)} role="group" aria-label="Terms">
                { for terms.columns.clone().zip(terms.values.iter().zip(&terms.symbols)).map(bar) }
            </div>
            <div class="buttons">
                { turn("←", "Earlier positions", (terms.columns.start > 0).then(|| terms.columns.start.saturating_sub(COLUMNS))) }
                { turn("→", "Later positions", Some(terms.columns.end).filter(|&next| next <= length)) }
                <label>{ "Position" }{ number_field("Position", chosen, on_position) }</label>
                if pieces.len() > 1 && scene.update().is_some_and(|update| update.piece.is_none()) {
                    <Choice
                        label="Sequence to look at"
                        class="bare"
                        {options}
                        chosen={piece}
                        on_choose={scene.on(|training, piece| (training.piece, training.first_column) = (piece, 0))}
                    />
                }
                <button
                    class="small last"
                    onclick={on_visit}
                >
                    { "Open in Tables" }
                </button>
            </div>
            <p class="caption" data-result="parts">
                { text::parts(parts, &formulas.number(count)) }
            </p>
        </div>
    }
}
