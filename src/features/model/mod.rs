//! The model: its diagram, its numbers, its behaviour, and what is the matter with it.

mod blocks;
mod distributions;
mod drawing;
mod generator;
mod inspector;
mod matrices;
mod pages;
pub mod picker;
mod row_notes;
mod stays;
pub mod text;

use std::rc::Rc;

use trellis_engine::genome::LongSequence;
use trellis_engine::model::{Draft, Edit, Node, StateId, Symbol};
use trellis_engine::tables::Source;
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Document, Workspace};
use yew::prelude::*;

use self::blocks::Blocks;
use self::generator::Generator;
use self::inspector::Inspector;
use self::matrices::Matrices;
use self::pages::Pages;
use self::picker::Picker;
use self::row_notes::RowNotes;
use self::stays::Stays;
use crate::browser::events::{keep_focus_in_view, target_within, use_window_event};
use crate::widgets::diagram::Pick;
use crate::widgets::lighting::Lighting;
use crate::widgets::side_panel::{Wish, use_side_panel};

/// The panel's borders, margins and scroll bar together.
const PADDING: f64 = 38.0;
/// A panel that needs more than this crowds the view beside it.
const BROAD: f64 = 380.0;
/// Up to this many states, the diagram and the numbers fit in the panel together.
const STATES_SIDE_BY_SIDE: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Selection {
    Picked(Pick),
    Symbol(Symbol),
}

impl Selection {
    fn state(self) -> Option<StateId> {
        if let Self::Picked(Pick::Node(node)) = self { node.state() } else { None }
    }

