use trellis_engine::formats::{read_model, read_sequence};
use trellis_engine::model::Draft;
use trellis_engine::pair::{Pair, PairModel, PairTables, Preset};
use trellis_engine::tables::{Algorithm, Decoding};
use trellis_teaching::export::{Library, Medium, Sheet, Slides, View, latex};
use trellis_teaching::present::{Format, Notation, NumberView};

use crate::support::{TABLES, assert_close, decode, example};

fn sheet(
    decoding: &Decoding,
    algorithm: Algorithm,
    view: NumberView,
    step: usize,
    medium: Medium,
) -> Sheet {
    let notation = Notation::default();
    Sheet::of_table(
        decoding,
        algorithm,
        View::new(Format { view, digits: 4 }, &notation).at(step),
        medium,
    )
}

fn csv(decoding: &Decoding, algorithm: Algorithm, view: NumberView, step: usize) -> Vec<String> {
    let csv = sheet(decoding, algorithm, view, step, Medium::Data).csv();
    csv.trim_start_matches('\u{feff}').lines().map(String::from).collect()
}

/// One state for each name, which is also a symbol.
fn named(names: &[&str]) -> Draft {
    let states = names
        .iter()
        .map(|&name| serde_json::json!({"name": name, "to": {name: 1}, "emit": {"a": 1}}));
    let file = serde_json::json!({"format": 1, "alphabet": ["a"], "start": {names[0]: 1}, "states": states.collect::<Vec<_>>()});
    read_model(&file.to_string()).unwrap()
}

#[test]
fn a_table_is_filled_as_far_as_its_step() {
    let rolls = decode(&example("casino"), "66");
    // ½·⅙, ½·½, and ⅙·(0.95/12 + 0.1/4).
    assert_eq!(
        csv(&rolls, Algorithm::Forward, NumberView::Fraction, 3),
        ["f_k(i),1,2", "Symbol,6,6", "F,1/12,5/288", "L,1/4,"]
    );
    assert_eq!(csv(&rolls, Algorithm::Forward, NumberView::Fraction, 0)[2..], ["F,,", "L,,"]);
    assert_eq!(csv(&rolls, Algorithm::Forward, NumberView::Fraction, 99)[5], "P(x),19/144");
    assert_eq!(csv(&rolls, Algorithm::Backward, NumberView::Probability, 1)[2..], ["F,,1", "L,,"]);
}

#[test]
fn numbers_in_csv_are_numbers() {
    let rolls = decode(&example("casino"), "1111");
    // ½ · ⅙⁴ · 0.95³ = 3.3078e-4, and log₂ ½·⅙ = −3.58496.
    assert!(csv(&rolls, Algorithm::Viterbi, NumberView::Probability, 99)[2].ends_with(",3.308e-4"));
    assert!(csv(&rolls, Algorithm::Viterbi, NumberView::Log2, 99)[2].starts_with("F,-3.5850,"));
}

#[test]
fn no_cell_of_a_csv_is_a_formula() {
    let names = ["=1+1", "+", "-x", "@SUM(A1)", "a;=1", "\"=1", "a,=1", "-1", "A+"];
    let lines = csv(&decode(&named(&names), "a"), Algorithm::Forward, NumberView::Ln, 99);
    let expected = [
        "'=1+1,0",
        "'+,'-inf",
        "'-x,'-inf",
        "'@SUM(A1),'-inf",
        "\"a;'=1\",'-inf",
        "\"'\"\"=1\",'-inf",
        "\"a,=1\",'-inf",
        "-1,'-inf",
        "A+,'-inf",
    ];
    assert_eq!(lines[2..11], expected);
    assert!(Sheet::of_model(&named(&names), Medium::Data).csv().contains(",'=1+1,'+,'-x,"));
}

#[test]
fn names_stay_text_in_latex_and_svg() {
    assert_eq!(
        latex::text(r"\x{#$&}^~"),
        r"\textbackslash{}x\{\#\$\&\}\textasciicircum{}\textasciitilde{}"
    );
    assert_eq!(latex::text("[é字--"), "{[}é{[U+5B57]}-{}-");
    let matrices = Sheet::of_model(&named(&["50%", "<b>&"]), Medium::Page);
    assert!(matrices.latex().contains(r"50\% & $1$ & $0$ \\"));
    assert!(matrices.svg().contains(">&lt;b&gt;&amp;<") && !matrices.svg().contains("<b>"));
}

#[test]
fn a_long_table_is_cut_to_the_part_with_the_current_cell() {
    let rolls = decode(&example("casino"), &"316".repeat(100));
    let at = |medium| sheet(&rolls, Algorithm::Forward, NumberView::Ln, 2 * 100, medium);
    assert_eq!(at(Medium::Page).part(), Some("Columns 79–118 of 300."));
    assert_eq!(at(Medium::Data).part(), None);
    assert_eq!(at(Medium::Page).latex().matches(r"\boldmath").count(), 1);
}

