//! What the explanation card says about a blank, in an exercise or in any table.

use trellis_teaching::exercise::{Blank, Slip, Verdict};
use trellis_teaching::present::Math;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::text;
use crate::widgets::formula::formula;

/// A list of more states than this is typed from rather than shown.
const MOST_CHOICES: usize = 16;

/// A longer calculation is a wall of factors, and its cause says more.
const MOST_SLIP_CHARS: usize = 140;

/// A verdict with its sign, so that colour is not all that tells it.
pub fn verdict(verdict: Verdict, about: Option<&Math>, feedback: &str) -> Html {
    let (class, sign, _) = text::verdict(verdict);
    html! {
        if verdict != Verdict::Empty {
            <p class={classes!("practice-verdict", class)}>
                <b aria-hidden="true">{ sign }</b>
                <span>{ for about.map(formula) }{ feedback }</span>
            </p>
        }
    }
}

/// A verdict as a headline, and under it the calculations that give a wrong answer.
pub fn diagnosis(verdict: Verdict, about: Option<&Math>, feedback: &str, slips: &[Slip]) -> Html {
    let (class, sign, _) = text::verdict(verdict);
    let (headline, rest) =
        feedback.split_at(feedback.find(". ").map_or(feedback.len(), |stop| stop + 2));
    html! {
        if verdict != Verdict::Empty {
            <div class={classes!("practice-diagnosis", class)}>
                <p class="practice-headline">
                    <b aria-hidden="true">{ sign }</b>
                    <span>{ for about.map(formula) }{ headline }<span>{ rest }</span></span>
                </p>
                { for slips.iter().filter(|own| own.formula.plain_text().chars().count() <= MOST_SLIP_CHARS).map(slip) }
            </div>
        }
    }
}

pub fn slip(slip: &Slip) -> Html {
    html! {
        <p class="numbers practice-slip" data-part="formula">
            <span class="practice-whose">{ text::whose(slip) }</span>
            { formula(&slip.formula) }
        </p>
    }
}

pub fn hints(blank: &Blank, taken: usize) -> Html {
    let hints = blank
        .hints
        .iter()
        .take(taken)
        .map(|hint| html! { <li>{ &hint.text }{ for hint.formula.iter().map(formula) }</li> });
    html! { <ol class="practice-hints" aria-label="Hints" aria-live="polite">{ for hints }</ol> }
}

pub fn hint_button(blank: &Blank, taken: usize, onclick: Callback<MouseEvent>) -> Html {
    let all = blank.hints.len();
    html! {
        <button aria-disabled={(taken >= all).to_string()} {onclick}>
            { text::hint_button(taken, all) }
        </button>
    }
}

pub fn choices(blank: &Blank, on_choose: &Callback<String>) -> Html {
    let names = blank.choices().iter().filter(|_| blank.choices().len() <= MOST_CHOICES);
    names
        .cloned()
        .map(|name| {
            let chosen = name.clone();
            html! {
                <button
                    class="practice-choice"
                    onclick={on_choose.reform(move |_| chosen.clone())}
                >
                    { name }
                </button>
            }
        })
        .collect()
}

pub fn how_to_answer(blank: &Blank) -> &'static str {
    text::how_to_answer(!blank.choices().is_empty(), blank.is_logarithm())
}

pub fn working(blank: &Blank) -> Html {
    html! { <span class="practice-working numbers">{ for blank.working.iter().map(formula) }</span> }
}

/// The right calculation, to stand under a wrong one.
pub fn right_way(blank: &Blank) -> Html {
    html! {
        <p class="practice-slip">
            <span class="practice-whose">{ "Right:" }</span>
            { working(blank) }
        </p>
    }
}

/// The field's text, if the key is Enter.
pub fn entered(event: &KeyboardEvent) -> Option<String> {
    (event.key() == "Enter").then(|| event.target_unchecked_into::<HtmlInputElement>().value())
}
