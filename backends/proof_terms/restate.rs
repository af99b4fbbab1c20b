//! The definitions and the types of a certificate, without its proofs.

use crate::backends::RestatedType;
use crate::backends::proof_terms::file::{OfSort, Property};
use crate::backends::proof_terms::language::{
    Binder, Word, all_explicit, arrows, forall, hole, name, typed_fun, word,
};
use crate::backends::proof_terms::spelling::{datatype_variables, family_generics};
use itertools::Itertools;

use super::claims::as_claimed;
use super::definitions::{define_plainly, law_type};
use super::file::{File, Part, Unit, Writer};
use super::language::{Dialect, Expr, Printer};
use super::spelling::{Scope, Spelling, Subject};
use crate::backends::interface::{Interface, Mention, Origin, Restated, RestatedTheorem};
use crate::backends::user_modules::Bound;
use crate::diagnostic::Error;
use crate::kernel::{Derivation, Fact, FactId, Law, Rule};
use crate::logic::{Arithmetic, Datatype, Logic, Sort, Store, Symbol, Term};
use crate::support::{Set, reachable};

pub(in crate::backends) fn interface(
    derivation: &Derivation,
    dialect: &dyn Dialect,
    origin: Origin,
) -> Result<Interface, Error> {
    let mut bound = Bound::default();
    let (unit, certificate) = match origin {
        Origin::Export => (Unit::Whole(&bound), ""),
        Origin::Given(text) => (Unit::Whole(&bound), text),
        Origin::Beside { modules, .. } => {
            bound = modules.bound(derivation.store(), dialect.habits().qualifies_constructors)?;
            (Unit::Whole(&bound), "")
        }
        Origin::Project(imported) => (Unit::Module { name: "", imported }, ""),
    };
    let mut file = File::new(derivation, dialect, unit);
    file.binds_constructors = true;
    file.binds_theirs = matches!(origin, Origin::Beside { audit: true, .. });
    let file = &file;
    let store = derivation.store();
    let (by_laws, by_text): (Vec<Symbol>, Vec<Symbol>) = store
        .symbols()
        .filter(|&symbol| store.is_defined_in_source(symbol))
        .partition(|&symbol| store.is_given_by_clauses(symbol) || unit.binds(store, symbol));
    let (by_computation, by_text): (Vec<Symbol>, Vec<Symbol>) =
        by_text.into_iter().partition(|&symbol| has_types(store, symbol));
    let dividing = Dividing::of(derivation);
    let definitions = by_text.into_iter().map(|symbol| restate_definition(file, symbol)).collect();
    let proved: Set<FactId> = derivation.theorems().iter().map(|theorem| theorem.fact).collect();
    let may_divide = ["Nat.div", "Nat.mod", "Nat.dvd", "Int.ediv", "Int.emod", " / ", " % "]
        .iter()
        .any(|sign| certificate.contains(sign));
    let mut theorems = Vec::new();
    for id in derivation.claims() {
        theorems.push(if proved.contains(&id) {
            restate_theorem(file, id, derivation.fact(id), dividing.0.contains(&id))
        } else {
            let fact = as_claimed(file, id, certificate);
            restate_theorem(file, id, &fact, may_divide)
        });
    }
    for symbol in by_laws {
        let divides = dividing.has_definition(derivation, vec![symbol]);
        let laws = file.laws(symbol).into_iter().map(|law| restate_law(file, symbol, law));
        theorems.extend(laws.map(|restated| RestatedTheorem {
            restated,
            logic: Logic::Intuitionistic,
            divides,
            is_computed: false,
        }));
    }
    for symbol in by_computation {
        let divides = dividing.has_definition(derivation, vec![symbol]);
        let equations = restate_equations(file, symbol).into_iter();
        theorems.extend(equations.map(|restated| RestatedTheorem {
            restated,
            logic: Logic::Intuitionistic,
            divides,
            is_computed: true,
        }));
    }
    let datatypes = store.declared_datatypes();
    Ok(Interface {
        bindings: file.complaints_of_bindings(),
        datatypes: datatypes.map(|own| restate_datatype(file, own)).collect(),
        definitions,
        theorems,
        has_integers: store.integers().is_some(),
    })
}

/// The theorems that rest on `/` or `%`.
struct Dividing(Set<FactId>);

fn has_division(store: &Store, terms: Vec<Term>) -> bool {
    terms
        .into_iter()
        .filter_map(|term| store.as_arithmetic(term))
        .any(|(operator, ..)| matches!(operator, Arithmetic::Operation(own) if Law::Division.defines(own)))
}

