//! The transitions and the emissions, with each count above the probability that it gives. What does not
//! fit comes a page at a time.

use std::rc::Rc;

use trellis_analysis::what_if::Knob;
use trellis_engine::model::{Draft, Node, Parameter};
use trellis_engine::train::Rules;
use yew::prelude::*;

use super::count_layout::{Column, Layout, Matrix, rows_per_page};
use super::text;
use crate::browser::viewport::{use_is_phone, use_viewport};
use crate::widgets::lighting::factor_key;
use crate::widgets::pager::pager;
use crate::widgets::palette::badge;
use crate::widgets::text::text_width;

/// One number for each parameter, and then for each of those of the tracks.
#[derive(Clone, PartialEq)]
pub struct Half {
    pub title: String,
    /// What a screen reader calls one of them, such as “Count”.
    pub noun: &'static str,
    /// The same in a word, at the start of its lines.
    pub word: &'static str,
    pub texts: Vec<String>,
    /// Whether the step is about this half, which then shows the selection.
    pub is_current: bool,
    pub shows_locks: bool,
    pub on_choose: Callback<Knob>,
}

#[derive(PartialEq, Properties)]
pub struct CountTablesProps {
    pub draft: Rc<Draft>,
    /// In order, as `Estimator::parameters` has them.
    pub parameters: Rc<[Parameter]>,
    pub halves: [Half; 2],
    pub selected: Option<Knob>,
    /// A move along a path counts for a transition and an emission at once.
    #[prop_or_default]
    pub also_selected: Option<Knob>,
    /// Whether a step can be about both matrices, which then share a page even on a phone.
    #[prop_or_default]
    pub together: bool,
    pub rules: Rules,
    /// Controls at the end of the heading.
    #[prop_or_default]
    pub children: Html,
}

/// The page that shows, which follows the selection until it is turned, and the way to turn it.
#[hook]
fn use_page(selected: Option<Knob>) -> (Option<usize>, Callback<usize>) {
    let turned = use_state_eq(|| None::<(Option<Knob>, usize)>);
    let page = turned.filter(|(then, _)| *then == selected).map(|(_, page)| page);
    (page, Callback::from(move |page| turned.set(Some((selected, page)))))
}

#[component]
pub fn CountTables(props: &CountTablesProps) -> Html {
    let CountTablesProps { draft, parameters, halves, selected, .. } = props;
    let room = use_node_ref();
    let size = use_viewport(&room).get().size();
    let ((row_page, on_rows), (column_page, on_columns)) =
        (use_page(*selected), use_page(*selected));

    let nodes: Vec<Node> = draft.sources().collect();
    let row_pages: Vec<&[Node]> = nodes.chunks(rows_per_page(size[1])).collect();
    let row_page = row_page.filter(|&page| page < row_pages.len()).or_else(|| {
        row_pages.iter().position(|rows| selected.is_some_and(|own| rows.contains(&own.node())))
    });
    let row_page = row_page.unwrap_or(0);
    let rows = row_pages[row_page];
    let knobs = parameters
        .iter()
        .copied()
        .map(Knob::Probability)
        .chain(draft.track_parameters().into_iter().map(Knob::Track));
    let mut entries: Vec<(usize, Knob)> = knobs.enumerate().collect();
    entries.retain(|(_, parameter)| rows.contains(&parameter.node()));

    let texts =
        entries.iter().flat_map(|&(index, _)| halves.iter().map(move |half| &half.texts[index]));
    let widest = texts.map(|text| text_width(text)).fold(0.0, f64::max);
    let knobs: Vec<Knob> = entries.iter().map(|&(_, knob)| knob).collect();
    let together = !use_is_phone() || props.together;
    let layout = Layout::new(draft, rows, &knobs, widest, together, size);
    let column_page = column_page.filter(|&page| page < layout.pages.len()).or_else(|| {
        let column = Column::of((*selected)?);
        layout.pages.iter().position(|page| page.iter().any(|own| own.columns.contains(&column)))
    });
    let column_page = column_page.unwrap_or(0);
    html! {
        <section
            class="count-tables"
            aria-label="Counts and probabilities"
            data-part="counts"
            data-figure="Counts and probabilities"
            style={format!("--rows:{}", nodes.len())}
        >
            <header>
                <h2 class="upper">{ &halves[0].title }</h2>
                <h2 class="lower">{ &halves[1].title }</h2>
                <span class="buttons">
                    { turns(text::ROW_TURNS, row_page, row_pages.len(), &on_rows) }
                    { column_turns(&layout, column_page, &on_columns) }
                    { props.children.clone() }
                </span>
            </header>
            <div ref={room} class="count-room">
                if let Some(page) = layout.pages.get(column_page).filter(|_| size[0] > 0.0) {
                    <div style={layout.style.clone()}>
                        { for page.iter().map(|matrix| table(props, matrix, &entries)) }
                    </div>
                }
            </div>
        </section>
    }
}

