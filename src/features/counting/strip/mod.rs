//! The sequences with their paths under them, to step along and to paint on.

mod cells;
mod gestures;

use std::ops::RangeInclusive;
use std::rc::Rc;

use trellis_engine::model::{Draft, Node, Parameter, Pool};
use trellis_engine::train::Label;
use trellis_state::shared::Shared;
use trellis_state::workspace::{Known, PathSource, Spot, Trouble};
use web_sys::Element;
use yew::prelude::*;

use self::cells::{Cell, Numbering};
use self::gestures::{cell_at, number_in};
use super::text;
use crate::browser::events::use_window_event;
use crate::browser::viewport::use_viewport;
use crate::widgets::pager::pager;
use crate::widgets::palette::{pool_style, state_style};

pub use self::cells::spot_of;

const PAGE_SYMBOLS: usize = 300;
/// Up to so many symbols are drawn large.
const FEW_SYMBOLS: usize = 30;
const CARET_ID: &str = "path-caret";

#[derive(PartialEq, Properties)]
pub struct StripProps {
    pub known: Shared<Known>,
    pub draft: Rc<Draft>,
    /// The steps that have been taken.
    pub taken: usize,
    /// The parameter whose uses are marked.
    pub opened: Option<Parameter>,
    pub caret: Spot,
    /// Without one, a click goes to the symbol's step.
    pub brush: Option<Label>,
    pub on_place: Callback<Spot>,
    pub on_paint: Callback<(RangeInclusive<Spot>, Label)>,
    pub on_move: Callback<usize>,
}

#[component]
pub fn Strip(props: &StripProps) -> Html {
    let StripProps { known, draft, brush, .. } = props;
    let (strip, numbering) =
        (use_node_ref(), use_memo(known.clone(), |known| Numbering::new(known)));
    let (caret, total) = (numbering.number(props.caret), numbering.total());
    let start = caret / PAGE_SYMBOLS * PAGE_SYMBOLS;
    let page = start..total.min(start + PAGE_SYMBOLS);
    let size = use_viewport(&strip).get().size();
    use_effect_with((strip.clone(), caret, size), |(strip, ..)| {
        strip.cast::<Element>().as_ref().and_then(gestures::reveal_caret);
    });
    let on_place = props.on_place.reform({
        let numbering = numbering.clone();
        move |number| numbering.spot(number)
    });
    let on_paint = props.on_paint.reform({
        let numbering = numbering.clone();
        move |((one, other), paint): ((usize, usize), Label)| {
            (numbering.spot(one.min(other))..=numbering.spot(one.max(other)), paint)
        }
    });

    // A stroke is one change, made when it ends. One that turns into a scroll makes none.
    let drag = use_state_eq(|| None::<(usize, usize)>);
    let onpointerdown = {
        let (drag, is_painting) = (drag.setter(), brush.is_some());
        move |event: PointerEvent| {
            let number = cell_at(&event).and_then(|cell| number_in(&cell, "data-symbol"));
            drag.set(
                number
                    .filter(|_| is_painting && event.button() == 0)
                    .map(|number| (number, number)),
            );
        }
    };
    let onpointermove = {
        let drag = drag.clone();
        move |event: PointerEvent| {
            if let Some((from, _)) = *drag
                && let Some(to) = cell_at(&event).and_then(|cell| number_in(&cell, "data-symbol"))
            {
                drag.set(Some((from, to)));
            }
        }
    };
    use_window_event("pointerup", {
        let (drag, brush, on_place, on_paint) =
            (drag.clone(), *brush, on_place.clone(), on_paint.clone());
        Callback::from(move |_: Event| {
            if let Some((stretch, paint)) = (*drag).zip(brush) {
                drag.set(None);
                on_place.emit(stretch.1);
                on_paint.emit((stretch, paint));
            }
        })
    });
    use_window_event("pointercancel", {
        let drag = drag.setter();
        Callback::from(move |_: Event| drag.set(None))
    });
    let onclick = {
        let (on_move, is_painting) = (props.on_move.clone(), brush.is_some());
        move |event: MouseEvent| {
            let step = cell_at(&event).and_then(|cell| number_in(&cell, "data-step"));
            step.filter(|_| !is_painting).into_iter().for_each(|step| on_move.emit(step));
        }
    };
    let choices = Label::choices(draft);
    let onkeydown = {
        let brushes: Vec<Label> = choices.iter().map(|(label, _)| *label).collect();
        let (strip, brush, on_place, on_move) =
            (strip.clone(), *brush, on_place.clone(), props.on_move.clone());
        move |event: KeyboardEvent| {
            let Some(strip) = strip.cast::<Element>() else { return };
            let Some(per_line) = gestures::cells_per_line(&strip) else { return };
            let Some(stroke) = gestures::stroke(&event, caret, per_line, brush, &brushes) else {
                return;
            };
            let step = strip
                .query_selector(".caret")
                .ok()
                .flatten()
                .and_then(|cell| number_in(&cell, "data-step"));
            on_place.emit(stroke.caret);
            stroke.paint.into_iter().for_each(|paint| on_paint.emit(((caret, caret), paint)));
            step.filter(|_| stroke.goes_to_step).into_iter().for_each(|step| on_move.emit(step));
        }
    };

    let wet = (*drag).map(|(one, other)| one.min(other)..=one.max(other));
    let row = |cells: Vec<Cell>| {
        let name = known.sequences[cells[0].spot.0].name.clone();
        let cells = cells.into_iter().map(|cell| {
            let number = cell.symbol.map(|_| numbering.number(cell.spot));
            let paint = brush.filter(|_| {
                wet.as_ref().zip(number).is_some_and(|(wet, number)| wet.contains(&number))
            });
            let cell = paint.map_or(cell, |label| Cell { label, node: None, ..cell });
            draw_cell(props, &choices, &cell, number, number == Some(caret))
        });
        html! {
            <div class="path-row" role="group" aria-label={name.clone()}>
                if known.sequences.len() > 1 {
                    <b aria-hidden="true" title={name.clone()}>{ &name }</b>
                }
                <div>
                    { for cells }
                </div>
            </div>
        }
    };
    html! {
        <>
            <div
                class={classes!("path-room", (total <= FEW_SYMBOLS).then_some("few"))}
                data-part="path"
            >
                <div
                    ref={strip}
                    class={classes!("path-strip", brush.map(|_| "painting"))}
                    tabindex="0"
                    role="listbox"
                    aria-label="Sequences and their paths"
                    aria-description={text::KEYS}
                    aria-activedescendant={(total > 0).then_some(CARET_ID)}
                    {onpointerdown}
                    {onpointermove}
                    {onclick}
                    {onkeydown}
                >
                    { for cells::rows(known, &numbering, page.clone(), draft).into_iter().map(row) }
                </div>
            </div>
            <div class="path-foot caption">
                <span class="paint-keys">{ text::KEYS }</span>
                if total > PAGE_SYMBOLS {
                    <span>{ text::page(&page, total, &draft.noun()) }</span>
                    { pager("←", "Earlier symbols", start.checked_sub(PAGE_SYMBOLS), on_place.clone()) }
                    { pager("→", "Later symbols", Some(page.end).filter(|&end| end < total), on_place) }
                }
            </div>
        </>
    }
}