impl Dividing {
    fn of(derivation: &Derivation) -> Dividing {
        let store = derivation.store();
        let mut dividing = Dividing(Set::default());
        for theorem in derivation.theorems() {
            let facts = derivation.fact(theorem.fact).assumptions.iter().chain([&theorem.fact]);
            let statements: Vec<_> = facts.map(|&id| derivation.fact(id).statement.sequent()).collect();
            let sequents = theorem.steps.iter().map(|step| step.sequent()).chain(&statements);
            let formulas = store.subformulas(sequents.flat_map(|sequent| sequent.formulas()));
            let mut symbols = store.symbols_in(formulas.iter().copied(), []);
            symbols.extend(theorem.steps.iter().filter_map(|step| {
                if let Rule::Clause(symbol, _) = step.rule() { Some(symbol) } else { None }
            }));
            if has_division(store, store.terms_in(formulas))
                || dividing.has_definition(derivation, symbols)
                || theorem.cited_facts().any(|cited| dividing.0.contains(&cited))
            {
                dividing.0.insert(theorem.fact);
            }
        }
        dividing
    }

    /// Whether some symbols rest on them. So does the test of a divisibility, and why a recursion ends may.
    fn has_definition(&self, derivation: &Derivation, symbols: Vec<Symbol>) -> bool {
        let store = derivation.store();
        let symbols = store.with_dependencies(symbols);
        let has_tests = symbols.iter().any(|&symbol| store.by_cases(symbol).is_some());
        symbols.into_iter().any(|symbol| {
            let parts = store.subformulas(store.definition_parts(symbol).0);
            let mut evidence = derivation.termination(symbol).into_iter().flat_map(|(own, _)| own.lemmas());
            has_division(store, store.terms_of_definition(symbol))
                || has_tests && parts.into_iter().any(|part| store.as_divisibility(part).is_some())
                || evidence.any(|lemma| self.0.contains(&lemma))
        })
    }
}

fn restate_definition<'f>(file: &'f File<'f>, symbol: Symbol) -> Restated {
    let mut writer = Writer::new(file);
    define_plainly(&mut writer, symbol);
    let mut mentioned = file.store.mentioned_by(symbol);
    mentioned.retain(|&other| other != symbol);
    Restated {
        source_name: file.store.symbol_name(symbol).to_owned(),
        name: file.symbol(symbol),
        text: writer.out.trim_end().to_owned(),
        mentions: mentions(file, &mentioned, Vec::new()),
    }
}

fn has_types(store: &Store, symbol: Symbol) -> bool {
    store.has_sorts() && store.sorts_of_definitions(&[symbol]).into_iter().any(|sort| sort != Sort::NAT)
}

/// No match can be written on constructors that are variables, so a definition with types is compared by its equations.
fn restate_equations<'f>(file: &'f File<'f>, symbol: Symbol) -> Vec<Restated> {
    let store = file.store;
    let scope = Scope::new(file);
    let mut equations = Vec::new();
    for own in store.equations(symbol) {
        equations.push((
            scope.variable_binders(&own.variables),
            [own.left, own.right].map(|side| scope.term(side)),
        ));
    }
    if store.is_predicate(symbol) {
        let (arguments, body) = scope.body_of(symbol);
        equations.push((
            scope.argument_binders(symbol, &arguments),
            [scope.symbol(symbol).at(&arguments), scope.written(body)],
        ));
    }
    let calls = store.symbols_in([], store.equations(symbol).iter().map(|own| own.left));
    let mentioned = [store.mentioned_by(symbol), calls, vec![symbol]].concat();
    let restate = |(variables, sides): (Vec<Binder>, [Expr; 2])| {
        let binders = all_explicit(scope.after_parameters(symbol, variables));
        let functions = sides.map(|side| typed_fun(binders.clone(), side));
        Restated {
            source_name: store.symbol_name(symbol).to_owned(),
            name: file.symbol(symbol),
            text: type_text(
                file,
                name(file.global(file.dialect.words().data.equality)).explicit().at([hole()]).at(functions),
            ),
            mentions: mentions(file, &mentioned, store.sorts_of_definitions(&[symbol])),
        }
    };
    equations.into_iter().map(restate).collect()
}

fn restate_datatype<'f>(file: &'f File<'f>, datatype: Datatype) -> RestatedType {
    let store = file.store;
    let constructors = store.constructors(store.generic_sort(datatype));
    let claim = Restated {
        source_name: store.datatype_name(datatype).to_owned(),
        name: file.datatype(datatype),
        text: type_text(file, word(Word::Truth(true))),
        mentions: mentions(file, constructors, Vec::new()),
    };
    RestatedType {
        parameters: datatype_variables(store, datatype).len(),
        path: path_of_datatype(file, datatype),
        is_bound: file.their_datatype(datatype).is_some(),
        constructors: constructors.iter().map(|&own| (path_of(file, own), store.arity(own))).collect(),
        claim,
    }
}

