//! A learner's answers to a set, as a text to hand in or to keep.

use trellis_state::workspace::practice::answers::{Answers, Round};
use trellis_teaching::exercise::Exercise;

use super::set::Slot;
use super::text;

pub fn record(head: String, slots: &[Slot], answers: impl Fn(&Slot) -> Answers) -> String {
    let mut lines = vec![head];
    for (index, slot) in slots.iter().enumerate() {
        let Answers { earlier, round, .. } = answers(slot);
        for (number, round) in earlier.iter().chain([&round]).enumerate() {
            let Ok(exercise) = slot.exercise(number) else { continue };
            let title = text::record_title(slot.topic, slot.seed(number));
            lines.push(text::record_round(
                index + 1,
                &title,
                round.score(),
                exercise.blanks.len(),
                round.is_shown,
            ));
            lines.extend(exercise.statement.first().cloned());
            lines.extend(responses(&exercise, round));
        }
    }
    lines.join("\n") + "\n"
}

fn responses(exercise: &Exercise, round: &Round) -> impl Iterator<Item = String> {
    exercise.mark(&round.texts()).into_iter().enumerate().map(|(index, mark)| {
        let (response, label) = (round.response(index), exercise.blanks[index].label.plain_text());
        let first = response
            .tries
            .first()
            .map(|(first, _)| first.as_str())
            .filter(|first| *first != response.text);
        text::record_line(&label, &response.text, mark.verdict, first, response.hints)
    })
}
