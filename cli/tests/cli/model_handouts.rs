//! Models as courses hand them out. The expected ln P are those of an exact solver that shares no code with Trellis.

use serde_json::Value;

use crate::command::{trellis, trellis_with_notes};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../engine/tests/samples/inputs/models");

fn path(name: &str) -> String {
    format!("{FOLDER}/{name}")
}

fn written((name, text): (&str, &str)) -> String {
    let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&file, text).unwrap();
    file.display().to_string()
}

fn cases() -> serde_json::Map<String, Value> {
    serde_json::from_str(&std::fs::read_to_string(path("expected.json")).unwrap()).unwrap()
}

fn ln_p(arguments: &[&str], input: &str) -> Result<f64, String> {
    let output = trellis(&[&["decode", "--json"], arguments].concat(), input)?;
    Ok(serde_json::from_str::<Value>(&output).unwrap()[0]["log_probability"].as_f64().unwrap())
}

fn decoded(case: &Value, flags: &[&str]) -> Result<f64, String> {
    let files: Vec<String> =
        case["files"].as_array().unwrap().iter().map(|name| path(name.as_str().unwrap())).collect();
    ln_p(&[&Vec::from_iter(files.iter().map(String::as_str)), flags].concat(), "")
}

fn is_right(case: &Value, found: f64) -> bool {
    (found - case["ln_p"].as_f64().unwrap()).abs() < 1e-9
}

#[test]
fn each_handout_gives_its_likelihood_or_where_it_may_a_refusal() {
    let faults = cases().into_iter().filter_map(|(name, case)| match decoded(&case, &[]) {
        Ok(found) if is_right(&case, found) => None,
        Err(_) if case["may_refuse"] == true => None,
        other => Some(format!("{name}: {other:?}")),
    });
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn flags_finish_what_the_reader_cannot_settle() {
    let cases = cases();
    for (name, cause, flags) in [
        ("conditional-table", "--start step-before", &["--start", "step-before"][..]),
        ("true-false", "“T”", &["--symbol-names", "T F"]),
    ] {
        let error = decoded(&cases[name], &[]).unwrap_err();
        assert!(error.contains(cause), "{error}");
        assert!(is_right(&cases[name], decoded(&cases[name], flags).unwrap()), "{name}");
    }
    assert!(decoded(&cases["npz"], &[]).unwrap_err().contains("NumPy archive"));
}

#[test]
fn any_layout_can_be_taken_line_by_line() {
    let cases = cases();
    let by_line = |flags: &'static str| {
        ["--by-line=fractions"].into_iter().chain(flags.split('|')).collect::<Vec<_>>()
    };
    for (name, flags) in [
        (
            "sentences",
            "--block=1=transitions|--block=5=emissions|--start-in=2|--symbol-names=A C G T",
        ),
        (
            "pomegranate",
            "--block=1=emissions|--block=3=start|--block=5=transitions|--symbol-names=x y z",
        ),
        ("side-caption", "--block=1=emissions|--block=4=transitions|--chances-of-yes"),
    ] {
        assert!(decoded(&cases[name], &[]).is_err(), "{name}");
        assert!(is_right(&cases[name], decoded(&cases[name], &by_line(flags)).unwrap()), "{name}");
    }

    // Every other line has the chance of a no.
    let marks = by_line(
        "--block=1=start|--block=3=transitions|--block=7=nothing|--block=8=emissions|--block=9=nothing|\
         --block=10=emissions|--block=11=nothing|--block=12=emissions|--block=13=nothing|--block=14=emissions|\
         --chances-of-yes|--symbol-names=markP markQ",
    );
    let table = std::fs::read_to_string(path("marks.seq")).unwrap();
    let found = ln_p(
        &[&[&path("marks.txt")[..], "-"], &marks[..]].concat(),
        table.split_once('\n').unwrap().1,
    );
    assert!(is_right(&cases["marks"], found.unwrap()));

    let refusal = |flags| decoded(&cases["sentences"], &by_line(flags)).unwrap_err();
    assert!(refusal("--block=1=transitions").contains("from line 3 on are 12 numbers"));
    assert!(refusal("--block=1=transitions|--block=5=nothing|--start-in=3").contains("no state 3"));
    let edges = "edge(a, a, 0.9)\nedge(a, b, 0.1)\nedge(b, b, 0.8)\nedge(b, a, 0.2)";
    let (model, _) = converted(&["-", "--by-line=fractions", "--block=1=transitions"], edges);
    assert_eq!(model["states"][1]["to"]["a"], 0.2);
    let zeros = "stay 1, leave 0\nback 0,25 stay 75%\n";
    let (model, _) = converted(
        &["-", "--by-line=all", "--block=1=transitions", "--turn=1", "--as-typed"],
        zeros,
    );
    assert_eq!(model["states"][0]["to"]["S2"], 0.25);
}

