use std::fmt;

use super::{EncodingError, SequenceError};
use crate::limits;
use crate::number::grouped;

/// Why a file of sequences or annotation was refused. Its message gives the place, cause and fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    record: Option<String>,
    line: Option<usize>,
    cause: Box<Cause>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Cause {
    #[error("{0}")]
    Symbol(SequenceError),
    #[error("{}", EncodingError::Binary)]
    Binary,
    #[error("This file is compressed with {0}. Unpack it, and open what is inside.")]
    Compressed(&'static str),
    #[error("This gzip file is cut short. Download or copy it again.")]
    GzipCutShort,
    #[error("This gzip file is damaged. Download or copy it again.")]
    GzipDamaged,
    #[error("This gzip file is damaged: its checksum does not match. Download or copy it again.")]
    GzipChecksum,
    #[error("Unpacked, this file has more than {} bytes. Use a smaller file.", grouped(*.0))]
    TooLargeInside(usize),

    #[error(
        "This file has more than {} symbols. Open a part of it.",
        grouped(limits::FILE_SYMBOLS)
    )]
    TooManySymbols,
    #[error(
        "The file has more than {} numbers. Use a part of it, or wider windows.",
        grouped(crate::limits::FILE_NUMBERS)
    )]
    TooManyNumbers,
    #[error(
        "This file has more than {} records. Open a part of it.",
        grouped(limits::FILE_RECORDS)
    )]
    TooManyRecords,
    #[error(
        "This file has more than {} features. Keep those of one chromosome, or of one kind.",
        grouped(limits::FILE_FEATURES)
    )]
    TooManyFeatures,
    #[error("This file has more than {} bytes. Open a part of it.", grouped(limits::FILE_BYTES))]
    TooManyBytes,
    #[error(
        "This file has more than {} bytes of names and descriptions. Shorten them.",
        grouped(limits::FILE_NAME_BYTES)
    )]
    TooManyNames,
    #[error(
        "This line has more than {} bytes, which only a line of symbols can. \
         Check that the file has kept its line ends.",
        grouped(limits::LINE_BYTES)
    )]
    LongLine,
    #[error(
        "More than {} bytes have gone by without a symbol or a feature. \
         Remove the blank lines and comments.",
        grouped(limits::FILLER_BYTES)
    )]
    TooMuchFiller,

    #[error("The entry is cut short: it has no closing “//”. Download or copy it again.")]
    Unclosed,
    #[error("This belongs to no entry. Restore the LOCUS or ID line above it, or remove it.")]
    OutsideEntry,
    #[error(
        "The entry’s first line gives its length as {}, but its sequence has length {}. \
         Download it again or, if it was edited, correct that line.",
        grouped(*stated), grouped(*found)
    )]
    WrongLength { stated: usize, found: usize },
    #[error(
        "The entry holds no sequence, at most a CONTIG list of other entries. \
         Download it with its sequence, as “GenBank (full)” or FASTA."
    )]
    NoSequence,
    #[error(
        "The entry is a protein, and the model reads DNA. \
         Open the nucleotide entry instead, or a model of protein."
    )]
    ProteinEntry,
    #[error(
        "The entry is DNA or RNA, and the model reads protein. \
         Open the protein entry instead, or a model of DNA."
    )]
    NucleotideEntry,
    #[error("“{0}” is not a location. Write it like 10..90 or complement(join(10..40,60..90)).")]
    Location(String),
    #[error(
        "A feature ends at {}, but the sequence has length {}. \
         Check that the annotation was made for this version of the sequence.",
        grouped(*end), grouped(*length)
    )]
    PastEnd { end: usize, length: usize },

    #[error("This file holds annotation but no sequence. Open the sequence first, and then this.")]
    OnlyAnnotation,
    #[error("This file holds sequences. Open it as a sequence, or choose a BED or GFF3 file.")]
    NotAnnotation,
    #[error("This file holds no features. Choose a BED or GFF3 file that has some.")]
    NoFeatures,
    #[error("This is GTF or an older GFF. Convert it to GFF3.")]
    Gtf,
    #[error("This is a track of values, such as bedGraph. Choose a BED or GFF3 file of features.")]
    Values,
    #[error("A line of BED needs a sequence’s name, a start and an end, with tabs between them.")]
    BedColumns,
    #[error("A line of GFF3 needs 9 columns with tabs between them, and this has {0}.")]
    Gff3Columns(usize),
    #[error("“{0}” is not a position. Write a whole number, from 0 in BED and from 1 in GFF3.")]
    Position(String),
    #[error("The feature ends before it starts. Put the smaller position first on either strand.")]
    Backwards,
    #[error(
        "This BED feature ends before it starts. Put the smaller position first on either strand."
    )]
    BedBackwards,
    #[error("“{0}” is not a strand. In BED and GFF3, write +, - or a full stop.")]
    Strand(String),
    #[error(
        "The blocks do not fit the feature. Columns 10 to 12 of BED need their number, their sizes, \
         and their starts counted from the feature’s."
    )]
    Blocks,
    #[error(
        "The annotation is for {annotated}, but the records are {records}. \
         Make the names agree, or open the sequence that it was made for."
    )]
    NoMatch { annotated: String, records: String },
    #[error(
        "The annotation’s “{0}” cannot be paired with just one record. \
         Give each record a name of its own, and use it in both files."
    )]
    Ambiguous(String),
}

impl From<Cause> for ReadError {
    fn from(cause: Cause) -> Self {
        Self { record: None, line: None, cause: Box::new(cause) }
    }
}

impl ReadError {
    /// Whether it is about one symbol, and so leaves the other records readable.
    pub(super) fn is_of_symbol(&self) -> bool {
        matches!(*self.cause, Cause::Symbol(_))
    }

    /// Adds the line, unless one is known already.
    pub(super) fn at_line(self, line: usize) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    /// Adds the record, unless one is known already.
    pub(super) fn in_record(self, name: Option<&str>) -> Self {
        Self { record: self.record.or_else(|| name.map(shortened)), ..self }
    }
}

/// As much of a record's name as a message can hold.
pub(super) fn shortened(name: &str) -> String {
    name.chars().filter(|character| !character.is_control()).take(limits::NAME_CHARS).collect()
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = &self.cause;
        match (&self.record, self.line.map(grouped)) {
            (Some(name), Some(line)) => write!(formatter, "Record “{name}”, line {line}: {cause}"),
            (Some(name), None) => write!(formatter, "Record “{name}”: {cause}"),
            (None, Some(line)) => write!(formatter, "Line {line}: {cause}"),
            (None, None) => cause.fmt(formatter),
        }
    }
}

impl std::error::Error for ReadError {}
