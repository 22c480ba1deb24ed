//! The options that say which runs to make where the paths are unknown.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use clap::builder::RangedU64ValueParser;
use trellis_engine::limits;
use trellis_engine::number::grouped;
use trellis_engine::train::{Method, Plan};

use super::amount;
use crate::input::title;

const MOST_RESTARTS: usize = 10_000;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum MethodName {
    /// Divide the expected counts of all sequences.
    BaumWelch,
    /// Baum-Welch that updates after each sequence, in random order.
    Online,
    /// Count along the best paths, until they stop changing.
    Viterbi,
    /// Baum-Welch whose counts are shaken, less as it cools.
    Annealing,
}

#[derive(Clone, Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Unknown paths")]
pub struct PlanOptions {
    /// The most passes over the data [default: 100, or a Rosalind problem's own].
    #[arg(long, value_name = "N", value_parser = between(0, limits::ROUNDS))]
    iterations: Option<usize>,
    /// How an iteration counts [default: baum-welch].
    #[arg(long)]
    method: Option<MethodName>,
    /// How many paths of each sequence --method viterbi counts along [default: 1].
    #[arg(long, value_name = "N", value_parser = between(1, limits::TRAINING_PATHS))]
    best: Option<usize>,
    /// Stop once an iteration moves ln P, with the prior, by less than this.
    #[arg(long, value_name = "GAIN", value_parser = amount)]
    least_gain: Option<f64>,
    /// Stop once an iteration moves every probability by less than this.
    #[arg(long, value_name = "CHANGE", value_parser = amount)]
    least_change: Option<f64>,
    /// Train from so many random starts as well, and print the run that ends highest.
    #[arg(long, value_name = "N", value_parser = between(0, MOST_RESTARTS))]
    restarts: Option<usize>,
    /// Leave out the run from the model's own numbers.
    #[arg(long)]
    random_only: bool,
    /// The seed of the first random start, and of online order and annealing [default: 1].
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Score this share, such as 0.2, instead of training on it: the last sequences, or the end of
    /// the only one.
    #[arg(long, value_name = "SHARE", value_parser = share)]
    pub hold_out: Option<f64>,
}

fn between(least: usize, most: usize) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(least as u64..=most as u64)
}

fn share(text: &str) -> Result<f64, &'static str> {
    amount(text)
        .ok()
        .filter(|&share| share < 1.0)
        .ok_or("use a share from 0 to under 1, such as 0.2")
}

impl PlanOptions {
    /// These options, with what they leave open taken from Rosalind's BA10I or BA10K.
    pub fn for_problem(&self, file: &Path, iterations: &str) -> Result<Self> {
        let own = iterations.parse().ok().filter(|&count| count <= limits::ROUNDS);
        let iterations = self.iterations.or(own).with_context(|| {
            format!(
                "{}: it starts with “{iterations}”, which is not a number of iterations up to {}. Correct that, or pass --iterations.",
                title(file),
                grouped(limits::ROUNDS)
            )
        })?;
        // The two problems have the same sections, so only the file's name tells them apart.
        let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let method = match (self.method, name.contains("ba10i"), name.contains("ba10k")) {
            (Some(method), ..) => method,
            (None, true, false) => MethodName::Viterbi,
            (None, false, true) => MethodName::BaumWelch,
            _ => bail!(
                "{}: BA10I and BA10K look alike, and the name does not say which this is. Pass --method viterbi for BA10I, or --method baum-welch for BA10K.",
                title(file)
            ),
        };
        Ok(Self { iterations: Some(iterations), method: Some(method), ..self.clone() })
    }

    /// A plan for each start. There is at least one.
    pub fn plans(&self) -> Result<Vec<Plan>> {
        ensure!(
            self.best.is_none() || self.method == Some(MethodName::Viterbi),
            "--best is for Viterbi training. Add --method viterbi, or leave it out."
        );
        let restarts = self.restarts.unwrap_or(usize::from(self.random_only));
        ensure!(
            restarts > 0 || !self.random_only,
            "--random-only with --restarts 0 leaves no run. Ask for a restart or more."
        );
        let mut plan = Plan::default();
        plan.method = match self.method {
            None | Some(MethodName::BaumWelch) => Method::BaumWelch,
            Some(MethodName::Online) => Method::Online,
            Some(MethodName::Viterbi) => Method::Viterbi(self.best.unwrap_or(1)),
            Some(MethodName::Annealing) => Method::Annealing,
        };
        plan.rounds = self.iterations.unwrap_or(plan.rounds);
        plan.seed = self.seed.unwrap_or(plan.seed);
        plan.least_gain = self.least_gain.unwrap_or(0.0);
        plan.least_change = self.least_change.unwrap_or(0.0);
        let random = (0..restarts as u64).map(|restart| {
            let mut random = plan;
            (random.is_random, random.seed) = (true, plan.seed.wrapping_add(restart));
            random
        });
        Ok((!self.random_only).then_some(plan).into_iter().chain(random).collect())
    }
}