#[test]
fn a_fault_in_one_of_two_files_is_named_in_that_file() {
    let files = [
        ("b-emissions.csv", ",x,y\nU,0.5,0.5\nW,0.8,0.2\n"),
        ("b-transitions.csv", ",U,W\nU,0.6,0.4\nW,0.1,O.9\n"),
    ];
    let paths = files.map(written);
    let error = trellis(&["convert", &paths[0], &paths[1]], "").unwrap_err();
    assert!(error.contains("b-transitions.csv") && error.contains("Line 3"), "{error}");
}

fn converted(arguments: &[&str], input: &str) -> (Value, String) {
    let (model, notes) = trellis_with_notes(&[&["convert"], arguments].concat(), input).unwrap();
    (serde_json::from_str(&model).unwrap(), notes)
}

#[test]
fn blocks_are_listed_and_can_be_given_roles_turned_and_named() {
    let text = "0.9 0.1\n0.2 0.8\n\n0.6 0.4\n0.4 0.6\n\n0.3 0.7\n0.5 0.5\n";
    let error = trellis(&["convert", "-"], text).unwrap_err();
    assert!(error.contains("3: lines 7 to 8, 2 × 2, ?"), "{error}");
    let flags = [
        "-",
        "--block=1=emissions",
        "--block=2=nothing",
        "--turn=3",
        "--as-typed",
        "--state-names=very hot, mild",
        "--symbols-from=0",
    ];
    let (model, _) = converted(&flags, text);
    assert_eq!(model["states"][0]["to"]["mild"], 0.5);
    assert_eq!(model["states"][1]["emit"]["0"], 0.2);
    assert_eq!(model["states"][0]["name"], "very hot");
}

#[test]
fn spreadsheets_give_their_models() {
    // P(66) under the casino, over its four paths.
    let two_sixes: f64 = 0.5 / 6.0 * (0.95 / 6.0 + 0.05 * 0.5) + 0.25 * (0.1 / 6.0 + 0.9 * 0.5);
    for name in ["remarks-column.csv", "workbook-casino.ods"] {
        assert!((ln_p(&[&path(name), "-"], "66").unwrap() - two_sixes.ln()).abs() < 1e-9, "{name}");
    }
    assert_eq!(converted(&[&path("start-label.csv")], "").0["start"]["Rainy"], 0.6);
    assert_eq!(converted(&[&path("header-1.0.csv")], "").0["alphabet"][5], "6");
    assert!(trellis(&["convert", &path("dates.csv")], "").unwrap_err().contains("into a date"));

    let polish = path("polish-1250.csv");
    assert!(converted(&[&polish], "").1.contains("Windows-1252 was assumed"));
    let (model, _) = converted(&[&polish, "--encoding", "windows-1250"], "");
    assert_eq!([&model["states"][0]["name"], &model["states"][1]["name"]], ["Słońce", "Śnieg"]);

    let exported = trellis(&["export", &path("plus-minus.csv"), "--to", "csv"], "").unwrap();
    let (model, _) = converted(&["-"], &exported);
    assert_eq!([&model["states"][0]["name"], &model["states"][1]["name"]], ["+", "-"]);
}

#[test]
fn parts_in_files_of_their_own_come_in_any_order() {
    let files = [
        ("emissions.csv", "0.5,0.5\n0.8,0.2\n"),
        ("start.csv", "0.3,0.7\n"),
        ("transitions.csv", "0.6,0.4\n0.1,0.9\n"),
    ];
    let paths = files.map(written);
    let (model, _) = converted(&paths.each_ref().map(String::as_str), "");
    assert_eq!(
        [&model["start"]["S1"], &model["states"][1]["to"]["S1"], &model["states"][1]["emit"]["1"]],
        [0.3, 0.1, 0.8]
    );
}

