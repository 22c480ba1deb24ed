//! The model that a text gives, or what is in its way.

use trellis_engine::model::{Draft, Node};
use trellis_state::workspace::Preview;
use yew::prelude::*;

use crate::widgets::text::{briefly, number};

/// The width of a number, in pixels.
const WIDEST: f64 = 64.0;

/// A larger model shows only its first rows and columns.
const MOST_LINES: usize = 9;

pub fn result(Preview { reading, verdict, doubts }: &Preview) -> Html {
    let notes = match verdict {
        Ok(notes) => notes,
        Err(message) => {
            return html! { <p class="note error" role="alert"><span>{ message }</span></p> };
        }
    };
    let draft =
        reading.as_ref().and_then(|reading| reading.model.as_ref().ok()).map(|model| &model.draft);
    html! {
        <>
            if !doubts.is_empty() {
                <p class="note warning" role="alert"><span>{ doubts.join(" ") }</span></p>
            }
            { draft.map(matrices).unwrap_or_default() }
            <ul
                class="understood"
                aria-live="polite"
            >
                { for notes.iter().map(|note| html! { <li>{ note }</li> }) }
            </ul>
        </>
    }
}

/// The names of a model's symbols, or of its tracks.
pub fn observed(draft: &Draft) -> Vec<&str> {
    match draft.tracks() {
        [] => draft.alphabet().symbols().map(|symbol| draft.alphabet().name(symbol)).collect(),
        tracks => tracks.iter().map(|track| &track.name[..]).collect(),
    }
}

fn matrices(draft: &Draft) -> Html {
    let (sources, targets): (Vec<Node>, Vec<Node>) =
        (draft.sources().collect(), draft.targets().collect());
    let names =
        |nodes: &[Node]| nodes.iter().map(|&node| draft.node_name(node)).collect::<Vec<_>>();
    let (states, symbols) =
        (Vec::from_iter(draft.state_ids()), Vec::from_iter(draft.alphabet().symbols()));
    let emission = |row: usize, column: usize| match draft.distributions(states[row]).get(column) {
        Some(own) => number(own.get(own.family().measures()[0])),
        None if draft.alphabet().is_numbers() => String::new(),
        None => briefly(&draft.emission(states[row], symbols[column]), WIDEST),
    };
    html! {
        <div class="read-matrices" role="group" aria-label="The model" tabindex="0">
            { table(["Transitions", "as-transition"], &names(&sources), &names(&targets), &|row, column| briefly(draft.transition(sources[row], targets[column]), WIDEST)) }
            { table(["Emissions", "as-emission"], &names(&sources[1..]), &observed(draft), &emission) }
        </div>
    }
}

fn table(
    [title, class]: [&'static str; 2],
    rows: &[&str],
    columns: &[&str],
    entry: &dyn Fn(usize, usize) -> String,
) -> Html {
    let (is_cut, columns) =
        (rows.len().max(columns.len()) > MOST_LINES, &columns[..columns.len().min(MOST_LINES)]);
    let line = |(row, name): (usize, &&str)| {
        html! {
            <tr>
                <th scope="row">{ *name }</th>
                { for (0..columns.len()).map(|column| html! { <td>{ entry(row, column) }</td> }) }
            </tr>
        }
    };
    html! {
        <table {class}>
            <caption>{ title }{ if is_cut { ", in part" } else { "" } }</caption>
            <tr>
                <td />
                { for columns.iter().map(|name| html! { <th scope="col">{ *name }</th> }) }
            </tr>
            { for rows.iter().enumerate().take(MOST_LINES).map(line) }
        </table>
    }
}
