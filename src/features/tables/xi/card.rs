use trellis_state::workspace::Action;
use trellis_teaching::narration;
use trellis_teaching::present::{Math, XiTable};
use yew::prelude::*;

use super::super::text;
use super::super::toolbar::part_switch;
use super::XiScene;
use crate::features::present::question::Question;
use crate::widgets::explanation::{Aside, Page, explanation_card_with};
use crate::widgets::formula::formula;

fn working(general: &Math, numbers: &[Math]) -> Html {
    html! {
        <div class="worked" data-part="formula">
            <div class="general">{ formula(general) }</div>
            <div class="numbers">{ for numbers.iter().map(formula) }</div>
        </div>
    }
}

pub fn card(scene: &XiScene, send: &Callback<Action>) -> Html {
    let (decoding, draft, formulas) = (&scene.decoding, scene.decoding.draft(), &scene.formulas());
    let page = |wording, main| Page { wording, main, beside: Html::default() };
    let page = match (scene.current, &scene.explanation) {
        (None, _) => {
            page(narration::xi_ready(draft), html! { <p class="prompt">{ text::XI_PROMPT }</p> })
        }
        (Some((arrow, None)), _) => {
            let count =
                decoding.expected_count(XiTable::parameter(arrow), scene.format.view.arithmetic());
            let [general, numbers] =
                formulas.xi_sum(&scene.table, arrow, &count, scene.format.digits);
            page(narration::xi_sum(draft, arrow), working(&general, &[numbers]))
        }
        (Some((arrow, Some(column))), None) => {
            page(narration::xi_cell(decoding, arrow, column, false), Html::default())
        }
        (Some((arrow, Some(column))), Some(explanation)) => {
            let wording = narration::xi_cell(decoding, arrow, column, true);
            let worked =
                &formulas.work_as(formulas.xi(arrow, column), explanation, scene.format.digits);
            match scene.is_asking {
                true => Question { title: wording.title, worked, explanation, formulas, draft }
                    .page(send),
                false => page(wording, working(&worked.formula, &worked.stages)),
            }
        }
    };
    let aside = Aside { buttons: part_switch(&scene.settings, send), pane: None };
    explanation_card_with(page, aside, &scene.settings.notation, false, send)
}
