//! Students retype what they see, so every line of a worked formula has to follow from the digits
//! on the line before. This finds the fewest digits for which it does.

use trellis_engine::model::Draft;
use trellis_engine::number::{TRUSTED_DIGITS, Value, Wide};
use trellis_engine::tables::{Algorithm, Explanation, Factor, Term};

use super::{Format, Shown};

/// An explanation's numbers as text, for the terms in the order they were given.
pub(super) struct Digits {
    pub factors: Vec<Vec<Shown>>,
    pub products: Vec<Shown>,
    pub combined: Shown,
    pub outer: Vec<Shown>,
    pub value: Shown,
}

/// `start` times the factors, as a reader of `shown` would get it.
fn retyped(start: Wide, factors: &[Factor], shown: &[Shown]) -> Wide {
    factors.iter().zip(shown).fold(start, |product, (factor, shown)| {
        if factor.divides() {
            product.over(&shown.reads_as).unwrap_or(Wide::ZERO)
        } else {
            product.times(&shown.reads_as)
        }
    })
}

/// Whether a reader who computes `got` would write what `shown` says, trailing zeros aside.
fn agrees(got: Wide, shown: &Shown, format: Format) -> bool {
    let (got, shown) = (format.show(&got.into()).reads_as, shown.reads_as);
    let gap = got.minus(&shown).plus(&shown.minus(&got));
    gap <= shown.times(&Wide::from_f64(1e-14))
}

/// A number that ends in a 5 just past the cut, like 0.11125 at four digits, rounds either way on a
/// calculator, however many digits it is computed from.
fn is_halfway(value: &Value, format: Format) -> bool {
    let longer = format.with_digits(format.digits + 1).show(value);
    format.show(value).rounded
        && !longer.rounded
        && longer.text.split('×').next().is_some_and(|digits| digits.ends_with('5'))
}

/// The first attempt, from `least` digits up, that works. Failing that, the one with `least`.
fn fewest<T>(least: Format, attempt: impl Fn(Format) -> (T, bool)) -> (T, Format) {
    let formats = (least.digits..=TRUSTED_DIGITS).map(|digits| least.with_digits(digits));
    let mut working = formats.filter_map(|format| match attempt(format) {
        (shown, true) => Some((shown, format)),
        (_, false) => None,
    });
    working.next().unwrap_or_else(|| (attempt(least).0, least))
}

pub(super) fn choose_digits(
    explanation: &Explanation,
    terms: &[&Term],
    format: Format,
    draft: &Draft,
) -> Digits {
    let show_all = |factors: &[Factor], format: Format| -> Vec<Shown> {
        factors.iter().map(|factor| format.show_factor(factor, draft)).collect()
    };
    let is_exact = explanation.value.fraction().is_some();
    let sums = matches!(explanation.algorithm, Algorithm::Forward | Algorithm::Backward);
    let combine = |products: &[Wide]| {
        let counted = terms
            .iter()
            .zip(products)
            .filter(|(term, _)| sums || term.chosen)
            .map(|(_, product)| product);
        counted.take(if sums { usize::MAX } else { 1 }).fold(Wide::ZERO, |sum, next| sum.plus(next))
    };
    let (value, value_format) = fewest(format, |format| {
        (format.show(&explanation.value), !is_halfway(&explanation.value, format))
    });
    let gives_value = |combined: Wide, outer: &[Shown]| {
        agrees(retyped(combined, &explanation.outer, outer), &value, value_format)
    };

    let ((combined, outer), combined_format) = fewest(format, |format| {
        let (combined, outer) =
            (format.show(&explanation.combined), show_all(&explanation.outer, format));
        let follows = [combined.reads_as, explanation.combined.wide()]
            .iter()
            .all(|&got| gives_value(got, &outer));
        let works = is_exact || (follows && !is_halfway(&explanation.combined, format));
        ((combined, outer), works)
    });
    let leads_on = |products: &[Wide]| {
        let got = combine(products);
        !terms.iter().any(|term| sums || term.chosen)
            || (agrees(got, &combined, combined_format) && gives_value(got, &outer))
    };
    let (products, product_format) = fewest(combined_format, |format| {
        let products: Vec<Shown> = terms.iter().map(|term| format.show(&term.product)).collect();
        let read: Vec<Wide> = products.iter().map(|shown| shown.reads_as).collect();
        let is_clear = winner_stands_out(terms, &products, explanation)
            && !terms.iter().any(|term| is_halfway(&term.product, format));
        let works = is_exact || (is_clear && leads_on(&read));
        (products, works)
    });
    let (factors, _) = fewest(format, |format| {
        let factors: Vec<Vec<Shown>> =
            terms.iter().map(|term| show_all(&term.factors, format)).collect();
        let got: Vec<Wide> = terms
            .iter()
            .zip(&factors)
            .map(|(term, shown)| retyped(Wide::ONE, &term.factors, shown))
            .collect();
        let each_follows =
            got.iter().zip(&products).all(|(got, shown)| agrees(*got, shown, product_format));
        let works = is_exact || (each_follows && leads_on(&got));
        (factors, works)
    });
    Digits { factors, products, combined, outer, value }
}

/// A term that loses in Viterbi must not look like a tie.
fn winner_stands_out(terms: &[&Term], products: &[Shown], explanation: &Explanation) -> bool {
    let texts = |chosen: bool| {
        terms
            .iter()
            .zip(products)
            .filter(move |(term, _)| term.chosen == chosen)
            .map(|(_, shown)| shown.reads_as)
    };
    let is_lost = |value: &Value| value.wide().is_zero();
    explanation.algorithm != Algorithm::Viterbi
        || is_lost(&explanation.combined)
        || texts(false).all(|loser| texts(true).all(|winner| loser != winner))
}
