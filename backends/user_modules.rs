//! Modules of the user's that a certificate imports, and what of theirs stands for the source's definitions.

use itertools::Itertools;

use crate::diagnostic::{Diagnostic, Error, Problem, did_you_mean};
use crate::logic::{Datatype, Store, Symbol, Value};
use crate::support::{OrderedMap, descendants};

/// As the flags `--import` and `--bind` give them.
#[derive(Clone, Debug, Default)]
pub(crate) struct UserModules {
    pub(crate) imports: Vec<String>,
    /// Each name of the source, with theirs.
    bindings: Vec<(String, String)>,
}

/// The user's names for some datatypes and symbols of one store.
#[derive(Default)]
pub(crate) struct Bound {
    pub(crate) datatypes: OrderedMap<Datatype, String>,
    /// With each constructor of those.
    pub(crate) symbols: OrderedMap<Symbol, String>,
}

fn refusal(message: String, remedy: &str) -> Error {
    Diagnostic::new(Problem::Usage, message).note(remedy).into()
}

/// Nothing but a name may reach the text of a certificate.
fn require_path(flag: &str, text: &str) -> Result<(), Error> {
    let is_part = |part: &str| {
        part.starts_with(|first: char| first.is_alphabetic() || first == '_')
            && part.chars().all(|char| char.is_alphanumeric() || "_'?!".contains(char))
    };
    if text.split('.').all(is_part) {
        return Ok(());
    }
    let message = format!("`{flag}` cannot take `{}`", text.escape_debug());
    Err(refusal(message, "it takes names with dots between them, such as `List.rev`"))
}

impl UserModules {
    /// Each binding is `NAME=THEIRS`.
    pub(crate) fn new(imports: &[String], bindings: &[String]) -> Result<UserModules, Error> {
        imports.iter().try_for_each(|module| require_path("--import", module))?;
        let mut modules =
            UserModules { imports: imports.iter().unique().cloned().collect(), bindings: Vec::new() };
        for binding in bindings {
            let Some((name, theirs)) = binding.split_once('=') else {
                let message = format!("`--bind {}` has no `=`", binding.escape_debug());
                return Err(refusal(message, "write `--bind NAME=THEIRS`, with the source's name first"));
            };
            require_path("--bind", theirs.trim())?;
            modules.bindings.push((name.trim().to_owned(), theirs.trim().to_owned()));
        }
        Ok(modules)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.imports.is_empty() && self.bindings.is_empty()
    }

    /// A constructor without a binding keeps its name, under its type if that `qualifies` it, and else beside it.
    pub(super) fn bound(&self, store: &Store, qualifies: bool) -> Result<Bound, Error> {
        let mut bound = Bound::default();
        if self.bindings.is_empty() {
            return Ok(bound);
        }
        for (name, theirs) in &self.bindings {
            bound.add(store, name, theirs)?;
        }
        for (&datatype, theirs) in &bound.datatypes {
            let beside = theirs.rfind('.').map_or("", |dot| &theirs[..=dot]);
            let prefix = if qualifies { format!("{theirs}.") } else { beside.to_owned() };
            for &constructor in store.constructors(store.generic_sort(datatype)) {
                bound
                    .symbols
                    .entry(constructor)
                    .or_insert_with(|| prefix.clone() + store.symbol_name(constructor));
            }
        }
        bound.require_closed(store)?;
        bound.require_no_test(store)?;
        Ok(bound)
    }
}

impl Bound {
    /// A type and a symbol may have one name. The first binding is then the type's.
    fn add(&mut self, store: &Store, name: &str, theirs: &str) -> Result<(), Error> {
        let symbols =
            store.symbols().filter(|&symbol| store.has_a_name(symbol) && store.heights(symbol).is_none());
        let symbols =
            symbols.filter(|&own| store.is_in_source(own) || store.is_constructor(own)).collect_vec();
        let datatype = store.declared_datatypes().find(|&own| store.datatype_name(own) == name);
        let symbol = symbols.iter().copied().find(|&own| store.symbol_name(own) == name);
        match (datatype, symbol) {
            (Some(own), _) if !self.datatypes.contains_key(&own) => {
                _ = self.datatypes.insert(own, theirs.to_owned())
            }
            (_, Some(own)) if store.is_uninterpreted(own) => {
                let message = format!("`{name}` has no definition, so it cannot be bound");
                return Err(refusal(message, "each theorem takes it as an argument, so apply that to yours"));
            }
            (_, Some(own)) if store.introductions(own).is_some() && store.group(own).count() > 1 => {
                let message = format!("`{name}` is inductive together with others, so it cannot be bound");
                return Err(refusal(message, "leave it unbound, and prove by its rules that it is yours"));
            }
            (_, Some(own)) if !self.symbols.contains_key(&own) => {
                _ = self.symbols.insert(own, theirs.to_owned())
            }
            (Some(_), _) | (_, Some(_)) => return Err(Error::usage(format!("`{name}` is bound twice"))),
            (None, None) => {
                let types = store.declared_datatypes().map(|own| store.datatype_name(own));
                let names = types.chain(symbols.iter().map(|&own| store.symbol_name(own)));
                let message =
                    format!("the source defines no datatype, constructor, function or predicate `{name}`");
                return Err(Diagnostic::new(Problem::Usage, message)
                    .notes_from(did_you_mean(name, names))
                    .into());
            }
        }
        Ok(())
    }

    /// The user's module knows no type of the certificate's, and no definition.
    fn require_closed(&self, store: &Store) -> Result<(), Error> {
        for &symbol in self.symbols.keys() {
            let sorts = store.subsorts(store.signature_sorts(symbol));
            let datatypes = sorts.into_iter().filter(|&sort| store.built_in_of(sort).is_none());
            let mut datatypes = datatypes.filter_map(|sort| store.datatype_of(sort));
            let datatype = datatypes.find(|own| !self.datatypes.contains_key(own));
            let member = store.group(symbol).find(|own| !self.symbols.contains_key(own));
            let lacking =
                datatype.map(|own| store.datatype_name(own)).or(member.map(|own| store.symbol_name(own)));
            if let Some(lacking) = lacking {
                let message = format!("`{}` is bound, but `{lacking}` is not", store.symbol_name(symbol));
                return Err(refusal(
                    message,
                    "bind the types of a symbol too, and all that is defined together with it",
                ));
            }
        }
        Ok(())
    }

    /// A certificate computes a condition, and cannot compute a proposition of the user's.
    fn require_no_test(&self, store: &Store) -> Result<(), Error> {
        let is_bound =
            |&own: &Symbol| store.is_predicate(own) && self.symbols.contains_key(&store.generic(own));
        for user in store.symbols().filter(|&own| store.is_defined_in_source(own)) {
            let mut tested = Vec::new();
            if !self.symbols.contains_key(&user) && !store.rules(user).is_empty() {
                tested = store.mentioned_by(user);
            }
            for case in store.cases(user) {
                for value in descendants(&case.value, Value::branches) {
                    if let Value::If(condition, _) = *value {
                        tested.extend(store.written_predicates(condition));
                    }
                }
            }
            if let Some(predicate) = tested.into_iter().find(is_bound) {
                let [predicate, user] = [predicate, user].map(|own| store.symbol_name(own));
                let message = format!(
                    "the predicate `{predicate}` cannot be bound, as `{user}` may have to compute it"
                );
                return Err(refusal(
                    message,
                    "bind what mentions it too; in a condition, use a function into `bool`",
                ));
            }
        }
        Ok(())
    }
}
