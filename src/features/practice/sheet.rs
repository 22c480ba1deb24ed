//! An exercise's tables, with a field for each blank.

use trellis_teaching::exercise::{Entry, Table, TableRow};
use yew::prelude::*;

pub fn table(table: &Table, blank: &dyn Fn(usize) -> Html) -> Html {
    let entry = |entry: &Entry| match entry {
        Entry::Empty => html! { <td /> },
        Entry::Text(text) => html! { <td class="practice-given">{ text }</td> },
        Entry::Blank(index) => html! { <td>{ blank(*index) }</td> },
    };
    let row = |row: &TableRow| {
        html! { <tr><th scope="row">{ &row.heading }</th>{ for row.entries.iter().map(entry) }</tr> }
    };
    html! {
        <div class="practice-table" role="group" aria-label={table.caption.clone()}>
            <table>
                <caption>{ &table.caption }</caption>
                if !table.columns.is_empty() {
                    <tr>
                        <td />
                        { for table.columns.iter().map(|heading| html! { <th scope="col">{ heading }</th> }) }
                    </tr>
                }
                { for table.rows.iter().map(row) }
            </table>
        </div>
    }
}
