//! The JSON example, against serde_json.

use fastrand::Rng;
use manche::ErrorKind;
use manche_examples::json::{Invalid, Json, Value};
use serde_json::Value as Serde;

const DOCUMENTS: [&str; 4] = [
    r#"{"name": "Zürich \"old\" town\n", "tags": ["a", "b\u00e9", "\ud83d\ude42"], "empty": {}}"#,
    "[0, -0.5, 12e3, 1.25E-2, 1e308, true, false, null, [], [[1], {\"a\": null}]]",
    "{\r\n\t\"a\" : {\"b\": [1, 2, {\"c\": \"\\\\ \\/ \\b\\f\\r\\t\"}]},\r\n\t\"a\": 10\r\n}",
    "\n                    \"a string that is long enough to be read a block at a time: 東京 🙂\" ",
];

fn agrees(ours: &Value, theirs: &Serde) -> bool {
    match (ours, theirs) {
        (Value::Null, Serde::Null) => true,
        (Value::Bool(ours), Serde::Bool(theirs)) => ours == theirs,
        (Value::Number(ours), Serde::Number(theirs)) => Some(*ours) == theirs.as_f64(),
        (Value::String(ours), Serde::String(theirs)) => ours == theirs,
        (Value::Array(ours), Serde::Array(theirs)) => {
            ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| agrees(a, b))
        }
        (Value::Object(ours), Serde::Object(theirs)) => {
            let last = |name: &str| ours.iter().rev().find(|member| member.0 == name);
            ours.iter().all(|member| theirs.contains_key(&*member.0))
                && theirs
                    .iter()
                    .all(|(name, theirs)| last(name).is_some_and(|ours| agrees(&ours.1, theirs)))
        }
        _ => false,
    }
}

/// Says whether both accept `text`.
fn compare(text: &str) -> bool {
    match (Json::value().parse(text), serde_json::from_str::<Serde>(text)) {
        (Ok(ours), Ok(theirs)) => {
            assert!(agrees(&ours, &theirs), "{text:?} gave {ours}");
            assert_eq!(Json::value().parse(&ours.to_string()).as_ref(), Ok(&ours));
            true
        }
        (Err(_), Err(_)) => false,
        (ours, theirs) => panic!("{text:?} gave {ours:?}, but serde_json gave {theirs:?}"),
    }
}

fn compare_damaged(documents: &[&str], count: usize) {
    let alphabet: Vec<char> = "{}[],:\"\\/ \n\t\0\x7F-+.019eEudD8trfalsné€\u{A0}".chars().collect();
    let (mut rng, mut accepted) = (Rng::with_seed(8259), 0);
    for _ in 0..count {
        let mut text: Vec<char> = documents[rng.usize(..documents.len())].chars().collect();
        for _ in 0..rng.usize(1..=3) {
            let start = rng.usize(..=text.len());
            let end = (start + rng.usize(..3)).min(text.len());
            text.splice(start..end, rng.bool().then(|| alphabet[rng.usize(..alphabet.len())]));
        }
        accepted += usize::from(compare(&String::from_iter(text)));
    }
    assert!(
        (count / 20..count * 19 / 20).contains(&accepted),
        "{accepted} of {count} were accepted"
    );
}

#[test]
fn agrees_with_serde_json_on_damaged_documents() {
    assert!(DOCUMENTS.into_iter().all(compare));
    compare_damaged(&DOCUMENTS, 20_000);
}

#[test]
#[ignore = "needs MANCHE_CORPUS"]
fn accepts_the_test_suite_and_agrees_on_damaged_copies() {
    let folder = std::path::Path::new(&std::env::var_os("MANCHE_CORPUS").unwrap()).join("json");
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == "json"));
    paths.sort();
    let documents: Vec<String> =
        paths.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect();
    assert_eq!(documents.len(), 95);
    assert!(documents.iter().all(|document| compare(document)));
    compare_damaged(&documents.iter().map(String::as_str).collect::<Vec<_>>(), 20_000);
}

#[test]
fn deep_nesting_is_refused_with_the_limit_and_how_to_raise_it() {
    let error = Json::value().parse(&"[".repeat(100_000)).unwrap_err();
    assert_eq!(error.span(), 10_000..10_001);
    assert_eq!(
        error.to_string(),
        "the input is nested too deeply: the depth limit is 10000, and `max_depth` raises it"
    );
}

#[test]
fn values_that_rust_cannot_hold_are_located_errors() {
    let error = Json::value().parse(r#"[1, "\ud800"]"#).unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::Action(Invalid::LoneSurrogate), 4..12));
    let error = Json::value().parse("[1e999]").unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::Action(Invalid::NumberTooLarge), 1..6));
}
