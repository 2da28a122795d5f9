//! The types of values. Each distinct type gets one stack in the generated parser.
//!
//! Types are compared as text. Two spellings of one type merely get a stack each.

use manche_lr::grammar::index_type;
use proc_macro2::{TokenStream, TokenTree};
use std::collections::HashMap;

index_type! {
    /// A type in [`Types`].
    TypeId
}

impl TypeId {
    /// [`Type::Unit`].
    pub const UNIT: TypeId = TypeId(0);
    /// [`Type::Unknown`].
    pub const UNKNOWN: TypeId = TypeId(1);
    /// [`Type::Text`].
    pub const TEXT: TypeId = TypeId(2);

    /// Whether values of this type are kept on a stack.
    pub fn is_stacked(self) -> bool {
        self.0 >= Self::TEXT.0
    }
}

/// The type of a value.
pub enum Type {
    /// `()`.
    Unit,
    /// The type of something undefined, or of anything built from it.
    Unknown,
    /// A slice of the input.
    Text,
    /// The user's tokens, and the type that each parameter of the rule stands for in them.
    Written(TokenStream, Vec<(String, TypeId)>),
    /// That of an optional part.
    Option(TypeId),
    /// That of a finished list.
    Vec(TypeId),
    /// A `Vec` that is still being collected. Only the nonterminal of a list has this type.
    List(TypeId),
    /// That of a group with several values.
    Tuple(Vec<TypeId>),
}

/// The types of a grammar, each once.
pub struct Types {
    /// By [`TypeId`].
    pub all: Vec<Type>,
    by_text: HashMap<String, TypeId>,
    /// By type: about how many tokens it takes to write.
    sizes: Vec<usize>,
}

impl Default for Types {
    fn default() -> Self {
        let by_text = HashMap::from([("()[]".to_owned(), TypeId::UNIT)]);
        Self { all: vec![Type::Unit, Type::Unknown, Type::Text], by_text, sizes: vec![1; 3] }
    }
}

impl Types {
    pub(super) fn size(&self, id: TypeId) -> usize {
        self.sizes[id.index()]
    }

    pub(super) fn intern(&mut self, new: Type) -> TypeId {
        let (text, inner): (String, Vec<TypeId>) = match &new {
            Type::Unit => return TypeId::UNIT,
            Type::Unknown => return TypeId::UNKNOWN,
            Type::Text => return TypeId::TEXT,
            Type::Written(tokens, arguments) => {
                let mut text = tokens.to_string();
                if let Some(argument) = arguments.iter().find(|argument| argument.0 == text) {
                    return argument.1;
                }
                for (parameter, _) in arguments {
                    text = format!("{text};{parameter}");
                }
                (text, arguments.iter().map(|argument| argument.1).collect())
            }
            Type::Option(inner) => ("?".to_owned(), vec![*inner]),
            Type::Vec(inner) => ("*".to_owned(), vec![*inner]),
            Type::List(inner) => ("+".to_owned(), vec![*inner]),
            Type::Tuple(members) => match members[..] {
                [] => return TypeId::UNIT,
                [only] => return only,
                _ => (",".to_owned(), members.clone()),
            },
        };
        if inner.contains(&TypeId::UNKNOWN) {
            return TypeId::UNKNOWN;
        }
        *self.by_text.entry(format!("{text}{inner:?}")).or_insert_with(|| {
            self.sizes.push(size(&new, &self.sizes));
            self.all.push(new);
            TypeId::new(self.all.len() - 1)
        })
    }
}

/// The size of `new`, given those of the types that it is made of.
fn size(new: &Type, sizes: &[usize]) -> usize {
    match new {
        Type::Unit | Type::Unknown | Type::Text => 1,
        Type::Written(tokens, arguments) => written_size(tokens.clone(), arguments, sizes),
        Type::Option(inner) | Type::Vec(inner) | Type::List(inner) => 1 + sizes[inner.index()],
        Type::Tuple(members) => 1 + members.iter().map(|it| sizes[it.index()]).sum::<usize>(),
    }
}

fn written_size(tokens: TokenStream, arguments: &[(String, TypeId)], sizes: &[usize]) -> usize {
    let token_size = |token: TokenTree| match token {
        TokenTree::Group(group) => 1 + written_size(group.stream(), arguments, sizes),
        TokenTree::Ident(name) => {
            arguments.iter().find(|it| name == it.0).map_or(1, |it| sizes[it.1.index()])
        }
        _ => 1,
    };
    tokens.into_iter().map(token_size).sum()
}