    fn exists_in(self, draft: &Draft) -> bool {
        let exists =
            |node: Node| node == Node::Begin || draft.targets().any(|target| target == node);
        match self {
            Self::Picked(Pick::Node(node)) => exists(node),
            Self::Picked(Pick::Arrow(from, to)) => {
                exists(from)
                    && exists(to)
                    && to != Node::Begin
                    && (from, to) != (Node::Begin, Node::End)
            }
            Self::Symbol(symbol) => {
                !draft.alphabet().is_ambiguous(symbol) && draft.tracks().is_empty()
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Page {
    Diagram,
    Numbers,
    /// The full matrix of a model that is edited as two blocks.
    Matrix,
    Generate,
}

/// What every part of the panel works with. A step leaves it as it is.
#[derive(Clone, PartialEq)]
struct Editor {
    draft: Rc<Draft>,
    numbers: Option<Shared<LongSequence>>,
    selection: Option<Selection>,
    on_edit: Callback<Edit>,
    on_finish: Callback<()>,
    on_select: Callback<Option<Selection>>,
}

#[derive(PartialEq, Properties)]
struct EditorProps {
    editor: Editor,
}

#[derive(PartialEq, Properties)]
struct ModelPanelProps {
    pub document: Document,
    pub numbers: Option<Shared<LongSequence>>,
    pub lighting: Rc<Lighting>,
    pub can_undo: bool,
    pub hint: Option<&'static str>,
    pub can_redo: bool,
    pub is_pinned: bool,
    pub simulated_length: usize,
    pub note: Html,
    pub lesson_parts: Option<Rc<[&'static str]>>,
    pub send: Callback<Action>,
}

/// The panel beside any screen. An embedded view may have none.
pub fn model_panel(store: &Workspace, lighting: Rc<Lighting>, send: &Callback<Action>) -> Html {
    model_panel_with(store, lighting, Html::default(), send)
}

/// The same, with a note of the screen's own at its foot.
pub fn model_panel_with(
    store: &Workspace,
    lighting: Rc<Lighting>,
    note: Html,
    send: &Callback<Action>,
) -> Html {
    let Workspace { document, settings, .. } = store;
    html! {
        if store.has_panel() {
            <ModelPanel
                document={document.clone()}
                numbers={store.run.numbers.clone()}
                {lighting}
                can_undo={store.can_undo()}
                hint={store.hint()}
                can_redo={store.can_redo()}
                is_pinned={settings.pinned.is_some()}
                simulated_length={settings.simulated_length}
                {note}
                lesson_parts={store.lesson_parts()}
                {send}
            />
        }
    }
}

#[component]
fn ModelPanel(props: &ModelPanelProps) -> Html {
    let ModelPanelProps { document: Document { draft, example, id, .. }, send, is_pinned, .. } =
        props;
    let (page, chosen, is_wide, drawn) = (
        use_state_eq(|| None::<Page>),
        use_state_eq(|| None),
        use_state_eq(|| false),
        use_state_eq(|| None),
    );
    let on_select = use_callback(chosen.setter(), |selection, chosen| chosen.set(selection));
    let on_draw =
        use_callback((drawn.setter(), draft.clone()), |draw: Option<Source>, (drawn, draft)| {
            drawn.set(draw.map(|draw| (draft.clone(), draw)))
        });
    use_effect_with((*id, on_select.clone()), |(_, on_select)| on_select.emit(None));
    use_window_event("keydown", {
        let (is_wide, selected, on_select) =
            (is_wide.setter(), chosen.is_some(), on_select.clone());
        Callback::from(move |event: KeyboardEvent| match event.key().as_str() {
            "Escape"
                if event.default_prevented()
                    || target_within(&event, "input, dialog").is_some() => {}
            "Escape" if selected => on_select.emit(None),
            "Escape" => is_wide.set(false),
            _ => {}
        })
    });
    // A lesson's page opens the panel where its parts are.
    let wants = |part| props.lesson_parts.as_ref().is_some_and(|parts| parts.contains(&part));
    use_effect_with((props.lesson_parts.clone(), page.setter()), |(_, page)| page.set(None));
    let (wish, deals) = (use_side_panel(), use_state(|| 0));
    use_effect_with(*wish == Some(Wish::Generate), {
        let (page, deals) = (page.setter(), deals.clone());
        move |&is_wished| {
            if is_wished {
                page.set(Some(Page::Generate));
                deals.set(*deals + 1);
                wish.set(Some(Wish::Show));
            }
        }
    });
    let flaws = use_memo(draft.clone(), |draft| draft.flaws());
    let draw = drawn.as_ref().filter(|(of, _)| of == draft).map(|(_, draw)| *draw);
    let lighting = draw.map_or_else(
        || props.lighting.clone(),
        |draw| Rc::new(Lighting::of_sources([draw].into_iter())),
    );
    let editor = Editor {
        draft: draft.clone(),
        numbers: props.numbers.clone(),
        selection: chosen.filter(|selection: &Selection| selection.exists_in(draft)),
        on_edit: use_callback(send.clone(), |edit, send| send.emit(Action::Edit(edit))),
        on_finish: use_callback(send.clone(), |(), send| send.emit(Action::FinishTyping)),
        on_select,
    };

    let (wide, has_blocks) = (*is_wide, draft.blocks().is_some());
    let together =
        wide || wants("diagram") || (draft.state_ids().len() <= STATES_SIDE_BY_SIDE && !has_blocks);
    let first_page = match has_blocks {
        _ if wants("generator") => Page::Generate,
        true if wants("emissions") => Page::Matrix,
        true => Page::Numbers,
        false if wants("stays") || wants("lengths") => Page::Generate,
        false if wants("transitions") || wants("emissions") => Page::Numbers,
        false => Page::Diagram,
    };
    let shown = match page.unwrap_or(first_page) {
        Page::Matrix if !has_blocks => Page::Numbers,
        Page::Diagram if together => Page::Numbers,
        page => page,
    };
    let scroller = use_node_ref();
    use_effect_with((shown, scroller.clone()), |(_, scroller)| {
        scroller.cast::<web_sys::Element>().iter().for_each(|body| body.set_scroll_top(0))
    });
    // A note about what has just been typed takes its room from the numbers.
    use_effect_with((draft.clone(), scroller.clone()), |(_, scroller)| {
        keep_focus_in_view(scroller);
    });
    let has_matrices = shown == Page::Matrix || (shown == Page::Numbers && !has_blocks);
    let needed = use_memo((draft.clone(), has_matrices), |_| {
        if has_matrices { matrices::width(&editor) + PADDING } else { 0.0 }
    });
    let picture = || drawing::picture(&editor, &lighting, &flaws, draw, wide);
    let turn = |label: &'static str, to: Page| {
        let page = page.setter();
        html! {
            <div class="additions">
                <button onclick={move |_| page.set(Some(to))}>{ label }</button>
            </div>
        }
    };
    let body = match shown {
        Page::Diagram => Html::default(),
        Page::Generate => {
            html! {
                <>
                    <Generator
                        key={*deals}
                        plays_at_once={*deals > 0}
                        {draft}
                        length={props.simulated_length}
                        {on_draw}
                        {send}
                    />
                    <Stays
                        key="stays"
                        {draft}
                        selected={editor.selection.and_then(Selection::state)}
                    />
                </>
            }
        }
        Page::Numbers if has_blocks => {
            html! { <><Blocks editor={editor.clone()} />{ turn("Full matrix", Page::Matrix) }</> }
        }
        // Both have the same children, since an edit here detaches the blocks while it is being typed.
        Page::Numbers | Page::Matrix => {
            let back = has_blocks.then(|| turn("Back to the two tables", Page::Numbers));
            html! { <>{ back.unwrap_or_default() }<Matrices editor={editor.clone()} /></> }
        }
    };
    let hint =
        props.hint.filter(|_| editor.selection.is_none() && !wide && shown != Page::Generate);
    // An example's published numbers are nothing to warn of, so that note comes after its hint.
    let is_as_published = use_memo((draft.clone(), *example), |(draft, example)| {
        example.is_some_and(|example| example.draft() == **draft)
    });
    let notes = html! { <RowNotes {draft} flaws={&flaws} {send} /> };
    // Not an `Option`: with another number of children, Yew makes the field being typed in anew.
    let (quiet_notes, notes) =
        if *is_as_published { (notes, Html::default()) } else { (Html::default(), notes) };
    html! {
        <aside
            class={classes!("card", "model-panel", wide.then_some("wide"), (*needed > BROAD).then_some("broad"))}
            style={format!("--needed:{needed:.0}px")}
            aria-label="Model"
            data-part="model"
        >
            <Picker
                {draft}
                example={*example}
                has_other_data={props.document.has_other_data()}
                has_own_file={props.document.has_own_file()}
                can_undo={props.can_undo}
                can_redo={props.can_redo}
                {send}
            />
            <Pages
                editor={editor.clone()}
                {shown}
                {together}
                {is_wide}
                is_pinned={*is_pinned}
                page={page.setter()}
                {send}
            />
            if wide {
                <div class="stage">
                    { picture() }
                    <div class="additions">
                        { drawing::additions(&editor) }
                        <p class="caption">{ text::HOW_TO_DRAW }</p>
                    </div>
                </div>
            }
            <div
                ref={scroller}
                class="model-body"
            >
                if !wide && (together || matches!(shown, Page::Diagram | Page::Generate)) {
                    { picture() }
                }
                <ContextProvider<Rc<Lighting>>
                    context={lighting.clone()}
                >
                    { body }
                </ContextProvider<Rc<Lighting>>>
                if let Some(hint) = hint { <p class="hint" data-part="hint">{ hint }</p> }
                { quiet_notes }
            </div>
            { props.note.clone() }
            if let Some(selection) = editor.selection {
                <Inspector
                    {draft}
                    {selection}
                    on_edit={&editor.on_edit}
                    on_finish={&editor.on_finish}
                    on_select={&editor.on_select}
                />
            }
            { notes }
        </aside>
    }
}
