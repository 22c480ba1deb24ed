//! The text, with a frame around each block and a way to say what it is.

use std::ops::Range;

use trellis_engine::formats::{Block, BlockRole, Choices, Grouping};
use trellis_state::text::shortened;
use yew::prelude::*;

use super::on_choice;
use crate::widgets::choice::Choice;

const ROLES: [(Option<BlockRole>, &str); 7] = [
    (None, "Not settled"),
    (Some(BlockRole::Transitions), "Transitions"),
    (Some(BlockRole::Emissions), "Emissions"),
    (Some(BlockRole::Start), "Start"),
    (Some(BlockRole::End), "End"),
    (Some(BlockRole::Sequence), "Sequence"),
    (Some(BlockRole::Nothing), "Nothing"),
];
const MOST_BLOCKS: usize = 40;
const MOST_LINES: usize = 12;
const LINE_CHARS: usize = 160;

/// Some lines, counted from 0, with their numbers. Of many, the middle is left out.
fn excerpt(lines: &[&str], range: Range<usize>) -> Html {
    let range = range.start.min(lines.len())..range.end.min(lines.len());
    let skipped = range.start + MOST_LINES / 2..range.end.saturating_sub(MOST_LINES / 2);
    let shown = range.filter(|index| {
        (!skipped.contains(index) || *index == skipped.start) && !lines[*index].trim().is_empty()
    });
    let line = |index: usize| {
        let text = if skipped.contains(&index) {
            "⋮".into()
        } else {
            shortened(lines[index], LINE_CHARS).to_string()
        };
        html! { <div class="source-line" data-line={(index + 1).to_string()}>{ text }</div> }
    };
    shown.map(line).collect()
}

pub fn outlined(text: &str, blocks: &[Block], choices: &UseStateHandle<Choices>) -> Html {
    let text = text.replace("\r\n", "\n");
    let lines: Vec<&str> = text.split(['\n', '\r']).collect();
    let mut done = 0;
    let framed = blocks.iter().enumerate().take(MOST_BLOCKS).map(|(index, block)| {
        let (first, last) = (block.lines.start().saturating_sub(1), *block.lines.end());
        let before = excerpt(&lines, done..first);
        done = done.max(last);
        let role = choices.roles.get(&index).copied().or(block.role);
        let on_choose = on_choice(choices, move |choices, option: usize| {
            let role = ROLES[option].0;
            // A part has one table, so the one that had it is open again.
            let is_shared =
                choices.grouping != Grouping::Tables || role == Some(BlockRole::Nothing);
            choices
                .roles
                .retain(|&other, known| other != index && (is_shared || Some(*known) != role));
            choices.roles.extend(role.map(|role| (index, role)));
        });
        let on_turn = on_choice(choices, move |choices, _| {
            _ = choices.turned.remove(&index) || choices.turned.insert(index)
        });
        // Lines that make one matrix are turned together, at the first of them.
        let is_matrix = matches!(role, Some(BlockRole::Transitions | BlockRole::Emissions))
            && blocks[..index].iter().all(|above| above.role != role);
        let size = block
            .size
            .map_or("cannot be read".into(), |(rows, columns)| format!("{rows} × {columns}"));
        html! {
            <>
                { before }
                <div class={classes!("source-block", colour(role))}>
                    <div class="buttons">
                        <Choice
                            label={format!("Block {} is", index + 1)}
                            options={Vec::from(ROLES.map(|(_, name)| name.to_owned()))}
                            chosen={ROLES.iter().position(|(known, _)| *known == role).unwrap_or(0)}
                            {on_choose}
                        />
                        <span class="caption">{ size }</span>
                        if is_matrix {
                            <label class="last">
                                <input
                                    type="checkbox"
                                    aria-label={format!("Turn block {}", index + 1)}
                                    checked={choices.turned.contains(&index)}
                                    onchange={on_turn}
                                />
                                { "Turn (transpose)" }
                            </label>
                        }
                    </div>
                    { excerpt(&lines, first..last) }
                </div>
            </>
        }
    });
    let framed: Html = framed.collect();
    html! {
        <div class="source" role="group" aria-label="Your text" tabindex="0">
            { framed }
            { excerpt(&lines, done..lines.len()) }
        </div>
    }
}

fn colour(role: Option<BlockRole>) -> &'static str {
    match role {
        Some(BlockRole::Transitions | BlockRole::Start | BlockRole::End) => "as-transition",
        Some(BlockRole::Emissions) => "as-emission",
        Some(BlockRole::Sequence) => "as-cell",
        Some(_) => "unused",
        None => "unsettled",
    }
}
