//! The flags that correct how a text of matrices is read.

use clap::ValueEnum;
use trellis_engine::formats::{Block, BlockRole, Choices, Grouping, StartRule, split_names};

const ROLES: [(&str, BlockRole); 6] = [
    ("transitions", BlockRole::Transitions),
    ("emissions", BlockRole::Emissions),
    ("start", BlockRole::Start),
    ("end", BlockRole::End),
    ("sequence", BlockRole::Sequence),
    ("nothing", BlockRole::Nothing),
];

#[derive(Clone, Copy, ValueEnum)]
enum Start {
    Given,
    Uniform,
    StepBefore,
}

#[derive(Clone, Copy, ValueEnum)]
enum Lines {
    Fractions,
    All,
}

#[derive(clap::Args)]
pub struct Corrections {
    /// Make each line's probabilities a block: its decimals and fractions, or all, with each 0 and 1.
    #[arg(long, value_name = "NUMBERS")]
    by_line: Option<Lines>,
    /// Say what a block of numbers is, as in 2=emissions: transitions, emissions, start, end, sequence or nothing.
    #[arg(long, value_name = "N=ROLE", value_parser = role)]
    block: Vec<(usize, BlockRole)>,
    /// Take this block the other way round, with its rows as columns.
    #[arg(long, value_name = "N", value_parser = place)]
    turn: Vec<usize>,
    /// Name the states, as in "Fair, Loaded".
    #[arg(long, value_name = "NAMES")]
    state_names: Option<String>,
    /// Name the symbols, as in "H T".
    #[arg(long, value_name = "NAMES")]
    symbol_names: Option<String>,
    /// The number that symbols without names count from.
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u8).range(0..=1))]
    symbols_from: Option<u8>,
    /// Use the file's start as it is given, a uniform one, or take it for one step before the first symbol.
    #[arg(long, value_name = "RULE")]
    start: Option<Start>,
    /// Always start in this state, counted from 1.
    #[arg(long, value_name = "N", value_parser = place, conflicts_with = "start")]
    start_in: Option<usize>,
    /// Take each emission for the chance of a yes. Several columns are several tracks.
    #[arg(long)]
    chances_of_yes: bool,
}

fn place(text: &str) -> Result<usize, String> {
    let place = text.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    place.ok_or_else(|| "Write a whole number from 1.".into())
}

fn role(text: &str) -> Result<(usize, BlockRole), String> {
    let known = text.split_once('=').and_then(|(number, name)| {
        Some((number, ROLES.iter().find(|(known, _)| *known == name)?.1))
    });
    let names = ROLES.map(|(name, _)| name).join(", ");
    let (number, role) = known.ok_or_else(|| format!("Write a number, = and one of {names}."))?;
    Ok((place(number)?, role))
}

impl Corrections {
    pub fn choices(&self) -> Choices {
        let mut choices = Choices::default();
        choices.roles.extend(self.block.iter().copied());
        choices.turned.extend(&self.turn);
        choices.states = self.state_names.as_deref().map(split_names);
        choices.symbols = self.symbol_names.as_deref().map(split_names);
        choices.first_symbol = self.symbols_from.map(usize::from);
        choices.start = self.start.map(|start| match start {
            Start::Given => StartRule::Given,
            Start::Uniform => StartRule::Uniform,
            Start::StepBefore => StartRule::StepBefore,
        });
        choices.start = self.start_in.map(StartRule::InState).or(choices.start);
        choices.has_chances_of_yes = self.chances_of_yes;
        choices.grouping = match self.by_line {
            None => Grouping::Tables,
            Some(Lines::Fractions) => Grouping::Lines,
            Some(Lines::All) => Grouping::LinesWithWholeNumbers,
        };
        choices
    }
}

/// The blocks that were found, for a user who has to say what they are.
pub fn blocks(blocks: &[Block]) -> String {
    const MOST: usize = 40;
    let line = |(index, block): (usize, &Block)| {
        let size =
            block.size.map_or("unreadable".into(), |(rows, columns)| format!("{rows} × {columns}"));
        let role =
            ROLES.iter().find(|(_, role)| Some(*role) == block.role).map_or("?", |(name, _)| name);
        format!(
            "  {}: lines {} to {}, {size}, {role}\n",
            index + 1,
            block.lines.start(),
            block.lines.end()
        )
    };
    let lines: String = blocks.iter().enumerate().take(MOST).map(line).collect();
    format!(
        "Its blocks are:\n{lines}You can say what one is, as in --block 2=emissions or --block 3=nothing. With --by-line fractions, each line is a block."
    )
}
