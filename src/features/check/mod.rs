//! Check my table: a pasted table beside the open model's, down to its first wrong cell.

mod counts;
mod reading;
pub mod text;

use std::rc::Rc;

use trellis_engine::tables::{Algorithm, Decoding};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Move, Screen, Setting, Tab, Workspace};
use trellis_teaching::exercise::{CheckError, CountCheck, Finding, Quantity, TableCheck, Verdict};
use trellis_teaching::narration::Wording;
use trellis_teaching::present::{Letter, Notation};
use yew::prelude::*;

use self::reading::Reading;
use super::practice::{Frame, feedback};
use crate::browser::events::target_value;
use crate::features::code::kit::KitButton;
use crate::features::model::model_panel;
use crate::widgets::choice::Choice;
use crate::widgets::lighting::Lighting;
use crate::widgets::notation_menu::NotationMenu;
use crate::widgets::problem::problem;
use crate::widgets::sequence_field::SequenceField;
use crate::widgets::view::{ViewProps, on_setting};

/// What can be checked.
#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Table(Tab, Algorithm),
    Round(Quantity),
}

/// Each with its key in scenes, its name, and any letter that goes with that.
const SUBJECTS: [(Subject, &str, &str, Option<Letter>); 7] = [
    (Subject::Table(Tab::Viterbi, Algorithm::Viterbi), "viterbi", "Viterbi", None),
    (Subject::Table(Tab::Forward, Algorithm::Forward), "forward", "Forward", None),
    (Subject::Table(Tab::Backward, Algorithm::Backward), "backward", "Backward", None),
    (
        Subject::Table(Tab::Posterior, Algorithm::Posterior),
        "posterior",
        "Posterior",
        Some(Letter::Gamma),
    ),
    (Subject::Round(Quantity::Xi), "xi", "Steps", Some(Letter::Xi)),
    (Subject::Round(Quantity::Counts), "counts", "Expected counts", None),
    (Subject::Round(Quantity::Model), "model", "Updated model", None),
];

enum Check {
    Table(Shared<TableCheck>, Tab, Algorithm),
    Round(Shared<CountCheck>),
}

impl Subject {
    fn sample(self, decoding: &Decoding) -> Option<String> {
        match self {
            Self::Table(_, algorithm) => TableCheck::sample(decoding, algorithm),
            Self::Round(quantity) => CountCheck::sample(decoding, quantity),
        }
    }

    fn check(
        self,
        text: &str,
        decoding: &Decoding,
        notation: &Notation,
    ) -> Result<Check, CheckError> {
        Ok(match self {
            Self::Table(tab, algorithm) => Check::Table(
                Shared::new(TableCheck::new(text, decoding, algorithm, notation)?),
                tab,
                algorithm,
            ),
            Self::Round(quantity) => {
                Check::Round(Shared::new(CountCheck::new(text, decoding, quantity, notation)?))
            }
        })
    }
}

/// What the view shows of a check: beside the pasted text, under it, in the model, and on the card.
#[derive(Default)]
struct Findings {
    note: String,
    picture: Html,
    lighting: Lighting,
    title: String,
    page: Html,
    button: Html,
}

