//! Matrices in a piece of Python, R or MATLAB. Whatever is no literal is passed over.

use std::ops::RangeInclusive;

use super::grid::{Content, Grid, Other, Sheet};
use super::literal::{Item, Literal, Parser};
use super::tokens::{Kind, tokens};
use super::words::{self, Part};
use super::{ImportError, entries, hints};
use crate::model::{Probability, ProbabilityError};

/// Enough for two matrices of the most states, with each row on its own.
const MOST_STATEMENTS: usize = 3 * crate::limits::STATES;

struct Statement<'a> {
    name: &'a str,
    line: usize,
    literal: Literal<'a>,
}

pub(super) fn read(text: &str) -> Result<Sheet, ImportError> {
    let (mut sheet, lines) = (Sheet::default(), Vec::from_iter(text.lines()));
    for Statement { name, line, literal } in statements(text, &mut sheet.others)? {
        let tokens: Vec<_> = literal.flat().iter().filter_map(|(_, item)| item.token()).collect();
        let names = || Some(tokens.iter().map(|token| token.text.to_owned()).collect());
        let is_text = !tokens.is_empty() && tokens.iter().all(|token| token.kind == Kind::Text);
        let are_whole = tokens.iter().all(|token| token.text.parse::<u32>().is_ok());
        let is_list = is_text
            || (are_whole
                && !matches!(
                    words::part(name, true),
                    Some(Part::Start | Part::Transitions | Part::End)
                )
                && words::matrix_part(name).is_none());
        match words::part(name, false).filter(|_| is_list) {
            Some(Part::Sequence) => {
                sheet.sequence = names().map(|symbols: Vec<String>| symbols.join(" "))
            }
            _ if literal.token().is_some() => {}
            // A list of observations that repeats itself is no alphabet.
            Some(Part::Symbols)
                if (1..tokens.len().min(500))
                    .any(|i| tokens[..i].iter().any(|t| t.text == tokens[i].text)) =>
            {
                sheet.sequence = names().map(|symbols: Vec<String>| symbols.join(" "));
            }
            Some(Part::Symbols) => sheet.symbols = names(),
            Some(_) => sheet.states = names(),
            None if is_text && name.is_empty() && sheet.states.is_none() => sheet.states = names(),
            None if is_text && name.is_empty() && sheet.symbols.is_none() => {
                sheet.symbols = names()
            }
            None if is_text && name.is_empty() => {
                sheet.sequence = names().map(|symbols: Vec<String>| symbols.join(" "));
            }
            None if is_text => sheet.lists.extend(names()),
            None if tokens.iter().filter(|token| token.kind == Kind::Number).count()
                + usize::from(!name.is_empty())
                < 2 => {}
            None if is_list && words::part(name, true).is_none() && is_run(&literal) => {
                let lines = line..=tokens.last().map_or(line, |token| token.line);
                sheet
                    .others
                    .push(Other { lines, content: Content::Run(names().unwrap_or_default()) });
            }
            None => {
                let last_line = tokens.last().map_or(line, |token| token.line);
                match grid(name, line, &literal) {
                    Ok(mut grid) => {
                        grid.last_line = last_line;
                        let rows = literal
                            .items()
                            .iter()
                            .filter_map(|(_, row)| row.items().first()?.1.token());
                        hints::from_comments(
                            &mut grid,
                            &lines,
                            line,
                            &Vec::from_iter(rows.map(|token| token.line)),
                        );
                        match entries::of_joined_keys(&grid)? {
                            Some(grids) => sheet.grids.extend(grids),
                            None => add_grid(&mut sheet.grids, grid),
                        }
                    }
                    Err(error) => sheet.others.push(unread(name, line..=last_line, error)?),
                }
            }
        }
    }
    Ok(sheet)
}

/// Whether some whole numbers stand in one row or one column, and are no distribution.
fn is_run(literal: &Literal) -> bool {
    let (rows, all) = (literal.items(), literal.flat());
    let sum: f64 = all.iter().filter_map(|(_, item)| item.token()?.text.parse::<f64>().ok()).sum();
    (rows.len() == 1 || rows.len() == all.len()) && sum > 1.0
}

/// A statement that cannot be read. It spoils the model only if that turns out to need it.
fn unread(
    name: &str,
    lines: RangeInclusive<usize>,
    error: ImportError,
) -> Result<Other, ImportError> {
    match error {
        ImportError::TooLarge | ImportError::TooDeep { .. } => Err(error),
        _ if words::part(name, true).is_some() => Err(error),
        _ if name.is_empty() => Ok(Other { lines, content: Content::Spoilt(error) }),
        _ => Ok(Other { lines, content: Content::Stray(error) }),
    }
}

