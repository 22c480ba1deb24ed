use trellis_engine::model::StateId;
use trellis_engine::number::Arithmetic;
use trellis_engine::pair::{Pair, PairCell, PairModel, PairState, PairTables, Preset};
use trellis_engine::tables::{Algorithm, Cell, Decoding};
use trellis_engine::train::{Estimator, Pseudocounts, Rules, Tie};
use trellis_teaching::present::{
    Formulas, Letter, Math, Notation, NumberView, PairFormulas, TrainingFormulas, Worked,
};

use crate::random::Case;
use crate::support::*;

fn work(
    decoding: &Decoding,
    algorithm: Algorithm,
    cell: Cell,
    notation: &Notation,
    view: NumberView,
) -> Worked {
    Formulas::new(decoding, notation, view)
        .work(&decoding.explain(algorithm, cell, view.arithmetic()), 4)
}

fn squeezed(math: &Math) -> String {
    math.plain_text().replace(' ', "")
}

#[test]
fn each_notation_writes_its_own_letters() {
    let decoding = decode(&example("casino"), "3166");
    let formula = |notation: &Notation, column| {
        squeezed(
            &work(
                &decoding,
                Algorithm::Viterbi,
                cell(&decoding, "L", column),
                notation,
                NumberView::Probability,
            )
            .formula,
        )
    };
    let mut notations: Vec<Notation> = Notation::presets().collect();
    assert_eq!(
        notations.iter().map(|notation| formula(notation, 4)).collect::<Vec<_>>(),
        [
            "v_L(4)=e_L(6)·max_kv_k(3)a_kL",
            "δ_4(L)=b_L(6)·max_kδ_3(k)a_kL",
            "v_L(4)=q_L(6)·max_kv_k(3)p_kL",
            "v(4,L)=e_L(6)·max_kv(3,k)p_k,L",
            "δ_L(4)=e_L,6·max_kδ_k(3)t_Lk",
            "m_1:4(L)=P(6|L)·max_km_1:3(k)P(L|k)",
        ]
    );
    assert_eq!(formula(&notations[1], 1), "δ_1(L)=b_L(3)·π_L");
    notations[0].set_letter(Letter::Transition, "T");
    assert_eq!(formula(&notations[0], 1), "v_L(1)=e_L(3)·T_Begin,L");
}

#[test]
fn the_formula_follows_the_number_view() {
    let decoding = decode(&example("gattaca"), "GAT");
    for (algorithm, name, column, view, expected) in [
        (
            Algorithm::Viterbi,
            "Z1",
            2,
            NumberView::Log2,
            "log_2v_Z1(2)=log_2e_Z1(A)+max_k(log_2v_k(1)+log_2a_k,Z1)",
        ),
        (
            Algorithm::Forward,
            "Z1",
            2,
            NumberView::Ln,
            "lnf_Z1(2)=lne_Z1(A)+ln∑_kexp(lnf_k(1)+lna_k,Z1)",
        ),
        (Algorithm::Forward, "Z1", 2, NumberView::Scaled, "f̂_Z1(2)=e_Z1(A)·∑_kf̂_k(1)a_k,Z1÷s_2"),
        (Algorithm::Forward, "End", 3, NumberView::Probability, "P(x)=∑_kf_k(3)a_k,End"),
        (Algorithm::Backward, "Z1", 2, NumberView::Probability, "b_Z1(2)=∑_la_Z1,le_l(T)b_l(3)"),
        (Algorithm::Backward, "Z1", 3, NumberView::Probability, "b_Z1(3)=a_Z1,End"),
        (
            Algorithm::Backward,
            "Begin",
            0,
            NumberView::Probability,
            "P(x)=b_Begin(0)=∑_la_Begin,le_l(G)b_l(1)",
        ),
        (Algorithm::Posterior, "Z1", 2, NumberView::Probability, "P(π_2=Z1|x)=f_Z1(2)b_Z1(2)÷P(x)"),
    ] {
        let worked =
            work(&decoding, algorithm, cell(&decoding, name, column), &Notation::default(), view);
        assert_eq!(squeezed(&worked.formula), expected);
    }
}

/// A pocket calculator: it reads a formula from left to right, with the usual precedence.
fn calculate(math: &Math) -> f64 {
    match math {
        Math::Number(text) => retype(text),
        Math::Marked(_, _, inner) => calculate(inner),
        Math::Fraction(parts) => calculate(&parts[0]) / calculate(&parts[1]),
        Math::Sup(parts) => calculate(&parts[0]).powf(calculate(&parts[1])),
        Math::Row(parts) => match &parts[..] {
            [Math::Operator("("), inner, Math::Operator(")")]
            | [Math::Operator("=" | "≈"), inner] => calculate(inner),
            [Math::Name(name), Math::Row(bracketed)] if name == "max" => {
                let Math::Row(arguments) = &bracketed[1] else { panic!("{math:?}") };
                arguments.iter().step_by(2).map(calculate).fold(f64::NEG_INFINITY, f64::max)
            }
            [Math::Name(name), argument] if name == "exp" => calculate(argument).exp(),
            [Math::Name(name), _, argument] if name == "ln" => calculate(argument).ln(),
            [Math::Sub(log), _, argument] => calculate(argument).log(calculate(&log[1])),
            [first, rest @ ..] => {
                rest.chunks(2).fold(calculate(first), |so_far, next| match next[0] {
                    Math::Operator("+") => so_far + calculate(&next[1]),
                    Math::Operator("−") => so_far - calculate(&next[1]),
                    Math::Operator("×") => so_far * calculate(&next[1]),
                    Math::Operator("÷") => so_far / calculate(&next[1]),
                    _ => panic!("{math:?}"),
                })
            }
            [] => panic!("an empty row"),
        },
        _ => panic!("{math:?}"),
    }
}

