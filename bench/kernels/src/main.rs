//! What `scripts/bench` calls, in a worker of its own, to time the kernels as a release builds them.

mod profile;

use trellis_engine::formats::{read_model, read_spelt, write_model};
use trellis_engine::genome::{Entry, LongSequence};
use trellis_engine::model::Model;
use trellis_engine::pair::{Pair, PairModel, PairParameter, Preset, ReportOptions};
use trellis_engine::tracks::Kernel;
use trellis_engine::train::{Plan, Rules, Trainer, TrainingSet};
use wasm_bindgen::prelude::*;

/// A model and a sequence that have been read, and the answer of the last run.
#[wasm_bindgen]
pub struct Trial {
    model: Model,
    sequence: LongSequence,
    trainer: Trainer,
    trained: String,
    posterior: Vec<f64>,
    path: Vec<u16>,
}

/// Each run lays the model out anew, and returns the natural log of its result.
#[wasm_bindgen]
impl Trial {
    #[wasm_bindgen(constructor)]
    pub fn new(model: &str, sequence: &str) -> Result<Self, JsError> {
        let draft = read_model(model)?;
        let (alphabet, symbols) = read_spelt(sequence, draft.alphabet())?;
        let sequence = LongSequence::new(&symbols, &alphabet);
        let sequence = sequence.ok_or_else(|| JsError::new("the sequence has another alphabet"))?;
        let set = TrainingSet::new(&[Entry::new(sequence.clone())]);
        let trainer = Trainer::start(&draft, set, &Rules::default()).finish()?;
        Ok(Self {
            model: draft.validate()?,
            sequence,
            trainer,
            trained: String::new(),
            posterior: Vec::new(),
            path: Vec::new(),
        })
    }

    pub fn forward(&self) -> Result<f64, JsError> {
        Ok(Kernel::new(&self.model).probability(&self.sequence)?.ln())
    }

    /// Keeps every state's posterior at every position, as the peer does.
    pub fn posterior(&mut self) -> Result<f64, JsError> {
        self.posterior = Vec::new();
        self.posterior.reserve_exact(self.sequence.len() * self.model.emitting().len());
        let mut keep = |shares: &[f64]| self.posterior.extend_from_slice(shares);
        Ok(Kernel::new(&self.model).posterior(&self.sequence, &mut keep)?.ln())
    }

    pub fn viterbi(&mut self) -> Result<f64, JsError> {
        let path = Kernel::new(&self.model).viterbi(&self.sequence)?;
        self.path = path.emitters().map(|state| state.0 as u16).collect();
        Ok(path.probability().ln())
    }

    /// One round of the trainer. It calls `on_round` once that is done, since a run then goes on to
    /// count under its last model, which the peer does not.
    #[wasm_bindgen(js_name = baumWelch)]
    pub fn baum_welch(&mut self, on_round: &js_sys::Function) -> Result<f64, JsValue> {
        let mut plan = Plan::default();
        plan.rounds = 1;
        let mut job = self.trainer.run(plan);
        while job.progress() < 1.0 {
            if let Some(outcome) = job.advance() {
                outcome.map_err(JsError::from)?;
                return Err(JsError::new("the run has ended before its first round").into());
            }
        }
        on_round.call0(&JsValue::NULL)?;
        let run = job.finish().map_err(JsError::from)?;
        self.trained = write_model(&self.trainer.estimator().draft(&run.last().values));
        Ok(run.rounds()[0].ln_likelihood)
    }

    #[wasm_bindgen(js_name = lastModel)]
    pub fn last_model(&self) -> String {
        self.trained.clone()
    }

    #[wasm_bindgen(js_name = lastPosterior)]
    pub fn last_posterior(&self) -> Vec<f64> {
        self.posterior.clone()
    }

    #[wasm_bindgen(js_name = lastPath)]
    pub fn last_path(&self) -> Vec<u16> {
        self.path.clone()
    }
}

/// Two proteins that have been read, and the protein preset.
#[wasm_bindgen]
pub struct PairTrial(Pair);

#[wasm_bindgen]
impl PairTrial {
    #[wasm_bindgen(constructor)]
    pub fn new(x: &str, y: &str) -> Result<Self, JsError> {
        Ok(Self(Pair::read(&PairModel::preset(Preset::Protein), x, y)?))
    }

    /// δ, ε, τ and η, then q, then p by rows.
    pub fn parameters(&self) -> Vec<f64> {
        let symbols = self.0.model().alphabet().symbols();
        let p = symbols.clone().flat_map(|a| symbols.clone().map(move |b| PairParameter::P(a, b)));
        let all =
            PairParameter::TRANSITIONS.into_iter().chain(symbols.clone().map(PairParameter::Q));
        all.chain(p).map(|parameter| self.0.model().get(parameter).to_f64()).collect()
    }

    /// The rows of a best alignment.
    pub fn align(&self) -> Vec<String> {
        self.0.rows(&self.0.best_path().finish().unwrap_or_default()).into()
    }

    /// All that the screen shows. It returns the best alignment's log-odds in bits.
    pub fn report(&self) -> Option<f64> {
        Some(self.0.report(ReportOptions::default()).finish()?.best[0].log_odds?.bits)
    }
}

fn main() {}
