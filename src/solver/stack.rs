//! The declarations and the assertions that are in force.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;

use crate::diagnostic::{Diagnostic, Problem};
use crate::front::smtlib::{Context, Declares, Excerpt, Levels, VettedDeclaration, VettedTerm, is_built_in};
use crate::support::{Map, reachable};

pub(super) struct Declaration {
    pub(super) command: Excerpt,
    pub(super) vetted: VettedDeclaration,
    /// The places of the earlier ones that it mentions.
    pub(super) needs: Vec<usize>,
}

/// Some declarations by their places, with all that they need.
pub(super) type Declarations = BTreeMap<usize, Arc<Declaration>>;

pub(super) struct Assertion {
    pub(super) formula: Excerpt,
    /// Whether it is a goal in TIP's sense, whose negation is asserted.
    pub(super) is_denied: bool,
    pub(super) label: Option<String>,
    pub(super) needs: Vec<usize>,
    /// What it has that is not read.
    pub(super) gap: Option<Diagnostic>,
}

/// The numbers of declarations and of assertions.
#[derive(Clone, Copy, Default)]
struct Level(usize, usize);

#[derive(Default)]
pub(super) struct Stack {
    pub(super) declarations: Vec<Arc<Declaration>>,
    pub(super) assertions: Vec<Arc<Assertion>>,
    /// The place of the declaration of each name.
    sorts: Map<String, usize>,
    symbols: Map<String, usize>,
    levels: Levels<Level>,
    /// Each recursion among so many declarations is known to end.
    ending: usize,
}

/// Their commands, each on lines of its own.
pub(super) fn text_of<'d>(declarations: impl Iterator<Item = &'d Arc<Declaration>>) -> String {
    declarations.map(|own| format!("{}\n", own.command.text)).collect()
}

impl Declaration {
    pub(super) fn is_of_sorts(&self) -> bool {
        matches!(self.vetted.declares, Declares::Elements(_) | Declares::Sorts)
    }

    /// To check a use of a function, its sorts suffice.
    fn hides_its_body(&self) -> bool {
        matches!(self.vetted.declares, Declares::Definition | Declares::Recursion)
    }
}

impl Assertion {
    /// `None` for a command that was not read.
    pub(super) fn as_asserted(&self) -> Option<String> {
        let text = Some(&self.formula.text).filter(|text| !text.is_empty())?;
        Some(if self.is_denied { format!("(not {text})") } else { text.to_string() })
    }
}

impl Stack {
    /// The places of the declarations that a text mentions.
    pub(super) fn mentioned(&self, excerpt: &Excerpt) -> Vec<usize> {
        let symbols = excerpt.symbols();
        let places = symbols.iter().flat_map(|name| [self.sorts.get(name), self.symbols.get(name)]);
        places.flatten().copied().unique().collect()
    }

    pub(super) fn with_all_needs(&self, places: impl IntoIterator<Item = usize>) -> Declarations {
        let all = reachable(places, |place| self.declarations[place].needs.iter().copied());
        all.into_iter().map(|place| (place, Arc::clone(&self.declarations[place]))).collect()
    }

    pub(super) fn context(&self, mentioned: &[usize]) -> Context {
        let needs = |place: usize| {
            let own = &self.declarations[place];
            own.needs
                .iter()
                .copied()
                .filter(|&other| !own.hides_its_body() || self.declarations[other].is_of_sorts())
        };
        let places = reachable(mentioned.iter().copied(), needs).into_iter().sorted();
        let declarations = places.map(|place| &self.declarations[place]).collect_vec();
        Context {
            text: text_of(declarations.iter().copied()),
            has_gap: declarations.iter().any(|own| own.vetted.gap.is_some()),
        }
    }

    pub(super) fn declare(&mut self, command: &Excerpt) -> Result<(), Diagnostic> {
        let needs = self.mentioned(command);
        let vetted = self.context(&needs).declaration(command)?;
        self.require_new_names(&vetted, command)?;
        self.add(Declaration { command: command.clone(), vetted, needs });
        Ok(())
    }

