use trellis_analysis::chain::{Chain, ChainError, Counts, Walk, half_as_model};
use trellis_analysis::tracks::PairScores;
use trellis_engine::formats::{read_model, write_model};
use trellis_engine::model::{Alphabet, Draft, Pooling};
use trellis_engine::tracks::Kernel;

use crate::support::{assert_close, bundled, decode, example, long, node};

fn walk(draft: &Draft, text: &str) -> Walk {
    let scores = PairScores::of_halves(draft, None).unwrap();
    Walk::along(&scores, &long(draft, text), 0..usize::MAX).unwrap().finish()
}

fn estimate(texts: &[&str], order: usize, pseudocount: f64) -> Chain {
    let dna = example("cpg");
    let sequences: Vec<_> = texts.iter().map(|text| long(&dna, text)).collect();
    let sequences: Vec<_> = sequences.iter().collect();
    Chain::new(Counts::of(&sequences, dna.alphabet(), order).unwrap().finish(), pseudocount)
        .unwrap()
}

fn human_dna() -> String {
    bundled("data/Z69719.fa").lines().skip(1).collect::<String>().to_uppercase()
}

#[test]
fn log_odds_table_is_the_published_one() {
    // Durbin et al. print these from unrounded tables, which moves the third place.
    let published = [
        [-0.740, 0.419, 0.580, -0.803],
        [-0.913, 0.302, 1.812, -0.685],
        [-0.624, 0.461, 0.331, -0.730],
        [-1.169, 0.573, 0.393, -0.679],
    ];
    let scores = PairScores::of_halves(&example("cpg"), None).unwrap();
    for from in scores.alphabet().symbols() {
        for to in scores.alphabet().symbols() {
            let expected = published[from.index()][to.index()];
            assert!((scores.bits(from, to).unwrap() - expected).abs() < 0.0055, "{from:?} {to:?}");
        }
    }
}

#[test]
fn walk_adds_up_the_pairs() {
    let (ac, cg, gt) =
        ((0.274f64 / 0.205).log2(), (0.274f64 / 0.078).log2(), (0.125f64 / 0.208).log2());
    let walk = walk(&example("cpg"), "ACGT");
    assert_eq!((walk.steps[0].bits, walk.steps[0].total), (None, 0.0));
    assert_close(walk.steps[2].bits.unwrap(), cg);
    assert_close(walk.steps[2].total, ac + cg);
    assert_close(walk.bits_per_symbol().unwrap(), (ac + cg + gt) / 4.0);
    assert_eq!(walk.odds_text(), "2.82");
}

#[test]
fn walk_keeps_its_total_and_its_pair_across_pauses() {
    let draft = example("cpg");
    let (scores, x) =
        (PairScores::of_halves(&draft, None).unwrap(), long(&draft, &"CG".repeat(200_000)));
    let walk = Walk::along(&scores, &x, 300_000..300_002).unwrap().finish();
    let lap = (0.274f64 / 0.078).log2() + (0.339f64 / 0.246).log2();
    assert_eq!((walk.steps.len(), walk.steps[0].position), (2, 300_001));
    assert!((walk.steps[0].total - 150_000.0 * lap).abs() < 1e-4);
}

#[test]
fn pairs_with_an_ambiguity_code_score_nothing() {
    let draft = example("cpg");
    assert_close(walk(&draft, "CGNNNNNNNNNNNNCRCG").bits, 2.0 * (0.274f64 / 0.078).log2());
    assert_eq!(walk(&draft, "NN").bits_per_symbol(), None);
    assert_eq!(walk(&draft, "").bits_per_symbol(), None);
}

#[test]
fn chains_without_a_memory_score_the_first_symbol_too() {
    let draft = example("casino");
    let scores = PairScores::of_halves(&draft, draft.pools(Pooling::Groups).get(1)).unwrap();
    let walk = Walk::along(&scores, &long(&draft, "616"), 0..0).unwrap().finish();
    assert_close(walk.bits, (0.5f64 * 0.1 * 0.5 * 216.0).log2());
}

