//! Replacing is not editing. What takes the place of the user's data or pair goes on in a new entry of
//! My models, and the entry before keeps what they made.

use trellis_engine::formats::write_sequence;
use trellis_engine::profile::AlignmentFile;

use super::examples::Example;
use super::open::stand_in;
use super::{Action, Document, Origin, PairEdit, Snapshot, Workspace, names};

impl Action {
    /// Whether it can put other data, or another pair, into the open entry.
    pub(crate) fn replaces(&self) -> bool {
        matches!(
            self,
            Self::OpenFile { .. }
                | Self::OpenText { .. }
                | Self::OpenFiles(_)
                | Self::UseFile(_)
                | Self::Simulate { .. }
                | Self::SimulateSet { .. }
                | Self::PlantMotif(..)
                | Self::BuildProfile(_)
                | Self::UseProfile(_)
                | Self::DecodeRow(..)
                | Self::EditPair(PairEdit::Example(_) | PairEdit::UseModel(_))
        )
    }
}

impl Document {
    fn is_simulated(&self) -> bool {
        let first_name = self.sequence.strip_prefix('>').unwrap_or_default();
        self.true_path.is_some()
            || [names::SAMPLE, names::PLANTED].iter().any(|name| first_name.starts_with(name))
    }

    fn is_a_row_of_its_alignment(&self) -> bool {
        let file = self.alignment.as_ref().map(|own| AlignmentFile::read(&own.recipe.text, None));
        let Some(Ok(AlignmentFile { alignment, .. })) = file else { return false };
        (alignment.rows().iter())
            .any(|row| write_sequence(&row.sequence(), alignment.alphabet()) == *self.sequence)
    }

    /// A file that the worker reads does not count: it is still on the disk, and can be a chromosome.
    fn has_only_copy_of_sequence(&self) -> bool {
        let text = &*self.sequence;
        !(text.trim().is_empty()
            || self.is_simulated()
            || Example::at_hand().any(|example| example.sequence() == text)
            || self.is_a_row_of_its_alignment()
            || text == stand_in(&self.draft))
    }

    fn has_own_paths(&self) -> bool {
        let given = self.example.and_then(|example| example.paths.as_deref());
        self.paths.as_deref().is_some_and(|paths| Some(paths) != given) && !self.is_simulated()
    }
}

impl Workspace {
    /// Runs after an action that [replaces](Action::replaces).
    pub(super) fn keep_what_was_replaced(&mut self, before: &Snapshot) {
        let (old, new) = (before.own().document, &self.document);
        if old.id != new.id || self.is_visiting() || self.away() != (false, false) {
            return;
        }
        // The bar under a view's example says that the user's work stays as it is.
        let is_promised = before.example_of.is_some() && !old.is_untouched();
        let has_other_data = (&old.sequence, &old.file) != (&new.sequence, &new.file);
        if (has_other_data && (is_promised || old.has_only_copy_of_sequence()))
            || (old.paths != new.paths && old.has_own_paths())
            || old.pair.is_lost_in(&new.pair)
        {
            let notice = self.notice.take();
            self.start_entry(Document { origin: Origin::Own, ..self.document.clone() });
            self.notice = notice;
        }
    }
}
