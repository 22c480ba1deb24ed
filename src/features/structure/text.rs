//! The sentences of the Structure view.

use trellis_analysis::structure::{
    Bic, Change, CountedRow, Description, Ending, Material, Rhythm, Score, Step,
};
use trellis_engine::model::{Draft, Noun, RowId};
use trellis_engine::number::grouped;
use trellis_state::text::count;
use trellis_state::workspace::Approach;
use trellis_teaching::narration::Wording;

use crate::features::training::text::signed;

pub const RIMS: &str = "A rim shows what its state emits:";
pub const FAVOURITES: &str = "The letter is what it emits most above the average.";
pub const SCORE_CHART: &str = "The score, where higher is better";
pub const STEP_AXIS: &str = "Step";
pub const DISTANCE_AXIS: &str = "Distance";
pub const ECHO_CHART: &str = "Echo: P(same symbol) above chance";
pub const FORWARD: &str = "The forward algorithm gives ln P(x) for each sequence, and these are added. Use this model to see its tables.";
pub const COUNTED_ROWS: &str = "A row with n choices, taken c times each and C times in all, adds ln((n − 1)! Π c! / (C + n − 1)!). That averages over all the probabilities it could have. A row with one choice adds 0.";

pub fn number(value: f64) -> String {
    // Adding 0 turns −0 into 0.
    signed((value * 100.0).round() / 100.0 + 0.0, 2)
}

pub fn gain(value: f64) -> String {
    format!("{}{}", if value >= 0.005 { "+" } else { "" }, number(value))
}

pub fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

fn counted(number: usize, one: &str, many: &str) -> String {
    format!("{} {}", grouped(number), if number == 1 { one } else { many })
}

fn states(number: usize) -> String {
    counted(number, "state", "states")
}

pub fn place(index: usize, last: usize, size: usize) -> String {
    format!("Step {index} of {last}: {}", states(size))
}

pub fn point(index: usize, step: &Step) -> String {
    format!("Step {index}: {}, score {}", states(step.states), number(step.score.total))
}

pub fn goes_to(state: &str) -> String {
    format!("{state} goes to")
}

pub fn emits(state: &str) -> String {
    format!("{state} emits")
}

pub fn material(material: &Material, noun: &Noun) -> String {
    let (one, many) =
        if material.is_coding { ("gene (CDS)", "genes (CDS)") } else { ("sequence", "sequences") };
    let (sequences, offered) =
        (counted(material.sequences, one, many), count(material.offered, noun));
    if material.symbols < material.offered {
        format!("{sequences}: only the first {} of {offered}", grouped(material.symbols))
    } else {
        format!("{sequences}, {offered}")
    }
}

pub fn about_options(method: Approach) -> &'static str {
    match method {
        Approach::Merge => {
            "A heavier prior gives a smaller model. The lookahead is how many merges in a row may fail to beat the best score."
        }
        Approach::Grow => {
            "The lookahead is how many splits in a row may fail to beat the best score."
        }
        Approach::Wheel => {
            "Wheels with up to two states fewer or more are tried too. A file with CDS features gives those genes, and any other its whole sequences."
        }
    }
}

pub fn description(parts: &Description, ln_prior: f64) -> Vec<String> {
    let Description { arrows, targets, emissions, symbols, weight, .. } = parts;
    vec![
        format!(
            "−{weight} × ({arrows} ln {targets} + {emissions} ln {symbols}) ≈ {}",
            number(ln_prior)
        ),
        format!(
            "This is the length of the model written down, times the prior’s weight. Each of {arrows} arrows names one of {targets} targets, End included. Each emission names one of {symbols} signs: a symbol, or the end of the list."
        ),
    ]
}

pub fn counted_row(draft: &Draft, row: &CountedRow) -> String {
    let orders: Vec<String> = row.counts.iter().map(|count| format!("{count}!")).collect();
    let working = format!(
        "ln({}! × {} / {}!) ≈ {}",
        row.counts.len() - 1,
        orders.join(" "),
        row.span,
        signed(row.ln_probability, 3)
    );
    match row.row {
        RowId::Transitions(from) => format!("From {}: {working}", draft.node_name(from)),
        RowId::Emissions(state) => format!("{} emits: {working}", draft.state(state).name()),
        _ => working,
    }
}

