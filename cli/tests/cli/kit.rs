//! The kit, run on right solutions and on solutions with one mistake.

use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::command::trellis;

const LISTS: &str = include_str!("../solutions/lists.py");

/// Each mistake, with the functions that have to be blamed for it.
const MISTAKES: [(&str, &str); 32] = [
    ("sum in place of max", "viterbi"),
    ("max in place of sum", "forward backward"),
    ("emission forgotten", "viterbi forward backward"),
    ("transition forgotten", "viterbi forward backward"),
    ("start forgotten", "viterbi forward"),
    ("transposed transition", "viterbi forward backward"),
    ("the wrong position’s symbol", "viterbi forward backward"),
    ("the wrong state’s emission", "backward"),
    ("only the same state’s term", "viterbi forward backward"),
    ("largest cell for largest term", "viterbi"),
    ("column maximum for traceback", "viterbi"),
    ("path reversed", "viterbi"),
    ("the wrong log base", "viterbi forward backward"),
    ("probability for log", "viterbi forward backward"),
    ("log for probability", "posterior"),
    ("sign of the log", "viterbi forward backward"),
    ("logs added for a sum", "forward backward"),
    ("scale forgotten", "viterbi forward"),
    ("underflow", "forward backward"),
    ("not divided by P(x)", "posterior update"),
    ("backward left out", "posterior"),
    ("emission used twice", "posterior"),
    ("the wrong total", "update"),
    ("transposed count", "update"),
    ("counted across sequences", "update"),
    ("one sequence for all", "update"),
    ("best path for all paths", "update"),
    ("counts for probabilities", "update"),
    ("not updated", "update"),
    ("last position left out", "update"),
    ("symbol index off by one", "viterbi forward backward"),
    ("the wrong position’s pointer", "viterbi"),
];

struct Kit {
    folder: String,
    interpreter: String,
    ending: &'static str,
}

impl Kit {
    fn new(name: &str, language: &str, more: &[&str]) -> Self {
        let folder = format!("{}/kit {name}", env!("CARGO_TARGET_TMPDIR"));
        trellis(
            &[&["kit", "--language", language, "--output", &folder, "--force"], more].concat(),
            "",
        )
        .unwrap();
        let (interpreter, ending) =
            if language == "r" { ("Rscript", "R") } else { ("python3", "py") };
        Self { folder, interpreter: interpreter.into(), ending }
    }

    fn with(self, solution: &str) -> Self {
        fs::write(format!("{}/hmm.{}", self.folder, self.ending), solution).unwrap();
        self
    }

