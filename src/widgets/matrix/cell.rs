use yew::prelude::*;

use super::{Changes, Entry};
use crate::widgets::probability_field::ProbabilityField;

#[derive(PartialEq, Properties)]
pub struct MatrixCellProps {
    pub row: usize,
    pub column: usize,
    pub entry: Entry,
    pub style: AttrValue,
    pub rests: bool,
    pub on_change: Callback<Changes>,
    pub on_finish: Callback<()>,
    pub on_refusal: Callback<(AttrValue, Option<String>)>,
}

/// A component of its own, so that a step draws only the entries whose light changes.
#[component]
pub fn MatrixCell(props: &MatrixCellProps) -> Html {
    let MatrixCellProps { row, column, rests, .. } = *props;
    let Entry { label, value, class, factor } = props.entry.clone();
    html! {
        <ProbabilityField
            {label}
            {value}
            {factor}
            {rests}
            class={classes!(class)}
            place={(AttrValue::from(format!("{row},{column}")), props.style.clone())}
            on_change={props.on_change.reform(move |value| vec![(row, column, value)])}
            on_finish={&props.on_finish}
            on_refusal={&props.on_refusal}
        />
    }
}
