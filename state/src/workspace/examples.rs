//! The bundled examples, which `static/examples.json` lists.

use std::rc::Rc;
use std::sync::{LazyLock, OnceLock};

use serde::Deserialize;
use trellis_engine::formats::{read_model, write_sequence};
use trellis_engine::model::{Draft, StateId};
use trellis_engine::train::Pseudocounts;

use super::example_files;
use crate::workspace::{
    DataFile, NamedRules, Recipe, Screen, Structure, Tracks, Training, Unaligned, sample,
};

static EXAMPLES: LazyLock<Vec<Example>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../../static/examples.json"))
        .expect("a test opens every example")
});

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Example {
    /// What the list puts above it, and above those that follow.
    pub heading: Option<String>,
    /// Its name in links.
    pub name: String,
    pub title: String,
    /// What to look for.
    pub hint: String,
    /// Whether that is about the model alone, and so stays when another sequence is typed.
    #[serde(default)]
    pub(super) hint_suits_any_data: bool,
    /// The state or group whose posterior is plotted.
    pub plot: Option<String>,
    #[serde(default)]
    model: String,
    /// A file and a pseudocount, whose profile stands in place of `model`.
    alignment: Option<(String, f64)>,
    #[serde(skip)]
    profile: OnceLock<Option<Draft>>,
    #[serde(default)]
    sequence: String,
    sequence_file: Option<String>,
    /// An annotated entry, which is fetched when it is needed.
    file: Option<String>,
    simulated: Option<Simulation>,
    #[serde(skip)]
    sample: OnceLock<(String, Vec<StateId>)>,
    /// A known path for each record, a line each.
    pub paths: Option<String>,
    /// The screen that choosing it goes to.
    pub screen: Option<Screen>,
    /// The views that show it when the open work is nothing to look at there.
    #[serde(default)]
    pub shown_on: Vec<Screen>,
    #[serde(default)]
    pub tracks: Tracks,
    #[serde(default)]
    pub training: Training,
    #[serde(default)]
    pub rules: NamedRules,
    #[serde(default)]
    pub unaligned: Unaligned,
    #[serde(default)]
    pub structure: Structure,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
struct Simulation {
    length: usize,
    seed: u64,
}

fn file(path: &str) -> &'static str {
    example_files::text(path).expect("an example is opened only once it is at hand")
}

impl Example {
    /// The name of the one that a first visit opens on.
    pub const WELCOME: &str = "casino-first";

    /// Every example. A link that names none has the first.
    pub fn all() -> &'static [Self] {
        &EXAMPLES
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().iter().find(|example| example.name == name)
    }

    /// A view's own example, if it has one.
    pub fn of_view(view: Screen) -> Option<&'static Self> {
        Self::all().iter().find(|example| example.shown_on.contains(&view))
    }

    /// The files that have to be fetched before it can be opened.
    pub fn missing_files(&'static self) -> impl Iterator<Item = &'static str> {
        let alignment = self.alignment.iter().map(|(path, _)| path);
        let paths = alignment.chain(&self.sequence_file).chain([&self.model]).map(String::as_str);
        paths.filter(|path| !path.is_empty() && example_files::text(path).is_none())
    }

    /// A profile is named after its example, whose title can be about the sequences. This one is not.
    pub fn profile_title(&self) -> Option<&'static str> {
        let (path, _) = self.alignment.as_ref()?;
        let has_it = |other: &&Self| other.alignment.as_ref().is_some_and(|(own, _)| own == path);
        Self::all().iter().find(has_it).map(|first| &*first.title)
    }

    pub(super) fn is_simulated(&self) -> bool {
        self.simulated.is_some()
    }

    pub fn is_at_hand(&'static self) -> bool {
        self.missing_files().next().is_none()
    }

    /// Those whose model and sequence can be asked for.
    pub fn at_hand() -> impl Iterator<Item = &'static Self> {
        Self::all().iter().filter(|example| example.is_at_hand())
    }

    pub fn draft(&self) -> Draft {
        let built = self
            .profile
            .get_or_init(|| self.recipe().and_then(|recipe| recipe.draft(&recipe.built().ok()?)));
        built
            .clone()
            .unwrap_or_else(|| read_model(file(&self.model)).expect("a test opens every example"))
    }

    pub fn recipe(&self) -> Option<Recipe> {
        let (path, pseudocount) = self.alignment.as_ref()?;
        Some(Recipe {
            name: self.title.clone(),
            text: file(path).into(),
            pseudocounts: Pseudocounts::Each(*pseudocount),
            ..Recipe::default()
        })
    }

    /// The simulated sequence and its path.
    fn sample(&self) -> Option<&(String, Vec<StateId>)> {
        let Simulation { length, seed } = *self.simulated.as_ref()?;
        Some(self.sample.get_or_init(|| {
            let draft = self.draft();
            let sample = sample(&draft, length, seed).expect("a test opens every example");
            (write_sequence(&sample.sequence, &sample.alphabet), sample.emitters(&draft))
        }))
    }

    pub fn true_path(&self) -> Option<Rc<[StateId]>> {
        self.sample().map(|(_, path)| path.as_slice().into())
    }

    pub fn file(&self) -> Option<DataFile> {
        let key = self.file.clone()?;
        Some(DataFile { name: key.rsplit('/').next()?.into(), key })
    }

    pub fn sequence(&self) -> &str {
        let simulated = self.sample().map(|(sequence, _)| sequence.as_str());
        simulated.or_else(|| self.sequence_file.as_deref().map(file)).unwrap_or(&self.sequence)
    }
}
