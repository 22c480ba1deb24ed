//! A sequence logo.

use trellis_engine::model::Alphabet;
use trellis_engine::profile::Stack;
use yew::prelude::*;

use super::text;

/// The height and the width of an ordinary capital at a font size of 100.
const CAPITAL: (f64, f64) = (73.0, 74.0);
/// A letter that would be flatter than this many pixels is left out.
const FLATTEST: f64 = 0.4;
/// Amino acids of like chemistry, and then bases, each in the order of the state colours.
const RESIDUE_KINDS: [&str; 7] = ["AVLIPMFW", "QN", "C", "DE", "KRH", "", "GSTY"];
const BASE_KINDS: [&str; 7] = ["", "", "G", "TU", "C", "", "A"];

/// The bits at the top of a logo: the tallest stack's, rounded up to a half.
pub fn top_bits(stacks: &[Stack]) -> f64 {
    (stacks.iter().fold(0.5, |most, stack| stack.bits.max(most)) * 2.0 - 1e-9).ceil() / 2.0
}

/// Some stacks, each with the x of its middle, as a drawing whose `height` stands for `top` bits.
pub fn logo<'a>(
    alphabet: &Alphabet,
    stacks: impl Iterator<Item = (f64, &'a Stack)>,
    width: f64,
    height: f64,
    top: f64,
) -> Html {
    let kinds = if alphabet.is_nucleotides() { BASE_KINDS } else { RESIDUE_KINDS };
    let stack = |(x, stack): (f64, &Stack)| {
        let mut foot = height;
        let letters = stack.letters.iter().rev().filter_map(|&(symbol, bits)| {
            let (name, tall) = (alphabet.name(symbol), bits / top * height);
            let base = foot;
            foot -= tall;
            let colour = kinds.iter().position(|kind| kind.contains(name)).unwrap_or(7);
            let transform = format!(
                "translate({x},{base:.2})scale({:.3},{:.4})",
                width / CAPITAL.1,
                tall / CAPITAL.0
            );
            (tall >= FLATTEST).then(|| {
                html! { <text {transform} fill={format!("var(--state-{colour})")}>{ name }</text> }
            })
        });
        html! { <g><title>{ format!("{:.2} bits", stack.bits) }</title>{ for letters }</g> }
    };
    let stacks: Vec<(f64, &Stack)> = stacks.collect();
    let words = text::listed(stacks.iter().filter_map(|(_, stack)| {
        Some(text::stack(alphabet.name(stack.letters.first()?.0), stack.bits))
    }));
    html! {
        <svg role="img" aria-label="Sequence logo" aria-description={words}>
            <g class="logo">{ for stacks.into_iter().map(stack) }</g>
        </svg>
    }
}
