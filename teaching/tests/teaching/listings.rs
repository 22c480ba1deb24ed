//! Every listing is run on random models, and has to print the engine's numbers.

use std::fs;
use std::process::Command;

use trellis_engine::formats::{read_model, read_numbers, write_sequence};
use trellis_engine::model::{Edit, Family, Measure, Node, Parameter, StateId};
use trellis_engine::number::{Arithmetic, Value};
use trellis_engine::tables::{Algorithm, Cell, Decoding, Schedule, Step};
use trellis_engine::train::{Plan, Rules, Trainer, TrainingSet};
use trellis_teaching::code::{Language, Line, Listing, Moment, Piece, Routine};
use trellis_teaching::present::{Notation, NumberView};

use crate::random::Case;
use crate::support::{TABLES, decode, example};

const VIEWS: [NumberView; 7] = [
    NumberView::Probability,
    NumberView::Ln,
    NumberView::Scaled,
    NumberView::Fraction,
    NumberView::Log2,
    NumberView::Plain,
    NumberView::Log10,
];
const PARTING: &str = "=====";

/// A program, and the lines that it has to print: each a label, and numbers in its view.
struct Run {
    what: String,
    program: String,
    lines: Vec<(String, Vec<f64>)>,
    best_paths: Vec<String>,
}

fn in_view(value: Value, view: NumberView) -> f64 {
    match view {
        NumberView::Ln => value.wide().ln(),
        NumberView::Log2 => value.wide().ln() / 2f64.ln(),
        NumberView::Log10 => value.wide().ln() / 10f64.ln(),
        _ => value.wide().to_f64(),
    }
}

fn table(decoding: &Decoding, algorithm: Algorithm, view: NumberView) -> Vec<(String, Vec<f64>)> {
    let (draft, arithmetic) = (decoding.draft(), view.arithmetic());
    let columns = usize::from(!draft.has_silent_states())..=decoding.length();
    let row = |state| {
        let cells = columns.clone().map(|column| {
            in_view(decoding.value(algorithm, Cell::new(state, column), arithmetic), view)
        });
        (format!("{}\t", draft.state(state).name()), cells.collect())
    };
    let label =
        if algorithm == Algorithm::Viterbi { "Best path and sequence:" } else { "Sequence:" };
    let result = (algorithm != Algorithm::Posterior)
        .then(|| (label.into(), vec![in_view(decoding.result(algorithm, arithmetic), view)]));
    draft.state_ids().map(row).chain(result).collect()
}

/// The rows of the updated model, in the order of printing.
fn updated(decoding: &Decoding) -> Vec<(String, Vec<f64>)> {
    let draft = decoding.draft();
    let row = |node: Node, parameters: Vec<Parameter>| {
        let counts: Vec<f64> = parameters
            .iter()
            .map(|&each| decoding.expected_count(each, Arithmetic::Wide).wide().to_f64())
            .collect();
        let total: f64 = counts.iter().sum();
        let new = parameters.iter().zip(counts).map(|(&each, count)| {
            if total > 0.0 { count / total } else { draft.parameter(each).to_f64() }
        });
        (format!("{}\t", draft.node_name(node)), new.collect::<Vec<f64>>())
    };
    let transitions = draft.sources().map(|from| {
        let is_start = from == Node::Begin && !draft.has_silent_states();
        let targets = draft.targets().filter(|&to| !(is_start && to == Node::End));
        let (label, mut numbers) =
            row(from, targets.map(|to| Parameter::Transition(from, to)).collect());
        numbers.splice(..0, draft.has_silent_states().then_some(0.0));
        (label, numbers)
    });
    if draft.alphabet().is_numbers() {
        return transitions.chain(averages(decoding)).collect();
    }
    let emissions = decoding.model().emitting().iter().map(|&state| {
        row(
            state.into(),
            draft.alphabet().symbols().map(|symbol| Parameter::Emission(state, symbol)).collect(),
        )
    });
    transitions.chain(emissions).collect()
}

/// Each state's new means, and then its standard deviations, by the engine's own round of training.
fn averages(decoding: &Decoding) -> Vec<(String, Vec<f64>)> {
    let (draft, mut plan) = (decoding.draft(), Plan::default());
    let text = write_sequence(decoding.sequence(), draft.alphabet());
    let set = TrainingSet::new(&read_numbers(&text, draft.alphabet()).unwrap());
    let trainer = Trainer::start(draft, set, &Rules::default()).finish().unwrap();
    plan.rounds = 1;
    let trained = trainer.estimator().draft(&trainer.run(plan).finish().unwrap().last().values);
    let row = |is_sd: bool, state: StateId| {
        let own = trained.distributions(state).iter();
        let shown = own.filter(|own| !is_sd || own.family() == Family::Normal);
        let measure = if is_sd { Measure::Sd } else { Measure::Mean };
        (draft.state(state).name().to_owned(), shown.map(|own| own.get(measure)).collect())
    };
    let rows = |is_sd| decoding.model().emitting().iter().map(move |&state| row(is_sd, state));
    rows(false).chain(rows(true)).collect()
}