fn retype(text: &str) -> f64 {
    let lower = |c: char| {
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁻−"
            .chars()
            .zip("0123456789--".chars())
            .find(|(up, _)| *up == c)
            .map_or(c, |(_, down)| down)
    };
    text.replace("×10", "e")
        .replace('∞', "inf")
        .chars()
        .map(lower)
        .collect::<String>()
        .parse()
        .unwrap()
}

#[test]
fn every_stage_survives_a_calculator() {
    let examples = [
        ("casino", "3166662154"),
        ("gattaca", "GATTACA"),
        ("cpg", "CGCGTA"),
        ("silent-loop", "ATG"),
    ];
    let examples = examples.map(|(name, x)| decode(&example(name), x));
    let (mut stages, mut misses) = (0, Vec::new());
    for decoding in examples.into_iter().chain((0..60).map(|seed| Case::new(seed).decoding())) {
        for (algorithm, cell) in filled_cells(&decoding) {
            for view in [
                NumberView::Probability,
                NumberView::Fraction,
                NumberView::Ln,
                NumberView::Log2,
                NumberView::Scaled,
            ] {
                let worked = work(&decoding, algorithm, cell, &Notation::default(), view);
                let shown = calculate(worked.stages.last().unwrap());
                let last_place = if view.log_name().is_some() {
                    1e-4
                } else {
                    10f64.powf(shown.log10().floor() - 3.0)
                };
                let claims_exact =
                    worked.stages.iter().all(|stage| squeezed(stage).starts_with('='));
                let slack = if claims_exact {
                    1e-12 * shown.abs().max(last_place) + 1e-15
                } else {
                    0.500_001 * last_place
                };
                for stage in &worked.stages {
                    stages += 1;
                    let got = calculate(stage);
                    if !(got == shown || (got - shown).abs() <= slack) {
                        misses.push(format!("{} gives {got}, not {shown}", stage.plain_text()));
                    }
                }
            }
        }
    }
    assert!(stages > 10_000);
    assert_eq!(misses, [""; 0]);
}

#[test]
fn a_state_that_cannot_emit_the_symbol_has_exactly_zero() {
    let decoding = decode(&example("cpg"), "CG");
    let (cell, notation) = (cell(&decoding, "T+", 2), Notation::default());
    let worked = work(&decoding, Algorithm::Viterbi, cell, &notation, NumberView::Probability);
    let line: String = worked.stages.iter().map(squeezed).collect();
    assert!(line.ends_with("=0×0.02348=0"), "{line}");
}

#[test]
fn formulas_use_delta_unless_the_notation_has_it_for_viterbi() {
    let pair = Pair::read(&PairModel::preset(Preset::Dna), "CAGT", "CGT").unwrap();
    let tables = PairTables::new(&pair).unwrap();
    let explanation = tables.explain(
        Algorithm::Viterbi,
        Some(PairCell { state: PairState::X, i: 2, j: 1 }),
        Arithmetic::Wide,
    );
    let written = |preset| {
        let notation = Notation::presets().nth(preset).unwrap();
        PairFormulas::new(&tables, &notation, NumberView::Probability)
            .work(&explanation, 4)
            .formula
            .plain_text()
    };
    assert_eq!(written(0), "v_X(2,1) = q(A) · max(v_M(1,1) δ ; v_X(1,1) ε)");
    assert_eq!(written(1), "δ_2,1(X) = q(A) · max(δ_1,1(M) a_MX ; δ_1,1(X) a_XX)");
}

#[test]
fn a_division_shows_its_tied_counts_and_its_pseudocounts() {
    let draft = example("casino");
    let mut rules = Rules::default();
    (rules.pseudocounts, rules.ties) =
        (Pseudocounts::Each(1.0), vec![Tie::Transitions(vec![StateId(0), StateId(1)])]);
    rules.locks.insert(parameter(&draft, "L emits 6"));
    let estimator = Estimator::new(&draft, &rules, &[]).unwrap();
    let counts = [1, 0, 7, 1, 2, 3, 0, 0, 0, 0, 0, 0, 4, 1, 0, 0, 0, 9].map(f64::from);

    let division =
        estimator.division(parameter(&draft, "F → L"), &counts, &estimator.start()).unwrap();
    let equation = TrainingFormulas::new(&draft, &Notation::default(), 4).division(&division);
    assert_eq!(equation.numbers.plain_text(), " = (4 + 1) / (10 + 5) ≈ 0.3333");
}
