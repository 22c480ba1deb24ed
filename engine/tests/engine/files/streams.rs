use trellis_engine::limits;

use super::*;
use crate::random::Dice;

/// Checks the stream against `split_records`, and says whether the text is sound.
fn agrees_with_records(text: &str, chunk: usize, alphabet: &Alphabet) -> bool {
    let streamed = read_in_chunks(text.as_bytes(), chunk, alphabet);
    let records = split_records(text, alphabet);
    match records.iter().map(|r| Ok((r.name(), r.read(alphabet)?))).collect::<Result<Vec<_>, _>>() {
        Ok(expected) => {
            let entries = streamed.unwrap();
            let found = entries.iter().map(|e| (e.name.as_deref(), e.sequence.symbols(0..1 << 30)));
            assert!(found.eq(expected), "{text:.200}");
            true
        }
        Err(SequenceError { found, position, .. }) => {
            assert_refused(streamed, &format!("“{found}” at position {position} "));
            false
        }
    }
}

#[test]
fn a_stream_means_what_the_same_text_does_whole() {
    let alphabets = ["A C G T", "1 2 3 4 5 6", "walk shop ü", "α β 😀 a A", "> # ; x"];
    let marks = ["\n", "\n", "\r", "\r\n", " ", "\u{a0}", ",", ";", "\n>", "\n >n d\n", "\n#", "7"];
    let (mut dice, mut sound) = (Dice::new(1), 0);
    for round in 0..3000 {
        let symbols: Vec<&str> = alphabets[round % 5].split(' ').collect();
        let piece = |_| match dice.below(5) {
            0 | 1 => marks[dice.below(marks.len())].into(),
            2 => symbols[dice.below(symbols.len())].to_uppercase(),
            _ => format!("{} ", symbols[dice.below(symbols.len())]),
        };
        let text: String = (0..round % 23).map(piece).collect();
        let alphabet = alphabet(alphabets[round % 5]);
        sound += usize::from(agrees_with_records(&text, 1 + dice.below(9), &alphabet));
    }
    assert!((1000..2900).contains(&sound), "{sound}");
}

#[test]
fn a_line_of_symbols_can_be_of_any_length() {
    for (symbols, unit) in [
        ("A C G T", "GATTACA"),
        ("walk shop", "walk shop  "),
        ("walk shop", "walk,shop;"),
        ("α 😀", "α😀😀"),
    ] {
        let line = unit.repeat(limits::LINE_BYTES / unit.len() + 999);
        let text = format!(">a\n{line}\r\n#{line}\n>b\n{unit}");
        assert!(agrees_with_records(&text, 50_001, &alphabet(symbols)));
    }
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    for file in [GENBANK, EMBL, GFF3, ">one tiny\nAC\nGT"] {
        let file = file.replace("tiny", "Müller’s");
        let expected = read(&file).unwrap();
        let windows = file.chars().map(|c| if c == '’' { 0x92 } else { c as u8 }).collect();
        for bytes in [
            file.replace('\n', "\r\n").into_bytes(),
            file.replace('\n', "\r").into_bytes(),
            format!("\u{feff}{file}").into_bytes(),
            utf16(&format!("\u{feff}{file}"), u16::to_le_bytes),
            gzip(utf16(&file, u16::to_be_bytes)),
            windows,
        ] {
            assert_eq!(read_in_chunks(&bytes, 1, &dna()).unwrap(), expected);
        }
    }
    let pair = read_in_chunks(&utf16(">a😀\nAC", u16::to_le_bytes), 1, &dna()).unwrap();
    assert_eq!(pair[0].name.as_deref(), Some("a😀"));
}