pub fn penalty(bic: &Bic, penalty: f64) -> Vec<String> {
    vec![
        format!("−½ × {} × ln {} ≈ {}", bic.parameters, grouped(bic.symbols), number(penalty)),
        "This is the penalty of BIC: half the number of free probabilities, times ln of the data’s length. A row has one free probability fewer than it has entries to train.".into(),
    ]
}

/// How a step came about. `before` is the model of the step before.
pub fn change(step: &Step, before: &Draft, method: Approach, is_last: bool) -> Wording {
    let (size, total) = (states(step.states), number(step.score.total));
    let (title, sentence) = match &step.change {
        Change::Samples(samples) => (
            "One state for each symbol".into(),
            format!("The model takes in {}, each as a chain from Begin to End, and has {size}. Such chains fit their samples perfectly, but are long to describe and produce nothing new. The score is {total}.", counted(*samples, "sample", "different samples")),
        ),
        Change::Merge(pairs) => {
            let [kept, gone] = pairs[0].states.map(|state| before.state(state).name());
            (format!("{gone} has merged into {kept}"), format!("{kept} now has the arrows and the counts of both."))
        }
        Change::Start if method == Approach::Wheel => (
            format!("An untrained wheel of {size}"),
            "A path starts anywhere. From each state it moves on, skips one, or seldom stays. The emissions are random.".into(),
        ),
        Change::Start => (
            format!("{size}, joined in every way"),
            format!("Growing starts small, with random numbers. The score is {total}: the fit to the data, less a penalty for every free number."),
        ),
        Change::Train(rounds) => (
            format!("After {} of training", counted(*rounds, "more round", "more rounds")),
            "Baum-Welch has changed the numbers, and kept the shape.".into(),
        ),
        Change::Prune(arrows) => (
            format!("Pruned {}", counted(arrows.len(), "weak arrow", "weak arrows")),
            if step.states < before.state_ids().len() {
                format!("What no path can reach any more has gone too, which leaves {size}.")
            } else {
                "The other arrows of each row share what these had.".into()
            },
        ),
        Change::Split(most) => (
            format!("{} has split in two", before.state(most[0].state).name()),
            "The copy emits and leaves as the original does, and the two share every arrow that led in. So the model fits no better until training tells them apart.".into(),
        ),
        Change::Resize => (format!("For comparison, a wheel of {size}"), format!("Trained on the same data, it scores {total}.")),
        Change::Shuffle => (
            "The control: shuffled data".into(),
            format!("A wheel of {size} was trained on the same symbols in a random order, and scores {total}."),
        ),
        Change::Single if is_last => (
            format!("The best model has {size}"),
            format!("A single state knows only how common each symbol is, and scores {total}. No larger model gained enough in fit to pay for its free numbers, so these data are too few or too even to show hidden states."),
        ),
        Change::Single => (
            "For comparison, a single state".into(),
            format!("It knows only how common each symbol is, and scores {total}."),
        ),
        Change::Return(index) if method == Approach::Wheel => (format!("The best wheel has {size}"), format!("This is the wheel of step {index} again. No other on these data beat its score of {total}.")),
        Change::Return(index) => (format!("The best model has {size}"), format!("This is the model of step {index} again. Nothing beat its score of {total}.")),
        _ => (size, String::new()),
    };
    Wording { title, sentence }
}

pub fn scores(before: &Score, after: &Score) -> String {
    let [size, fit, _] = after.gains(before).map(gain);
    format!(
        "The score goes from {} to {}: {size} for the model’s size, and {fit} for its fit.",
        number(before.total),
        number(after.total)
    )
}

/// What leads on from `now`, whose model is `draft`.
pub fn next(next: &Step, now: &Step, draft: &Draft) -> String {
    match &next.change {
        Change::Merge(pairs) => {
            let [kept, gone] = pairs[0].states.map(|state| draft.state(state).name());
            if next.score.total < now.score.total {
                format!(
                    "Next: every merge lowers the score. {kept} and {gone} lose least, and are merged in case a later merge wins it back."
                )
            } else {
                format!("Next: merge {kept} and {gone}. No pair gains more.")
            }
        }
        Change::Samples(_) => {
            "Next: there is room for more samples now. More data will lower the score.".into()
        }
        Change::Train(_) if matches!(now.change, Change::Split(_)) => {
            "Next: nudge the two apart at random, and train.".into()
        }
        Change::Train(_) => "Next: train with Baum-Welch.".into(),
        Change::Prune(_) => "Next: prune the dashed arrows, which are hardly used.".into(),
        Change::Split(most) => format!(
            "Next: split {}. It has the most arrows, and of such states it emits most.",
            draft.state(most[0].state).name()
        ),
        Change::Single => {
            "Next: try a single state, to see whether hidden states pay at all.".into()
        }
        Change::Resize => format!("Next: try a wheel of {}.", states(next.states)),
        Change::Shuffle => {
            "Next: shuffle the data, to see whether a wheel finds a period in anything.".into()
        }
        Change::Return(index) => {
            format!("Next: go back to step {index}, which had the best score.")
        }
        _ => String::new(),
    }
}

