//! Forward as filtering: the belief in each state, predicted and then weighed at every position.

mod table;
mod text;

use std::rc::Rc;

use trellis_engine::tables::{Algorithm, Cell, Decoding, Explanation};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Settings, Workspace};
use trellis_teaching::present::{FilterTable, Format, Formulas, Half, NumberView};
use yew::prelude::*;

use super::emission;
use super::toolbar::{SpeedMenu, part_switch};
use crate::widgets::explanation::{Aside, Page, explanation_card_with};
use crate::widgets::formula::formula;
use crate::widgets::lighting::Lighting;
use crate::widgets::stepper::{Stepper, Stride};
use crate::widgets::terms::{TermList, terms};

/// A prediction with more terms than this lists them.
const WRITTEN_TERMS: usize = 3;

/// One moment of the table.
pub struct FilterScene {
    decoding: Shared<Decoding>,
    settings: Settings,
    table: FilterTable,
    format: Format,
    number: usize,
    /// The number of the last step that shows.
    revealed: usize,
    /// Whether a presentation is keeping the current cell's number from the hall.
    is_asking: bool,
    has_plot: bool,
    current: Option<(Half, Explanation)>,
}

impl FilterScene {
    pub fn new(store: &Workspace) -> Option<Shared<Self>> {
        let (table, decoding) = (store.filter_table()?, store.run.decoding.clone().ok()?);
        let (number, revealed) = store.cursor().numbers(&table);
        let current = table.place(number).map(|(row, slot)| {
            let (position, half) = table.column(slot);
            (half, FilterTable::explain(&decoding, Cell::new(table.rows[row], position), half))
        });
        let is_asking = store.hides_answer() && number == revealed && current.is_some();
        Some(Shared::new(Self {
            format: Format { view: NumberView::Probability, digits: store.settings.digits },
            settings: store.settings.clone(),
            revealed: revealed - usize::from(is_asking),
            has_plot: store.lesson_parts().is_none_or(|parts| parts.contains(&"posterior")),
            decoding,
            table,
            number,
            is_asking,
            current,
        }))
    }

    pub fn lighting(&self) -> Rc<Lighting> {
        Rc::new(
            self.current
                .as_ref()
                .map(|(_, explanation)| Lighting::of(explanation))
                .unwrap_or_default(),
        )
    }
}

/// The table with its transport, and the card under them.
pub fn cards(scene: &Shared<FilterScene>, send: &Callback<Action>) -> (Html, Html) {
    let Settings { by_column, step_millis, .. } = scene.settings;
    let rows = scene.table.rows.len().max(1);
    let predict = scene.number.saturating_sub(1) / (2 * rows) * 2 * rows + 1;
    let table = html! {
        if scene.table.rows.is_empty() {
            <p class="note"><span>{ text::NO_BELIEFS }</span></p>
        } else {
            <table::Table {scene} {send} />
            <Stepper
                position={scene.number}
                positions={0..=scene.table.last()}
                {step_millis}
                is_asking={scene.is_asking}
                phases={vec![("Predict", predict), ("Weigh", predict + rows)]}
                on_move={send.reform(|stride: Stride| Action::Move(stride.movement))}
            >
                <SpeedMenu {by_column} {step_millis} {send} />
            </Stepper>
        }
    };
    let opened =
        scene.current.as_ref().map(|(_, explanation)| explanation).filter(|_| !scene.is_asking);
    let buttons = html! {
        <>
            { emission::switch(opened, scene.decoding.draft(), &scene.settings, send) }
            { part_switch(&scene.settings, send) }
        </>
    };
    (
        table,
        explanation_card_with(
            page(scene),
            Aside { buttons, pane: None },
            &scene.settings.notation,
            rows > 3,
            send,
        ),
    )
}

fn page(scene: &FilterScene) -> Page {
    let (decoding, draft, digits) = (&scene.decoding, scene.decoding.draft(), scene.format.digits);
    let formulas = Formulas::new(decoding, &scene.settings.notation, NumberView::Scaled);
    let Some((half, explanation)) = &scene.current else {
        return Page {
            wording: text::ready(draft),
            main: html! { <p class="prompt">{ super::text::XI_PROMPT }</p> },
            beside: Html::default(),
        };
    };
    if let Some(page) =
        emission::page(explanation, draft, &formulas, &scene.settings).filter(|_| !scene.is_asking)
    {
        return page;
    }
    let (general, numbers, beside) = match formulas.weighing(explanation, digits) {
        Some([general, numbers, sum]) => (general, vec![numbers, sum], Html::default()),
        None => {
            let worked = formulas.prediction(explanation, digits);
            let list = (worked.terms.len() > WRITTEN_TERMS).then(|| {
                terms(&worked, Algorithm::Forward, &formulas, draft, &TermList::default())
            });
            (worked.formula, worked.stages, list.unwrap_or_default())
        }
    };
    let main = html! {
        <div class="worked" data-part="formula">
            <div class="general">{ formula(&general) }</div>
            if !scene.is_asking {
                <div class="numbers">
                    { for numbers.iter().map(|line| html! { <div>{ formula(line) }</div> }) }
                </div>
            }
        </div>
    };
    Page {
        wording: text::cell(decoding, explanation.cell, *half),
        main,
        beside: if scene.is_asking { Html::default() } else { beside },
    }
}
