//! Which lesson is open. The lessons themselves are in `lessons/`.

use std::rc::Rc;

const PATH: &str = "#/lessons";

#[derive(Clone, Debug, PartialEq)]
pub enum Reading {
    List,
    Lesson {
        name: Rc<str>,
        /// From 0. Without one, it is where the learner left off.
        page: Option<usize>,
        /// A file that has just been opened.
        text: Option<Rc<str>>,
    },
}

impl Reading {
    /// What the name of a lesson from a file starts with.
    pub const OWN: &str = "own-";

    pub fn lesson(name: &str) -> Self {
        Self::Lesson { name: name.into(), page: None, text: None }
    }

    /// Reads `#/lessons`, `#/lessons/viterbi` and `#/lessons/viterbi/3`.
    pub fn of_link(link: &str) -> Option<Self> {
        let mut parts = link.split('?').next()?.trim_matches(['#', '/']).split('/');
        (parts.next()? == "lessons").then_some(())?;
        let Some(name) = parts.next() else { return Some(Self::List) };
        let page = parts.next().and_then(|page| page.parse::<usize>().ok()?.checked_sub(1));
        Some(Self::Lesson { name: name.into(), page, text: None })
    }

    pub fn is_lesson_file(name: &str) -> bool {
        let ending = name.rsplit_once('.').map(|(_, ending)| ending.to_lowercase());
        matches!(ending.as_deref(), Some("md" | "markdown"))
    }

    /// A file's name becomes one that a link can hold as it is.
    pub(super) fn of_file(name: &str, text: Rc<str>) -> Self {
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        let mut name = Self::OWN.to_owned();
        for letter in stem.chars().take(60) {
            match letter {
                'a'..='z' | 'A'..='Z' | '0'..='9' | '-' | '_' => name.push(letter),
                ' ' => name.push('-'),
                other => name += &format!("{:x}", u32::from(other)),
            }
        }
        Self::Lesson { name: name.into(), page: None, text: Some(text) }
    }

    pub fn name(&self) -> Option<&str> {
        if let Self::Lesson { name, .. } = self { Some(name) } else { None }
    }

    pub fn address(&self) -> String {
        match self {
            Self::List => PATH.into(),
            Self::Lesson { name, page: None, .. } => format!("{PATH}/{name}"),
            Self::Lesson { name, page: Some(page), .. } => format!("{PATH}/{name}/{}", page + 1),
        }
    }
}
