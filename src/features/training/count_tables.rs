//! Counts beside the probabilities that they give.

use std::collections::BTreeSet;
use std::rc::Rc;

use trellis_engine::model::{Draft, Node, Parameter, Symbol};
use trellis_state::text::written_range;
use yew::prelude::*;

use crate::widgets::lighting::factor_key;
use crate::widgets::pager::pager;
use crate::widgets::palette::badge;

/// A larger model's rows come a page at a time.
const PAGE_ROWS: usize = 12;

/// One number for each parameter.
#[derive(Clone, PartialEq)]
pub struct Half {
    pub title: String,
    /// What a screen reader calls one of them, such as “Count”.
    pub noun: &'static str,
    pub texts: Vec<String>,
    /// Whether the step is about this half, which then shows the selection.
    pub is_current: bool,
    pub shows_locks: bool,
    pub on_choose: Callback<Parameter>,
}

#[derive(PartialEq, Properties)]
pub struct CountTablesProps {
    pub draft: Rc<Draft>,
    /// In order, as `Estimator::parameters` has them.
    pub parameters: Rc<[Parameter]>,
    pub halves: [Half; 2],
    pub selected: Option<Parameter>,
    /// A move along a path counts for a transition and an emission at once.
    #[prop_or_default]
    pub also_selected: Option<Parameter>,
    pub locks: BTreeSet<Parameter>,
    /// Controls at the end of the heading.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn CountTables(props: &CountTablesProps) -> Html {
    let CountTablesProps { draft, selected, .. } = props;
    let nodes: Vec<Node> = draft.sources().collect();
    // The page follows the selection until it is turned.
    let turned = use_state_eq(|| None::<(Option<Parameter>, usize)>);
    let of_selected = selected
        .and_then(|selected| nodes.iter().position(|&node| node == selected.node()))
        .unwrap_or(0)
        / PAGE_ROWS;
    let page = turned
        .filter(|(then, page)| then == selected && page * PAGE_ROWS < nodes.len())
        .map_or(of_selected, |(_, page)| page);
    let rows = page * PAGE_ROWS..nodes.len().min((page + 1) * PAGE_ROWS);
    let turn = |text, label, to| {
        let (turned, selected) = (turned.setter(), *selected);
        pager(text, label, to, Callback::from(move |to| turned.set(Some((selected, to)))))
    };
    // Whether its two tables stand side by side must not change with the numbers in them.
    let is_small = draft.targets().count() + draft.alphabet().symbols().len() <= 8;
    let half = |half: &Half| {
        html! {
            <div
                class={classes!("half", half.is_current.then_some("current"))}
                role="group"
                aria-label={half.title.clone()}
            >
                { for [false, true].map(|emissions| table(props, half, &nodes[rows.clone()], emissions)) }
            </div>
        }
    };
    html! {
        <section
            class="card count-tables"
            aria-label="Counts and probabilities"
            data-figure="Counts and probabilities"
        >
            <header>
                <h2>{ &props.halves[0].title }</h2>
                <div>
                    <h2>{ &props.halves[1].title }</h2>
                    if nodes.len() > PAGE_ROWS {
                        <span class="caption">{ "Rows " }{ written_range(&rows) }</span>
                        { turn("←", "Earlier rows", page.checked_sub(1)) }
                        { turn("→", "Later rows", Some(page + 1).filter(|_| rows.end < nodes.len())) }
                    }
                    { props.children.clone() }
                </div>
            </header>
            <div class={classes!("halves", is_small.then_some("small"))}>
                { for props.halves.iter().map(half) }
            </div>
        </section>
    }
}

fn table(props: &CountTablesProps, half: &Half, nodes: &[Node], emissions: bool) -> Html {
    let CountTablesProps { draft, parameters, selected, locks, .. } = props;
    let column = |parameter: Parameter| match parameter {
        Parameter::Transition(_, to) => (Some(to), None),
        Parameter::Emission(_, symbol) => (None, Some(symbol)),
    };
    let entries: Vec<(usize, Parameter)> = parameters
        .iter()
        .copied()
        .enumerate()
        .filter(|(_, parameter)| {
            column(*parameter).1.is_some() == emissions && nodes.contains(&parameter.node())
        })
        .collect();
    let columns: BTreeSet<_> = entries.iter().map(|(_, parameter)| column(*parameter)).collect();
    let heading = |&(to, symbol): &(Option<Node>, Option<Symbol>)| {
        let name = to
            .map(|to| draft.node_name(to))
            .or(symbol.map(|symbol| draft.alphabet().name(symbol)))
            .unwrap_or_default()
            .to_owned();
        html! { <th scope="col" title={name.clone()}>{ name }</th> }
    };
    let cell = |&(index, parameter): &(usize, Parameter)| {
        let role = if emissions { "as-emission" } else { "as-transition" };
        let (is_chosen, is_locked) = (
            [*selected, props.also_selected].contains(&Some(parameter)),
            half.shows_locks && locks.contains(&parameter),
        );
        let label = format!(
            "{} of {}{}",
            half.noun,
            draft.parameter_name(parameter),
            if is_locked { ", locked" } else { "" }
        );
        html! {
            <button
                class={classes!(role, is_locked.then_some("locked"), is_chosen.then_some("chosen"))}
                aria-label={format!("{label}: {}", half.texts[index])}
                title={label}
                data-factor={factor_key(parameter.into())}
                aria-pressed={(is_chosen && half.is_current).to_string()}
                onclick={half.on_choose.reform(move |_| parameter)}
            >
                { &half.texts[index] }
            </button>
        }
    };
    let row = |entries: &[(usize, Parameter)]| {
        html! {
            <tr>
                <th scope="row">{ badge(draft, entries[0].1.node()) }</th>
                { for columns.iter().map(|own| html! { <td>{ entries.iter().find(|(_, parameter)| column(*parameter) == *own).map(cell) }</td> }) }
            </tr>
        }
    };
    html! {
        if !entries.is_empty() {
            <table aria-label={if emissions { "Emissions" } else { "Transitions" }}>
                <thead>
                    <tr>
                        <th>{ if emissions { "emits" } else { "to" } }</th>
                        { for columns.iter().map(heading) }
                    </tr>
                </thead>
                <tbody>
                    { for entries.chunk_by(|left, right| left.1.node() == right.1.node()).map(row) }
                </tbody>
            </table>
        }
    }
}
