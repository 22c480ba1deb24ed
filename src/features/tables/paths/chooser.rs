//! The trellis in which a path is clicked together.

use trellis_engine::formats::PathSketch;
use trellis_engine::tables::{Cell, Decoding, Source};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Setting, Settings};
use yew::prelude::*;

use super::super::text;
use super::MOST_SYMBOLS;
use crate::browser::events::target_value;
use crate::features::tables::grid::Grid;
use crate::features::tables::headings;
use crate::widgets::lighting::factor_key;
use crate::widgets::palette::state_style;
use crate::widgets::trellis::{Arrow, Content, Trellis, Window};

pub fn chooser(
    decoding: &Shared<Decoding>,
    settings: &Settings,
    compares: bool,
    send: &Callback<Action>,
) -> Html {
    if decoding.length() > MOST_SYMBOLS || !decoding.is_whole() {
        return html! {
            <p class="note">
                <span>{ text::too_long_to_list(MOST_SYMBOLS, &decoding.draft().noun()) }</span>
            </p>
        };
    }
    let grid = Grid::new(decoding, None, false);
    let sketch = PathSketch::read(&settings.path, decoding.draft());
    let own = sketch.as_ref().map(|sketch| sketch.cells(decoding.draft())).unwrap_or_default();
    let (slots, rows) = (grid.slots(), grid.rows.len());
    let content = {
        let (decoding, send) = (decoding.clone(), send.clone());
        move |window: Window| content(&decoding, &grid, &own, compares, &window, &send)
    };
    let set_path = send.reform(|text| Action::Set(Setting::Path(text)));
    html! {
        <>
            <Trellis
                label="Trellis of paths"
                {slots}
                {rows}
                cell_width=44.0
                lines=1
                focus={None}
                corner={Html::default()}
                {content}
            />
            <div class="path-field" data-part="path">
                <label>
                    { "Your path" }
                    <input
                        value={settings.path.clone()}
                        aria-invalid={sketch.is_err().to_string()}
                        spellcheck="false"
                        autocomplete="off"
                        oninput={set_path.reform(|event: InputEvent| target_value(&event))}
                    />
                </label>
                <button onclick={set_path.reform(|_| String::new())}>{ "Clear" }</button>
                if compares {
                    <span class="key own">{ "yours" }</span>
                    <span class="key best">{ "Viterbi" }</span>
                }
            </div>
        </>
    }
}

fn content(
    decoding: &Shared<Decoding>,
    grid: &Grid,
    own: &[Option<Cell>],
    compares: bool,
    window: &Window,
    send: &Callback<Action>,
) -> Content {
    let draft = decoding.draft();
    let best: Vec<Option<Cell>> = decoding
        .best_path()
        .filter(|_| compares)
        .iter()
        .flat_map(|best| (0..best.states().len()).map(|index| Some(best.cell(index))))
        .collect();
    let arrows_of = |path: &[Option<Cell>], class: &'static str| -> Vec<Arrow> {
        let steps = path
            .windows(2)
            .filter_map(|pair| pair[0].zip(pair[1]))
            .filter(|(_, to)| to.column <= decoding.length());
        let arrows = steps.filter_map(|(from, to)| {
            let class =
                if draft.transition(from.node, to.node).is_zero() { "forbidden" } else { class };
            Some(Arrow {
                from: grid.place(from)?,
                to: grid.place(to)?,
                class,
                factor: Some(Source::Transition(from.node, to.node)),
            })
        });
        arrows.collect()
    };
    let cells = grid.cells(window).into_iter().map(|(cell, place)| {
        let (name, (left, top)) = (draft.node_name(cell.node), window.corner(place));
        let emitter = cell.node.state().filter(|&state| !draft.state(state).is_silent());
        let emission = emitter
            .map(|state| factor_key(Source::Emission(state, decoding.sequence()[cell.column - 1])));
        let class = classes!(
            "cell",
            "choice",
            own.contains(&Some(cell)).then_some("own"),
            best.contains(&Some(cell)).then_some("best")
        );
        html! {
            <div
                {class}
                style={format!("left:{left}px;top:{top}px;{}", state_style(draft, cell.node))}
                data-choice={format!("{name},{}", cell.column)}
                data-factor={emission.filter(|_| own.contains(&Some(cell)))}
                onclick={send.reform(move |_| Action::ChooseCell(cell))}
            >
                { name }
            </div>
        }
    });
    Content {
        heads: headings::heads(decoding, grid, window, None),
        labels: headings::labels(decoding, grid, window),
        cells: cells.collect(),
        arrows: arrows_of(&best, "pointer loses")
            .into_iter()
            .chain(arrows_of(own, "term"))
            .collect(),
        ..Content::default()
    }
}
