//! A question, and once it is answered, the verdict.

use trellis_state::lessons::{Alternative, Answer, Mark, Question, Task, plain};
use trellis_state::shared::Shared;
use yew::prelude::*;

use super::prose::prose;
use super::text;
use crate::browser::events::target_value;
use crate::widgets::decimal_comma::DecimalComma;

#[derive(PartialEq, Properties)]
pub struct QuestionProps {
    pub question: Shared<Question>,
    pub answer: Option<Answer>,
    pub on_answer: Callback<Answer>,
    pub on_term: Callback<String>,
}

#[component]
pub fn QuestionView(props: &QuestionProps) -> Html {
    let QuestionProps { question, answer, on_answer, on_term } = props;
    let shows_hint = use_state_eq(|| false);
    let (kind, way_out, body) = match &question.task {
        Task::Choice(all) => (
            "Predict",
            "Show the answer",
            html! {
                <div class={classes!("lesson-options", is_long(all).then_some("long"))}>
                    { choices(all, props) }
                </div>
            },
        ),
        Task::Number { .. } if answer.is_none() => (
            "Work it out",
            "Show the answer",
            html! { <NumberForm {question} answer={None} {on_answer} {on_term} /> },
        ),
        Task::Number { .. } => ("Work it out", "", Html::default()),
        Task::Do { .. } => ("Try it", "Do it for me", Html::default()),
    };
    let hint = question.hint.as_ref().filter(|_| answer.is_none());
    html! {
        <div
            class={classes!("lesson-question", answer.is_some().then_some("answered"))}
            data-part={answer.is_none().then_some("question")}
        >
            <p class="lesson-prompt">
                <b class="lesson-kind">{ kind }</b>
                { prose(&question.prompt, on_term) }
            </p>
            <>{ body }</>
            <>
                if let Some(hint) = hint.filter(|_| *shows_hint) {
                    <p class="lesson-reply" role="status">{ prose(hint, on_term) }</p>
                }
            </>
            { answer.as_ref().map(|answer| verdict(question, answer, on_term)) }
            if answer.is_none() {
                <div class="lesson-help">
                    if hint.is_some() {
                        <button
                            class="link"
                            aria-expanded={shows_hint.to_string()}
                            onclick={move |_| shows_hint.set(!*shows_hint)}
                        >
                            { "Hint" }
                        </button>
                    }
                    <button
                        class="link"
                        onclick={on_answer.reform(|_| Answer::Shown)}
                    >
                        { way_out }
                    </button>
                </div>
            }
        </div>
    }
}

/// Whether the options need a line each.
fn is_long(all: &[Alternative]) -> bool {
    all.iter().map(|one| plain(&one.text).chars().count() + 4).sum::<usize>() > 44
}

/// Once one is chosen, only that and the right one stay.
fn choices(
    all: &[Alternative],
    QuestionProps { answer, on_answer, on_term, .. }: &QuestionProps,
) -> Html {
    let one = |(index, one): (usize, &Alternative)| {
        let words = prose(&one.text, on_term);
        match answer {
            None => {
                html! {
                    <button
                        class="lesson-option"
                        onclick={on_answer.reform(move |_| Answer::Chose(index))}
                    >
                        { words }
                    </button>
                }
            }
            _ if one.is_right => {
                html! {
                    <p class="lesson-option right">
                        <span role="img" aria-label="Right:">{ "✓ " }</span>
                        { words }
                    </p>
                }
            }
            Some(Answer::Chose(chosen)) if *chosen == index => {
                html! {
                    <p class="lesson-option wrong">
                        <span role="img" aria-label="Wrong:">{ "× " }</span>
                        { words }
                    </p>
                }
            }
            _ => Html::default(),
        }
    };
    all.iter().enumerate().map(one).collect()
}

fn verdict(question: &Question, answer: &Answer, on_term: &Callback<String>) -> Html {
    let (is_right, words, reply) = match (&question.task, answer) {
        (Task::Choice(all), Answer::Chose(index)) if let Some(one) = all.get(*index) => (
            one.is_right,
            if one.is_right { text::RIGHT } else { text::NOT_THAT }.into(),
            one.reply.as_ref(),
        ),
        (Task::Choice(_), _) => (false, text::THE_CHOICE.into(), None),
        (Task::Number { written, .. }, Answer::Typed(_)) => {
            (true, text::right_number(written), None)
        }
        (Task::Number { written, .. }, _) => (false, text::the_answer(written), None),
        (Task::Do { .. }, Answer::Did) => (true, text::DONE.into(), None),
        (Task::Do { .. }, _) => (false, text::DONE_FOR_YOU.into(), None),
    };
    html! {
        <p class={classes!("lesson-verdict", is_right.then_some("right"))} tabindex="-1">
            <b>{ words }</b>
            { " " }
            { reply.map(|reply| prose(reply, on_term)) }
        </p>
    }
}

#[component]
fn NumberForm(QuestionProps { question, on_answer, on_term, .. }: &QuestionProps) -> Html {
    let comma = use_context::<DecimalComma>().expect("the app provides the choice");
    let (typed, checked) = (use_state_eq(String::new), use_state_eq(|| None::<String>));
    let onsubmit = {
        let (question, on_answer, typed, checked) =
            (question.clone(), on_answer.clone(), typed.clone(), checked.setter());
        move |event: SubmitEvent| {
            event.prevent_default();
            match question.mark(&typed) {
                Ok(Mark::Right) => on_answer.emit(Answer::Typed((*typed).clone())),
                _ => checked.set(Some((*typed).clone())),
            }
        }
    };
    let reply =
        checked.as_ref().filter(|checked| **checked == *typed).map(|checked| {
            match question.mark(checked) {
                Ok(Mark::Wrong(Some(reply))) => prose(reply, on_term),
                Ok(Mark::TooRough) => text::MORE_DIGITS.into(),
                Ok(_) => text::TRY_AGAIN.into(),
                Err(message) => message.into(),
            }
        });
    html! {
        <>
            <form {onsubmit}>
                <input
                    aria-label="Your answer"
                    placeholder={comma.in_field(text::HOW_TO_TYPE)}
                    autocomplete="off"
                    spellcheck="false"
                    aria-invalid={reply.is_some().to_string()}
                    value={(*typed).clone()}
                    oninput={move |event: InputEvent| typed.set(target_value(&event))}
                />
                <button class="primary">{ "Answer" }</button>
            </form>
            <div role="status">
                if let Some(reply) = reply { <p class="lesson-reply">{ reply }</p> }
            </div>
        </>
    }
}