#[test]
fn every_step_of_every_table_can_be_written() {
    let notation = Notation::default();
    let view = View::new(Format { view: NumberView::Log2, digits: 3 }, &notation);
    let silent = example("silent-loop");
    let symbol = silent.alphabet().name(silent.alphabet().symbols().next().unwrap());
    for decoding in [decode(&silent, symbol), decode(&silent, ""), decode(&example("casino"), "")] {
        for algorithm in TABLES {
            let slides = Slides::of_table(&decoding, algorithm, view, |_, _| Default::default());
            let beamer = slides.unwrap().beamer();
            assert!(beamer.contains(r"\step{1}") && !beamer.contains("NaN"));
            assert!(
                Sheet::of_table(&decoding, algorithm, view, Medium::Page)
                    .svg()
                    .ends_with("</svg>\n")
            );
        }
    }
}

#[test]
fn slides_have_an_overlay_for_each_step() {
    let notation = Notation::default();
    let view = View::new(Format { view: NumberView::Probability, digits: 4 }, &notation);
    let slides = |rolls: &str| {
        let words = ("100%".to_owned(), String::new());
        Slides::of_table(&decode(&example("casino"), rolls), Algorithm::Viterbi, view, |_, _| {
            words.clone()
        })
    };
    // The empty table, four cells, the result, two steps back and the end.
    let beamer = slides("66").unwrap().beamer();
    assert_eq!(beamer.matches(r"{100\%}").count(), 9);
    // v_L(1) shows from overlay 3, is used by both cells of column 2, and is traced on overlay 8.
    assert!(beamer.contains(r"\entry{3-9}{3,8}{4-5}{8-9}{$0.25$}"), "{beamer}");
    assert!(
        slides(&"6".repeat(200)).unwrap_err().to_string().starts_with("This run has 602 steps")
    );
}

#[test]
fn a_pairs_tables_are_filled_as_far_as_their_step() {
    let tables =
        PairTables::new(&Pair::read(&PairModel::preset(Preset::Dna), "A", "C").unwrap()).unwrap();
    let notation = Notation::default();
    let view = View::new(Format { view: NumberView::Probability, digits: 4 }, &notation);
    let csv = Sheet::of_pair(&tables, Algorithm::Forward, view.at(1), Medium::Data).csv();
    let lines: Vec<&str> = csv.lines().skip(1).take(3).collect();
    assert_eq!(lines, ["Symbol,,,C", "0,,1,0", "1,A,0,"]);
}

/// The rows of an array in the Python program.
fn array(program: &str, name: &str) -> Vec<Vec<f64>> {
    let body = program.split_once(&format!("model.{name} = np.array(")).unwrap().1;
    let body = body.split_once(", dtype").unwrap().0;
    let body: String = body.lines().map(|line| line.split('#').next().unwrap()).collect();
    let number =
        |text: &str| text.split('/').map(|part| part.parse::<f64>().unwrap()).reduce(|a, b| a / b);
    let row = |row: &str| -> Vec<f64> {
        row.split([',', '[', ' ']).filter(|entry| !entry.is_empty()).filter_map(number).collect()
    };
    body.split(']').map(row).filter(|row| !row.is_empty()).collect()
}

#[test]
fn a_model_without_its_end_and_its_silent_states_keeps_its_probabilities() {
    for name in ["silent-loop", "gattaca", "ice-cream", "casino"] {
        let draft = example(name);
        let symbols: Vec<_> = draft.alphabet().symbols().cycle().take(7).collect();
        let model = draft.validate().unwrap();
        let program = Library::Hmmlearn.program(&model, &symbols);
        let [start, a, e] =
            ["startprob_", "transmat_", "emissionprob_"].map(|name| array(&program, name));
        let end = draft.has_end().then_some(e[0].len() - 1);
        let (mut reached, mut total) = (start[0].clone(), 0.0);
        for symbol in symbols.iter().map(|symbol| symbol.index()).chain(end) {
            let f: Vec<f64> = reached.iter().zip(&e).map(|(p, e)| p * e[symbol]).collect();
            reached = (0..f.len()).map(|l| f.iter().zip(&a).map(|(f, a)| f * a[l]).sum()).collect();
            total = f.iter().sum();
        }
        assert!(total > 0.0, "{name}");
        assert_close(total, Decoding::new(model, symbols.into()).unwrap().probability().to_f64());
        assert_eq!(program.contains("has no End"), draft.has_end());
        assert_eq!(program.contains("no silent states"), draft.has_silent_states());
    }
}

#[test]
fn code_says_where_its_library_differs() {
    let program = |library: Library, name: &str, sequence: &str| {
        let draft = example(name);
        library.program(
            &draft.validate().unwrap(),
            &read_sequence(sequence, draft.alphabet()).unwrap(),
        )
    };
    assert!(
        program(Library::Matlab, "casino", "66").contains("% MATLAB has no start distribution")
    );
    assert!(program(Library::Hmmlearn, "cpg-two-state", "ANT").contains("model = AsTyped("));
    assert!(program(Library::Hmmlearn, "casino", "66").contains("model = CategoricalHMM("));
    assert!(!program(Library::R, "casino", "6").contains("viterbi("));
    let odd = named(&["it's \"é\"\\"]).validate().unwrap();
    assert!(Library::R.program(&odd, &[]).contains(r#"c("it's \"\U000000e9\"\\")"#));
    assert!(Library::Matlab.program(&odd, &[]).contains(r#"{'it''s "é"\'}"#));
}
