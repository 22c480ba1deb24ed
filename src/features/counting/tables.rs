//! The counts so far, with their pseudocounts, above the probabilities so far.

use std::rc::Rc;

use trellis_analysis::what_if::Knob;
use trellis_engine::train::{Basis, Division, Pseudocounts};
use trellis_state::workspace::{Action, Known, NamedRules, Opened, Setting, Workspace};
use trellis_teaching::narration::Wording;
use trellis_teaching::present::{TrainingFormulas, brief_measure};
use yew::prelude::*;

use super::scene::{Scene, Topic};
use super::text;
use crate::browser::random_seed;
use crate::features::training::count_tables::{CountTables, Half};
use crate::widgets::empty_view::empty_view;

const DIGITS: usize = 3;

/// Stands in for the table while the paths are missing or faulty.
pub fn no_counts(known: &Known, store: &Workspace, send: &Callback<Action>) -> Html {
    let (draft, is_long) = (&store.document.draft, known.sequences.is_empty());
    let unlabelled = known.total().ok().filter(|total| total.uncounted == total.symbols);
    let Wording { title, sentence } = unlabelled
        .map_or_else(text::no_counts, |total| text::no_paths(draft, total.symbols, is_long));
    let onclick = send.reform(|_| Action::SimulateSet { seed: random_seed() });
    let simulate = html! {
        if unlabelled.is_some() && !is_long {
            <button class="primary" {onclick}>{ text::simulate(&draft.noun()) }</button>
        }
    };
    empty_view(&title, &sentence, simulate)
}

pub fn tables(scene: &Scene) -> Html {
    let (Workspace { document, settings, .. }, divided) = (&*scene.store, &scene.divided);
    let formulas = TrainingFormulas::new(&document.draft, &settings.notation, DIGITS);
    let (counts, done, topic) =
        (scene.known.counts_after(scene.step()), scene.divisions_done(), scene.topic());
    let count = |(&count, division): (&f64, &Division)| {
        if division.pseudocount > 0.0 && division.basis != Basis::Lock {
            format!("{} + {}", formulas.number(count), formulas.brief(division.pseudocount))
        } else {
            formulas.number(count)
        }
    };
    let probability = |(index, division): (usize, &Division)| {
        if index < done { formulas.brief(division.result) } else { String::new() }
    };
    // Choosing a probability that is still to come goes on to it.
    let on_choose = |opened: Opened| {
        let (draft, divided, first) =
            (Rc::clone(&document.draft), divided.clone(), scene.first_division());
        scene.on(move |counting, knob: Knob| {
            let parameter = match knob {
                Knob::Probability(parameter) => parameter,
                Knob::Track(own) => {
                    let step = divided.estimator.track_index(own).map(|index| first + index);
                    return (counting.step, counting.opened) = (step, None);
                }
            };
            match divided
                .estimator
                .index(parameter)
                .filter(|&index| opened == Opened::Probability && index >= done)
            {
                Some(index) => (counting.step, counting.opened) = (Some(first + index), None),
                None => counting.opened = Some((opened, draft.parameter_name(parameter))),
            }
        })
    };
    let start = divided.estimator.start();
    let so_far = divided
        .averages
        .iter()
        .filter_map(|own| divided.estimator.average(own.parameter, &counts, &start));
    let weights = so_far.map(|average| formulas.number(average.weight));
    let averages = (divided.divisions.len()..).zip(&divided.averages);
    let averages =
        averages.map(
            |(index, average)| {
                if index < done { brief_measure(average.result) } else { String::new() }
            },
        );
    let is_dividing = matches!(topic, Topic::Division(_) | Topic::Average(_) | Topic::Trial);
    let halves = [
        Half {
            title: text::counts_title(
                scene.moves().len() == scene.known.steps().len(),
                divided.rules.pseudocounts,
            ),
            noun: "Count",
            word: "count",
            texts: counts.iter().zip(&divided.divisions).map(count).chain(weights).collect(),
            is_current: !is_dividing,
            shows_locks: false,
            on_choose: on_choose(Opened::Count),
        },
        Half {
            title: if divided.averages.is_empty() { "Probabilities" } else { "Values" }.into(),
            noun: "Probability",
            word: if divided.averages.is_empty() { "probability" } else { "value" },
            texts: divided.divisions.iter().enumerate().map(probability).chain(averages).collect(),
            is_current: is_dividing,
            shows_locks: true,
            on_choose: on_choose(Opened::Probability),
        },
    ];
    let lit: Vec<Knob> = match topic {
        Topic::Average(index) => vec![Knob::Track(divided.averages[index].parameter)],
        _ => scene.lit().into_iter().map(Knob::Probability).collect(),
    };
    html! {
        <CountTables
            draft={&document.draft}
            parameters={&divided.parameters}
            {halves}
            selected={lit.first().copied()}
            also_selected={lit.get(1).copied()}
            together=true
            rules={divided.rules.clone()}
        >
            { pseudocounts(scene) }
        </CountTables>
    }
}

/// The two commonest choices. The menu has the rest.
fn pseudocounts(Scene { store, send, .. }: &Scene) -> Html {
    let rules = &store.settings.rules;
    let choice = |name: &'static str, pseudocounts: Pseudocounts| {
        let chosen = NamedRules { pseudocounts, ..rules.clone() };
        html! {
            <button
                aria-pressed={(*rules == chosen).to_string()}
                onclick={send.reform(move |_| Action::Set(Setting::Rules(chosen.clone())))}
            >
                { name }
            </button>
        }
    };
    html! {
        <span
            class="quick-prior"
            data-part="pseudocounts"
            role="group"
            aria-label="Usual pseudocounts"
        >
            <span class="caption">{ "Pseudocounts" }</span>
            <span class="tabs">
                { choice("None", Pseudocounts::None) }
                { choice("+1", Pseudocounts::Each(1.0)) }
            </span>
        </span>
    }
}
