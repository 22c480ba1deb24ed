//! The card under an exercise: the question, its verdict and hints, or the worked solution.

use trellis_engine::tables::Source;
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Setting};
use trellis_teaching::exercise::{Blank, Entry, Table, Verdict};
use trellis_teaching::present::Notation;
use yew::prelude::*;

use super::field::ROOMY_CHARS;
use super::text;
use super::work::{Work, on};
use crate::browser::fit::reveal;
use crate::features::practice::{feedback, sheet};
use crate::widgets::formula::formula;
use crate::widgets::notation_menu::NotationMenu;

/// More tables than this may not all be in view, even on a laptop.
const FEW_TABLES: usize = 5;

#[derive(PartialEq, Properties)]
pub struct CardProps {
    pub work: Shared<Work>,
    pub notation: Notation,
    pub send: Callback<Action>,
    pub on_fresh: Callback<MouseEvent>,
}

#[component]
pub fn Card(CardProps { work, notation, send, on_fresh }: &CardProps) -> Html {
    let (index, blank) = (work.current, &work.exercise.blanks[work.current]);
    let (page, is_shown, taken) =
        (use_node_ref(), work.round.is_shown, work.round.response(index).hints);
    use_effect_with((page.clone(), index, is_shown, taken), |(page, ..)| {
        reveal(page, &[".practice-hints li:last-child", "li.is-current"])
    });
    use_effect_with((page.clone(), work.marks[index].clone()), |(page, _)| {
        reveal(page, &[".practice-diagnosis"])
    });
    let is_finished = work.marks.iter().all(|mark| mark.verdict.earns());
    let title = match (is_shown, is_finished) {
        (true, _) => html! { text::SOLUTION },
        (false, true) => html! { text::finished(work.round.score(), work.marks.len()) },
        (false, false) => {
            html! {
                <>{ text::FIND }{ " " }<span class="general">{ formula(&blank.label) }</span></>
            }
        }
    };
    let on_check = on(work, move |work, _| work.enter(index, &work.typed(index)));
    let on_choose = on(work, move |work, name: String| work.enter(index, &name));
    let on_hint = on(work, move |work, _| {
        work.change(|answers| answers.open_mut().take_hint(&work.exercise, index))
    });
    let on_show = on(work, |work, _| work.change(|answers| answers.open_mut().is_shown = true));
    let on_change = send.reform(|notation| Action::Set(Setting::Notation(notation)));
    let is_over = is_shown || is_finished;
    html! {
        <section
            class={classes!("card", "practice-card", is_shown.then_some("is-shown"))}
            aria-label="Explanation"
        >
            <header>
                <h2>{ title }</h2>
                if !is_shown {
                    <span class="buttons">{ feedback::choices(blank, &on_choose) }</span>
                }
                <NotationMenu
                    notation={notation.clone()}
                    {on_change}
                />
            </header>
            <div ref={page} class="practice-page" tabindex="0">
                { if is_shown { solution(work) } else { question(work) } }
            </div>
            <div class="buttons practice-actions" data-part="next">
                if is_shown {
                    <span class="caption">{ text::AFTER_SOLUTION }</span>
                } else {
                    if blank.choices().is_empty() {
                        <button
                            class={classes!((!is_over).then_some("primary"))}
                            onclick={on_check}
                        >
                            { "Check" }
                        </button>
                    }
                    { feedback::hint_button(blank, taken, on_hint) }
                    <button
                        onclick={on_show}
                    >
                        { "Show the solution" }
                    </button>
                }
                <button
                    class={classes!("last", is_over.then_some("primary"))}
                    onclick={on_fresh}
                >
                    { "New numbers" }
                </button>
            </div>
        </section>
    }
}

