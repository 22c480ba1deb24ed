//! The model file is laid out by hand, a state to a line, so that people can read and edit it.

use super::{FORMAT, NUMBERS_FORMAT};
use crate::model::{
    Ambiguity, Block, Distribution, Draft, Node, Probability, StateId, number_text,
};

/// The model file, which [`read_model`](super::read_model) turns back into an equal draft.
pub fn write_model(draft: &Draft) -> String {
    let alphabet = draft.alphabet.names().iter().map(|name| quoted(name));
    let noun = draft
        .noun
        .as_ref()
        .map(|noun| object([("one", Some(quoted(&noun.one))), ("many", Some(quoted(&noun.many)))]));
    let is_numbers = draft.alphabet.is_numbers();
    let tracks = draft.tracks().iter().map(|track| {
        object([("name", Some(quoted(&track.name))), ("family", Some(quoted(track.family.key())))])
    });
    let fields = members([
        ("format", Some(if is_numbers { NUMBERS_FORMAT } else { FORMAT }.to_string())),
        ("name", draft.name().map(quoted)),
        ("alphabet", (!is_numbers).then(|| list(alphabet))),
        ("tracks", is_numbers.then(|| list(tracks))),
        ("excerpt", draft.is_excerpt.then(|| "true".into())),
        ("noun", noun),
        (
            "ambiguity",
            serde_json::to_string(&draft.ambiguity)
                .ok()
                .filter(|_| draft.ambiguity != Ambiguity::Sum),
        ),
        ("start", Some(transitions(draft, Node::Begin))),
        ("states", Some(lines(draft.state_ids().map(|id| state(draft, id))))),
        ("blocks", draft.blocks().map(|blocks| lines(blocks.iter().map(block)))),
        ("begin_at", spot(draft, Node::Begin)),
        ("end_at", spot(draft, Node::End)),
    ]);
    format!("{{\n  {}\n}}\n", fields.join(",\n  "))
}

fn state(draft: &Draft, id: StateId) -> String {
    let state = draft.state(id);
    let end = draft.transition(id.into(), Node::End);
    // An End that nothing leads to yet still has to be in the file.
    let stands_for_end = id == StateId(0)
        && draft.has_end
        && draft.states.iter().all(|state| !state.to.contains_key(&Node::End));
    let emit = state.emit.as_ref().map(|row| {
        if draft.alphabet.is_numbers() {
            let tracks = draft.tracks().iter().zip(&state.distributions);
            return object(tracks.map(|(track, &own)| (&track.name[..], Some(distribution(own)))));
        }
        object(
            row.iter().map(|(&symbol, entry)| (draft.alphabet.name(symbol), Some(number(entry)))),
        )
    });
    object([
        ("name", Some(quoted(state.name()))),
        ("label", state.label().map(quoted)),
        ("group", state.group().map(quoted)),
        ("to", Some(transitions(draft, id.into()))),
        ("end", (stands_for_end || !end.is_zero()).then(|| number(end))),
        ("emit", emit),
        ("colour", state.colour().and_then(|colour| serde_json::to_string(&colour).ok())),
        ("at", spot(draft, id.into())),
    ])
}

pub(super) fn distribution(own: Distribution) -> String {
    let measures = own.family().measures().iter();
    object(measures.map(|&measure| (measure.key(), Some(number_text(own.get(measure))))))
}

fn spot(draft: &Draft, node: Node) -> Option<String> {
    draft.spot(node).map(|[x, y]| format!("[{x}, {y}]"))
}

fn block(block: &Block) -> String {
    let table = list(block.table.iter().map(|row| list(row.iter().map(number))));
    object([("stay", Some(number(&block.stay))), ("table", Some(table))])
}

fn transitions(draft: &Draft, from: Node) -> String {
    let to_states = draft.transitions(from).filter(|(to, _)| *to != Node::End);
    object(to_states.map(|(to, entry)| (draft.node_name(to), Some(number(entry)))))
}

fn number(probability: &Probability) -> String {
    if probability.is_fraction() { quoted(probability.as_str()) } else { probability.to_string() }
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn members<'a>(fields: impl IntoIterator<Item = (&'a str, Option<String>)>) -> Vec<String> {
    let present = fields.into_iter().filter_map(|(key, value)| Some((key, value?)));
    present.map(|(key, value)| format!("{}: {value}", quoted(key))).collect()
}

fn object<'a>(fields: impl IntoIterator<Item = (&'a str, Option<String>)>) -> String {
    format!("{{{}}}", members(fields).join(", "))
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

fn lines(items: impl Iterator<Item = String>) -> String {
    format!("[\n    {}\n  ]", items.collect::<Vec<_>>().join(",\n    "))
}