/// Where each matrix is one page, the button names the other.
fn column_turns(layout: &Layout, page: usize, on_turn: &Callback<usize>) -> Html {
    match &layout.pages[..] {
        [first, second] if !first[0].is_emission() && second[0].is_emission() => html! {
            <button class="small" onclick={on_turn.reform(move |_| 1 - page)}>
                { text::OTHER_MATRIX[page] }
            </button>
        },
        pages => turns(text::COLUMN_TURNS, page, pages.len(), on_turn),
    }
}

fn turns(
    [earlier, later]: [(&'static str, &'static str); 2],
    page: usize,
    pages: usize,
    on_turn: &Callback<usize>,
) -> Html {
    html! {
        if pages > 1 {
            { pager(earlier.0, earlier.1, page.checked_sub(1), on_turn.clone()) }
            { pager(later.0, later.1, Some(page + 1).filter(|&next| next < pages), on_turn.clone()) }
        }
    }
}

fn table(props: &CountTablesProps, matrix: &Matrix, entries: &[(usize, Knob)]) -> Html {
    let (draft, Matrix { rows, columns, has_labels, has_nouns }) = (&props.draft, matrix);
    let (class, title) = match matrix.is_emission() {
        true => ("as-emission", "Emissions"),
        false if columns.len() > 1 => ("as-transition", "Transitions to"),
        false => ("as-transition", "To"),
    };
    let names = columns.iter().map(|column| {
        let name = column.name(draft);
        html! { <th scope="col" title={name.clone()}><span>{ name }</span></th> }
    });
    let row = |&node: &Node| {
        let own: Vec<_> = entries.iter().filter(|(_, own)| own.node() == node).collect();
        let cells = columns.iter().map(|&column| {
            let entry = own.iter().find(|(_, own)| Column::of(*own) == column);
            html! { <td>{ entry.map(|&&(index, own)| cell(props, index, own)) }</td> }
        });
        html! {
            <tr>
                if *has_labels { <th scope="row">{ badge(draft, node) }</th> }
                if *has_nouns {
                    <td class="nouns" aria-hidden="true">
                        { for props.halves.iter().map(|half| html! { <span>{ half.word }</span> }) }
                    </td>
                }
                { for cells }
            </tr>
        }
    };
    let corner = html! { if *has_labels { <td colspan={if *has_nouns { "2" } else { "1" }} /> } };
    html! {
        <table>
            <thead>
                <tr>
                    { corner.clone() }
                    <th {class} scope="colgroup" colspan={columns.len().to_string()}>{ title }</th>
                </tr>
                <tr>{ corner }{ for names }</tr>
            </thead>
            <tbody>{ for rows.iter().map(row) }</tbody>
        </table>
    }
}

fn cell(props: &CountTablesProps, index: usize, parameter: Knob) -> Html {
    let role = if Column::of(parameter).is_emission() { "as-emission" } else { "as-transition" };
    let is_chosen = [props.selected, props.also_selected].contains(&Some(parameter));
    let (is_locked, factor) = match parameter {
        Knob::Probability(own) => (props.rules.locks.contains(&own), Some(factor_key(own.into()))),
        Knob::Track(own) => (props.rules.track_locks.contains(&own), None),
    };
    let line = |half: &Half| {
        let is_locked = half.shows_locks && is_locked;
        let (text, is_current) = (&half.texts[index], is_chosen && half.is_current);
        let label = text::entry(half.noun, &parameter.name(&props.draft), is_locked);
        html! {
            <button
                class={classes!(role, is_locked.then_some("locked"), is_chosen.then_some("chosen"), half.is_current.then_some("fresh"), text.is_empty().then_some("unfilled"))}
                aria-label={format!("{label}: {text}")}
                title={label}
                data-factor={factor.clone()}
                data-part={is_current.then_some("current")}
                aria-pressed={is_current.to_string()}
                onclick={half.on_choose.reform(move |_| parameter)}
            >
                { text }
            </button>
        }
    };
    props.halves.iter().map(line).collect()
}