fn question(work: &Work) -> Html {
    let (index, blank) = (work.current, &work.exercise.blanks[work.current]);
    // The last answer's verdict stays in sight on the next blank, and then each says whose it is.
    let last = work.answered.filter(|&last| last != index);
    let said = |about: usize| {
        let (mark, response, blank) =
            (&work.marks[about], work.round.response(about), &work.exercise.blanks[about]);
        let verdict = if response.draft.is_some() { Verdict::Empty } else { mark.verdict };
        let label = last.map(|_| &blank.label);
        if mark.verdict == Verdict::Wrong && response.was_sound() {
            return feedback::diagnosis(verdict, label, text::OVERTAKEN, &[]);
        }
        feedback::diagnosis(
            verdict,
            label,
            &mark.feedback,
            &blank.slips(&response.text, mark, &work.round.texts()),
        )
    };
    let response = work.round.response(index);
    // A box shows only a part of a calculation, so that is repeated here until it is marked.
    let typed = work.typed(index);
    let is_long = typed.chars().count() > ROOMY_CHARS && typed != response.text;
    let is_new =
        work.marks[index].verdict == Verdict::Empty && response.hints == 0 && last.is_none();
    html! {
        <>
            if is_long { <p class="practice-typed">{ &typed }</p> }
            if work.answered == Some(index) && typed.trim().is_empty() {
                <p class="note warning" role="status">{ text::NOTHING_TYPED }</p>
            }
            <div
                role="status"
            >
                { for last.into_iter().chain([index]).map(said) }
            </div>
            if work.is_borrowed() && work.marks[index].verdict == Verdict::Wrong {
                { feedback::right_way(blank) }
            }
            { from_other_tables(work) }
            { feedback::hints(blank, response.hints) }
            if is_new {
                <p class="practice-note">{ feedback::how_to_answer(blank) }</p>
            }
        </>
    }
}

/// The cells that the current blank needs from tables that may be out of view.
fn from_other_tables(work: &Work) -> Html {
    let (uses, tables) = (work.uses(), &work.exercise.tables);
    let holds_current = |table: &Table| {
        table.rows.iter().any(|row| row.entries.contains(&Entry::Blank(work.current)))
    };
    let others = tables.iter().filter(|table| tables.len() > 2 && !holds_current(table));
    let mut cells = Vec::new();
    for (table, row) in others.flat_map(|table| table.rows.iter().map(move |row| (table, row))) {
        for (column, entry) in row.entries.iter().enumerate() {
            let Some(light) = sheet::light(row, column, &uses) else { continue };
            let name = match (entry, row.sources_of(column).next()) {
                (Entry::Blank(blank), _) => formula(&work.exercise.blanks[*blank].label),
                (_, Some(Source::Cell(..))) => html! { text::place(table, row, column) },
                _ => continue,
            };
            let number = match entry {
                Entry::Blank(blank) => work.written(*blank),
                Entry::Text(number) => number.clone(),
                Entry::Empty => continue,
            };
            cells.extend((!number.is_empty()).then(|| {
                html! {
                    <span>
                        { name }
                        { " " }
                        <span class={classes!("chip", light)}>{ number }</span>
                    </span>
                }
            }));
        }
    }
    html! {
        if !cells.is_empty() {
            <p
                class={classes!("practice-needs", (tables.len() > FEW_TABLES).then_some("is-wanted"))}
            >
                { for cells }
            </p>
        }
    }
}

fn solution(work: &Work) -> Html {
    let line = |(index, blank): (usize, &Blank)| {
        let (mark, response) = (&work.marks[index], work.round.response(index));
        let said = text::you_wrote(&response.text, &mark.feedback);
        html! {
            <li class={classes!((index == work.current).then_some("is-current"))}>
                { feedback::working(blank) }
                if mark.verdict != Verdict::Right {
                    { feedback::verdict(mark.verdict, None, &said) }
                }
            </li>
        }
    };
    html! {
        <ol class="practice-solution">{ for work.exercise.blanks.iter().enumerate().map(line) }</ol>
    }
}