fn draw_cell(
    props: &StripProps,
    choices: &[(Label, Pool)],
    cell: &Cell,
    number: Option<usize>,
    has_caret: bool,
) -> Html {
    let StripProps { known, draft, taken, opened, .. } = props;
    let node = cell.node.or(if let Label::State(state) = cell.label {
        Some(Node::State(state))
    } else {
        None
    });
    let group = choices.iter().find(|(label, _)| *label == cell.label).map(|(_, pool)| pool);
    let (name, style) = match (node, group) {
        (Some(node), _) => (draft.node_name(node).to_owned(), Some(state_style(draft, node))),
        (None, Some(pool)) => (pool.name.clone(), Some(pool_style(draft, pool))),
        (None, None) => ("?".into(), None),
    };
    let (step, counted) = cell.step.unzip();
    let is_taken = step.is_some_and(|step| step <= *taken);
    let is_marked = |used: Option<Parameter>| {
        used.is_some()
            && is_taken
            && opened.map_or(step == Some(*taken), |opened| used == Some(opened))
    };
    let is_faulty = matches!(known.total(), Err(Trouble::Fault(fault)) if (fault.record, fault.position - 1) == cell.spot);
    let is_lower = !known.is_typed()
        && matches!(known.source, PathSource::Capitals([_, lower]) if lower == cell.label);
    let class = classes!(
        "path-cell",
        cell.symbol.is_none().then_some("silent"),
        style.is_none().then_some("unknown"),
        (is_taken || step.is_none()).then_some("taken"),
        (step == Some(*taken) && opened.is_none()).then_some("current"),
        is_marked(counted.and_then(|step| step.transition)).then_some("moves"),
        is_marked(counted.and_then(|step| step.emission)).then_some("emits"),
        is_faulty.then_some("faulty"),
        is_lower.then_some("lower"),
        draft.alphabet().is_numbers().then_some("row"),
        has_caret.then_some("caret"),
    );
    let symbol = cell.symbol.map(|_| {
        let (alphabet, symbols) =
            props.known.sequences[cell.spot.0].sequence.spelt(cell.spot.1..cell.spot.1 + 1);
        alphabet.name(symbols[0]).to_owned()
    });
    let label = text::cell(cell.spot.1 + 1, symbol.as_deref(), &name);
    html! {
        <span
            {class}
            {style}
            role="option"
            id={has_caret.then_some(CARET_ID)}
            aria-selected={has_caret.to_string()}
            title={label}
            data-part={(has_caret && step == Some(*taken)).then_some("current")}
            data-symbol={number.map(|number| number.to_string())}
            data-step={step.map(|step| step.to_string())}
        >
            <span class="letter">{ symbol }</span>
            <span class="state">{ name }</span>
        </span>
    }
}