    /// A question is read as one file, where a declaration would also change what stands before it.
    fn require_new_names(&self, vetted: &VettedDeclaration, place: &Excerpt) -> Result<(), Diagnostic> {
        let refusal = |message: String| Err(place.place(Diagnostic::new(Problem::Syntax, message)));
        if let Some(name) = vetted.symbols.iter().find(|&name| self.symbols.contains_key(name)) {
            return refusal(format!("`{name}` is declared twice"));
        }
        for name in vetted.symbols.iter().chain(&vetted.sorts).filter(|name| is_built_in(name)) {
            let commands = self.declarations.iter().map(|own| &own.command);
            let mut earlier = commands.chain(self.assertions.iter().map(|own| &own.formula));
            if earlier.any(|own| own.symbols().contains(name)) {
                return refusal(format!(
                    "`{name}` has been used with its own meaning, so it cannot be declared"
                ));
            }
        }
        Ok(())
    }

    fn add(&mut self, declaration: Declaration) {
        let place = self.declarations.len();
        self.sorts.extend(declaration.vetted.sorts.iter().map(|name| (name.clone(), place)));
        self.symbols.extend(declaration.vetted.symbols.iter().map(|name| (name.clone(), place)));
        self.declarations.push(Arc::new(declaration));
    }

    /// It also returns the labels in it.
    fn vetted(
        &self,
        formula: &Excerpt,
        is_denied: bool,
    ) -> Result<(Assertion, Vec<(VettedDeclaration, String)>), Diagnostic> {
        let needs = self.mentioned(formula);
        let VettedTerm { sort, label, labels } = self.context(&needs).formula(formula)?;
        Ok((Assertion { formula: formula.clone(), is_denied, label, needs, gap: sort.err() }, labels))
    }

    /// For one question alone.
    pub(super) fn assumption(
        &self,
        formula: &Excerpt,
        is_denied: bool,
    ) -> Result<Arc<Assertion>, Diagnostic> {
        self.vetted(formula, is_denied).map(|(assertion, _)| Arc::new(assertion))
    }

    pub(super) fn assert(&mut self, formula: &Excerpt, is_denied: bool) -> Result<(), Diagnostic> {
        let (assertion, labels) = self.vetted(formula, is_denied)?;
        labels.iter().try_for_each(|(vetted, _)| self.require_new_names(vetted, formula))?;
        self.assertions.push(Arc::new(assertion));
        for (vetted, definition) in labels {
            let command = formula.with_text(&definition);
            self.add(Declaration { needs: self.mentioned(&command), command, vetted });
        }
        Ok(())
    }

    /// For a command that may have asserted anything.
    pub(super) fn assert_the_unknown(&mut self, command: &Excerpt, cause: Diagnostic) {
        let gap = Some(cause);
        let formula = command.with_text("");
        self.assertions.push(Arc::new(Assertion {
            formula,
            is_denied: false,
            label: None,
            needs: Vec::new(),
            gap,
        }));
    }

    fn level(&self) -> Level {
        Level(self.declarations.len(), self.assertions.len())
    }

    pub(super) fn depth(&self) -> u64 {
        self.levels.count()
    }

    pub(super) fn push(&mut self, count: u64) {
        self.levels.push(self.level(), count);
    }

    /// Returns false, and changes nothing, if it has not so many levels.
    pub(super) fn pop(&mut self, count: u64, keeps_declarations: bool) -> bool {
        let earlier = self.levels.pop(self.level(), count);
        earlier.map(|level| self.return_to(level, keeps_declarations)).is_some()
    }

    pub(super) fn clear(&mut self, keeps_declarations: bool) {
        self.levels = Levels::default();
        self.return_to(Level::default(), keeps_declarations);
    }

    fn return_to(&mut self, Level(declarations, assertions): Level, keeps_declarations: bool) {
        self.assertions.truncate(assertions);
        if keeps_declarations {
            return;
        }
        for declaration in self.declarations.drain(declarations..) {
            declaration.vetted.sorts.iter().for_each(|name| _ = self.sorts.remove(name));
            declaration.vetted.symbols.iter().for_each(|name| _ = self.symbols.remove(name));
        }
        self.ending = self.ending.min(declarations);
    }

    /// The places of the recursions that are not yet known to end.
    pub(super) fn new_recursions(&self) -> Vec<usize> {
        let places = self.ending..self.declarations.len();
        places.filter(|&place| self.declarations[place].vetted.declares == Declares::Recursion).collect()
    }

    pub(super) fn note_that_all_end(&mut self) {
        self.ending = self.declarations.len();
    }
}
