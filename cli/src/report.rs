//! One decoded record, for a program or for a person.

use std::io;
use std::io::Write;

use serde::{Serialize, Serializer};
use trellis_engine::formats::write_path;
use trellis_engine::model::{Draft, Pool, Pooling};
use trellis_engine::number::{Value, Wide, grouped};
use trellis_engine::tables::{BestPath, Decoding, Impossibility, PathScore};
use trellis_teaching::present::{Format, NumberView};

/// Up to this length a person gets every position, and past it the segments.
pub const LISTED_POSITIONS: usize = 60;

#[derive(Serialize)]
struct Record<'a> {
    name: &'a str,
    length: usize,
    log_probability: Option<f64>,
    viterbi: Option<Viterbi<'a>>,
    posterior: Option<Beliefs<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    filtered: Option<Option<Beliefs<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    given_path: Option<GivenPath>,
}

/// The logs of P(x, π), P(π) and P(x | π). JSON has no −∞, so that of 0 is written as null.
#[derive(Serialize)]
struct GivenPath {
    log_probability: f64,
    log_transitions: f64,
    log_emissions: f64,
}

#[derive(Serialize)]
struct Viterbi<'a> {
    log_probability: f64,
    path: Vec<&'a str>,
    tied_paths: u64,
}

/// Computed a state at a time as it is written, in the model's order.
struct Beliefs<'a>(&'a Decoding, Belief);

type Belief = fn(&Decoding, &Pool, usize) -> Wide;

impl Serialize for Beliefs<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let pools = self.0.draft().pools(Pooling::States);
        let curve =
            |pool| Vec::from_iter(self.0.positions().map(|at| self.1(self.0, pool, at).to_f64()));
        serializer.collect_map(pools.iter().map(|pool| (&pool.name, curve(pool))))
    }
}

pub fn json(
    name: &str,
    decoding: &Decoding,
    score: Option<&PathScore>,
    filtered: bool,
    output: &mut impl Write,
) -> io::Result<()> {
    let best = decoding.best_path();
    let record = Record {
        name,
        length: decoding.length(),
        log_probability: best.map(|_| decoding.probability().ln()),
        viterbi: best.map(|best| Viterbi {
            log_probability: best.probability().ln(),
            path: best.states().iter().map(|&state| decoding.draft().state(state).name()).collect(),
            tied_paths: decoding.tied_paths(),
        }),
        posterior: best.map(|_| Beliefs(decoding, Decoding::posterior)),
        filtered: filtered.then(|| best.map(|_| Beliefs(decoding, Decoding::filtered))),
        given_path: score.map(|score| GivenPath {
            log_probability: score.joint.wide().ln(),
            log_transitions: score.transitions.wide().ln(),
            log_emissions: score.emissions.wide().ln(),
        }),
    };
    Ok(serde_json::to_writer(output, &record)?)
}

pub fn text(
    name: &str,
    decoding: &Decoding,
    filtered: bool,
    output: &mut impl Write,
) -> io::Result<()> {
    let length = decoding.length();
    heading(name, length, decoding.draft(), output)?;
    if let Some(why) = decoding.impossibility() {
        return impossible(&why, output);
    }
    let Some(best) = decoding.best_path() else { return Ok(()) };
    probabilities(decoding.probability(), best.probability(), output)?;
    match decoding.tied_paths() {
        1 => {}
        BestPath::MOST_TIES => {
            writeln!(output, "  At least 2⁵³ paths tie for best; the first is shown.")?
        }
        ties => writeln!(output, "  {ties} paths tie for best; the first is shown.")?,
    }
    if length <= LISTED_POSITIONS {
        positions(decoding, best, filtered, output)
    } else {
        segments(decoding, best, output)
    }
}

pub fn heading(
    name: &str,
    length: usize,
    draft: &Draft,
    output: &mut impl Write,
) -> io::Result<()> {
    let noun = draft.noun();
    writeln!(
        output,
        "{name}: {} {}",
        grouped(length),
        if length == 1 { noun.one } else { noun.many }
    )
}

pub fn impossible(why: &Impossibility, output: &mut impl Write) -> io::Result<()> {
    writeln!(output, "  P(x) = 0. {why}")
}

pub fn probabilities(total: Wide, best: Wide, output: &mut impl Write) -> io::Result<()> {
    let [total, best] = [total, best].map(Value::from);
    probability("P(x)", "all paths", &total, output)?;
    probability("P(x, π*)", "the best path", &best, output)?;
    probability("P(π* | x)", "its share", &best.over(&total), output)
}

fn probability(
    quantity: &str,
    meaning: &str,
    value: &Value,
    output: &mut impl Write,
) -> io::Result<()> {
    let [plain, ln] = [NumberView::Probability, NumberView::Ln]
        .map(|view| Format { view, digits: 4 }.for_results().show(value));
    writeln!(
        output,
        "  {quantity:<9} {} {:<22} ln {} {:<14} {meaning}",
        plain.relation(),
        plain.text,
        ln.relation(),
        ln.text
    )
}

pub fn given_path(score: &PathScore, output: &mut impl Write) -> io::Result<()> {
    probability("P(π)", "the given path’s transitions", &score.transitions, output)?;
    probability("P(x | π)", "its emissions", &score.emissions, output)?;
    probability("P(x, π)", "both", &score.joint, output)
}

fn positions(
    decoding: &Decoding,
    best: &BestPath,
    filtered: bool,
    output: &mut impl Write,
) -> io::Result<()> {
    let draft = decoding.draft();
    writeln!(output, "  Viterbi path: {}", write_path(best.states(), draft))?;
    let pools = draft.pools(Pooling::Groups);
    let mut rows = vec![
        ["position", if draft.alphabet().is_numbers() { "numbers" } else { "symbol" }, "Viterbi"]
            .map(String::from)
            .to_vec(),
    ];
    rows[0].extend(pools.iter().map(|pool| format!("P({} | x)", pool.name)));
    let so_far = || pools.iter().filter(|_| filtered);
    rows[0].extend(so_far().map(|pool| format!("P({} | so far)", pool.name)));
    for (position, symbol) in (1..).zip(decoding.sequence()) {
        let state = draft.state(best.emitter(position)).name();
        let mut row =
            vec![position.to_string(), draft.alphabet().name(*symbol).into(), state.into()];
        row.extend(
            pools.iter().map(|pool| format!("{:.4}", decoding.posterior(pool, position).to_f64())),
        );
        row.extend(
            so_far().map(|pool| format!("{:.4}", decoding.filtered(pool, position).to_f64())),
        );
        rows.push(row);
    }
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    for row in &rows {
        let padded =
            row.iter().enumerate().map(|(column, text)| format!("  {text:>0$}", width(column)));
        writeln!(output, "{}", padded.collect::<String>())?;
    }
    Ok(())
}

fn segments(decoding: &Decoding, best: &BestPath, output: &mut impl Write) -> io::Result<()> {
    let pools = decoding.draft().pools(Pooling::Groups);
    let each = pools
        .iter()
        .flat_map(|pool| best.segments(pool).into_iter().map(move |run| (run, &pool.title)));
    let mut segments: Vec<_> = each.collect();
    segments.sort_by_key(|(run, _)| *run.start());
    writeln!(output, "  Viterbi segments, from 1 and with both ends:")?;
    segments
        .iter()
        .try_for_each(|(run, title)| writeln!(output, "    {}–{}  {title}", run.start(), run.end()))
}