fn runs(language: Language) -> Vec<Run> {
    let mut decodings: Vec<_> =
        (0..210).map(|seed| (format!("seed {seed}"), Case::new(seed).decoding())).collect();
    for (name, x) in [
        ("casino", "31666621"),
        ("cpg-two-state", "ACGNCGRT"),
        ("ice-cream", "313"),
        ("silent-loop", "ATG"),
        ("umbrella", "UU?NU??"),
    ] {
        decodings.extend(VIEWS.map(|_| (name.to_owned(), decode(&example(name), x))));
    }
    let mixed = read_model(include_str!("../../../engine/tests/samples/format-2.json")).unwrap();
    let with_end = mixed.edited(&Edit::SetEnd(true)).unwrap();
    let rows = "ratio,reads,mark\n-0.8,14,0\n-1.2,NA,1\n?,?,?\n-0.5,22,0\n0.1,31,1\n-0.2,27,0";
    for (draft, numbers) in
        [(example("deletion"), "0.1 -0.2 ? -1.2 -0.4 0"), (mixed, rows), (with_end, rows)]
    {
        decodings.extend(VIEWS.map(|_| (numbers.to_owned(), decode(&draft, numbers))));
    }
    let (mut runs, notation) = (Vec::new(), Notation::default());
    for ((name, decoding), view) in decodings.iter().zip(VIEWS.into_iter().cycle()) {
        for routine in TABLES.map(Routine::Table).into_iter().chain([Routine::Update]) {
            let is_counted = routine != Routine::Update || !decoding.probability().is_zero();
            let listing = Listing::new(language, routine, decoding.model(), view, &notation);
            let Some(program) = listing
                .table_program(decoding, 12)
                .ok()
                .filter(|_| is_counted && decoding.supports(view.arithmetic()))
            else {
                continue;
            };
            let lines = match routine {
                Routine::Table(algorithm) => table(decoding, algorithm, view),
                Routine::Update => updated(decoding),
            };
            let paths = decoding.best_paths(decoding.tied_paths().min(500) as usize);
            let names = |path: &Vec<_>| {
                path.iter()
                    .map(|&state| decoding.draft().state(state).name())
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            let best_paths = paths
                .iter()
                .filter(|_| routine == Routine::Table(Algorithm::Viterbi))
                .map(names)
                .collect();
            runs.push(Run {
                what: format!("{name}, {routine:?} in {view:?}"),
                program,
                lines,
                best_paths,
            });
        }
    }
    assert!(runs.len() > 600, "{}", runs.len());
    runs
}

fn number(text: &str) -> f64 {
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    top.parse::<f64>().unwrap_or_else(|_| panic!("{text}")) / bottom.parse::<f64>().unwrap()
}

/// One interpreter runs all the programs, each by itself.
fn assert_all_agree(language: Language, interpreter: [&str; 2], driver: &str) {
    let (runs, folder) =
        (runs(language), format!("{}/listings-{language:?}", env!("CARGO_TARGET_TMPDIR")));
    fs::create_dir_all(&folder).unwrap();
    runs.iter()
        .enumerate()
        .for_each(|(index, run)| fs::write(format!("{folder}/{index}"), &run.program).unwrap());
    let driver = driver.replace("COUNT", &runs.len().to_string()).replace("PARTING", PARTING);
    let output = Command::new(interpreter[0])
        .args([interpreter[1], &driver])
        .current_dir(folder)
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    let failed = &runs[printed.matches(PARTING).count().min(runs.len() - 1)];
    assert!(
        output.status.success(),
        "{}\n{}\n{}",
        failed.what,
        failed.program,
        String::from_utf8_lossy(&output.stderr)
    );
    for (run, printed) in runs.iter().zip(printed.split(PARTING)) {
        let (mut lines, story) =
            (printed.lines(), format!("{}\n{}\n{printed}", run.what, run.program));
        for (label, expected) in &run.lines {
            let line = lines
                .find_map(|line| line.strip_prefix(label))
                .unwrap_or_else(|| panic!("no {label} in {story}"));
            let found: Vec<f64> = line.split_whitespace().map(number).collect();
            let agrees = |(found, expected): (&f64, &f64)| {
                found == expected || (found - expected).abs() < 1e-10 * expected.abs() + 2e-12
            };
            assert!(
                found.len() == expected.len() && found.iter().zip(expected).all(agrees),
                "{label}{expected:?} in {story}"
            );
        }
        let path = printed.lines().find_map(|line| line.strip_prefix("Best path: "));
        assert!(
            path.map_or(run.best_paths.is_empty(), |path| run
                .best_paths
                .iter()
                .any(|best| best == path.trim())),
            "{story}"
        );
    }
}

#[test]
fn every_python_listing_prints_the_engines_numbers() {
    let driver = "import runpy\nfor index in range(COUNT):\n    runpy.run_path(str(index))\n    print('PARTING')";
    assert_all_agree(Language::Python, ["python3", "-c"], driver);
}

#[test]
#[ignore = "needs Rscript"]
fn every_listing_prints_the_engines_numbers_with_rscript() {
    let driver = "invisible(compiler::enableJIT(0)); for (index in seq_len(COUNT) - 1) { source(as.character(index), local = new.env()); writeLines('PARTING') }";
    assert_all_agree(Language::R, ["Rscript", "-e"], driver);
}

fn text(line: &Line) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) | Piece::Factor(text, ..) => text.clone(),
        Piece::Formula(math) => math.plain_text(),
    };
    line.pieces.iter().map(piece).collect()
}