/// A definition by cases or by rules, or one of the user's, is compared by the theorems that leave it no other meaning.
fn restate_law<'f>(file: &'f File<'f>, symbol: Symbol, law: Part) -> Restated {
    let store = file.store;
    let scope = Scope::new(file);
    let kind = law_type(&scope, symbol, law);
    let mentioned = if let Part::Clause(index) = law {
        store.symbols_in(store.clauses(symbol)[index as usize].statement.sequent().formulas(), [])
    } else {
        let mentioned = store.group(symbol).flat_map(|member| store.mentioned_by(member));
        let patterns = store.symbols_in([], store.equations(symbol).iter().map(|own| own.left));
        mentioned.chain(patterns).chain([symbol]).sorted().dedup().collect()
    };
    let name = file.full_name(symbol, law);
    Restated {
        source_name: name.clone(),
        name,
        text: type_text(file, kind),
        mentions: mentions(file, &mentioned, store.sorts_of_definitions(&[symbol])),
    }
}

fn restate_theorem<'f>(file: &'f File<'f>, id: FactId, fact: &Fact, divides: bool) -> RestatedTheorem {
    let statements = fact.assumptions.iter().chain([&id]).map(|&id| &file.derivation.fact(id).statement);
    let sorts = statements.clone().flat_map(|statement| file.store.sorts_of_statement(statement)).collect();
    let formulas =
        statements.flat_map(|statement| [statement.hypotheses(), statement.conclusions()].concat());
    let restated = Restated {
        source_name: fact.name.clone(),
        name: file.fact(id),
        text: type_text(file, Scope::new(file).theorem_type(id, fact)),
        mentions: mentions(
            file,
            &[file.store.symbols_in(formulas, []), fact.symbols.clone()].concat(),
            sorts,
        ),
    };
    RestatedTheorem { restated, logic: fact.logic, divides, is_computed: false }
}

fn path_of_datatype(file: &File, datatype: Datatype) -> String {
    file.their_datatype(datatype).unwrap_or_else(|| file.datatype(datatype))
}

fn path_of(file: &File, symbol: Symbol) -> String {
    if let Some(theirs) = file.their_symbol(symbol) {
        return theirs;
    }
    match file.store.datatype_of(file.store.result_sort(symbol)).filter(|_| file.store.is_constructor(symbol))
    {
        Some(datatype) => file.dialect.constructor(&file.datatype(datatype), &file.symbol(symbol)),
        None => file.symbol(symbol),
    }
}

/// What the certificate declares for some symbols and sorts, each with its whole type.
fn mentions<'f>(file: &'f File<'f>, symbols: &[Symbol], mut sorts: Vec<Sort>) -> Vec<Mention> {
    let store = file.store;
    let scope = Scope::new(file);
    let in_lambda = |own: Symbol| store.symbols_in([], store.as_lambda(own).map(|lambda| lambda.body));
    let symbols = reachable(symbols.iter().copied(), in_lambda);
    let compared = file.compared_sorts();
    sorts.extend(symbols.iter().flat_map(|&symbol| store.signature_sorts(symbol)).chain(compared.clone()));
    let is_declared = |&symbol: &Symbol| {
        store.is_defined_in_source(symbol) || store.is_constructor(symbol) && store.has_a_name(symbol)
    };
    let symbols =
        symbols.into_iter().map(|symbol| store.generic(symbol)).unique().filter(is_declared).collect_vec();
    let parameters = symbols.iter().flat_map(|&symbol| file.derivation.parameters(symbol));
    sorts.extend(parameters.flat_map(|&own| store.signature_sorts(own)));

    let mut mentions = Vec::new();
    let mut add = |name: String, path: String, is_generic: bool, kind: Expr| {
        mentions.push(Mention { name, path, is_generic, kind: type_text(file, kind) })
    };
    let datatypes = store.subsorts(sorts).into_iter().filter_map(|sort| store.datatype_of(sort)).unique();
    for datatype in datatypes.filter(|&own| store.datatype(own).built_in.is_none()) {
        let kind = arrows(
            datatype_variables(store, datatype).into_iter().map(|_| word(Word::Type)),
            word(Word::Type),
        );
        add(file.datatype(datatype), path_of_datatype(file, datatype), true, kind);
    }
    for sort in compared {
        let name = file.of_sort(sort, OfSort::Equality);
        let kind = scope.type_of(Subject::Property(sort, Property::Decidable));
        add(name.clone(), name, true, forall(scope.generic_binders(&family_generics(store, sort)), kind));
    }
    for symbol in symbols {
        let generics = scope.generic_binders(file.generics.of_symbol(store, symbol));
        add(
            file.symbol(symbol),
            path_of(file, symbol),
            !generics.is_empty(),
            forall(generics, scope.type_of(Subject::Defined(symbol))),
        );
    }
    mentions
}

fn type_text(file: &File, kind: Expr) -> String {
    Printer::new(file.dialect, &file.names.borrow(), &mut Set::default()).type_text(&kind)
}