/// On a slide, each row of a matrix can have brackets of its own.
fn add_grid(grids: &mut Vec<Grid>, grid: Grid) {
    let continues = |last: &Grid| {
        grid.title.is_empty()
            && grid.height() == 1
            && last.width() == grid.width()
            && last.line + last.height() == grid.line
            && last.rows.is_none()
            && last.part() != Some(Part::Start)
    };
    match grids.last_mut().filter(|last| continues(last)) {
        Some(last) => {
            last.cells.extend(grid.cells);
            (last.last_line, last.hints[0]) = (grid.last_line, None);
        }
        None => grids.push(grid),
    }
}

fn statements<'a>(
    text: &'a str,
    others: &mut Vec<Other>,
) -> Result<Vec<Statement<'a>>, ImportError> {
    let mut parser = Parser::new(tokens(text));
    let mut statements: Vec<Statement> = Vec::new();
    // The functions whose brackets are open.
    let mut callers: Vec<&str> = Vec::new();
    while let Some(token) = parser.peek(0) {
        if statements.len() + others.len() > MOST_STATEMENTS {
            return Err(ImportError::TooLarge);
        }
        if name_axes(&mut parser, &mut statements)? {
            continue;
        }
        match token.text {
            "(" => callers
                .push(parser.next.checked_sub(1).map_or("", |before| parser.tokens[before].text)),
            ")" => drop(callers.pop()),
            _ => {}
        }
        let is_matrix = statements
            .iter()
            .any(|other| other.name == token.text && has_probabilities(&other.literal));
        if token.kind == Kind::Name && is_matrix && is_assigned_to(&parser) && callers.is_empty() {
            return Err(ImportError::Computed { line: token.line });
        }
        let is_named = token.kind == Kind::Name && parser.is_sign(1, "=:");
        let name = if is_named { token.text } else { "" };
        parser.next += if is_named { 2 } else { 0 };
        while is_named && parser.is_sign(0, "\n") {
            parser.next += 1;
        }
        let (start, line) = (parser.next, parser.line());
        let is_dictionary = parser.is_sign(0, "{")
            && parser.is_sign(2, ":")
            && parser.peek(1).is_some_and(|key| key.kind == Kind::Text);
        let is_bracket = parser.is_sign(0, if is_named { "[({" } else { "[" })
            || parser.at_call()
            || is_dictionary;
        let is_value =
            parser.peek(0).is_some_and(|value| matches!(value.kind, Kind::Number | Kind::Text));
        let known = parser.peek(0).and_then(|value| {
            statements
                .iter_mut()
                .find(|other| other.name == value.text && is_named && parser.is_sign(1, "\n;,)"))
        });
        let is_needed = words::matrix_part(name).is_some() || words::is_start(name);
        if let Some(known) = known {
            // `model.transmat_ = X` says what X is.
            known.name = if is_needed { name } else { known.name };
        } else if is_bracket || (is_named && is_value) {
            match parser.literal(0) {
                Ok(literal) if !is_named && is_operand(&parser, start, &callers, &literal) => {
                    let error = ImportError::Computed { line };
                    others.push(unread("", line..=parser.line(), error)?);
                }
                Ok(literal) => {
                    parser.variables.insert(name, literal.clone());
                    statements.push(Statement { name, line, literal });
                    continue;
                }
                // Brackets without numbers in them are someone's prose.
                Err(ImportError::Code { .. }) if !is_bracket || !has_fraction(&parser, start) => {}
                Err(error) => {
                    others.push(unread(name, line..=parser.line(), error)?);
                    while parser.peek(0).is_some() && !parser.is_sign(0, "\n") {
                        parser.next += 1;
                    }
                    callers.clear();
                }
            }
        } else if is_needed
            && parser.is_sign(1, "(")
            && token.text.len() > 1
            && parser.tokens[start - 1].text == "="
        {
            return Err(parser.unreadable());
        }
        // What follows a name that gave no literal is looked at afresh, so that its brackets count.
        parser.next = parser.next.max(start + usize::from(!is_named));
    }
    // Rows that were named only to build a matrix from them are no parts of their own.
    let is_row = |statement: &Statement| {
        let is_flat = statement
            .literal
            .items()
            .iter()
            .all(|(_, item)| item.token().is_some_and(|token| token.kind == Kind::Number));
        is_flat
            && parser.used.contains(statement.name)
            && words::part(statement.name, false) != Some(Part::Sequence)
    };
    statements.retain(|statement| !is_row(statement));
    Ok(statements)
}

/// Takes R's `rownames(A) <- colnames(A) <- c(…)`.
fn name_axes<'a>(
    parser: &mut Parser<'a>,
    statements: &mut [Statement<'a>],
) -> Result<bool, ImportError> {
    let mut targets = Vec::new();
    while let Some((function, target)) =
        parser.peek(0).zip(parser.peek(2)).filter(|_| parser.is_sign(4, "="))
        && let Some(axis) =
            ["rownames", "colnames", "dimnames"].iter().position(|&name| name == function.text)
    {
        targets.push((axis, target.text));
        parser.next += 5;
    }
    if targets.is_empty() {
        return Ok(false);
    }
    let names = parser.literal(0)?;
    for (axis, target) in targets {
        for statement in statements.iter_mut().filter(|statement| statement.name == target) {
            let each = names.items().iter().map(|(_, names)| names).enumerate();
            let axes: Vec<_> = if axis == 2 { each.collect() } else { vec![(axis, &names)] };
            axes.into_iter().for_each(|(axis, names)| statement.literal.name_axis(axis, names));
        }
    }
    Ok(true)
}

