//! How many states? Models of 1 to 8, each with its likelihood, its BIC and its held-out score.

use std::rc::Rc;

use trellis_analysis::what_if::{Size, best_size};
use trellis_engine::formats::read_model;
use trellis_state::workspace::{Action, Screen};
use trellis_teaching::present::signed;
use trellis_worker::tasks::CompareSizes;
use yew::prelude::*;

use super::{controls, text};
use crate::browser::callbacks::FilterMap;
use crate::features::model::model_panel;
use crate::features::training::division::card;
use crate::features::training::{Frame, data, screen, waiting};
use crate::jobs::{status, use_job};
use crate::widgets::chart::{Axis, FittedChart, Mark, Scale, Series};
use crate::widgets::view::ViewProps;

const DIGITS: usize = 5;

#[component]
pub fn SizesView(ViewProps { store, send }: &ViewProps) -> Html {
    let mut records = store.document.all_records();
    records.annotation = None;
    let task = data::is_ready(store)
        .then_some(CompareSizes(records, store.settings.structure.growing.seed));
    let job = use_job(task, store.attempt, None);
    let (picture, below) = match job.output() {
        Some(sizes) => {
            let best =
                [best_size(sizes, |size| Some(size.bic)), best_size(sizes, |size| size.held_out)];
            let picture = html! {
                <div class="sizes" data-figure="How many states">
                    { table(sizes, best, send) }
                    { chart(sizes) }
                </div>
            };
            let wording = text::sizes(best, sizes.iter().any(|size| size.is_collapsing));
            (
                picture,
                card(
                    store,
                    send,
                    wording,
                    html! { <p class="prompt">{ text::BIC }</p> },
                    Html::default(),
                ),
            )
        }
        None => (waiting(store, send, status(&job)), Html::default()),
    };
    let (panel, controls) =
        (model_panel(store, Rc::default(), send), controls::controls(store, send));
    screen(Screen::Structure, send, Frame { panel, controls, picture, below })
}

fn table(
    sizes: &[Size],
    [by_bic, by_held_out]: [Option<usize>; 2],
    send: &Callback<Action>,
) -> Html {
    let row = |size: &Size| {
        let mark = |best: Option<usize>| classes!((best == Some(size.states)).then_some("best"));
        let model = size.model.clone();
        let onclick = send.filter_map(move |_| {
            Some(Action::UseTrained {
                draft: Rc::new(read_model(&model).ok()?),
                has_same_states: false,
            })
        });
        html! {
            <tr data-states={size.states.to_string()}>
                <th scope="row">{ size.states }{ size.is_collapsing.then_some("*") }</th>
                <td>{ size.free }</td>
                <td>{ signed(size.ln_likelihood, DIGITS) }</td>
                <td class={mark(by_bic)}>{ signed(size.bic, DIGITS) }</td>
                <td class={mark(by_held_out)}>
                    { size.held_out.map(|score| if score.is_finite() { signed(score, DIGITS - 1) } else { "−∞".into() }) }
                </td>
                <td>
                    <button class="small" aria-label={text::use_size(size.states)} {onclick}>
                        { "Use" }
                    </button>
                </td>
            </tr>
        }
    };
    html! {
        <table>
            <thead>
                <tr>
                    { for text::SIZE_COLUMNS.map(|name| html! { <th scope="col">{ name }</th> }) }
                    <td />
                </tr>
            </thead>
            <tbody>{ for sizes.iter().map(row) }</tbody>
        </table>
    }
}

fn chart(sizes: &[Size]) -> Html {
    let curve = |class, score: fn(&Size) -> f64| {
        let points: Vec<_> = sizes.iter().map(|size| (size.states as f64, score(size))).collect();
        Series::new(class, vec![Mark::line(points.clone()), Mark::Dots(points, 3.5)])
    };
    let heights: Vec<f64> = sizes.iter().flat_map(|size| [size.ln_likelihood, size.bic]).collect();
    html! {
        <FittedChart
            x={Axis::new(Scale::WHOLE, 0.5, sizes.len() as f64 + 0.5).with_title(text::SIZES_AXIS)}
            y={Axis::around(Scale::Linear, &heights).with_grid()}
            series={vec![curve("likelihood", |size| size.ln_likelihood), curve("bic", |size| size.bic)]}
            label="ln P and BIC by the number of states"
            description="The table has the values."
        />
    }
}