#[component]
pub fn CheckView(ViewProps { store, send }: &ViewProps) -> Html {
    let Workspace { document, settings, run, .. } = &**store;
    let (practice, decoding) = (&settings.practice, run.decoding.clone().ok());
    let chosen = SUBJECTS.iter().position(|(_, key, ..)| *key == practice.algorithm).unwrap_or(0);
    let subject = SUBJECTS[chosen].0;
    // Until a table is pasted, a sample shows what the view does. It is never stored.
    let sample = use_memo(
        (decoding.clone(), subject, practice.table.trim().is_empty()),
        |(decoding, subject, is_wanted)| subject.sample(decoding.as_ref().filter(|_| *is_wanted)?),
    );
    let table = (*sample).clone().unwrap_or_else(|| practice.table.clone());
    let check = use_memo(
        (table, decoding.clone(), subject, settings.notation.clone()),
        |(table, decoding, subject, notation)| {
            Some(subject.check(
                table,
                decoding.as_ref().filter(|_| !table.trim().is_empty())?,
                notation,
            ))
        },
    );
    let on_choose = on_setting(practice, send, |practice, index: usize| {
        practice.algorithm = SUBJECTS[index].1.into()
    });
    let options = SUBJECTS.map(|(.., name, letter)| match letter {
        Some(letter) => format!("{name} {}", settings.notation.letter(letter)),
        None => name.into(),
    });
    let controls = html! {
        <>
            <Choice label="Algorithm" options={options.to_vec()} {chosen} {on_choose} />
            <SequenceField
                document={document.clone()}
                records={run.records.clone()}
                length={run.length()}
                {send}
            />
        </>
    };
    let help = |picture| {
        let about =
            if matches!(subject, Subject::Round(_)) { text::ROUND_HELP } else { text::CHECK_HELP };
        let page = [about, text::OTHER_NAMES]
            .map(|sentence| html! { <p>{ sentence }</p> })
            .into_iter()
            .collect();
        let button =
            html! { <KitButton language={settings.code.language} decoding={decoding.clone()} /> };
        Findings { picture, title: text::CHECK_TITLE.into(), page, button, ..Findings::default() }
    };
    let Findings { note, picture: read, lighting, title, page, button } = match (&*check, &decoding)
    {
        (Some(Ok(Check::Table(check, tab, algorithm))), Some(decoding)) => {
            of_table(check, decoding, *tab, *algorithm, send)
        }
        (Some(Ok(Check::Round(check))), Some(decoding)) => counts::findings(check, decoding),
        (Some(Err(error)), _) => help(
            html! { <p class="note error" role="alert"><span>{ error.to_string() }</span></p> },
        ),
        _ => help(problem(store, send)),
    };
    let note = if sample.is_some() { text::SAMPLE.into() } else { note };
    let oninput = on_setting(practice, send, |practice, event: InputEvent| {
        practice.table = target_value(&event)
    });
    let picture = html! {
        <>
            <div class="practice-pasting">
                <textarea
                    aria-label={text::PASTE_LABEL}
                    wrap="off"
                    spellcheck="false"
                    placeholder={text::PASTE_EXAMPLE}
                    value={practice.table.clone()}
                    {oninput}
                />
                <p
                    class={classes!("practice-reading", sample.is_some().then_some("note warning"))}
                >
                    { note }
                </p>
            </div>
            { read }
        </>
    };
    let on_change = send.reform(|notation| Action::Set(Setting::Notation(notation)));
    let below = html! {
        <section class="card practice-card" aria-label="Explanation">
            <header>
                <h2>{ title }</h2>
                { button }
                <NotationMenu notation={settings.notation.clone()} {on_change} />
            </header>
            <div class="practice-page" tabindex="0">{ page }</div>
        </section>
    };
    let panel = model_panel(store, Rc::new(lighting), send);
    Frame { class: "practice-check", label: "Table", panel, controls, picture, below }
        .draw(Screen::Check, send)
}

fn of_table(
    check: &Shared<TableCheck>,
    decoding: &Shared<Decoding>,
    tab: Tab,
    algorithm: Algorithm,
    send: &Callback<Action>,
) -> Findings {
    let (Wording { title, sentence }, view) = (check.account(decoding), check.view);
    let wrong = check.finding.as_ref().map(|finding| (finding, &check.cells[finding.index]));
    let button = wrong.map(|(_, wrong)| {
        let (cell, send) = (wrong.cell, send.clone());
        let onclick = move |_| {
            let settings = [Setting::Numbers(view), Setting::Tab(tab)].map(Action::Set);
            settings
                .into_iter()
                .chain([Action::Move(Move::Inspect(cell))])
                .for_each(|action| send.emit(action));
        };
        html! { <button class="small" {onclick}>{ "Open this cell in Tables" }</button> }
    });
    let explanation =
        wrong.map(|(_, wrong)| decoding.explain(algorithm, wrong.cell, view.arithmetic()));
    Findings {
        note: check.reading(decoding.draft()),
        picture: html! { <Reading {check} {decoding} {algorithm} /> },
        lighting: explanation.as_ref().map(Lighting::of).unwrap_or_default(),
        page: finding_page(&sentence, wrong.map(|(finding, wrong)| (finding, &wrong.text[..]))),
        button: button.unwrap_or_default(),
        title,
    }
}

/// The verdict, and for a wrong number its own calculation and the right one.
fn finding_page(sentence: &str, wrong: Option<(&Finding, &str)>) -> Html {
    let Some((finding, written)) = wrong else {
        return html! { <p class="sentence">{ sentence }</p> };
    };
    let slips = finding.blank.slips(written, &finding.mark, &[]);
    html! {
        <>
            <div role="status">{ feedback::diagnosis(Verdict::Wrong, None, sentence, &slips) }</div>
            { feedback::right_way(&finding.blank) }
        </>
    }
}
