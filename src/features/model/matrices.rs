use std::rc::Rc;

use trellis_engine::model::{Edit, Node, Probability, RowCheck, RowId, StateId, Symbol};
use trellis_engine::tables::Source;
use yew::prelude::*;

use super::{Editor, EditorProps, Selection};
use crate::widgets::diagram::Pick;
use crate::widgets::matrix::{Changes, Entry, Heading, Matrix, MatrixProps, needed_width};

impl Editor {
    pub(super) fn node_headings(&self, nodes: impl Iterator<Item = Node>) -> Vec<Heading> {
        let heading = |node: Node| Heading {
            text: self.draft.node_name(node).into(),
            on_click: node.state().map(|_| {
                self.on_select.reform(move |()| Some(Selection::Picked(Pick::Node(node))))
            }),
        };
        nodes.map(heading).collect()
    }

    pub(super) fn sums(&self, rows: Vec<RowId>) -> Callback<usize, RowCheck> {
        let draft = self.draft.clone();
        Callback::from(move |row: usize| draft.check_row(rows[row]))
    }

    /// A block of changes is one edit, so that one Undo takes it back.
    pub(super) fn on_changes(
        &self,
        edit: impl Fn(usize, usize, Probability) -> Edit + 'static,
    ) -> Callback<Changes> {
        self.on_edit.reform(move |changes: Changes| {
            let mut edits: Vec<Edit> =
                changes.into_iter().map(|(row, column, value)| edit(row, column, value)).collect();
            if edits.len() == 1 { edits.remove(0) } else { Edit::All(edits) }
        })
    }
}

/// The emissions of a larger alphabet scroll, rather than widen the panel.
const MOST_SYMBOLS_IN_VIEW: usize = 8;

/// The width in which the matrices show whole.
pub(super) fn width(editor: &Editor) -> f64 {
    let has_few = editor.draft.tracks().is_empty()
        && editor.draft.alphabet().symbols().len() <= MOST_SYMBOLS_IN_VIEW;
    needed_width(&transitions(editor)).max(if has_few {
        needed_width(&emissions(editor))
    } else {
        0.0
    })
}

#[component]
pub(super) fn Matrices(EditorProps { editor }: &EditorProps) -> Html {
    html! {
        <>
            <div data-part="transitions">
                <h2>{ "Transitions " }<small>{ "from row to column" }</small></h2>
                <Matrix ..transitions(editor) />
                if editor.draft.blocks().is_some() {
                    <p class="caption">
                        { "Editing a state’s row here detaches it all from p, q and the two tables." }
                    </p>
                }
            </div>
            <div data-part="emissions">
                <h2>{ "Emissions" }</h2>
                if editor.draft.alphabet().is_numbers() {
                    <super::distributions::Distributions editor={editor.clone()} />
                } else {
                    <Matrix ..emissions(editor) />
                }
                if editor.draft.is_excerpt() { <p class="caption">{ super::text::EXCERPT }</p> }
            </div>
        </>
    }
}

fn transitions(editor: &Editor) -> MatrixProps {
    let (sources, targets): (Rc<[Node]>, Rc<[Node]>) =
        (editor.draft.sources().collect(), editor.draft.targets().collect());
    let (rows, columns) = (
        editor.node_headings(sources.iter().copied()),
        editor.node_headings(targets.iter().copied()),
    );
    let sum = editor.sums(sources.iter().copied().map(RowId::Transitions).collect());
    let ends = move |row: usize, column: usize| (sources[row], targets[column]);
    let entry = {
        let (editor, ends) = (editor.clone(), ends.clone());
        move |(row, column)| {
            let ((from, to), draft) = (ends(row, column), &editor.draft);
            let label =
                format!("Transition from {} to {}", draft.node_name(from), draft.node_name(to));
            ((from, to) != (Node::Begin, Node::End)).then(|| Entry {
                label,
                value: draft.transition(from, to).clone(),
                sources: vec![Source::Transition(from, to)],
            })
        }
    };
    let on_change = editor.on_changes(move |row, column, value| {
        let (from, to) = ends(row, column);
        Edit::SetTransition(from, to, value)
    });
    MatrixProps {
        label: "Transitions".into(),
        rows,
        columns,
        entry: entry.into(),
        sum: Some(sum),
        on_change,
        on_finish: editor.on_finish.clone(),
    }
}

fn emissions(editor: &Editor) -> MatrixProps {
    let draft = &editor.draft;
    let states: Rc<[StateId]> =
        draft.state_ids().filter(|&state| !draft.state(state).is_silent()).collect();
    let symbols: Rc<[Symbol]> = draft.alphabet().symbols().collect();
    let rows = editor.node_headings(states.iter().map(|&state| state.into()));
    let columns = symbols.iter().map(|&symbol| Heading {
        text: draft.alphabet().name(symbol).into(),
        on_click: Some(editor.on_select.reform(move |()| Some(Selection::Symbol(symbol)))),
    });
    let columns: Vec<Heading> = columns.collect();
    let sum = editor.sums(states.iter().copied().map(RowId::Emissions).collect());
    let pair = move |row: usize, column: usize| (states[row], symbols[column]);
    let entry = {
        let (editor, pair) = (editor.clone(), pair.clone());
        move |(row, column)| {
            let ((state, symbol), draft) = (pair(row, column), &editor.draft);
            let label = format!(
                "Emission of {} by {}",
                draft.alphabet().name(symbol),
                draft.state(state).name()
            );
            Some(Entry {
                label,
                value: draft.emission(state, symbol),
                sources: vec![Source::Emission(state, symbol)],
            })
        }
    };
    let on_change = editor.on_changes(move |row, column, value| {
        let (state, symbol) = pair(row, column);
        Edit::SetEmission(state, symbol, value)
    });
    MatrixProps {
        label: "Emissions".into(),
        rows,
        columns,
        entry: entry.into(),
        sum: Some(sum),
        on_change,
        on_finish: editor.on_finish.clone(),
    }
}
