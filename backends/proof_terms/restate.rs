//! The definitions and the types of a certificate, without its proofs.

use itertools::Itertools;

use super::claims::as_claimed;
use super::definitions::{define_plainly, least_type};
use super::file::{File, Part, Unit, Writer, laws};
use super::language::{Dialect, Expr, Printer};
use super::spelling::{Scope, Subject};
use crate::backends::interface::{Interface, Mention, Origin, Restated, RestatedTheorem};
use crate::kernel::{Derivation, Fact, FactId, Law, Rule};
use crate::logic::{Logic, Store, Symbol, Term};
use crate::support::Set;

pub(in crate::backends) fn interface(
    derivation: &Derivation,
    dialect: &dyn Dialect,
    origin: Origin,
) -> Interface {
    let (unit, certificate) = match origin {
        Origin::Export => (Unit::Whole, ""),
        Origin::Given(text) => (Unit::Whole, text),
        Origin::Project(imported) => (Unit::Module { name: "", imported }, ""),
    };
    let file = &File::new(derivation, dialect, unit);
    let store = derivation.store();
    let (by_laws, by_text): (Vec<Symbol>, Vec<Symbol>) = store
        .symbols()
        .filter(|&symbol| store.is_defined_in_source(symbol))
        .partition(|&symbol| store.is_given_by_clauses(symbol));
    let dividing = Dividing::of(derivation);
    let definitions = by_text.into_iter().map(|symbol| restate_definition(file, symbol)).collect();
    let proved: Set<FactId> = derivation.theorems().iter().map(|theorem| theorem.fact).collect();
    let may_divide =
        ["Nat.div", "Nat.mod", "Nat.dvd", " / ", " % "].iter().any(|sign| certificate.contains(sign));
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
        let laws = laws(store, symbol).into_iter().map(|law| restate_law(file, symbol, law));
        theorems.extend(laws.map(|restated| RestatedTheorem {
            restated,
            logic: Logic::Intuitionistic,
            divides,
        }));
    }
    Interface { definitions, theorems }
}

/// The theorems that rest on `/` or `%`.
struct Dividing(Set<FactId>);

fn has_division(store: &Store, terms: Vec<Term>) -> bool {
    terms
        .into_iter()
        .filter_map(|term| store.operation_of(term))
        .any(|operation| Law::Division.defines(operation))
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
        mentions: mentions(file, &mentioned),
    }
}

/// A definition by cases or by rules is compared by the theorems that leave it no other meaning.
fn restate_law<'f>(file: &'f File<'f>, symbol: Symbol, law: Part) -> Restated {
    let store = file.store;
    let scope = Scope::new(file);
    let (kind, mentioned) = if let Part::Clause(index) = law {
        let statement = &store.clauses(symbol)[index as usize].statement;
        (scope.clause_type(symbol, index), store.symbols_in(statement.sequent().formulas(), []))
    } else {
        let mentioned = store.group(symbol).flat_map(|member| store.mentioned_by(member));
        (least_type(&scope, symbol), mentioned.chain([symbol]).sorted().dedup().collect())
    };
    let name = file.full_name(symbol, law);
    Restated {
        source_name: name.clone(),
        name,
        text: type_text(file, kind),
        mentions: mentions(file, &mentioned),
    }
}

fn restate_theorem<'f>(file: &'f File<'f>, id: FactId, fact: &Fact, divides: bool) -> RestatedTheorem {
    let statements = fact.assumptions.iter().chain([&id]).map(|&id| &file.derivation.fact(id).statement);
    let formulas =
        statements.flat_map(|statement| [statement.hypotheses(), statement.conclusions()].concat());
    let restated = Restated {
        source_name: fact.name.clone(),
        name: file.fact(id),
        text: type_text(file, Scope::new(file).theorem_type(fact)),
        mentions: mentions(file, &file.store.symbols_in(formulas, [])),
    };
    RestatedTheorem { restated, logic: fact.logic, divides }
}

/// The user's definitions among some symbols, each with its whole type.
fn mentions<'f>(file: &'f File<'f>, symbols: &[Symbol]) -> Vec<Mention> {
    let mention = |&symbol: &Symbol| Mention {
        name: file.symbol(symbol),
        kind: type_text(file, Scope::new(file).type_of(Subject::Defined(symbol))),
    };
    symbols.iter().filter(|&&symbol| file.store.is_defined_in_source(symbol)).map(mention).collect()
}

fn type_text(file: &File, kind: Expr) -> String {
    Printer::new(file.dialect, &file.names.borrow(), &mut Set::default()).type_text(&kind)
}