fn has_probabilities(literal: &Literal) -> bool {
    let is_fraction = |item: &Literal| {
        item.token().map_or_else(
            || has_probabilities(item),
            |token| token.kind == Kind::Number && token.text.contains(['.', '/']),
        )
    };
    literal.items().iter().any(|(_, item)| is_fraction(item))
}

/// Whether the name at the parser's place starts a statement like `A = …`, `A(1, 2) = …` or `A /= …`.
fn is_assigned_to(parser: &Parser) -> bool {
    let mut depth = 0;
    let mut rest =
        parser.tokens[parser.next + 1..].iter().take(40).take_while(|token| token.text != "\n");
    let after_indices = rest.find(|token| {
        depth +=
            i32::from(matches!(token.text, "(" | "[")) - i32::from(matches!(token.text, ")" | "]"));
        depth < 0 || (depth == 0 && !")]*/+-".contains(token.text))
    });
    after_indices.is_some_and(|token| token.text == "=")
}

/// Whether a literal is only part of a calculation: after an operator, or inside a function that
/// does not just take a model's matrices.
fn is_operand(parser: &Parser, start: usize, callers: &[&str], literal: &Literal) -> bool {
    let follows_operator = start.checked_sub(1).is_some_and(|before| {
        parser.tokens[before].kind == Kind::Sign && "*/+-^@".contains(parser.tokens[before].text)
    });
    let is_call =
        |name: &str| name.starts_with(char::is_alphabetic) && !name.to_lowercase().contains("hmm");
    let is_numeric = literal
        .flat()
        .iter()
        .filter(|(_, item)| item.token().is_some_and(|token| token.kind == Kind::Number))
        .count()
        > 1;
    (follows_operator && is_numeric)
        || (has_probabilities(literal) && callers.last().is_some_and(|name| is_call(name)))
}

/// Whether the tokens from `start` to a little past the parser's place have a probability in them.
fn has_fraction(parser: &Parser, start: usize) -> bool {
    let near = parser.tokens[start..].iter().take(parser.next - start + 12);
    near.take_while(|token| token.line <= parser.line())
        .any(|token| token.kind == Kind::Number && token.text.contains(['.', '/']))
}

fn grid(name: &str, line: usize, literal: &Literal) -> Result<Grid, ImportError> {
    let is_flat = literal.items().iter().all(|(_, item)| item.token().is_some());
    let single = [(None, literal.clone())];
    let rows: &[Item] = if is_flat { &single } else { literal.items() };
    let labels = |items: &[Item]| {
        items.iter().map(|(name, _)| name.map(String::from)).collect::<Option<Vec<_>>>()
    };

    // Dictionaries leave out their zeros.
    let mut columns: Option<Vec<String>> = Some(Vec::new());
    for (_, row) in rows {
        columns = columns.zip(labels(row.items())).map(|(mut columns, labels)| {
            let new: Vec<String> = labels
                .into_iter()
                .filter(|label| !columns.contains(label))
                .take(crate::limits::STATES + 1 - columns.len().min(crate::limits::STATES))
                .collect();
            columns.extend(new);
            columns
        });
    }
    let width = columns.as_ref().map_or(rows[0].1.items().len(), Vec::len);
    if width.max(rows.len()) > crate::limits::STATES + 2 {
        return Err(ImportError::TooLarge);
    }
    let mut cells = Vec::new();
    for (index, (_, row)) in rows.iter().enumerate() {
        let line =
            row.flat().first().and_then(|(_, item)| item.token()).map_or(line, |token| token.line);
        if width == 0 || (columns.is_none() && row.items().len() != width) {
            return Err(ImportError::Ragged { line, found: row.items().len(), expected: width });
        }
        let mut entries = vec![Probability::zero().clone(); width];
        for (place, (label, item)) in row.items().iter().enumerate() {
            let named = columns
                .as_ref()
                .and_then(|columns| columns.iter().position(|column| Some(&column[..]) == *label));
            let text = item
                .token()
                .map(|token| token.text)
                .ok_or_else(|| ProbabilityError::NotANumber("[…]".into()));
            let value = text.and_then(str::parse).map_err(|cause| ImportError::Entry {
                line,
                place: format!("row {}, entry {}", index + 1, place + 1),
                cause,
            })?;
            *entries.get_mut(named.unwrap_or(place)).ok_or(ImportError::TooLarge)? = value;
        }
        cells.push(entries);
    }
    Ok(Grid { title: name.into(), line, rows: labels(rows), columns, cells, ..Grid::default() })
}
