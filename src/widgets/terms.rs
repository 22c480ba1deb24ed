//! The competing terms of a cell, a line each, with a bar for its size.

use std::cell::RefCell;
use std::rc::Rc;

use trellis_engine::model::Draft;
use trellis_engine::tables::{Algorithm, Factor};
use trellis_teaching::narration;
use trellis_teaching::present::{Formulas, Role, Shown, Worked, WorkedTerm};
use yew::prelude::*;

use super::lighting::{factor_key, role_class};
use super::palette::state_style;
use crate::widgets::text::text_width;

/// Of more terms than this, only the largest are listed until the rest are asked for.
const MOST_TERMS: usize = 8;
/// A column narrows only when it is more than this many pixels too wide.
const MOST_SLACK: usize = 24;

/// What a view keeps of its list from step to step. By default it lists every term.
#[derive(Default)]
pub struct TermList {
    /// While there is one, a long list is folded.
    pub on_unfold: Option<Callback<()>>,
    pub widths: Rc<RefCell<Vec<usize>>>,
}

impl TermList {
    /// A number gains and loses digits from step to step. Its column keeps the width, and so stands still.
    fn columns(&self, needed: &[usize]) -> String {
        let mut widths = self.widths.borrow_mut();
        widths.resize(needed.len(), 0);
        let mut style = String::from("--columns:");
        for (width, &needed) in widths.iter_mut().zip(needed) {
            if !(needed..=needed + MOST_SLACK).contains(width) {
                *width = needed;
            }
            style += &format!(" {width}px");
        }
        style
    }
}

/// Factors in their colours, with the signs between them.
pub fn product<'a>(
    factors: impl Iterator<Item = (&'a Factor, &'a Shown)>,
    algorithm: Algorithm,
    formulas: &Formulas,
) -> Vec<Html> {
    let chips = factors.enumerate().map(|(index, (factor, shown))| {
        let class = classes!("chip", role_class(Role::of(factor.source, algorithm)));
        html! {
            <>
                if index > 0 {
                    <span class="sign">{ formulas.operator(factor.divides(), "×") }</span>
                }
                <span
                    {class}
                    data-factor={factor_key(factor.source)}
                >
                    { &shown.text }
                </span>
            </>
        }
    });
    chips.collect()
}

pub fn terms(
    worked: &Worked,
    algorithm: Algorithm,
    formulas: &Formulas,
    draft: &Draft,
    list: &TermList,
) -> Html {
    let slots = worked.terms.iter().map(|term| term.factors.len()).max().unwrap_or(0);
    let winners = worked.terms.iter().filter(|term| term.term.chosen).count();
    let line = |WorkedTerm { term, factors, product: result, size, .. }: &WorkedTerm| {
        let drops = matches!(algorithm, Algorithm::Viterbi | Algorithm::Posterior) && !term.chosen;
        let verdict = (algorithm == Algorithm::Viterbi && term.chosen).then_some(if winners > 1 {
            "tie"
        } else {
            "largest"
        });
        let mut chips = product(term.factors.iter().zip(factors), algorithm, formulas);
        chips.resize(slots, Html::default());
        html! {
            <tr class={classes!(term.chosen.then_some("chosen"), drops.then_some("dropped"))}>
                <th scope="row">
                    { narration::term_preposition(algorithm) }
                    { " " }
                    <b style={state_style(draft, term.cell.node)}>
                        { draft.node_name(term.cell.node) }
                    </b>
                </th>
                { for chips.into_iter().map(|chip| html! { <td>{ chip }</td> }) }
                <td class="product">
                    if factors.len() > 1 { { format!("{} {}", result.relation(), result.text) } }
                </td>
                <td class="size">
                    <span class="bar" style={format!("width:{:.0}px", 2.0 + 54.0 * size)} />
                    { verdict.unwrap_or_default() }
                </td>
            </tr>
        }
    };
    let is_long = worked.terms.len() > 4;
    let mut listed: Vec<&WorkedTerm> = worked.terms.iter().collect();
    let folded = if listed.len() > MOST_TERMS && list.on_unfold.is_some() {
        listed.len() - (MOST_TERMS - 2)
    } else {
        0
    };
    if folded > 0 {
        listed.sort_by(|a, b| b.term.chosen.cmp(&a.term.chosen).then(b.size.total_cmp(&a.size)));
        listed.truncate(MOST_TERMS - 2);
    }
    let columns = is_long.then(|| list.columns(&widths(&listed, algorithm, draft)));
    html! {
        <div class="terms">
            <table class={is_long.then_some("many")} style={columns}>
                <tbody>{ for listed.into_iter().map(line) }</tbody>
            </table>
            if let Some(on_unfold) = list.on_unfold.as_ref().filter(|_| folded > 0) {
                <button class="link zeros" onclick={on_unfold.reform(|_| ())}>
                    { narration::smaller_terms(folded) }
                </button>
            }
            if !worked.zeros.is_empty() {
                <p class="zeros">{ narration::zero_terms(algorithm, &worked.zeros, draft) }</p>
            }
        </div>
    }
}

/// Column widths from the texts. Left to the browser, they take a tenth of a step's time.
fn widths(terms: &[&WorkedTerm], algorithm: Algorithm, draft: &Draft) -> Vec<usize> {
    let widest = |width: &dyn Fn(&WorkedTerm) -> f64| {
        (terms.iter().map(|term| width(term)).fold(0.0, f64::max) / 8.0).ceil() * 8.0
    };
    let name = widest(&|term| 10.0 * draft.node_name(term.term.cell.node).chars().count() as f64);
    let factors = (0..terms.iter().map(|term| term.factors.len()).max().unwrap_or(0)).map(|slot| {
        widest(&|term| term.factors.get(slot).map_or(0.0, |factor| 1.06 * text_width(&factor.text)))
            + if slot == 0 { 15.0 } else { 28.0 }
    });
    let product = widest(&|term| {
        if term.factors.len() > 1 { 1.06 * text_width(&term.product.text) + 18.0 } else { 0.0 }
    });
    let (label, size) = (
        text_width(narration::term_preposition(algorithm)) + name + 12.0,
        if algorithm == Algorithm::Viterbi { 112.0 } else { 66.0 },
    );
    [label]
        .into_iter()
        .chain(factors)
        .chain([product, size])
        .map(|width| width.ceil() as usize)
        .collect()
}