#[test]
fn damaged_files_give_one_outcome_wherever_they_are_cut() {
    let mut dice = Dice::new(2);
    // The format is told from the first 64 KB, so only what lies past them arrives in chunks.
    let padding = format!("#{}\r\n", "-".repeat(65_500));
    let files = [GENBANK, EMBL, GFF3, BED, ">é\r\nAC\r\n\r\nGT\r>b\rN"];
    let mut opened = 0;
    for round in 0..1500 {
        let mut bytes = Vec::from(files[round % 5]);
        if round % 3 == 0 {
            bytes = gzip(bytes);
        }
        for _ in 0..dice.below(3) {
            let (place, marks) = (dice.below(bytes.len()), b"\0\t\n\r \"%(),./019:<=>a\xc3\xff");
            bytes[place] = marks[dice.below(marks.len())];
        }
        if round % 30 == 4 || round % 30 == 19 {
            bytes.splice(0..0, padding.bytes());
        }
        let whole = read(&bytes);
        assert_eq!(read_in_chunks(&bytes, 1, &dna()), whole, "{round}");
        assert_eq!(read_in_chunks(&bytes, 2 + dice.below(40), &dna()), whole, "{round}");
        opened += usize::from(whole.is_ok());
        let mut reader = AnnotationReader::new();
        let pushed = bytes.chunks(1).try_for_each(|byte| reader.push(byte));
        assert_eq!(pushed.and_then(|()| reader.finish()), read_annotation(&bytes), "{round}");
    }
    assert!((400..1200).contains(&opened), "{opened}");
}

#[test]
fn gzip_is_read_across_members_and_optional_fields() {
    let mut dice = Dice::new(3);
    let bases: String = (0..100_000).map(|_| ['A', 'C', 'G', 'T'][dice.below(4)]).collect();
    let (flags, fields) = (4 | 8 | 16 | 2, b"\x02\0xya.fa\0remark\0");
    let checksum =
        crc32fast::hash(&gzip_with(flags, fields, b"")[..10 + fields.len()]).to_le_bytes();
    let named = gzip_with(flags, &[&fields[..], &checksum[..2]].concat(), b">a\nGAT");
    let file = [named, gzip(""), gzip(&bases), vec![0; 20]].concat();
    for size in [1, 1000, usize::MAX] {
        assert!(letters(&read_in_chunks(&file, size, &dna()).unwrap()[0]) == format!("GAT{bases}"));
    }
}

#[test]
fn gzip_that_is_cut_or_altered_is_refused() {
    let file = gzip(">a\nGATTACA\n");
    for cut in 2..file.len() {
        assert_refused(read(&file[..cut]), "cut short");
    }
    for from_end in [1, 8] {
        let mut altered = file.clone();
        altered[file.len() - from_end] ^= 1;
        assert_refused(read(altered), "checksum");
    }
    assert_refused(read([&file[..], b"ACGT"].concat()), "damaged");
    let block = |text| gzip_with(4, b"\x06\0BC\x02\0\0\0", text);
    assert_refused(read(block(b"ACGT")), "cut short");
    assert_eq!(letters(&read([block(b"ACGT"), block(b"")].concat()).unwrap()[0]), "ACGT");
}

#[test]
fn files_past_the_limits_are_refused() {
    assert_refused(read(gzip("\n".repeat(1_000_000)).repeat(1000)), "without a symbol");
    assert_refused(read(">\n".repeat(limits::FILE_RECORDS + 1)), "1,000,000 records");
    assert_refused(read(format!(">{}", "a".repeat(limits::LINE_BYTES))), "This line has more");
    assert_refused(read("LOCUS  x 300000001 bp\nORIGIN\n"), "300,000,000 symbols");
    let line = format!("a\t.\tCDS\t1\t9\t.\t+\t0\tName=x;Parent={}\n", "p,".repeat(400_000));
    assert_refused(read_annotation(line.repeat(5)), "2,000,000 features");
}

#[test]
fn a_reader_that_has_failed_stays_failed() {
    let mut reader = EntryReader::new(&dna());
    let error = reader.push(b"ACGTACGT\0").unwrap_err();
    assert_eq!(reader.push(b"ACGT"), Err(error.clone()));
    assert_eq!(reader.finish(), Err(error));
}
