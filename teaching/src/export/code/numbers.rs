//! A model of numbers as a program for hmmlearn.

use trellis_engine::model::{Family, Measure, Model, Symbol, Track};

use super::flat::Flat;
use super::python::{BREAK, DECODE, chain};
use super::{comments, list, notes, quoted};
use crate::limits::EXPORT_SYMBOLS;

const ANY_TRACKS: &str = "class TrackHMM(BaseHMM):
    def _check_sum_1(self, name):
        pass

    def _compute_log_likelihood(self, X):
        values, seen = np.hsplit(X, 2)
        logs = sum(np.where(seen[:, [t]], log_density(values[:, [t]]), 0)
                   for t, log_density in enumerate(log_densities))
";
const MASKED: &str = "# hmmlearn refuses np.nan, so a second set of columns says what was observed.
X = np.hstack([np.nan_to_num(X), ~np.isnan(X)])
";

const ENDING: &str = "        logs = np.pad(logs, ((0, 0), (0, 1)), constant_values=-np.inf)
        logs[-1] = -np.inf
        logs[-1, -1] = 0
";

pub(super) fn program(model: &Model, sequence: &[Symbol]) -> String {
    let (draft, tracks) = (model.draft(), model.draft().tracks());
    let held = &sequence[..sequence.len().min(EXPORT_SYMBOLS)];
    let flat = Flat { is_cut_short: held.len() < sequence.len(), ..Flat::new(model, &[]) };
    let value =
        |symbol, track| draft.alphabet().row(symbol).map_or(f64::NAN, |row: &[f64]| row[track]);
    let has_gaps =
        held.iter().any(|&symbol| (0..tracks.len()).any(|track| value(symbol, track).is_nan()));
    let family = tracks[0].family;
    let is_usual = matches!(family, Family::Normal | Family::Poisson)
        && tracks.iter().all(|track| track.family == family)
        && flat.is_even()
        && !flat.has_end
        && !has_gaps;

    let of_states = |track: usize, measure| {
        let each =
            model.emitting().iter().map(|&state| draft.distributions(state)[track].get(measure));
        format!("[{}]", list(each.map(|value| value.to_string()), ",\n     "))
    };
    let matrix = |measure| {
        let columns: Vec<_> = (0..tracks.len()).map(|track| of_states(track, measure)).collect();
        format!("np.array([{}], dtype=float).T", columns.join(BREAK))
    };
    let mut paragraphs = vec![notes::PYTHON.to_owned()];
    paragraphs.extend(notes::conversions(&flat));
    let (import, definition, options, emissions) = match family {
        Family::Normal if is_usual => {
            let (means, sds) = (matrix(Measure::Mean), matrix(Measure::Sd));
            let emissions = format!("model.means_ = {means}\nmodel.covars_ = {sds} ** 2\n");
            (
                "from hmmlearn.hmm import GaussianHMM",
                String::new(),
                "GaussianHMM(covariance_type=\"diag\", ",
                emissions,
            )
        }
        Family::Poisson if is_usual => {
            let emissions = format!("model.lambdas_ = {}\n", matrix(Measure::Rate));
            ("from hmmlearn.hmm import PoissonHMM", String::new(), "PoissonHMM(", emissions)
        }
        _ => {
            paragraphs.push(notes::PYTHON_ANY_TRACKS.into());
            let line = |(index, track): (usize, &Track)| {
                let function = if track.family == Family::Normal {
                    "norm.logpdf".into()
                } else {
                    format!("{}.logpmf", track.family.key())
                };
                let measures: Vec<_> =
                    track.family.measures().iter().map(|&own| of_states(index, own)).collect();
                format!("    lambda x: stats.{function}(x, {}),\n", measures.join(", "))
            };
            let lines: String = tracks.iter().enumerate().map(line).collect();
            let ending = if flat.has_end { ENDING } else { "" };
            let definition = format!(
                "log_densities = [\n{lines}]\n\n{ANY_TRACKS}{ending}        return logs\n\n"
            );
            (
                "from hmmlearn.base import BaseHMM\nfrom scipy import stats",
                definition,
                "TrackHMM(",
                String::new(),
            )
        }
    };
    let mut program = format!(
        "{comments}
import numpy as np
{import}

name = {title}
states = [{states}]
tracks = [{names}]

{definition}# Without init_params=\"\", fit() would start by replacing the numbers below.
model = {options}n_components=len(states), init_params=\"\")
{chain}{emissions}",
        comments = comments('#', &paragraphs),
        title = quoted(&flat.title),
        states = list(flat.states.iter().map(|name| quoted(name)), BREAK),
        names = list(tracks.iter().map(|track| quoted(&track.name)), BREAK),
        chain = chain(&flat),
    );
    if !held.is_empty() {
        let row = |&symbol: &Symbol| {
            let cells = (0..tracks.len())
                .map(|track| value(symbol, track).to_string().replace("NaN", "np.nan"));
            format!("[{}]", cells.collect::<Vec<_>>().join(", "))
        };
        let end = if flat.has_end { " + [[np.nan] * len(tracks)]" } else { "" };
        let rows = list(held.iter().map(row), BREAK);
        let masked = if is_usual { "" } else { MASKED };
        program += &format!("\nsequence = [{rows}]\nX = np.array(sequence{end})\n{masked}{DECODE}");
    }
    program
}