fn lit(listing: &Listing, moment: &Moment) -> String {
    text(listing.lines(moment).iter().find(|line| line.is_lit).unwrap())
}

#[test]
fn a_step_lights_its_line_and_has_its_variables() {
    let (decoding, notation) = (decode(&example("casino"), "31666621"), Notation::default());
    let step = Step::Fill(crate::support::cell(&decoding, "L", 4));
    let expected = [
        (
            Language::Python,
            NumberView::Probability,
            "v[i][l] = e[l][x[i]] * max(ways)",
            "i=3 l=1 ways=[1.0446e-4, 0.0018225] v[i][l]=9.113e-4",
        ),
        (
            Language::R,
            NumberView::Ln,
            "v[i, l] <- log(e[l, x[i]]) + max(ways)",
            "i=4 l=2 ways=c(-9.16674, -6.30755) v[i, l]=-7.0007",
        ),
        (
            Language::Pseudocode,
            NumberView::Probability,
            "v_l(i) = e_l(x_i) · max_k v_k(i−1) · a_kl",
            "i=4 l=L",
        ),
    ];
    for (language, view, line, variables) in expected {
        let listing = Listing::new(
            language,
            Routine::Table(Algorithm::Viterbi),
            decoding.model(),
            view,
            &notation,
        );
        let moment = listing.at_step(&decoding, step, 4);
        let found: Vec<String> =
            moment.variables.iter().map(|each| format!("{}={}", each.name, each.value)).collect();
        assert_eq!((&*lit(&listing, &moment), &*found.join(" ")), (line, variables));
    }
}

#[test]
fn every_step_has_a_line_of_its_own_and_no_switch_is_left() {
    let notation = Notation::default();
    for (case, view) in (0..70).map(Case::new).zip(VIEWS.into_iter().cycle()) {
        let decoding = case.decoding();
        for algorithm in TABLES.into_iter().filter(|_| decoding.supports(view.arithmetic())) {
            let schedule = Schedule::new(&decoding, algorithm, false);
            for language in [Language::Pseudocode, Language::Python, Language::R] {
                let listing = Listing::new(
                    language,
                    Routine::Table(algorithm),
                    decoding.model(),
                    view,
                    &notation,
                );
                for step in (0..=schedule.last()).map(|number| schedule.step(number)) {
                    let lines = listing.lines(&listing.at_step(&decoding, step, 4));
                    let all = lines.iter().map(text).collect::<Vec<_>>().join("\n");
                    let is_marked = lines.iter().any(|line| line.is_lit && line.is_in_step);
                    assert!(
                        is_marked || (step, algorithm) == (Step::Done, Algorithm::Forward),
                        "seed {}, {step:?}\n{all}",
                        case.seed
                    );
                    assert!(
                        !["LOGS", "SCALED", "END", "SILENT", "NUMBERS", "@", "sum_", "over_"]
                            .iter()
                            .any(|left| all.replace("logsum_", "").contains(left)),
                        "{all}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_program_that_would_underflow_is_refused_with_the_cure() {
    let (decoding, notation) =
        (decode(&example("casino"), &"316".repeat(300)), Notation::default());
    let program = |view| {
        Listing::new(
            Language::Python,
            Routine::Table(Algorithm::Forward),
            decoding.model(),
            view,
            &notation,
        )
        .table_program(&decoding, 4)
    };
    assert!(program(NumberView::Probability).unwrap_err().contains("choose logs"));
    assert!(program(NumberView::Ln).is_ok() && program(NumberView::Plain).is_ok());
}
