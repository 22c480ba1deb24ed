//! The player's guesses beside the true dice and the algorithms' guesses.

use trellis_engine::formats::write_sequence;
use trellis_engine::model::{Pooling, StateId};
use trellis_state::workspace::Action;
use trellis_teaching::exercise::Game;
use trellis_teaching::present::{Format, NumberView};
use yew::prelude::*;

use super::{EXAMPLE, face, text};
use crate::widgets::palette::{pool_style, state_style};

pub fn outcome(game: &Game, guesses: &[StateId], send: &Callback<Action>) -> Html {
    let (draft, length) = (game.decoding.draft(), game.truth.len());
    let row = |name: &'static str, path: &[StateId], is_scored: bool| {
        let mark = |(&guess, &truth): (&StateId, &StateId)| {
            let die = draft.state(guess).name();
            html! {
                <td style={state_style(draft, guess.into())}>
                    if guess == truth {
                        <b>{ die }</b>
                    } else {
                        <s aria-label={format!("{die}, wrong")} role="img">{ die }</s>
                    }
                </td>
            }
        };
        html! {
            <tr>
                <th scope="row">{ name }</th>
                <td class="casino-score">
                    { is_scored.then(|| text::score(game.score(path), length)) }
                </td>
                { for path.iter().zip(&game.truth).map(mark) }
            </tr>
        }
    };
    let group = |name: &'static str| {
        html! {
            <tr class="casino-group">
                <th scope="rowgroup" colspan={(length + 2).to_string()}><span>{ name }</span></th>
            </tr>
        }
    };
    let rolls = write_sequence(game.decoding.sequence(), draft.alphabet());
    let on_study = send.reform(move |_| {
        Action::OpenLink(format!("/tables/posterior?example={EXAMPLE}&seq={rolls}&step=end"))
    });
    html! {
        <>
            <h2 tabindex="-1">
                { text::outcome(game.score(guesses), game.score(&game.forward), length) }
            </h2>
            <div class="casino-outcome" tabindex="0" role="group" aria-label="Guesses">
                <table>
                    <tbody>
                        <tr>
                            <th scope="row">{ "Roll" }</th>
                            <th scope="col" class="casino-score">{ "Right" }</th>
                            { for game.decoding.positions().map(|position| html! { <th scope="col">{ face(game, position) }</th> }) }
                        </tr>
                        { row("True die", &game.truth, false) }
                    </tbody>
                    <tbody>
                        { group("Seeing the rolls so far") }
                        { row("You", guesses, true) }
                        { row("Forward", &game.forward, true) }
                    </tbody>
                    <tbody>
                        { group("Seeing all the rolls") }
                        { row("Viterbi", &game.viterbi, true) }
                        { row("Posterior", &game.posterior, true) }
                        { chances(game) }
                    </tbody>
                </table>
            </div>
            <p class="caption">{ text::WRONG }</p>
            <p>{ text::SO_FAR }</p>
            <p>{ text::HINDSIGHT }</p>
            <p>{ text::LUCK }</p>
            <p class="buttons">
                <button onclick={on_study}>{ "Open these rolls in Tables" }</button>
            </p>
        </>
    }
}

/// The posterior of the loaded die, as a bar for each roll.
fn chances(game: &Game) -> Option<Html> {
    let draft = game.decoding.draft();
    let loaded = draft.pools(Pooling::States).pop()?;
    let bar = |position| {
        let chance = game.decoding.posterior(&loaded, position);
        let shown = Format { view: NumberView::Probability, digits: 2 }.show(&chance.into()).text;
        html! {
            <td>
                <span
                    role="img"
                    aria-label={shown.clone()}
                    title={shown}
                    style={format!("--share:{:.0}%", 100.0 * chance.to_f64())}
                />
            </td>
        }
    };
    Some(html! {
        <tr class="casino-chances" style={pool_style(draft, &loaded)}>
            <th scope="row" colspan="2">{ format!("Posterior of {}", loaded.title) }</th>
            { for game.decoding.positions().map(bar) }
        </tr>
    })
}
