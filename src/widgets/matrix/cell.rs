//! A matrix's cells. They take their lights from the context, so a step draws no more of the matrix.

use std::rc::Rc;

use yew::prelude::*;

use super::sheet::At;
use super::{Changes, Entry};
use crate::widgets::lighting::Lighting;
use crate::widgets::probability_field::ProbabilityField;

/// All of a cell but its light.
#[derive(PartialEq)]
pub struct Cell {
    pub at: At,
    pub entry: Entry,
    pub style: AttrValue,
    pub rests: bool,
    /// Its number in fewer digits, if that is too long for its column.
    pub rounded: Option<AttrValue>,
    pub on_change: Callback<Changes>,
    pub on_finish: Callback<()>,
    pub on_refusal: Callback<(AttrValue, Option<String>)>,
}

/// With this, an `Rc` that is compared with its own clone does not look inside.
impl Eq for Cell {}

#[derive(PartialEq, Properties)]
pub struct CellsProps {
    pub cells: Vec<Rc<Cell>>,
}

#[component]
pub fn Cells(CellsProps { cells }: &CellsProps) -> Html {
    let lighting = use_context::<Rc<Lighting>>().unwrap_or_default();
    let lit = |cell: &Rc<Cell>| {
        let (row, column) = cell.at;
        html! { <LitCell key={row * 2000 + column} {cell} light={cell.entry.light(&lighting)} /> }
    };
    cells.iter().map(lit).collect()
}

#[derive(PartialEq, Properties)]
struct LitCellProps {
    cell: Rc<Cell>,
    light: Option<&'static str>,
}

/// A component of its own, so that a step draws only the entries whose light changes.
#[component]
fn LitCell(LitCellProps { cell, light }: &LitCellProps) -> Html {
    let Cell { at: (row, column), rests, ref rounded, ref entry, .. } = **cell;
    html! {
        <ProbabilityField
            label={entry.label.clone()}
            value={entry.value.clone()}
            factor={entry.factor()}
            {rests}
            {rounded}
            class={classes!(*light)}
            place={(AttrValue::from(format!("{row},{column}")), cell.style.clone())}
            on_change={cell.on_change.reform(move |value| vec![(row, column, value)])}
            on_finish={&cell.on_finish}
            on_refusal={&cell.on_refusal}
        />
    }
}
