//! Reads files of sequences, with whatever annotation they carry.

mod collector;
mod fasta;
mod feature_table;
mod flat_file;
mod location;

use super::annotation::{BedParser, Gff3Parser};
use super::numbers::NumberReader;
use super::read_error::{Cause, ReadError};
use super::sniff::FileKind;
use super::stream::{Line, Parser, Stream};
use crate::genome::Entry;
use crate::limits;
use crate::model::Alphabet;
use collector::Collector;
use fasta::FastaParser;
use flat_file::FlatFileParser;

const NO_SYMBOLS: &str = "There are no symbols here, so the sequence is empty. Check that it is the right file, and that it was saved.";

/// Reads FASTA, PIR, GenBank, EMBL, GFF3 with sequences or plain text, packed with gzip or not, from
/// chunks that can be cut anywhere. For an alphabet of numbers it reads a list, a table or bedGraph.
///
/// ```
/// use trellis_engine::{formats::EntryReader, model::Alphabet};
///
/// let mut reader = EntryReader::new(&Alphabet::read("A C G T")?);
/// reader.push(b">one\nGATT")?;
/// reader.push(b"aca\n>two\nNNU\n")?;
/// let entries = reader.finish()?;
/// assert_eq!((entries[0].sequence.len(), entries[1].name.as_deref()), (7, Some("two")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct EntryReader(Stream<EntryParser>);

impl EntryReader {
    /// A reader for sequences of this alphabet.
    pub fn new(alphabet: &Alphabet) -> Self {
        Self::with(alphabet, false)
    }

    /// A reader that sets a record aside if it has `?` or something outside the alphabet, and reads on.
    /// [`finish_leniently`](Self::finish_leniently) says which those were.
    pub fn lenient(alphabet: &Alphabet) -> Self {
        Self::with(alphabet, true)
    }

    fn with(alphabet: &Alphabet, is_lenient: bool) -> Self {
        let format = match alphabet.is_numbers() {
            true => Format::Numbers(NumberReader::new(alphabet).into()),
            false => Format::Fasta(FastaParser::default()),
        };
        let mut collector = Collector::new(alphabet);
        collector.reader.needs_all = is_lenient;
        Self(Stream::new(EntryParser { collector, format, is_lenient }))
    }

    /// Takes the next bytes of the file. After an error, every call gives that error.
    pub fn push(&mut self, bytes: &[u8]) -> Result<(), ReadError> {
        self.0.push(bytes)
    }

    /// The file's records, of which there is at least one. Any of them can be empty.
    pub fn finish(self) -> Result<Vec<Entry>, ReadError> {
        Ok(self.finish_leniently()?.0)
    }

    /// The same, and what was wrong with each record that was set aside. If those leave no symbols,
    /// the first of them is the error.
    pub fn finish_leniently(self) -> Result<(Vec<Entry>, Vec<ReadError>), ReadError> {
        let EntryParser { mut collector, format, .. } = self.0.finish()?;
        if !matches!(format, Format::FlatFile(_) | Format::Numbers(_)) {
            collector.close();
        }
        if let Some(first) = collector.set_aside.first()
            && collector.entries.iter().all(|entry| entry.sequence.is_empty())
        {
            return Err(first.clone());
        }
        match format {
            Format::Fasta(_) | Format::Bed(_, Some(_)) => {}
            Format::Numbers(reader) => {
                collector.entries = reader.finish().map_err(Cause::Symbol)?
            }
            Format::Bed(parser, None) => {
                return parser.finish().and(Err(Cause::OnlyAnnotation)).map_err(Into::into);
            }
            Format::FlatFile(parser) => parser.finish(&collector)?,
            Format::Gff3(_, None) => return Err(Cause::OnlyAnnotation.into()),
            Format::Gff3(parser, Some(_)) => _ = parser.finish().attach(&mut collector.entries)?,
        }
        if collector.entries.iter().all(|entry| entry.sequence.is_empty())
            && let Some(first) = collector.entries.first_mut()
        {
            first.notes.push(NO_SYMBOLS.into());
        }
        Ok((collector.entries, collector.set_aside))
    }
}

enum Format {
    /// Plain text is FASTA without a header.
    Fasta(FastaParser),
    /// It is plain text for as long as it can be read as that. Then it is read on to find any fault.
    Bed(BedParser, Option<FastaParser>),
    FlatFile(FlatFileParser),
    Numbers(Box<NumberReader>),
    Gff3(Gff3Parser, Option<FastaParser>),
}

struct EntryParser {
    collector: Collector,
    format: Format,
    is_lenient: bool,
}

impl Parser for EntryParser {
    fn begin(&mut self, kind: FileKind) -> Result<(), ReadError> {
        match kind {
            _ if matches!(self.format, Format::Numbers(_)) => {}
            FileKind::GenBank | FileKind::Embl => {
                self.format = Format::FlatFile(Default::default())
            }
            FileKind::Gff3 => self.format = Format::Gff3(Gff3Parser::default(), None),
            FileKind::Bed => {
                // Where digits are skipped, the names of chromosomes would pass for symbols.
                let can_be_plain = !self.collector.reader.alphabet().skips_digits();
                self.format = Format::Bed(BedParser::default(), can_be_plain.then(Default::default))
            }
            FileKind::Fasta => self.format = Format::Fasta(FastaParser::with_headers()),
            FileKind::Gzip | FileKind::Other => {}
        }
        Ok(())
    }

    fn line(&mut self, line: Line<'_>) -> Result<(), ReadError> {
        let collector = &mut self.collector;
        collector.tally.line(line)?;
        let outcome = match &mut self.format {
            Format::Fasta(parser) | Format::Gff3(_, Some(parser)) => parser.line(line, collector),
            Format::Bed(parser, plain) => {
                plain.take_if(|plain| plain.line(line, collector).is_err());
                if plain.is_some() {
                    Ok(())
                } else {
                    parser.line(line, &mut collector.tally).map_err(Into::into)
                }
            }
            Format::FlatFile(parser) => parser.line(line, collector),
            Format::Numbers(reader) => {
                let (numbers, records) = (reader.total, reader.records());
                reader.line(line.text).map_err(Cause::Symbol)?;
                (records..reader.records()).try_for_each(|_| collector.tally.record())?;
                (reader.total <= limits::FILE_NUMBERS)
                    .then_some(())
                    .ok_or(Cause::TooManyNumbers)?;
                Ok(collector.tally.symbols(reader.total - numbers)?)
            }
            Format::Gff3(_, sequences) if Gff3Parser::starts_sequences(line.text) => {
                sequences.insert(FastaParser::default()).line(line, collector)
            }
            Format::Gff3(parser, None) => parser.line(line, &mut collector.tally),
        };
        match outcome.map_err(|error| error.in_record(collector.name.as_deref())) {
            Err(error) if self.is_lenient && error.is_of_symbol() => {
                collector.give_up(error.at_line(line.number));
                Ok(())
            }
            outcome => outcome,
        }
    }
}