    /// Whether it exits with 0, and what it prints. It is run from another folder.
    fn run(&self, mistake: &str, arguments: &[&str]) -> (bool, String) {
        let mut command = Command::new(&self.interpreter);
        command.arg(format!("{}/test_hmm.{}", self.folder, self.ending)).args(arguments);
        let output =
            command.env("MISTAKE", mistake).env("PYTHONDONTWRITEBYTECODE", "1").output().unwrap();
        assert!(!output.stdout.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
        (output.status.success(), String::from_utf8(output.stdout).unwrap())
    }

    fn results(&self, mistake: &str, functions: &str) -> Vec<Value> {
        let arguments: Vec<&str> = functions.split_whitespace().chain(["--json"]).collect();
        let (passes, printed) = self.run(mistake, &arguments);
        let report: Value = serde_json::from_str(&printed).unwrap_or_else(|_| panic!("{printed}"));
        assert_eq!(report["passed"], passes);
        report["functions"].as_array().unwrap().clone()
    }

    fn assert_passes(&self) {
        let (passes, printed) = self.run("", &[]);
        assert!(passes && printed.matches("cases pass").count() == 5, "{printed}");
    }

    fn assert_names(&self, mistake: &str, functions: &str) {
        for result in self.results(mistake, functions) {
            assert_eq!(
                (&result["status"], &result["causes"]),
                (&"failed".into(), &vec![mistake].into()),
                "{result:#}"
            );
        }
    }

    fn assert_says(&self, sentences: &[&str]) {
        let (passes, printed) = self.run("", &[]);
        sentences.iter().for_each(|sentence| {
            assert!(!passes && printed.contains(sentence), "no “{sentence}” in {printed}")
        });
    }
}

#[test]
fn a_solution_in_lists_passes_with_a_lecturers_own_case() {
    let kit = Kit::new("own", "python", &["--model", "cpg-two-state.json", "--sequence", "ACGCGT"])
        .with(LISTS);
    kit.assert_passes();
    assert_eq!(kit.results("", "forward")[0]["cases"], 8);
}

#[test]
#[ignore = "needs TRELLIS_PYTHON, with numpy"]
fn a_solution_passes_with_numpy() {
    let kit = Kit::new("numpy", "python", &[]).with(include_str!("../solutions/arrays.py"));
    Kit { interpreter: std::env::var("TRELLIS_PYTHON").unwrap(), ..kit }.assert_passes();
}

#[test]
fn each_mistake_fails_and_is_named() {
    let kit = Kit::new("mistakes", "python", &["--site", "https://example.org/hmm/"]).with(LISTS);
    for (mistake, functions) in MISTAKES {
        kit.assert_names(mistake, functions);
    }
    let (_, printed) = kit.run("a loop stops early", &["backward"]);
    assert!(
        printed.contains("b[0][0]: none of the usual") && printed.contains("never filled"),
        "{printed}"
    );
    let (_, printed) = kit.run("transposed transition", &["forward"]);
    assert!(
        printed.contains("f[1][0]: you read the transitions the wrong way round."),
        "{printed}"
    );
    assert!(
        printed.contains("https://example.org/hmm/#/tables/forward?hmm=")
            && printed.contains("&seq=316666&numbers=ln&cell=F,2&yours=-"),
        "{printed}"
    );
}

#[test]
fn a_function_that_is_missing_raises_or_has_the_wrong_shape_stops_no_other() {
    let kit = Kit::new("faults", "python", &[]);
    kit.assert_says(&["viterbi: not written yet", "update: not written yet"]);
    let faults = "
del update
right = posterior
def viterbi(start, a, e, x): return [][0]
def posterior(start, a, e, x):
    print('looking')
    return list(zip(*right(start, a, e, x)))
";
    let kit = kit.with(&format!("{LISTS}{faults}"));
    kit.assert_says(&[
        "viterbi(start, a, e, x) raised IndexError: list index out of range (hmm.py, line",
        "forward: 7 of 7",
        "The table is 2 by 6. It should be 6 by 2",
        "update: not written yet",
    ]);
    assert_eq!(kit.results("", "")[3]["status"], "failed");
    kit.with("def viterbi(:").assert_says(&["hmm.py cannot be loaded. SyntaxError"]);
}

#[test]
#[ignore = "needs Rscript"]
fn the_kit_does_the_same_with_rscript() {
    let (kit, solution) = (Kit::new("r", "r", &[]), include_str!("../solutions/matrices.R"));
    kit.assert_says(&["viterbi: not written yet", "update: not written yet"]);
    let kit = kit.with(solution);
    kit.assert_passes();
    kit.assert_names("transposed transition", "viterbi");
    kit.assert_names("column maximum for traceback", "viterbi");
    kit.assert_names("the wrong position’s symbol", "backward");
    kit.assert_names("underflow", "forward");
    kit.assert_names("counted across sequences", "update");
    let kit = kit.with(&format!(
        "{solution}rm(update)\nviterbi <- function(...) stop('no')\nposterior <- function(...) 1\n"
    ));
    kit.assert_says(&[
        "It stopped with: no, in",
        "forward: 7 of 7",
        "no matrix of numbers",
        "update: not written yet",
    ]);
}

#[test]
fn it_keeps_a_students_work_and_refuses_a_model_with_end() {
    let Kit { folder, .. } = Kit::new("refusals", "python", &[]);
    assert!(
        trellis(&["kit", "--output", &folder], "").unwrap_err().contains("hmm.py exists already")
    );
    let with_end =
        ["kit", "--output", &folder, "--force", "--model", "ice-cream.json", "--sequence", "313"];
    assert!(trellis(&with_end, "").unwrap_err().contains("know no End"));
}
