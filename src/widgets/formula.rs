//! Formulas as MathML.

use trellis_teaching::present::Math;
use yew::prelude::*;

use super::lighting::{factor_key, role_class};

const MOST_FACTORS: usize = 3;

/// MathML never wraps, so a formula is cut after its signs into pieces that can.
pub fn formula(math: &Math) -> Html {
    let mut atoms = Vec::new();
    flatten(math, &mut atoms);
    // A cut after = would leave the left side alone on its line. P(a | b) stays whole, but is so wide
    // that it may have to stand alone.
    let given = atoms.iter().position(|atom| matches!(atom, Math::Operator("|")));
    let closing = |given: usize| {
        atoms[given..]
            .iter()
            .position(|atom| matches!(atom, Math::Operator("=" | "≈")))
            .map(|offset| given + offset)
    };
    let (left, right) = atoms.split_at(given.and_then(closing).unwrap_or(0));
    let ends_piece =
        |atom: &&Math| is_sign(atom) && !matches!(atom, Math::Operator("=" | "≈" | "|"));
    let pieces = left.split_inclusive(ends_piece).chain(right.split_inclusive(ends_piece));
    // A long product has no signs, and is cut between its factors.
    let is_factor = |atom: &&Math| matches!(atom, Math::Marked(..));
    let pieces = pieces.flat_map(|piece| {
        let factors = piece.iter().enumerate().filter(|(_, atom)| is_factor(atom));
        let cut = factors.map(|(at, _)| at).nth(MOST_FACTORS).unwrap_or(piece.len());
        [&piece[..cut], &piece[cut..]].into_iter().filter(|part| !part.is_empty())
    });
    html! {
        <span class="formula" role="math" aria-label={math.plain_text()}>
            { for pieces.map(|piece| html! { <math aria-hidden="true"><mrow>{ for piece.iter().copied().map(element) }</mrow></math> }) }
        </span>
    }
}

fn is_sign(math: &Math) -> bool {
    matches!(math, Math::Operator("=" | "≈" | "+" | "−" | "×" | "÷" | "·" | ";" | "|"))
}

fn flatten<'a>(math: &'a Math, atoms: &mut Vec<&'a Math>) {
    match math {
        Math::Row(parts) => parts.iter().for_each(|part| flatten(part, atoms)),
        atom => atoms.push(atom),
    }
}

fn element(math: &Math) -> Html {
    let both = |parts: &[Math; 2]| html! { <>{ element(&parts[0]) }{ element(&parts[1]) }</> };
    match math {
        Math::Row(parts) => html! { <mrow>{ for parts.iter().map(element) }</mrow> },
        Math::Variable(letter) => html! { <mi>{ letter }</mi> },
        Math::Name(name) => html! { <mtext>{ name }</mtext> },
        Math::Number(number) => html! { <mn>{ number }</mn> },
        Math::Operator(" ") => html! { <mspace width="0.2em" /> },
        Math::Operator(";") => html! { <mo lspace="0" rspace="0.35em">{ "," }</mo> },
        Math::Operator(sign) => {
            let space = if is_sign(math) { "0.24em" } else { "0" };
            let after = if *sign == "," { "0.12em" } else { space };
            let sign = if *sign == "*" { "∗" } else { sign };
            html! {
                <mo lspace={space} rspace={after} stretchy="false" movablelimits="false">
                    { sign }
                </mo>
            }
        }
        Math::Sub(parts) => html! { <msub>{ both(parts) }</msub> },
        Math::Sup(parts) => html! { <msup>{ both(parts) }</msup> },
        Math::Under(parts) => html! { <munder>{ both(parts) }</munder> },
        Math::Fraction(parts) => html! { <mfrac>{ both(parts) }</mfrac> },
        Math::Hat(letter) => {
            html! {
                <mover accent="true">
                    { element(letter) }
                    <mo stretchy="false">{ "\u{302}" }</mo>
                </mover>
            }
        }
        Math::Marked(role, sources, part) => {
            let keys: Vec<String> = sources.iter().copied().map(factor_key).collect();
            html! {
                <mrow class={classes!("chip", role_class(*role))} data-factor={keys.join(" ")}>
                    { element(part) }
                </mrow>
            }
        }
        other => html! { <mtext>{ other.plain_text() }</mtext> },
    }
}
