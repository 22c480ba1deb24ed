//! Estimates as models.

use super::{Basis, Estimator, Rules};
use crate::model::{Draft, Measure, Probability};

/// Whole numbers up to this are exact in floating point.
const MOST_WHOLE: f64 = 9e15;

impl Estimator {
    /// A value that training has left alone stays as it was typed.
    fn written(&self, values: &[f64], write: impl Fn(usize) -> Probability) -> Draft {
        let changed = self
            .parameters()
            .iter()
            .enumerate()
            .filter(|&(index, _)| values[index] != self.given[index]);
        let draft = self
            .draft
            .with_parameters(changed.map(|(index, &parameter)| (parameter, write(index))));
        self.with_distributions(draft, values, None)
    }

    /// Rounding keeps so many digits of the standard deviation, and as many places of its mean.
    fn with_distributions(&self, mut draft: Draft, values: &[f64], digits: Option<usize>) -> Draft {
        for (index, &parameter) in (self.parameters().len()..).zip(&self.measures) {
            let (value, is_mean) = (values[index], parameter.measure == Measure::Mean);
            let size = values[index + usize::from(is_mean)].max(f64::MIN_POSITIVE).log10().floor();
            let places = digits
                .filter(|_| value != self.given[index])
                .map(|digits| (digits as f64 - 1.0 - size).clamp(0.0, 30.0) as usize);
            let rounded = places.and_then(|places| format!("{value:.places$}").parse().ok());
            // Training keeps every value in its range, and rounding may take one out.
            _ = draft
                .set_track_parameter(parameter, value)
                .and_then(|()| draft.set_track_parameter(parameter, rounded.unwrap_or(value)));
        }
        draft
    }

    /// The model with these values, at full precision.
    pub fn draft(&self, values: &[f64]) -> Draft {
        self.written(values, |index| Probability::from_f64(values[index]))
    }

    /// The same to some significant digits, for people to read and edit. The largest free entry of a
    /// row takes what the others leave of 1.
    pub fn rounded_draft(&self, values: &[f64], digits: usize) -> Draft {
        let read = |text: String| text.parse::<f64>().unwrap_or(0.0);
        let mut rounded = values.to_vec();
        for row in self.rows.iter().filter(|row| {
            row.free().any(|slot| values[slot.indices[0]] != self.given[slot.indices[0]])
        }) {
            row.free().for_each(|slot| {
                slot.set(
                    &mut rounded,
                    read(format!("{:.*e}", digits.saturating_sub(1), values[slot.indices[0]])),
                )
            });
            let Some(largest) = row
                .free()
                .max_by(|left, right| values[left.indices[0]].total_cmp(&values[right.indices[0]]))
            else {
                continue;
            };
            let others = row.free().map(|slot| rounded[slot.indices[0]]).sum::<f64>()
                - rounded[largest.indices[0]];
            largest.set(&mut rounded, read(format!("{:.13}", row.room() - others)));
        }
        self.with_distributions(self.draft(&rounded), values, Some(digits))
    }

    /// The same for a diagram: three places, or one digit of what is smaller. Its rows can miss 1.
    pub fn sketched_draft(&self, values: &[f64]) -> Draft {
        let short =
            |value: f64| if value < 1e-3 { format!("{value:.0e}") } else { format!("{value:.3}") };
        let draft = self.written(values, |index| {
            Probability::from_f64(short(values[index]).parse().unwrap_or(0.0))
        });
        self.with_distributions(draft, values, Some(3))
    }

    /// The model that some counts give. Whole counts give fractions, such as 9/63, that show them.
    pub fn counted_draft(&self, counts: &[f64]) -> Draft {
        let before = self.start();
        let divisions = self
            .parameters()
            .iter()
            .filter_map(|&parameter| self.division(parameter, counts, &before));
        let changed = divisions.zip(&self.given).filter(|(division, given)| {
            division.basis == Basis::Counts || division.result != **given
        });
        let draft = self.draft.with_parameters(changed.map(|(division, _)| {
            let (top, bottom) = (division.count + division.pseudocount, division.total);
            let is_whole =
                division.terms.iter().all(|term| term.fract() == 0.0) && bottom < MOST_WHOLE;
            let is_fraction =
                division.basis == Basis::Counts && division.room == 1.0 && is_whole && top < bottom;
            let fraction = is_fraction.then(|| format!("{top}/{bottom}").parse().ok()).flatten();
            (division.parameter, fraction.unwrap_or_else(|| Probability::from_f64(division.result)))
        }));
        self.with_distributions(draft, &self.estimate(counts, &before), Some(6))
    }
}

impl Draft {
    /// Every row to some significant digits, with its largest entry taking what the others leave of 1.
    pub fn rounded(&self, digits: usize) -> Self {
        let Ok(mut estimator) = Estimator::new(self, &Rules::default(), &[]) else {
            return self.clone();
        };
        // No value is then taken for one that the user has typed.
        let values = estimator.given.clone();
        estimator.given.fill(f64::NAN);
        estimator.rounded_draft(&values, digits)
    }
}