#[test]
fn other_files_of_the_same_kinds_give_the_same_model() {
    const EMISSIONS: &str = "\n\n,x,y,z\nU,0.55,0.3,0.15\nW,0.05,0.25,0.7\n";
    let tables = [
        ",U,W\nAnfang,0.25,0.75\nU,0.85,0.15\nW,0.35,0.65",
        ",U,W\nk0,0.25,0.75\nU,0.85,0.15\nW,0.35,0.65",
        ",k0,U,W\nk0,0,0.25,0.75\nU,0,0.85,0.15\nW,0,0.35,0.65",
        ",U,W,Somme\nstart,0.25,0.75,1\nU,0.85,0.15,1\nW,0.35,0.65,1",
        ",U,W,yhteensä\nstart,0.25,0.75,1\nU,0.85,0.15,1\nW,0.35,0.65,1",
        ",U,W\nstart,25 %,75 %\nU,85\u{a0}%,15 %\nW,35 %,65 %",
        ",U,W\nstart,0.25,0.75\nU,0.85,0.15\nW,0.35,0.65\nP(x) = 0.25 * 0.55 + 0.75 * 0.05 = 0.175",
        "start -> U: 0.25\nstart -> W: 0.75\nU -> U: 0.85\nU -> W: 0.15\nW -> U: 0.35\nW -> W: 0.65",
    ];
    let whole = [
        "P(start in U) = 0.25\nP(start in W) = 0.75\nP(U -> U) = 0.85\nP(U -> W) = 0.15\nP(U | W) = 0.35\nP(W | W) = 0.65\nP(x | U) = 0.55\nP(y | U) = 0.3\nP(z | U) = 0.15\nP(x | W) = 0.05\nP(y | W) = 0.25\nP(z | W) = 0.7",
        "Transitions,U,W,Sum\nU,85%,15%,100%\nW,35%,65%,100%\n,,,\nEmissions,x,y,z,Sum\nU,55%,30%,15%,100%\nW,5%,25%,70%,100%\n,,,\nStart,U,W,Sum\n,25%,75%,100%",
        "states: U W\nsymbols: x y z\n$$\\pi = \\begin{pmatrix} .25 & .75 \\end{pmatrix},\\quad A = \\begin{pmatrix} .85 & .15 \\\\ .35 & .65 \\end{pmatrix},\\quad B = \\begin{pmatrix} .55 & .3 & .15 \\\\ .05 & .25 & .7 \\end{pmatrix}$$",
        "U;0,25\nW;0,75\nU;U;0,85\nU;W;0,15\nW;U;0,35\nW;W;0,65\nU;x;0,55\nU;y;0,3\nU;z;0,15\nW;x;0,05\nW;y;0,25\nW;z;0,7",
        "pi = {'U': .25, 'W': .75}\nA = {('U','U'): .85, ('U','W'): .15, ('W','U'): .35, ('W','W'): .65}\nB = {'U_x': .55, 'U_y': .3, 'U_z': .15, 'W_x': .05, 'W_y': .25, 'W_z': .7}",
        "pi = [.25, .75]\nA = [[.85, .15],  # U\n     [.35, .65]]  # W\n# x, y, z\nB = [[.55, .3, .15], [.05, .25, .7]]\nalpha = [.1375, .0375]",
        "m <- initHMM(c(\"U\",\"W\"), c(\"x\",\"y\",\"z\"), c(.25,.75), matrix(c(.85,.35,.15,.65),2), matrix(c(.55,.05,.3,.25,.15,.7),2))\nviterbi(m, c(\"x\",\"x\"))",
        "Hidden states\nU W\n\nSymbols\nx y z\n\n2 3\n\nstart 0.25 0.75\n\n0.85 0.15\n0.35 0.65\nSo U is kept with chance 0.85 on any one day.\n\n0.55 0.3 0.15\n0.05 0.25 0.7",
    ];
    let texts =
        tables.map(|table| table.to_owned() + EMISSIONS).into_iter().chain(whole.map(String::from));
    let faults = texts.filter_map(|text| {
        let read = trellis(&["convert", "-"], &text)
            .map(|model| serde_json::from_str::<Value>(&model).unwrap());
        let is_same = read.as_ref().is_ok_and(|model| {
            let number = |value: &Value| {
                value.as_f64().or_else(|| {
                    value
                        .as_str()?
                        .parse::<trellis_engine::model::Probability>()
                        .ok()
                        .map(|p| p.to_f64())
                })
            };
            let (u, w) = (&model["states"][0], &model["states"][1]);
            [&model["start"]["W"], &u["to"]["W"], &w["to"]["U"], &w["emit"]["z"]].map(number)
                == [0.75, 0.15, 0.35, 0.7].map(Some)
                && model["states"].as_array().unwrap().len() == 2
                && model["alphabet"].as_array().unwrap().len() == 3
                && u["end"].is_null()
        });
        (!is_same).then(|| format!("{text}\n→ {read:?}"))
    });
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}
