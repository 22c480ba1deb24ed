//! The open model and its data, as the first lines of a program.

use std::collections::BTreeSet;

use trellis_engine::model::{Measure, Node, Probability, StateId, Symbol};
use trellis_engine::number::Value;

use super::{Language, Listing, Routine, text};
use crate::export::code::{list, quoted};
use crate::present::NumberView;

impl Listing<'_> {
    /// The model and the sequences, in place of the listing's own.
    pub(super) fn data(&self, sequences: &[&[Symbol]], digits: usize) -> String {
        let (draft, is_r) = (self.model.draft(), self.language == Language::R);
        let (alphabet, has_silent) = (draft.alphabet(), draft.has_silent_states());
        let vector = |items: Vec<String>| match is_r {
            true => format!("c({})", list(items, ",\n    ")),
            false => format!("[{}]", list(items, ",\n     ")),
        };
        let rows = |rows: Vec<String>, function: &str| match is_r {
            true => format!("{function}(\n  {}\n)", rows.join(",\n  ")),
            false => format!("[\n    {},\n]", rows.join(",\n    ")),
        };
        let number =
            |probability: &Probability| match Value::of(probability, self.view.arithmetic())
                .fraction()
            {
                Some(fraction) => format!("Fraction(\"{fraction}\")"),
                None => probability.as_str().to_owned(),
            };
        let index = |from_zero: usize| (from_zero + usize::from(is_r)).to_string();
        let indices = |states: &[StateId]| {
            vector(states.iter().map(|state| index(state.0 + usize::from(has_silent))).collect())
        };

        let nodes: Vec<Node> = draft.sources().skip(usize::from(!has_silent)).collect();
        let own = alphabet.symbols().filter(|_| !alphabet.is_numbers());
        let symbols: BTreeSet<Symbol> =
            own.chain(sequences.iter().copied().flatten().copied()).collect();
        let symbols = Vec::from_iter(symbols);
        let each_node =
            |entry: &dyn Fn(Node) -> String| nodes.iter().copied().map(entry).collect::<Vec<_>>();
        let transitions = |from| vector(each_node(&|to| number(draft.transition(from, to))));
        let emissions = |node: Node| {
            let emission = |&symbol| {
                node.state().map_or("0".into(), |state| number(&draft.emission(state, symbol)))
            };
            vector(symbols.iter().map(emission).collect())
        };
        let stop = |node| match draft.has_end() {
            true => number(draft.transition(node, Node::End)),
            false => u8::from(self.model.emits(node)).to_string(),
        };
        let sequence = |x: &&[Symbol]| {
            let codes = x.iter().map(|symbol| symbols.partition_point(|other| other < symbol));
            vector(has_silent.then_some(0).into_iter().chain(codes).map(index).collect())
        };

        let mut values = vec![
            ("names", vector(each_node(&|node| quoted(draft.node_name(node))))),
            (
                "symbols",
                vector(
                    symbols
                        .iter()
                        .map(|&symbol| quoted(&alphabet.name(symbol).replace('−', "-")))
                        .collect(),
                ),
            ),
        ];
        values.extend((!has_silent).then(|| ("start", transitions(Node::Begin))));
        values.push(("a", rows(each_node(&transitions), "rbind")));
        if alphabet.is_numbers() {
            let tracks = draft.tracks();
            let each_track =
                |entry: &dyn Fn(usize) -> String| vector((0..tracks.len()).map(entry).collect());
            values.push(("families", each_track(&|track| quoted(tracks[track].family.key()))));
            for measure in [Measure::Mean, Measure::Sd] {
                let of_node = |node: Node| {
                    let own = node.state().map_or(&[][..], |state| draft.distributions(state));
                    each_track(&|track| {
                        own.get(track).map_or(1.0, |own| own.get(measure)).to_string()
                    })
                };
                values.push((measure.key(), rows(each_node(&of_node), "rbind")));
            }
            let row = |&symbol: &Symbol| {
                each_track(&|track| match alphabet.row(symbol).map(|row| row[track]) {
                    Some(value) if !value.is_nan() => value.to_string(),
                    _ => if is_r { "NA" } else { "None" }.into(),
                })
            };
            values.push(("rows", rows(symbols.iter().map(row).collect(), "rbind")));
        } else {
            values.push(("e", rows(each_node(&emissions), "rbind")));
        }
        values.extend((draft.has_end() || has_silent).then(|| ("end", vector(each_node(&stop)))));
        if has_silent {
            values.push(("emitting", indices(self.model.emitting())));
            values.push(("silent", indices(&self.silent_order())));
        }
        values.extend(self.has_cycles().then(|| match is_r {
            true => ("sweep", format!("rep(silent, {})", self.sweeps())),
            false => ("sweep", format!("silent * {}", self.sweeps())),
        }));
        values.push(match self.routine {
            Routine::Update => ("xs", rows(sequences.iter().map(sequence).collect(), "list")),
            Routine::Table(_) => ("x", sequence(&sequences[0])),
        });
        values.push(("digits", digits.to_string()));
        values.extend(match self.view {
            NumberView::Ln => {
                Some(("log_base", if is_r { "base::exp(1)" } else { "math.e" }.into()))
            }
            NumberView::Log2 => Some(("log_base", "2".into())),
            NumberView::Log10 => Some(("log_base", "10".into())),
            _ => None,
        });
        let sign = if is_r { "<-" } else { "=" };
        let notes = [
            Some(text::ABOUT_DATA),
            alphabet.is_numbers().then_some(text::ABOUT_ROWS),
            has_silent.then_some(text::BEGIN_IS_A_STATE),
            self.has_cycles().then_some(text::CYCLES),
        ];
        let notes = notes.into_iter().flatten().map(|note| format!("# {note}\n"));
        notes.chain(values.iter().map(|(name, value)| format!("{name} {sign} {value}\n"))).collect()
    }
}
