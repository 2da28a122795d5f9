//! The source imports one way: no cycle of modules crosses a folder.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

type Module = Vec<String>;
/// By folder, and then by one of its entries: the other entries that it imports from.
type Imports = BTreeMap<Module, BTreeMap<String, BTreeSet<String>>>;

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// Every module under `folder`, with its file.
fn modules(folder: &Path, module: &Module, found: &mut BTreeMap<Module, PathBuf>) {
    for path in entries(folder) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let inner = [&module[..], std::slice::from_ref(&name)].concat();
        if path.is_dir() {
            modules(&path, &inner, found);
        } else if path.extension().is_some_and(|it| it == "rs") && name != "main" {
            found.insert(if name == "mod" || name == "lib" { module.clone() } else { inner }, path);
        }
    }
}

/// Each path in `tokens` that starts with `crate` or `super`, made absolute. In the braces of a
/// `use`, `prefix` is what stands before them.
fn paths(tokens: TokenStream, module: &Module, prefix: Option<&Module>, found: &mut Vec<Module>) {
    let mut path = prefix.cloned();
    for token in tokens {
        match (token, &mut path) {
            (TokenTree::Ident(word), None) if word == "crate" => path = Some(Vec::new()),
            (TokenTree::Ident(word), _) if word == "super" => {
                path.get_or_insert_with(|| module.clone()).pop();
            }
            (TokenTree::Ident(word), Some(path)) => path.push(word.to_string()),
            (TokenTree::Punct(sign), _) if sign.as_char() == ':' => {}
            (TokenTree::Group(group), Some(_)) if group.delimiter() == Delimiter::Brace => {
                paths(group.stream(), module, path.take().as_ref(), found);
            }
            (token, _) => {
                found.extend(std::mem::replace(&mut path, prefix.cloned()));
                if let TokenTree::Group(group) = token {
                    paths(group.stream(), module, None, found);
                }
            }
        }
    }
    found.extend(path);
}

/// The cycles under `source` that leave a folder and come back. Names in `lib.rs` are no way round
/// the rule: taking one counts as a cycle.
fn cycles(source: &Path) -> Vec<String> {
    let (mut files, mut imports, mut cycles) = (BTreeMap::new(), Imports::new(), Vec::new());
    modules(source, &Vec::new(), &mut files);
    for (module, file) in files.iter().filter(|it| !it.0.is_empty()) {
        let mut targets = Vec::new();
        paths(fs::read_to_string(file).unwrap().parse().unwrap(), module, None, &mut targets);
        for target in targets {
            let shared = module.iter().zip(&target).take_while(|(a, b)| a == b).count();
            let (Some(from), Some(to)) = (module.get(shared), target.get(shared)) else { continue };
            if files.contains_key(&target[..=shared]) {
                let folder = imports.entry(module[..shared].to_vec()).or_default();
                folder.entry(from.clone()).or_default().insert(to.clone());
            } else if shared == 0 && to.starts_with(char::is_uppercase) {
                cycles.push(format!("{} takes {to} from lib.rs", module.join("::")));
            }
        }
    }
    for (folder, edges) in &imports {
        let is_folder = |name: &String| {
            files[&[&folder[..], std::slice::from_ref(name)].concat()].ends_with("mod.rs")
        };
        for start in edges.keys().filter(|&name| is_folder(name)) {
            let (mut pending, mut seen) = (vec![start], BTreeSet::new());
            while let Some(name) = pending.pop() {
                pending.extend(edges.get(name).into_iter().flatten().filter(|&it| seen.insert(it)));
            }
            if seen.contains(start) {
                cycles.push([&folder[..], std::slice::from_ref(start)].concat().join("::"));
            }
        }
    }
    cycles
}

#[test]
fn no_cycle_of_modules_crosses_a_folder() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let crates = ["runtime", "compiler", "cli"].map(|name| root.join(name));
    let sources =
        crates.into_iter().chain(entries(&root.join("compiler"))).map(|it| it.join("src"));
    for source in sources.filter(|it| it.is_dir()) {
        assert_eq!(cycles(&source), [""; 0], "in {}", source.display());
    }
}

#[test]
fn a_cycle_through_a_folder_is_found() {
    let source = Path::new(env!("CARGO_TARGET_TMPDIR")).join("layers");
    fs::create_dir_all(source.join("low")).unwrap();
    for (file, text) in [
        ("high.rs", "use crate::{low::Thing, Root};"),
        ("low/mod.rs", "mod inner;"),
        ("low/inner.rs", "fn f() { super::super::high::g() }"),
    ] {
        fs::write(source.join(file), text).unwrap();
    }
    assert_eq!(cycles(&source), ["high takes Root from lib.rs", "low"]);
}
