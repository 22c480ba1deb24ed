//! Numbers, and positions that were not observed.

use std::process::Command;

use crate::command::trellis;

const MIXED: &str = "../../engine/tests/samples/format-2.json";

fn json(arguments: &[&str], input: &str) -> serde_json::Value {
    serde_json::from_str(&trellis(arguments, input).unwrap()).unwrap()
}

fn exported(model: &str, rest: &[&str]) -> String {
    trellis(&[&["export", model, "--to", "csv"], rest].concat(), "").unwrap()
}

#[test]
fn the_umbrella_is_filtered_and_predicted_as_in_the_textbook() {
    let csv =
        exported("umbrella.json", &["--table", "filtering", "--sequence", "UU?", "--digits", "3"]);
    assert!(csv.contains("R,0.5,0.818,0.627,0.883,0.653,0.653"), "{csv}");
}

#[test]
fn a_model_of_numbers_exports_its_distributions() {
    assert!(
        exported(MIXED, &[])
            .contains("ratio mean,ratio sd,reads rate,mark p\r\nloss,-1,0.3,15,0.2")
    );
    let counts = exported("deletion.json", &["--table", "counts", "--sequence", "-9 ? -9"]);
    assert!(counts.ends_with("loss,2\r\n"), "{counts}");
    let refusal = trellis(&["export", MIXED, "--to", "matlab"], "").unwrap_err();
    assert!(refusal.contains("take only symbols"), "{refusal}");
}

#[test]
fn bad_numbers_are_refused_at_their_place() {
    for (input, place, cause) in [
        ("ratio,reads\n0.1,20\n0.2,2.5", "Line 3", "2.5"),
        ("ratio,reads\n0.1,20\nhigh,2", "Line 3", "high"),
        ("ratio,depth\n0.1,20", "Line 1", "reads"),
    ] {
        let refusal = trellis(&["decode", "copy-number.json", "-"], input).unwrap_err();
        assert!(refusal.contains(place) && refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn training_keeps_a_locked_mean() {
    let train = ["train", "nile.json", "../data/nile.txt", "--lock-emissions", "H:flow.mean"];
    let (before, after) = (json(&["convert", "nile.json"], ""), json(&train, ""));
    let of = |model: &serde_json::Value, key: &str| {
        model["states"][0]["emit"]["flow"][key].as_f64().unwrap()
    };
    assert_eq!(of(&before, "mean"), of(&after, "mean"));
    assert_ne!(of(&before, "sd"), of(&after, "sd"));
}

#[test]
fn exported_matrices_open_as_the_same_model() {
    for model in ["deletion.json", "copy-number.json", MIXED] {
        let exported = trellis(&["export", model, "--to", "csv"], "").unwrap();
        let (before, after) = (json(&["convert", model], ""), json(&["convert", "-"], &exported));
        assert_eq!(before["tracks"], after["tracks"]);
        for part in ["to", "emit"] {
            assert_eq!(before["states"][1][part], after["states"][1][part], "{model}");
        }
    }
    let symbols =
        ",a,b\na,1,0\nb,0,1\n\n,x,y,z\na,0.5,0.5,0\nb,0,0.5,0.5\n\nState,start p\na,0.3\nb,0.7";
    assert_eq!(json(&["convert", "-"], symbols)["start"]["b"], 0.7);
    let flat = ",a,b\na,1,0\nb,0,1\n\nDistributions,x mean,x sd\na,0,1\nb,-1,0";
    let error = trellis(&["convert", "-"], flat).unwrap_err();
    assert!(error.contains("Line 7, under x sd: A standard deviation of 0"), "{error}");
}

#[test]
#[ignore = "needs TRELLIS_PYTHON, with hmmlearn"]
fn exported_programs_give_our_likelihood_with_numpy() {
    let with_end = r#"{"format": 2, "tracks": [{"name": "x", "family": "normal"}], "start": {"A": 1}, "states": [
        {"name": "A", "to": {"A": 0.5, "B": 0.5}, "emit": {"x": {"mean": 0, "sd": 1}}},
        {"name": "B", "to": {"B": 0.8}, "end": 0.2, "emit": {"x": {"mean": 2, "sd": 1}}}]}"#;
    for (model, numbers, class) in [
        ("deletion.json", "0.1 -0.9 -1.2", "GaussianHMM"),
        ("cpg-counts.json", "1 9 12 0", "PoissonHMM"),
        ("-", "0.1 ? 2.5", "TrackHMM"),
        (MIXED, "ratio,reads,mark\n-0.8,14,0\n0.1,NA,1", "TrackHMM"),
    ] {
        let export = |rest: &[&str]| {
            trellis(&[&["export", model, "--sequence", numbers], rest].concat(), with_end).unwrap()
        };
        let program = export(&["--to", "hmmlearn"]);
        let run = Command::new(std::env::var("TRELLIS_PYTHON").unwrap())
            .args(["-c", &program])
            .output()
            .unwrap();
        assert!(
            program.contains(class) && run.status.success(),
            "{program}\n{}",
            String::from_utf8_lossy(&run.stderr)
        );
        let printed = String::from_utf8(run.stdout).unwrap();
        let theirs: f64 =
            printed.lines().next().unwrap().strip_prefix("ln P(x): ").unwrap().parse().unwrap();
        let table =
            export(&["--to", "latex", "--table", "forward", "--numbers", "ln", "--digits", "6"]);
        assert!(table.contains(&format!("{:.6}", theirs.abs())), "{theirs} in {table}");
    }
}
