//! Arithmetic and comparisons over the engine's facts, as in `v(F,1) * a(F,L) > 0.004`.

use std::f64::consts::{LN_2, LN_10};

use super::facts::Facts;
use super::value::Value;
use crate::lessons::faults;

const MOST_NESTING: usize = 40;
/// Numbers this close, in proportion, are equal.
const CLOSE: f64 = 1e-9;

type Outcome = Result<Value, String>;

pub fn evaluate(text: &str, facts: &Facts) -> Outcome {
    let mut reader = Reader { rest: text, facts, depth: 0 };
    let value = reader.conjunction()?;
    if reader.rest.trim().is_empty() { Ok(value) } else { Err(faults::unexpected(reader.rest)) }
}

struct Reader<'a> {
    rest: &'a str,
    facts: &'a Facts<'a>,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn take(&mut self, signs: &[&'static str]) -> Option<&'static str> {
        self.rest = self.rest.trim_start();
        let sign = signs.iter().find(|sign| self.rest.starts_with(**sign))?;
        self.rest = &self.rest[sign.len()..];
        Some(sign)
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|letter| !belongs(letter)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    fn close(&mut self, sign: &'static str) -> Result<(), String> {
        self.take(&[sign]).map(drop).ok_or_else(|| faults::unclosed(sign))
    }

    fn conjunction(&mut self) -> Outcome {
        let mut value = self.comparison()?;
        while self.take(&["and "]).is_some() {
            value = Value::Truth(value.truth()? & self.comparison()?.truth()?);
        }
        Ok(value)
    }

    fn comparison(&mut self) -> Outcome {
        let left = self.sum()?;
        let Some(sign) = self.take(&["<=", ">=", "!=", "<", ">", "="]) else { return Ok(left) };
        let (is_equal, is_less) = match (left, self.sum()?) {
            (Value::Text(left), Value::Text(right)) => (left == right, left < right),
            (left, right) => {
                let (left, right) = (left.number()?, right.number()?);
                ((left - right).abs() <= CLOSE * left.abs().max(right.abs()), left < right)
            }
        };
        Ok(Value::Truth(match sign {
            "!=" => !is_equal,
            _ if is_equal => sign.ends_with('='),
            _ => sign.starts_with(if is_less { '<' } else { '>' }),
        }))
    }

    fn sum(&mut self) -> Outcome {
        let mut value = self.product()?;
        while let Some(sign) = self.take(&["+", "-", "−"]) {
            let (left, right) = (value.number()?, self.product()?.number()?);
            value = Value::Number(if sign == "+" { left + right } else { left - right });
        }
        Ok(value)
    }

    fn product(&mut self) -> Outcome {
        let mut value = self.power()?;
        while let Some(sign) = self.take(&["*", "×", "/"]) {
            let (left, right) = (value.number()?, self.power()?.number()?);
            value = Value::Number(if sign == "/" { left / right } else { left * right });
        }
        Ok(value)
    }

    fn power(&mut self) -> Outcome {
        self.depth += 1;
        if self.depth > MOST_NESTING {
            return Err(faults::TOO_DEEP.into());
        }
        let mut value = match self.take(&["-", "−"]) {
            Some(_) => Value::Number(-self.power()?.number()?),
            None => self.atom()?,
        };
        if self.take(&["^"]).is_some() {
            value = Value::Number(value.number()?.powf(self.power()?.number()?));
        }
        self.depth -= 1;
        Ok(value)
    }

    fn bracketed(&mut self) -> Outcome {
        let value = self.conjunction()?;
        self.close(")").map(|()| value)
    }

    fn atom(&mut self) -> Outcome {
        match self.take(&["(", "\""]) {
            Some("(") => return self.bracketed(),
            Some(_) => {
                let text = self.take_while(|letter| letter != '"');
                return self.close("\"").map(|()| Value::Text(text.into()));
            }
            None => {}
        }
        let digits = self.take_while(|letter| letter.is_ascii_digit() || letter == '.');
        if !digits.is_empty() {
            return digits.parse().map(Value::Number).map_err(|_| faults::unexpected(digits));
        }
        let name = self.take_while(|letter| letter.is_ascii_alphanumeric() || letter == '_');
        let is_called = self.take(&["("]).is_some();
        match (name, is_called) {
            ("", _) => Err(faults::unexpected(self.rest)),
            ("yes" | "no", false) => Ok(Value::Truth(name == "yes")),
            (_, false) => self.facts.get(name, &[]),
            ("ln", _) => Ok(Value::Number(self.bracketed()?.ln()?)),
            ("log2", _) => Ok(Value::Number(self.bracketed()?.ln()? / LN_2)),
            ("log10", _) => Ok(Value::Number(self.bracketed()?.ln()? / LN_10)),
            ("abs", _) => Ok(Value::Number(self.bracketed()?.number()?.abs())),
            _ => {
                // A fact's arguments are names such as C+, and so are no expressions.
                let arguments: Vec<&str> =
                    self.take_while(|letter| letter != ')').split(',').map(str::trim).collect();
                self.close(")")?;
                self.facts.get(name, &arguments)
            }
        }
    }
}
