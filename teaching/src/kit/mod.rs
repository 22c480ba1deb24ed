//! A starter file and its tests, for a student who writes the algorithms.
//!
//! The tests in `kit/` know no HMM. They compare with the numbers that are written here: the right
//! ones, and those that each known mistake gives.

mod cases;
mod expectations;

use std::collections::BTreeMap;

use serde_json::{Value, json};
use trellis_engine::number::grouped;
use trellis_engine::tables::Decoding;

use self::cases::Case;
use crate::code::Language;
use crate::export::code::{list, quoted};
use crate::limits::{EXERCISE_STATES, KIT_SYMBOLS};

/// Where `scripts/serve` has the app.
pub const LOCAL_SITE: &str = "http://127.0.0.1:8080/";

/// Why a model cannot be a case.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum KitError {
    #[error(
        "The kit’s functions know no End and no silent states, and this model has some. Use one without them."
    )]
    Shape,
    #[error("A case can have {EXERCISE_STATES} states, and this model has {0}. Use a smaller one.")]
    ManyStates(usize),
    #[error(
        "A case needs a sequence of 1 to {} symbols. Use one of that length.",
        grouped(KIT_SYMBOLS)
    )]
    Length,
    #[error(
        "The sequence has a code, such as N or ?, which has no column in the emissions. Use one without it."
    )]
    Ambiguous,
    #[error("The kit’s functions take symbols, and this model emits numbers.")]
    Numbers,
}

/// Refuses a model and a sequence that the kit's functions could not be given.
pub fn check_case(decoding: &Decoding) -> Result<(), KitError> {
    let (draft, states) = (decoding.draft(), decoding.draft().state_ids().len());
    if draft.alphabet().is_numbers() {
        Err(KitError::Numbers)
    } else if draft.has_end() || draft.has_silent_states() {
        Err(KitError::Shape)
    } else if states > EXERCISE_STATES {
        Err(KitError::ManyStates(states))
    } else if !(1..=KIT_SYMBOLS).contains(&decoding.length()) || !decoding.is_whole() {
        Err(KitError::Length)
    } else if decoding.sequence().iter().any(|&symbol| draft.alphabet().is_ambiguous(symbol)) {
        Err(KitError::Ambiguous)
    } else {
        Ok(())
    }
}

/// Each file's name and text. A failure links to the Trellis at `site`. `own` is one more case.
pub fn files(
    language: Language,
    site: &str,
    own: Option<&Decoding>,
) -> Result<[(&'static str, String); 3], KitError> {
    own.map(check_case).transpose()?;
    let mut advice = BTreeMap::new();
    let all = Case::usual().into_iter().chain(own.map(Case::own));
    let cases: Vec<Value> = all.map(|case| expectations::of(&case, &mut advice)).collect();
    let data = json!({"site": site.split('#').next(), "advice": advice, "cases": cases});
    Ok(if language == Language::R {
        [
            ("hmm.R", include_str!("../../kit/hmm.R").into()),
            ("test_hmm.R", include_str!("../../kit/test_hmm.R").into()),
            ("cases.R", in_r(&data) + "\n"),
        ]
    } else {
        [
            ("hmm.py", include_str!("../../kit/hmm.py").into()),
            ("test_hmm.py", include_str!("../../kit/test_hmm.py").into()),
            ("cases.json", format!("{data}\n")),
        ]
    })
}

/// R reads no JSON without a package. As in the JSON, nothing stands for the logarithm of 0.
fn in_r(value: &Value) -> String {
    match value {
        Value::Null => "-Inf".into(),
        Value::Bool(truth) => truth.to_string().to_uppercase(),
        Value::Number(number) => number.to_string(),
        Value::String(text) => quoted(text),
        Value::Array(items) => {
            let is_flat = items.iter().all(|item| !item.is_array() && !item.is_object());
            format!(
                "{}({})",
                if is_flat { "c" } else { "list" },
                list(items.iter().map(in_r), ",\n")
            )
        }
        Value::Object(fields) => {
            let fields =
                fields.iter().map(|(name, field)| format!("{} = {}", quoted(name), in_r(field)));
            format!("list({})", list(fields, ",\n"))
        }
    }
}
