//! Reading and writing models, sequences, annotation and paths.

mod annotation;
pub mod cells;
mod encoding;
mod entries;
mod export;
mod import;
mod model_reader;
mod model_writer;
mod numbers;
mod path;
mod read_error;
mod sequence;
mod sequence_error;
mod sniff;
mod stream;
mod symbols;

pub use annotation::{Annotation, AnnotationReader, AnnotationSniffer};
pub use encoding::{EncodingError, decode_text, decode_text_as, is_encoding_guessed};
pub use entries::EntryReader;
pub use export::{BedGraphWriter, Gff3Writer, write_bed, write_gff3};
pub use import::{
    Block, BlockRole, Choices, CopiedBlock, Grouping, ImportError, Imported, Importer, MatrixRole,
    Reading, StartRule, holds_model, join_parts, read_block, rosalind_sequence, split_names,
};
pub use model_reader::{ModelFileError, read_model};
pub use model_writer::write_model;
pub use numbers::{guess_tracks, read_numbers};
pub use path::{PathSketch, PathTextError, write_path};
pub use read_error::ReadError;
pub use sequence::{Record, read_sequence, read_spelt, split_records, write_sequence};
pub use sequence_error::SequenceError;
pub use sniff::{FileKind, sniff};
pub use stream::{sniff_inside, unpack};

/// The version of the file of a model of symbols.
const FORMAT: u64 = 1;
/// That of a model of numbers, which is the newest that this release reads.
const NUMBERS_FORMAT: u64 = 2;
