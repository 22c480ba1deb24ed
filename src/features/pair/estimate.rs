//! The parameters from aligned pairs: the counts, and then the divisions.

use std::rc::Rc;

use trellis_engine::pair::{PairCounts, PairParameter, PairState};
use trellis_state::workspace::{Action, PairEdit, PairText, PairView, Setting, Workspace};
use trellis_teaching::present::{Format, NumberView};
use yew::prelude::*;

use super::panel::by_symbols;
use super::{Cards, note, text};
use crate::browser::events::target_value;
use crate::widgets::number_field::decimal_field;

pub fn cards(store: &Workspace, send: &Callback<Action>) -> Cards {
    let (work, view) = (&store.document.pair, store.settings.pair_view);
    let counts = PairCounts::read(work.text(PairText::Aligned), &work.model).map(Rc::new);
    let notes = match &counts {
        Err(error) => note("error", &error.to_string()),
        Ok(counts) => {
            let notes = [
                text::empty_columns(&counts.empty_columns),
                text::touching_gaps(&counts.touching_gaps),
            ];
            notes.iter().flatten().map(|message| note("warning", message)).collect()
        }
    };
    let on_use = counts.clone().ok().map(|counts| {
        send.reform(move |_| {
            Action::EditPair(PairEdit::UseModel(counts.estimate(view.pseudocount)))
        })
    });
    let on_pseudocount = send
        .reform(move |pseudocount| Action::Set(Setting::Pair(PairView { pseudocount, ..view })));
    let upper = html! {
        <>
            <textarea
                class="pair-aligned"
                rows="5"
                wrap="off"
                aria-label="Aligned pairs"
                spellcheck="false"
                autocapitalize="off"
                aria-invalid={counts.is_err().to_string()}
                value={work.text(PairText::Aligned).to_string()}
                oninput={send.reform(|event: InputEvent| Action::EditPair(PairEdit::Type(PairText::Aligned, target_value(&event))))}
                onblur={send.reform(|_| Action::FinishTyping)}
            />
            <p class="go">
                <span class="caption">{ text::ALIGNED_HELP }</span>
                <label>
                    { "Pseudocount" }
                    { decimal_field("Pseudocount", view.pseudocount.to_string(), on_pseudocount) }
                </label>
                <button
                    class="primary"
                    aria-disabled={on_use.is_none().to_string()}
                    onclick={on_use}
                >
                    { "Use these estimates" }
                </button>
            </p>
            { notes }
        </>
    };
    let format = Format { view: NumberView::Probability, digits: store.settings.digits };
    (upper, counts.map(|counts| working(&counts, view.pseudocount, format)).unwrap_or_default())
}

fn working(counts: &PairCounts, pseudocount: f64, format: Format) -> Html {
    let model = counts.estimate(pseudocount);
    let steps = PairState::ALL.into_iter().zip(counts.transitions).map(|(from, row)| {
        html! {
            <tr>
                <th scope="row">{ from.name() }</th>
                { for row.map(|count| html! { <td>{ count }</td> }) }
            </tr>
        }
    });
    let estimate = |parameter| format.show_plain(model.get(parameter).to_f64());
    let divisions = PairParameter::TRANSITIONS.into_iter().zip(text::transitions()).map(
        |(parameter, (letter, _))| {
            let ((meaning, division), value) = (
                text::division(parameter, counts.quotient(parameter, pseudocount)),
                estimate(parameter),
            );
            html! {
                <tr>
                    <th scope="row">{ letter }</th>
                    <td>{ format!("= {division}") }</td>
                    <td class="value" data-result={letter}>
                        { format!("{} {}", value.relation(), value.text) }
                    </td>
                    <td class="meaning">{ meaning }</td>
                </tr>
            }
        },
    );
    let emissions = [(true, text::PAIR_COUNTS, "p"), (false, text::GAP_COUNTS, "q")].map(|(is_pair, title, letter)| {
        let parameter = |a, b| if is_pair { PairParameter::P(a, b) } else { PairParameter::Q(b) };
        let first = model.alphabet().symbols().next().map(|a| counts.quotient(parameter(a, a), pseudocount));
        html! {
            <>
                <div>
                    <h2>{ title }</h2>
                    { by_symbols(&model, is_pair, &|a, b| text::amount(counts.quotient(parameter(a, b), 0.0).part)) }
                </div>
                <div>
                    <h2>{ letter }{ " " }<small>{ first.map(text::shares) }</small></h2>
                    { by_symbols(&model, is_pair, &|a, b| estimate(parameter(a, b)).text) }
                </div>
            </>
        }
    });
    html! {
        <section class="card pair-counts" data-part="counts" aria-label="Counts">
            <div>
                <h2>{ "Steps " }<small>{ "from row to column; Begin is M" }</small></h2>
                <div class="pair-figures">
                    <table>
                        <tr>
                            <td />
                            { for ["M", "X", "Y", "End"].map(|to| html! { <th scope="col">{ to }</th> }) }
                        </tr>
                        { for steps }
                    </table>
                </div>
            </div>
            <div>
                <table class="totals">{ for divisions }</table>
                <p class="caption">{ text::ESTIMATE_HELP }</p>
            </div>
            { for emissions }
        </section>
    }
}
