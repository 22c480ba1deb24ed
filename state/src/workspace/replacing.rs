//! Replacing is not editing. What takes the place of the user's data, pair or alignment goes on in a new
//! entry of My models, and the entry before keeps what they made.

use std::rc::Rc;

use trellis_engine::model::Edit;

use super::examples::Example;
use super::open::stand_in;
use super::{Action, DataFile, Document, Parts, Snapshot, Workspace};

/// The sequences and paths that were simulated last. A scene does not say where its own came from.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Simulated {
    sequence: Option<Rc<str>>,
    paths: Option<Rc<str>>,
}

impl Document {
    /// A file that the worker reads does not count: it is still on the disk, and can be a chromosome.
    fn has_only_copy_of_sequence(&self, simulated: &Simulated) -> bool {
        if let Some(file) = &self.file {
            return file.is_pasted();
        }
        let text = &*self.sequence;
        !(text.trim().is_empty()
            || self.true_path.is_some()
            || simulated.sequence.as_deref() == Some(text)
            || Example::at_hand().any(|example| example.sequence() == text)
            || self.alignment.iter().any(|own| own.recipe.row_sequences().contains(text))
            || text == stand_in(&self.draft))
    }

    fn has_own_paths(&self, simulated: &Simulated) -> bool {
        let given = self.example.and_then(|example| example.paths.as_deref());
        ![None, given, simulated.paths.as_deref()].contains(&self.paths.as_deref())
    }

    fn loses_pasted_annotation_in(&self, next: &Self) -> bool {
        self.annotation.as_ref().is_some_and(DataFile::is_pasted)
            && self.annotation != next.annotation
    }

    fn loses_alignment_in(&self, next: &Self) -> bool {
        self.own_alignment().zip(next.alignment.as_ref()).is_some_and(|(own, next)| {
            own.recipe.text != next.recipe.text
                && own.recipe.row_sequences().is_disjoint(&next.recipe.row_sequences())
        })
    }
}

impl Workspace {
    /// Whether an action can put something in place of work in the open entry.
    pub(super) fn is_replacing(&self, action: &Action) -> bool {
        match action {
            Action::Edit(Edit::SetAlphabet(alphabet)) => {
                alphabet.is_numbers() != self.document.draft.alphabet().is_numbers()
            }
            Action::SetSequences(text) => !self.document.keeps_a_sequence_in(text),
            // These go back to how an entry was.
            Action::Undo | Action::Redo | Action::Restore(_) | Action::OpenLink(_) => false,
            _ => action.parts().meets(Parts::ENTRY),
        }
    }

    pub(super) fn take_simulated(&mut self, document: Document) {
        let (sequence, paths) = (Some(Rc::clone(&document.sequence)), document.paths.clone());
        self.simulated = Simulated { sequence, paths };
        self.change(document);
    }

    /// Runs after such an action, with the scene and the simulation from before it.
    pub(super) fn keep_what_was_replaced(&mut self, before: &Snapshot, simulated: &Simulated) {
        let (old, new) = (before.own().document, &self.document);
        if old.id != new.id || self.is_visiting() || self.away() != (false, false) {
            return;
        }
        let has_other_data = (&old.sequence, &old.file) != (&new.sequence, &new.file);
        // The bar under a view's example says that the user's work stays as it is.
        let breaks_promise = has_other_data && before.example_of.is_some();
        let loses_emissions =
            old.draft.alphabet().is_numbers() != new.draft.alphabet().is_numbers();
        if ((breaks_promise || loses_emissions) && !old.is_untouched())
            || (has_other_data && old.has_only_copy_of_sequence(simulated))
            || (old.paths != new.paths && old.has_own_paths(simulated))
            || old.loses_pasted_annotation_in(new)
            || old.pair.is_lost_in(&new.pair)
            || old.loses_alignment_in(new)
        {
            let notice = self.notice.take();
            self.keep_as_new_entry();
            self.notice = notice;
        }
    }
}
