//! Looking at another model, while the user's own is put aside. `showing.rs` has the visits that a
//! view makes to its example.

use std::rc::Rc;

use trellis_engine::formats::write_sequence;
use trellis_engine::model::{Draft, Node};
use trellis_engine::train::Piece;

use super::{Cursor, Document, Parts, Screen, Setting, Snapshot, Tab, Workspace};

/// A cell of the tables of a model that training has come by.
#[derive(Clone, Debug, PartialEq)]
pub struct Visit {
    pub draft: Rc<Draft>,
    pub piece: Piece,
    pub node: Node,
    pub column: usize,
}

impl Snapshot {
    /// The scene as it will be once its latest visit has ended.
    pub(super) fn after_visit(&self) -> Self {
        let mut after = self.clone();
        if let Some(home) = &self.home {
            borrowed(self.example_of).copy(home, &mut after);
        }
        after
    }

    /// The user's own scene, behind all visits.
    pub fn own(&self) -> Self {
        if self.home.is_some() { self.after_visit().own() } else { self.clone() }
    }
}

fn borrowed(example_of: Option<Screen>) -> Parts {
    if example_of.is_some() { Parts::LENT } else { Parts::BORROWED }
}

impl Workspace {
    pub fn is_visiting(&self) -> bool {
        self.home.is_some()
    }

    /// The visit belongs to the entry of the user's own model, so it leaves none behind.
    fn start_visit(&mut self, document: Document) {
        let scene = self.saved();
        // A visit that starts from a view's example leads back to that.
        let home = if self.example_of.take().is_some() { scene } else { scene.after_visit() };
        self.home = Some(Rc::new(home));
        self.reset_for(&document.draft, self.settings.plot.clone());
        self.change(document);
    }

    pub(super) fn visit(&mut self, Visit { draft, piece, node, column }: Visit) {
        let mut document = Document { draft, record: piece.record, ..self.document.clone() };
        let mut offset = piece.range.start;
        let symbols = self.run.symbols.as_ref().ok().filter(|symbols| {
            piece.record == self.document.record && symbols.len() > piece.range.len()
        });
        if let Some(part) = symbols.and_then(|symbols| symbols.get(piece.range)) {
            (document, offset) =
                (document.with_sequence(&write_sequence(part, &self.run.alphabet)), 0);
        }
        self.start_visit(document);
        self.go_to(offset + column);
        self.wanted_cell = node.state().map(|_| (Some(node), offset + column)).or(self.wanted_cell);
        self.inspect_wanted();
    }

    /// Opens the forward table of a new sequence under a counted model.
    pub(super) fn visit_trial(&mut self, draft: Rc<Draft>, sequence: &str) {
        self.start_visit(Document { draft, ..self.document.with_sequence(sequence) });
        self.settings.set(Setting::Tab(Tab::Forward));
        self.put_cursors(Cursor::DONE);
    }

    pub(super) fn end_visit(&mut self) {
        if self.example_of.is_some() {
            self.left_examples.retain(|left| left.example_of != self.example_of);
            self.left_examples.push(Rc::new(Snapshot { home: None, ..self.saved() }));
        }
        if let Some(home) = self.home.clone() {
            self.take_parts(borrowed(self.example_of), &home);
        }
    }

    pub(super) fn keep_visit(&mut self) {
        if self.is_visiting() {
            self.keep_as_new_entry();
        }
    }
}