#[test]
fn two_halves_as_models_give_the_walk_as_their_log_odds() {
    for (name, text) in [("cpg", "TACGCGCGATTA"), ("casino", "6616234")] {
        let draft = example(name);
        let scores = PairScores::of_halves(&draft, None).unwrap();
        let [plus, minus] = [true, false]
            .map(|half| decode(&half_as_model(&scores, half).unwrap(), text).probability());
        assert!(((plus.to_f64() / minus.to_f64()).log2() - walk(&draft, text).bits).abs() < 1e-10);
    }
}

#[test]
fn no_word_spans_two_sequences_or_an_ambiguity_code() {
    let chain = estimate(&["ACAC", "GANACG"], 2, 0.0);
    let after_ac = chain.row(1).unwrap();
    assert_eq!((&after_ac.context[..], after_ac.counts), ("AC", vec![1, 0, 1, 0]));
    assert_eq!(after_ac.successors, ["CA", "CC", "CG", "CT"]);
    assert_eq!((chain.counts().words(), chain.counts().ambiguous()), (3, 1));
    assert_eq!((chain.contexts(), chain.unseen_contexts(), chain.parameters()), (16, 14, 48));
    assert_close(chain.bits_per_symbol().unwrap(), 2.0 / 3.0);
}

#[test]
fn pseudocounts_go_on_every_entry() {
    let chain = estimate(&["AAAC"], 1, 0.5);
    assert_eq!(chain.row(0).unwrap().probabilities, [0.5, 0.3, 0.1, 0.1]);
    let draft = estimate(&["AAAC"], 1, 1.0).to_draft().unwrap();
    assert_eq!(draft.transition(node(&draft, "A"), node(&draft, "C")).as_str(), "2/7");
}

#[test]
fn unseen_context_is_uniform() {
    for text in ["", "NNN", "ACG"] {
        let chain = estimate(&[text], 3, 0.0);
        assert_eq!(chain.row(6).unwrap().probabilities, [0.25; 4]);
        assert_eq!(chain.bits_per_symbol(), None);
        assert!(chain.to_draft().unwrap().uneven_rows().is_empty());
    }
}

#[test]
fn model_of_a_chain_gives_the_chains_probability() {
    let training = &human_dna()[..6_000];
    let count = |word: &str| {
        (0..training.len()).filter(|&at| training[at..].starts_with(word)).count() as f64
    };
    let x = "GATTACACGCGTTAGC";
    for order in 0..=5 {
        let words = (training.len() + 1 - order) as f64 + 4f64.powi(order as i32);
        let mut expected = if order == 0 { 1.0 } else { (count(&x[..order]) + 1.0) / words };
        for end in order..x.len() {
            let context = &x[end - order..end];
            let row: f64 =
                "ACGT".chars().map(|base| count(&format!("{context}{base}")) + 1.0).sum();
            expected *= (count(&x[end - order..=end]) + 1.0) / row;
        }
        let draft =
            read_model(&write_model(&estimate(&[training], order, 1.0).to_draft().unwrap()))
                .unwrap();
        assert_eq!(draft.state_ids().len(), 4usize.pow(order as u32));
        assert_close(decode(&draft, x).probability().to_f64(), expected);
        let kernel = Kernel::new(&draft.validate().unwrap());
        assert_close(kernel.probability(&long(&draft, x)).unwrap().to_f64(), expected);
    }
}

#[test]
fn chains_past_a_limit_are_refused() {
    let count = |symbols: &str, order| {
        Counts::of(&[], &Alphabet::read(symbols).unwrap(), order).map(|job| job.finish())
    };
    let draft = |symbols, order| Chain::new(count(symbols, order)?, 0.0)?.to_draft();
    assert_eq!(count("H T", 6), Err(ChainError::HighOrder(6)));
    assert_eq!(
        count("0 1 2 3 4 5 6 7 8 9", 5),
        Err(ChainError::TooManyEntries { order: 5, symbols: 10 })
    );
    assert_eq!(draft("1 2 3 4 5 6", 4), Err(ChainError::TooManyStates(1296)));
    assert!(matches!(draft("E n d", 3), Err(ChainError::StateName(_))));
    for pseudocount in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(
            Chain::new(count("H T", 1).unwrap(), pseudocount),
            Err(ChainError::Pseudocount(_))
        ));
    }
}
