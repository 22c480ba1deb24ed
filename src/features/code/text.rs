//! The sentences of the Code pane and of the kit's dialog.

use trellis_teaching::code::Language;

pub const LANGUAGES: [(Language, &str); 3] =
    [(Language::Pseudocode, "Pseudocode"), (Language::Python, "Python"), (Language::R, "R")];

pub const WHAT_CODE_IS: &str = "Show or hide the algorithm as code";
pub const WHAT_COPY_DOES: &str = "Copy a whole program, with the model and the sequence";
pub const DOWNLOADED: &str = "This page cannot use the clipboard, so the program was downloaded.";
pub const WITHOUT_CODE: &str = "Turn the Code pane off for those who open it";
pub const YOURS: &str = "Your program has ";
pub const RIGHT: &str = ", and it should be ";
pub const PLAIN_ROUND: &str =
    "This is a plain round. It leaves out this run’s method, pseudocounts, locks and ties.";
pub const DATA_IN_FILE: &str =
    "A copied program holds its data, and these are in a large file. Use a shorter sequence.";

pub const WRITE_IT: &str = "Write it yourself, with tests";
pub const ABOUT_KIT: &str = "The kit has five empty functions to write: Viterbi, forward, backward, the posterior and a round of Baum-Welch. Unlike the listings, they take the model as arguments, and always return logs for a table of v, f or b.";
pub const ABOUT_TESTS: &str = "The tests need no network and no package. A failure names the first wrong cell and its cause, and links to that cell here.";
pub const ADD_OWN: &str = "Add the open model and sequence as a case";

pub fn copied(language: Language) -> &'static str {
    match language {
        Language::R => {
            "Copied, with the model and the data. Save it as a file, and run that with Rscript."
        }
        _ => "Copied, with the model and the data. Save it as a file, and run that with python3.",
    }
}

pub fn file_name(language: Language) -> &'static str {
    if language == Language::R { "algorithm.R" } else { "algorithm.py" }
}

pub fn kit_folder(language: Language) -> &'static str {
    if language == Language::R { "hmm-kit-r" } else { "hmm-kit-python" }
}

/// The file to write in, and the command that tests it.
pub fn kit_steps(language: Language) -> (&'static str, &'static str) {
    if language == Language::R {
        ("hmm.R", "Rscript test_hmm.R")
    } else {
        ("hmm.py", "python3 test_hmm.py")
    }
}

pub const FOLLOW_POINTERS: &str =
    "The traceback starts at the largest last cell, and follows each cell’s pointer from there.";