/// `rhythm` is that of the model that the search has settled on, if it is a wheel.
pub fn ending(ending: Ending, method: Approach, rhythm: Option<&Rhythm>) -> String {
    match ending {
        Ending::NoGain(tries) if method == Approach::Merge => format!(
            "The search stopped after {} without a better score.",
            counted(tries, "merge", "merges")
        ),
        Ending::NoGain(tries) => format!(
            "The search stopped after {} without a better score.",
            counted(tries, "split", "splits")
        ),
        Ending::OneState => "The search stopped when one state was left.".into(),
        Ending::MostStates => {
            "The search stopped at its limit of states. A larger model might score better.".into()
        }
        _ if rhythm.is_some_and(|rhythm| rhythm.lead <= 0.0) => "Go by none of these wheels: a single state scores better than each. Try more data, or another size.".into(),
        _ if rhythm.is_some_and(|rhythm| rhythm.period.is_none()) => "The best wheel has found no period, so go by none that a lower one shows. A longer period needs a larger wheel.".into(),
        _ => "Go by this one. A wheel of a size that does not suit the data can keep a time of its own, but it scores lower.".into(),
    }
}

pub fn wheel_name(step: &Step) -> String {
    if step.change == Change::Shuffle {
        format!("{}, shuffled", step.states)
    } else {
        states(step.states)
    }
}

pub fn period(rhythm: &Rhythm) -> String {
    rhythm.period.map_or("none".into(), |period| period.to_string())
}

pub fn rhythm(rhythm: &Rhythm) -> String {
    let lead = number(rhythm.lead.abs());
    match rhythm.period {
        Some(period) => format!(
            "Its period is {period}: the echo peaks there and again at twice that, and it scores {lead} above a single state."
        ),
        None if rhythm.lead > 0.0 => format!(
            "It scores {lead} above a single state, but shows no period: the echo has no peak that repeats."
        ),
        None => format!("No period counts, since it scores {lead} below a single state."),
    }
}

pub fn echo_at(distance: usize, echo: f64) -> String {
    format!("At distance {distance}: {}", signed(echo, 4))
}

pub const SIZE_COLUMNS: [&str; 5] = ["States", "Free numbers", "ln P", "BIC", "Held out"];
pub const SIZES_AXIS: &str = "States: ln P above, BIC below";
pub const BIC: &str = "BIC = ln P − (free numbers / 2) × ln L";
pub const ABOUT_SIZES: &str = "Each size is trained from five random starts, and the best counts.";

pub fn use_size(states: usize) -> String {
    format!("Use the model of size {states}")
}

pub fn sizes(best: [Option<usize>; 2], has_collapse: bool) -> trellis_teaching::narration::Wording {
    let title = match best {
        [Some(bic), Some(held_out)] if bic == held_out => {
            format!("How many states? BIC and the held-out data both say {bic}")
        }
        [Some(bic), Some(held_out)] => {
            format!("How many states? BIC says {bic}, and the held-out data {held_out}")
        }
        [bic, _] => format!("How many states? BIC says {}", bic.unwrap_or(1)),
    };
    let collapse = if has_collapse {
        " A size with * has a state that collapses onto one number, and does not count."
    } else {
        ""
    };
    let doubt = if best[1].is_some() && best[0] != best[1] {
        " The two can differ, as when that fifth is short or stays in one state. Then go by BIC, and by what the states would mean."
    } else {
        ""
    };
    trellis_teaching::narration::wording(
        title,
        format!(
            "More states can always fit better, so ln P cannot choose. BIC charges for each free number. The held-out score is ln P of the last fifth, for each position, after training on the rest.{doubt}{collapse}"
        ),
    )
}
