//! The pair HMM's numbers, and the affine scores that they amount to.

use std::rc::Rc;

use trellis_engine::model::{Node, RowStatus, Symbol};
use trellis_engine::pair::PairState::{M, X, Y};
use trellis_engine::pair::{Pair, PairModel, PairParameter, PairState};
use trellis_engine::tables::Source;
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, PairEdit, PairWork};
use yew::prelude::*;

use super::diagram::diagram;
use super::text;
use crate::widgets::choice::{Choice, choice_of};
use crate::widgets::lighting::Lighting;
use crate::widgets::matrix::{Changes, Entry, Heading, Matrix};
use crate::widgets::probability_field::{ProbabilityField, use_refusals};
use crate::widgets::undo_buttons::undo_buttons;

#[derive(PartialEq, Properties)]
pub struct PanelProps {
    pub work: Rc<PairWork>,
    pub pair: Option<Shared<Pair>>,
    pub lighting: Rc<Lighting>,
    /// Whether there is anything to undo, and to redo.
    pub history: (bool, bool),
    pub send: Callback<Action>,
}

#[component]
pub fn Panel(PanelProps { work, pair, lighting, history, send }: &PanelProps) -> Html {
    let (model, edit) = (&work.model, send.reform(Action::EditPair));
    let (on_refusal, refusals) = use_refusals();
    let fields = PairParameter::TRANSITIONS.into_iter().zip(text::transitions()).map(|(parameter, (letter, meaning))| {
        let entry = entry(model, parameter);
        let (class, factor, value) = (entry.light(lighting), entry.factor(), entry.value);
        html! {
            <label>
                <b>{ letter }</b>
                <ProbabilityField
                    label={letter}
                    {value}
                    class={classes!(class)}
                    factor={AttrValue::from(factor)}
                    on_refusal={&on_refusal}
                    on_change={edit.reform(move |value| PairEdit::Numbers(vec![(parameter, value)]))}
                    on_finish={send.reform(|()| Action::FinishTyping)}
                />
                <small>{ meaning }</small>
            </label>
        }
    });
    let uneven = ["p", "q"].into_iter().zip(model.sums()).filter(|(_, check)| check.status != RowStatus::One).map(|(name, check)| {
        html! {
            <p
                class={classes!("note", if check.status == RowStatus::Off { "warning" } else { "quiet" })}
            >
                <span>{ text::uneven(name, &check.sum) }</span>
                <button class="small" onclick={edit.reform(|_| PairEdit::Normalise)}>
                    { "Normalise" }
                </button>
            </p>
        }
    });
    html! {
        <aside class="card model-panel" data-part="model" aria-label="Model">
            { picker(work, *history, send) }
            <div class="model-body">
                { diagram(model.has_end(), lighting) }
                <div class="pair-transitions" data-part="transitions">{ for fields }</div>
                { refusals }
                <div class="pair-emissions" data-part="emissions">
                    <h2 class="with-choice">
                        <span>{ "Emissions " }<small>{ "p and q" }</small></span>
                        { choice_of("Preset", &text::PRESETS, model.origin(), edit.reform(|preset| PairEdit::UseModel(PairModel::preset(preset)))) }
                    </h2>
                    <ContextProvider<Rc<Lighting>> context={lighting}>
                        { emissions(work, send) }
                    </ContextProvider<Rc<Lighting>>>
                </div>
                <>{ for uneven }</>
                <Scores pair={pair.clone()} />
            </div>
        </aside>
    }
}

fn picker(work: &PairWork, (can_undo, can_redo): (bool, bool), send: &Callback<Action>) -> Html {
    let mut options = text::EXAMPLES.map(String::from).to_vec();
    let chosen =
        (0..options.len()).find(|&index| PairWork::example(index) == *work).unwrap_or_else(|| {
            options.push(text::OWN_PAIR.into());
            options.len() - 1
        });
    html! {
        <div class="picker">
            <Choice
                label="Example"
                {options}
                {chosen}
                on_choose={send.reform(|index| Action::EditPair(PairEdit::Example(index)))}
            />
            { undo_buttons(can_undo, can_redo, send) }
        </div>
    }
}

