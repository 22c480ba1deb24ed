//! A line of pseudocode, such as `v(l,i) = e(l,x_i) * max_k v(k,i-1) * a(k,l)`, in the reader's notation.

use trellis_engine::model::Measure;
use trellis_engine::tables::Source;

use super::{Listing, Piece, text};
use crate::present::{Letter, Math, NumberView, measure_letter};

impl Listing<'_> {
    /// A line that is in the step has that step's `sources`, and its factors get their colours.
    pub(super) fn pseudocode(&self, line: &str, sources: Option<&[Source]>) -> Vec<Piece> {
        let (mut pieces, mut brackets) = (Vec::new(), 0);
        let (words, is_log) = (line.split(' '), self.view.log_name().is_some());
        let assigned = words.clone().position(|word| word == "=").unwrap_or(0);
        for (index, word) in words.enumerate() {
            let opens = ["sum_", "max_", "argmax_"].iter().any(|start| word.starts_with(start));
            brackets += usize::from(opens && is_log);
            match (self.symbol(word, sources.filter(|_| index >= assigned)), pieces.last_mut()) {
                (Some(math), Some(Piece::Formula(Math::Row(row)))) => row.push(math),
                (Some(math), _) => pieces.push(Piece::Formula(Math::Row(vec![math]))),
                (None, Some(Piece::Text(words))) => words.extend([word, " "]),
                (None, Some(_)) if word == "," => pieces.push(Piece::Text(", ".into())),
                (None, Some(_)) => pieces.push(Piece::Text(format!(" {word} "))),
                (None, None) => pieces.push(Piece::Text(format!("{word} "))),
            }
        }
        if let Some(Piece::Formula(Math::Row(row))) = pieces.last_mut() {
            row.extend(vec![Math::Operator(")"); brackets]);
        }
        pieces
    }

    /// What a word stands for, unless it is a plain one.
    fn symbol(&self, word: &str, sources: Option<&[Source]>) -> Option<Math> {
        let (view, has_end) = (self.view, self.model.draft().has_end());
        let (is_log, is_scaled) = (view.log_name().is_some(), view == NumberView::Scaled);
        let mark = |name: &str, math: Math| match sources.and_then(|all| self.role_of(name, all)) {
            Some((role, sources)) => math.marked(role, sources),
            None => math,
        };
        let over = |divisor: Math| {
            Math::Row(vec![Math::Operator(if is_log { "−" } else { "÷" }), divisor])
        };
        let (x, nothing) = (self.notation.bare(Letter::Sequence), Math::Row(Vec::new()));
        let total = view.logged(Math::variable("P").of(x.clone()));
        if let Some((name, arguments)) =
            word.strip_suffix(')').and_then(|call| call.split_once('('))
        {
            let arguments: Vec<Math> =
                arguments.split(',').map(|each| self.argument(each)).collect();
            return Some(match (name, &arguments[..]) {
                ("scale", [i]) if is_scaled => over(mark("s", scale(i.clone()))),
                ("scale", _) => nothing,
                _ => mark(name, self.quantity(name, &arguments)?),
            });
        }
        if word.starts_with("x_") {
            return Some(self.argument(word));
        }
        if let Some((operator, range)) = word.split_once('_').filter(|_| word != "over_total") {
            return Some(self.running(operator, range));
        }
        Some(match word {
            "=" => Math::Operator("="),
            "*" => Math::Operator(if is_log { "+" } else { "·" }),
            "/" => Math::Operator("÷"),
            "plus" if is_log => Math::name(text::LOG_PLUS),
            "plus" => Math::Operator("+"),
            "one" => Math::number(u8::from(!is_log)),
            "total" => total,
            "best" => {
                let path = self.notation.bare(Letter::Path).with_superscript(Math::Operator("*"));
                view.logged(Math::variable("P").of(Math::joined([x, path], ",")))
            }
            "scales" if is_scaled => {
                let all = [scale(Math::number(1)), scale(Math::variable("L"))];
                Math::Row(vec![Math::Operator("·"), mark("s", Math::joined(all, "⋯"))])
            }
            "over_total" if is_scaled && has_end => over(mark("total", scale(Math::name("End")))),
            "over_total" if !is_scaled => over(mark("total", total)),
            "scales" | "over_total" => nothing,
            "i" | "k" | "l" | "L" | "L-1" | "0" | "1" | "2" => self.argument(word),
            _ => return None,
        })
    }

    /// A sum or a maximum. In logarithms it opens a bracket, which the line's end closes.
    fn running(&self, operator: &str, range: &str) -> Math {
        let range = match range {
            "emitting" | "silent" => {
                Math::Row(vec![Math::variable("l"), Math::Operator(" "), Math::name(range)])
            }
            _ => Math::variable(range),
        };
        let is_log = self.view.log_name().is_some();
        let sign = match operator {
            "sum" if is_log => Math::name(text::LOG_SUM),
            "sum" => Math::Operator("∑"),
            _ => Math::name(operator),
        };
        let after = Math::Operator(if is_log { "(" } else { " " });
        Math::Row(vec![sign.with_subscript(range), after])
    }

    fn quantity(&self, name: &str, arguments: &[Math]) -> Option<Math> {
        let write = |letter, hat, slots: &str| {
            let indices: Vec<_> = slots.chars().zip(arguments.iter().cloned()).collect();
            self.notation.write(letter, hat, &indices)
        };
        let cell = |letter| self.view.logged(write(letter, self.view == NumberView::Scaled, "ki"));
        let measure =
            |measure, k: &Math| Math::variable(measure_letter(measure)).with_subscript(k.clone());
        let squared = |math: Math| math.with_superscript(Math::number(2));
        Some(match (name, arguments) {
            ("mean", [k]) => measure(Measure::Mean, k),
            ("variance", [k]) => squared(measure(Measure::Sd, k)),
            ("square", [x, k]) => {
                squared(Math::joined([x.clone(), measure(Measure::Mean, k)], "−").bracketed())
            }
            ("v", _) => cell(Letter::Viterbi),
            ("f", _) => cell(Letter::Forward),
            ("b", _) => cell(Letter::Backward),
            ("ptr", _) => write(Letter::Pointer, false, "ki"),
            ("gamma", _) => self.view.logged(write(Letter::Gamma, false, "ki")),
            ("xi", _) => write(Letter::Xi, false, "kli"),
            ("e", _) => self.view.logged(write(Letter::Emission, false, "kb")),
            ("a", [from, to]) => {
                self.view.logged(self.notation.transition(from.clone(), to.clone()))
            }
            ("A", [from, to]) => self.notation.of_counts().transition(from.clone(), to.clone()),
            ("E", [state, symbol]) => {
                let indices = [('k', state.clone()), ('b', symbol.clone())];
                self.notation.of_counts().write(Letter::Emission, false, &indices)
            }
            ("s", [i]) => scale(i.clone()),
            ("path", [i]) => {
                let best = self.notation.bare(Letter::Path).with_superscript(Math::Operator("*"));
                best.with_subscript(i.clone())
            }
            _ => return None,
        })
    }

    fn argument(&self, text: &str) -> Math {
        if let Some(index) = text.strip_prefix("x_") {
            return self.notation.bare(Letter::Sequence).with_subscript(self.argument(index));
        }
        match (text.split_once('+'), text.split_once('-')) {
            (Some((from, by)), _) => {
                Math::Row(vec![Math::variable(from), Math::name("+"), Math::number(by)])
            }
            (_, Some((from, by))) => {
                Math::Row(vec![Math::variable(from), Math::name("−"), Math::number(by)])
            }
            _ if text.starts_with(char::is_numeric) => Math::number(text),
            _ if text.len() > 1 => Math::name(text),
            _ => Math::variable(text),
        }
    }
}

fn scale(column: Math) -> Math {
    Math::variable("s").with_subscript(column)
}
