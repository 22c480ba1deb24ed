use std::fs;

use super::*;
use crate::workspace::autosave_tests::Memory;
use crate::workspace::{Action, Move, Reading, Screen, Setting, Storage, Tab, Workspace};

pub(super) fn file(name: &str) -> String {
    fs::read_to_string(format!("{}/../static/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub(super) fn read(text: &str) -> Result<Lesson, Fault> {
    let files = files_needed(text).into_iter().map(|path| (path.clone(), file(&path).into_bytes()));
    Lesson::read(text, &Glossary::read(&file("lessons/glossary.md")), &files.collect())
}

pub(super) fn words(lesson: &Lesson) -> String {
    let item = |item: &Item| match item {
        Item::Prose(prose) => plain(prose),
        _ => String::new(),
    };
    lesson.pages.iter().flat_map(|page| &page.items).map(item).collect()
}

fn value(scene: &str, expression: &str) -> String {
    words(&read(&format!("# T\n@scene {scene}\n{{{{{expression}}}}}")).unwrap())
}

pub(super) fn opened(scene: &Snapshot) -> Workspace {
    let mut workspace = Workspace::default();
    workspace.apply(Action::Restore(Box::new(scene.clone())));
    workspace
}

#[test]
fn every_lesson_is_worked_out_and_every_page_asks_and_opens() {
    let contents: Vec<Listed> = serde_json::from_str(&file("lessons/contents.json")).unwrap();
    assert_eq!(contents.len(), 15);
    let mut faults = Vec::new();
    for Listed { name, title, .. } in &contents {
        let lesson = match read(&file(&format!("lessons/{name}.md"))) {
            Ok(lesson) => lesson,
            Err(fault) => {
                faults.push(format!("{name}: {fault:?}"));
                continue;
            }
        };
        assert_eq!(lesson.title, *title);
        assert!((5..=8).contains(&lesson.pages.len()), "{name}");
        for page in &lesson.pages {
            let questions = page.questions().count();
            assert!(questions > 0 && page.shown(0).is_some(), "{name}: {}", page.title);
            for scene in (0..=questions).map(|answered| page.scene(answered)) {
                assert_eq!(opened(scene).notice, None);
                assert_eq!(Snapshot::read(&scene.write()).unwrap().settings, scene.settings);
            }
            for question in page.questions() {
                let Task::Number { written, slips, .. } = &question.task else { continue };
                assert_eq!(question.mark(written), Ok(Mark::Right), "{name}: {written}");
                for (slip, reply) in slips {
                    assert_eq!(
                        question.mark(&format!("{slip:.9e}")),
                        Ok(Mark::Wrong(Some(reply))),
                        "{name}: {slip}"
                    );
                }
            }
        }
    }
    assert_eq!(faults, Vec::<String>::new());
    assert_eq!(read(&file("lessons/template.md")).unwrap().pages.len(), 2);
}

#[test]
fn values_agree_with_those_worked_by_hand() {
    let casino = "tables?example=casino&seq=66";
    for (scene, expression, expected) in [
        (casino, "best", "0.1125"),
        (casino, "total:6", "0.131944"),
        (casino, "joint(FL)", "0.002083"),
        (casino, "b(L,1)", "0.4667"),
        (casino, "posterior(L,1):%", "88.4%"),
        (casino, "e(F,6)", "1/6"),
        (casino, "stay(L)", "10"),
        (casino, "-2^2 + 3*(1 - 4)/2", "−8.5"),
        ("tables?seq=16", "largest_cells", "FL"),
        ("tables?seq=16", "best_path", "LL"),
        ("tables?seq=161", "posterior_path", "LLF"),
        ("tables?seq=66&a(Begin,F)=0.95&a(Begin,L)=0.05", "best_path", "FF"),
        ("tables?example=coins", "log2(best):7", "−1824.403"),
        // log₂(0.274 / 0.078)
        ("sequences/chains?example=cpg&seq=CG", "score", "1.813"),
        ("sequences?example=cpg-human", "length", "33,760"),
        ("train/counting?example=four-genes", "estimate(g to g) * 63:6", "59"),
        ("train/counting?example=casino-known&pseudocount=1", "estimate(F emits 4)", "0.05"),
        // From the posteriors of 66: each state starts as often as it is in column 1.
        ("train?seq=66", "trained(Begin to L, 1)", "0.8842"),
        ("align/profile?example=profile", "estimate(M1 emits T)", "0.5556"),
        ("align?x=C&y=C", "v(M,1,1)", "0.095"),
    ] {
        assert_eq!(value(scene, expression), expected, "{expression}");
    }
}

#[test]
fn mistake_20_only_the_two_state_model_calls_a_run_of_c_an_island() {
    let run = "ATATATACCCCCCCCCCCCCCCATATATATATATA";
    assert_eq!(value(&format!("tables?example=cpg-two-state&seq={run}"), "best_in(I)"), "15");
    assert_eq!(value(&format!("tables?example=cpg&seq={run}"), "best_in(island)"), "0");
    let text = words(&read(&file("lessons/islands.md")).unwrap());
    assert!(text.contains("It calls 15 bases an island") && text.contains("calls 0 of its bases"));
}

#[test]
fn a_faulty_lesson_is_refused_with_its_line() {
    for (text, line, message) in [
        ("Hello", 1, "starts with its title"),
        ("# T\n", 1, "no text"),
        ("# T\n\n@sceen tables", 3, "no directive @sceen"),
        ("# T\n@scene tables?example=casion", 2, "casion"),
        ("# T\n@scene tables?seq=17", 2, "7"),
        ("# T\n@scene tables?colour=red", 2, "colour=red"),
        ("# T\n@scene lessons/viterbi?example=casino", 2, "cannot be a lesson"),
        ("# T\nOne\ntwo {{v(X,1)}}", 3, "no state “X”"),
        ("# T\n{{v(F,99)}}", 2, "no such cell"),
        ("# T\n{{1/0}}", 2, "no finite value"),
        ("# T\n{{best", 2, "closing }}"),
        ("# T\n\nOne\n[two](#nonsense)", 4, "glossary has no"),
        ("# T\n@ask Which?\n@option yes :: A\n@option 1 < 2 :: B", 2, "2 of the options"),
        ("# T\n@ask Which?\nText", 2, "Follow @ask"),
        ("# T\n@ask Go.\n@do numbers=probability", 3, "already"),
        ("# T\n@ask Go.\n@do seq=1\n@until length > 9", 3, "its own @until"),
        ("# T\n@ask Go.\n@do seq=1\n@until lenght = 1", 4, "no value “lenght”"),
        ("# T\n@check best > total", 2, "does not hold"),
        ("# T\n@point elbow", 2, "no part “elbow”"),
        ("# T\n@parts table elbow", 2, "no part “elbow”"),
        ("# T\n@parts", 2, "List the parts"),
        ("# T\n@parts (diagram) table", 2, "List the parts"),
        ("# T\n@scene tables?seq=316\n@hide", 3, "at a cell"),
        ("# T\nOne\ntwo $\\frak{1}{2} \\nonsense$", 3, "The formula"),
        ("# T\n$x^$", 2, "The formula “x^”"),
        ("# T\n$5%$", 2, "written as \\%"),
        ("# T\n$\\def\\a{\\a\\a}\\a$", 2, "cannot define"),
        ("# T\n$$\na\n$$ [two](#nonsense)", 4, "glossary has no"),
        (&format!("# T\n${}x{}$", "{ ".repeat(200), " }".repeat(200)), 2, "too deeply"),
        ("# T\n```model\n{\n", 2, "closing ```"),
        ("# T\n@scene train?example=casino-hidden\n{{rounds}}", 3, "too long"),
        (&format!("# T\n{{{{{}}}}}", "(".repeat(5_000)), 2, "too deeply"),
        (&format!("# T\n{} a", ">".repeat(5_000)), 2, "too deeply"),
        (&"#".repeat(300_000), 1, "200,000 bytes"),
    ] {
        let fault = read(text).unwrap_err();
        assert!(fault.line == line && fault.message.contains(message), "{message}: {fault:?}");
    }
}

#[test]
fn a_lesson_with_any_piece_cut_out_is_read_or_refused() {
    let letters: Vec<char> = file("lessons/template.md").chars().collect();
    let (glossary, files) = (Glossary::read(&file("lessons/glossary.md")), Files::new());
    for start in (0..letters.len()).step_by(3) {
        let end = letters.len().min(start + 1 + start % 11);
        let text: String = letters[..start].iter().chain(&letters[end..]).collect();
        if let Err(fault) = Lesson::read(&text, &glossary, &files) {
            assert!((1..=text.lines().count()).contains(&fault.line), "{fault:?}");
        }
    }
}

#[test]
fn a_file_from_windows_reads_the_same() {
    let text = file("lessons/template.md");
    let windows = format!("\u{feff}{}", text.replace('\n', " \r\n"));
    assert_eq!(words(&read(&windows).unwrap()), words(&read(&text).unwrap()));
}

#[test]
fn html_stays_text_and_only_safe_links_are_links() {
    let lesson = read(
        "# T\n<b>a</b> [b](javascript:x) ![c](https://example.org/c.png) [d](https://example.org)",
    )
    .unwrap();
    let [Item::Prose(prose)] = &lesson.pages[0].items[..] else { panic!() };
    let [Node::Element("p", inside)] = &prose[..] else { panic!() };
    assert_eq!(plain(inside), "<b>a</b> b c d");
    let links: Vec<_> = inside.iter().filter(|node| matches!(node, Node::Link(..))).collect();
    assert_eq!(links, [&Node::Link("https://example.org".into(), vec![Node::Text("d".into())])]);
}

#[test]
fn an_action_is_done_however_the_learner_gets_there() {
    let text = "# T\n@scene tables?seq=316\n@ask A\n@do tables/forward?cell=L,1\nOne\n@ask B\n@do seq=66\n@until best_path = \"LL\"\nTwo";
    let lesson = read(text).unwrap();
    let page = &lesson.pages[0];
    let [step, sixes] = &page.questions().collect::<Vec<_>>()[..] else { panic!() };
    assert_eq!([0, 1, 2].map(|answered| page.revealed(answered).len()), [2, 4, 5]);
    let mut live = opened(page.scene(0));
    live.apply(Action::Move(Move::Scrub(2)));
    assert!(!step.is_done(&live));
    live.apply(Action::Set(Setting::Tab(Tab::Forward)));
    live.apply(Action::Move(Move::Next));
    assert!(!step.is_done(&live));
    live.apply(Action::Move(Move::Next));
    assert!(step.is_done(&live));
    for (rolls, is_done) in [("11", false), ("x", false), ("16", true)] {
        live.apply(Action::TypeSequence(rolls.into()));
        assert_eq!(sixes.is_done(&live), is_done);
    }
}

#[test]
fn progress_of_version_1_opens_and_a_changed_file_keeps_only_its_page() {
    let storage = Memory::default();
    storage
        .put("trellis.lesson.own-mine", include_str!("../../tests/samples/lesson-progress-1.json"))
        .unwrap();
    let progress = Progress::all(&storage).remove("own-mine").unwrap();
    assert_eq!(progress.answers(0), [Answer::Chose(1), Answer::Typed("1/12".into())]);
    assert_eq!(progress.answers(1), [Answer::Did, Answer::Shown]);
    let text = progress.text.clone().unwrap();
    let lesson = read(&text).unwrap();
    assert_eq!(progress.clone().fitted(&lesson, Some(text.clone())), progress);
    let changed = progress.fitted(&lesson, Some(format!("{text}More.").into()));
    assert_eq!((changed.page, changed.answers(0), changed.is_finished), (1, &[][..], false));
}

#[test]
fn a_screen_closes_the_list_but_not_a_lesson() {
    let mut workspace = Workspace::default();
    for (link, stays) in [("#/lessons", false), ("#/lessons/viterbi/3", true)] {
        workspace.apply(Action::OpenLink(link.into()));
        assert_eq!(workspace.reading.as_ref().map(Reading::address).as_deref(), Some(link));
        workspace.apply(Action::Set(Setting::Screen(Screen::Pair)));
        assert_eq!(workspace.reading.is_some(), stays);
    }
}

#[test]
fn a_number_is_taken_with_fair_rounding() {
    for (value, typed, is_right) in [
        ("1/12", "0.083", true),
        ("1/12", "0.5*1/6", true),
        ("1/12", "8.3%", true),
        ("1/12", "0.08", false),
        ("1/12", "0.084", false),
        ("-1999", "−1999", true),
        ("-1999", "-2000", false),
        ("0", "0.0", true),
        ("0", "0.001", false),
    ] {
        let lesson = read(&format!("# T\n@ask A\n@number {value}")).unwrap();
        let question = lesson.pages[0].questions().next().unwrap();
        assert_eq!(question.mark(typed).unwrap() == Mark::Right, is_right, "{typed}");
    }
}

#[test]
fn finish_does_for_pressing_next_until_a_cell_but_not_for_looking_one_up() {
    let lesson = read("# T\n@scene tables?seq=316\n@ask A\n@do cell=L,2\nOne\n## Two\n@scene tables?seq=316&step=end\n@ask B\n@do cell=L,2\nTwo").unwrap();
    for (page, is_done) in lesson.pages.iter().zip([true, false]) {
        let (question, mut live) = (page.questions().next().unwrap(), opened(page.scene(0)));
        live.apply(Action::Move(Move::Finish));
        assert_eq!((question.is_done(&live), question.is_overshot(&live)), (is_done, true));
        assert!(!question.is_overshot(&opened(page.scene(1))));
    }
}

#[test]
fn a_lesson_is_not_finished_by_its_last_page_alone() {
    let lesson =
        read("# T\n@scene tables?seq=316\n@ask A\n@do step=end\nOne\n## Two\nThe end.").unwrap();
    let mut progress = Progress::default().fitted(&lesson, None);
    progress.turn_to(&lesson, 1);
    assert_eq!((progress.is_finished, progress.first_open_page(&lesson)), (false, Some(0)));
    progress.answer(0, 0, Answer::Did);
    progress.turn_to(&lesson, 1);
    assert!(progress.is_finished);
}