fn entry(model: &PairModel, parameter: PairParameter) -> Entry {
    let step = |from: PairState, to: PairState| Source::Transition(from.into(), to.into());
    let name = |symbol| model.alphabet().name(symbol);
    let (label, sources) = match parameter {
        PairParameter::Delta => (String::new(), vec![step(M, X), step(M, Y)]),
        PairParameter::Epsilon => (String::new(), vec![step(X, X), step(Y, Y)]),
        PairParameter::Tau => {
            (String::new(), [M, X, Y].map(|from| Source::Transition(from.into(), Node::End)).into())
        }
        PairParameter::P(a, b) => {
            (format!("p({}, {})", name(a), name(b)), vec![Source::PairEmission(a, b)])
        }
        PairParameter::Q(a) => {
            (format!("q({})", name(a)), [X, Y].map(|gap| Source::Emission(gap.into(), a)).into())
        }
        _ => Default::default(),
    };
    Entry { label, value: model.get(parameter).clone(), sources }
}

/// p, with q as one more row.
fn emissions(work: &Rc<PairWork>, send: &Callback<Action>) -> Html {
    let alphabet = work.model.alphabet();
    let heading = |text: &str| Heading { text: text.into(), on_click: None };
    let symbols: Rc<[Symbol]> = alphabet.symbols().collect();
    let columns: Vec<Heading> =
        symbols.iter().map(|&symbol| heading(alphabet.name(symbol))).collect();
    let rows: Vec<Heading> = columns.iter().cloned().chain([heading("q")]).collect();
    let parameter = move |row: usize, column: usize| {
        let b = *symbols.get(column)?;
        Some(symbols.get(row).map_or(PairParameter::Q(b), |&a| PairParameter::P(a, b)))
    };
    let entry = Callback::from({
        let (work, parameter) = (Rc::clone(work), parameter.clone());
        move |(row, column)| Some(entry(&work.model, parameter(row, column)?))
    });
    let on_change = send.reform(move |changes: Changes| {
        let numbers = changes
            .into_iter()
            .filter_map(|(row, column, value)| Some((parameter(row, column)?, value)));
        Action::EditPair(PairEdit::Numbers(numbers.collect()))
    });
    html! {
        <Matrix
            label="Emissions"
            {rows}
            {columns}
            {entry}
            {on_change}
            on_finish={send.reform(|()| Action::FinishTyping)}
        />
    }
}

#[derive(PartialEq, Properties)]
struct ScoresProps {
    pair: Option<Shared<Pair>>,
}

#[component]
fn Scores(ScoresProps { pair }: &ScoresProps) -> Html {
    let Some(pair) = pair else { return Html::default() };
    let scores = pair.affine_scores().map(|scores| {
        let gaps = [("Open a gap", scores.open), ("Extend it", scores.extend), ("End in one", scores.last_gap), ("Constant", scores.constant)];
        html! {
            <>
                <dl class="pair-gaps">
                    { for gaps.map(|(name, score)| html! { <div><dt>{ name }</dt><dd data-result={name}>{ text::bits(score) }</dd></div> }) }
                </dl>
                <details>
                    <summary>{ "Scores of aligned symbols" }</summary>
                    { by_symbols(pair.model(), true, &|a, b| text::bits(scores.pair(a, b))) }
                </details>
            </>
        }
    });
    html! {
        <>
            <h2>{ "As affine scores " }<small>{ "in bits, against random" }</small></h2>
            { scores.unwrap_or_else(|| html! { <p class="caption">{ text::NO_SCORES }</p> }) }
        </>
    }
}

/// A table with a column for each symbol, and a row for each or else one row. It comes in blocks of a
/// few columns, which wrap, so that no number is cut off.
pub fn by_symbols(
    model: &PairModel,
    is_square: bool,
    cell: &dyn Fn(Symbol, Symbol) -> String,
) -> Html {
    const BLOCK: usize = 4;
    let (alphabet, symbols) = (model.alphabet(), Vec::from_iter(model.alphabet().symbols()));
    let block = |columns: &[Symbol]| {
        let rows = symbols.iter().take(if is_square { usize::MAX } else { 1 }).map(|&a| {
            html! {
                <tr>
                    <th scope="row">{ is_square.then(|| alphabet.name(a).to_owned()) }</th>
                    { for columns.iter().map(|&b| html! { <td>{ cell(a, b) }</td> }) }
                </tr>
            }
        });
        html! {
            <table>
                <tr>
                    <td />
                    { for columns.iter().map(|&b| html! { <th scope="col">{ alphabet.name(b) }</th> }) }
                </tr>
                { for rows }
            </table>
        }
    };
    html! { <div class="pair-figures" tabindex="0">{ for symbols.chunks(BLOCK).map(block) }</div> }
}
