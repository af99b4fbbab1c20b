//! Functions by structural recursion on datatypes that hold each other's values, one function for each.
//!
//! Lean takes them as they are. Coq takes only a nested recursion, so there each is a fixed point that takes the
//! functions before it as arguments and unfolds those after it. All equations still hold by computation.

use itertools::Itertools;

use crate::backends::proof_terms::file::{File, Generics, OfSort, Writer};
use crate::backends::proof_terms::language::{
    Binder, Declaration, Expr, Kind, Let, Node, all_explicit, bound_by, forall, fresh, fresh_list, matching,
    name, typed,
};
use crate::backends::proof_terms::spelling::{Scope, Spelling, Subject};
use crate::logic::{Sort, Symbol};

pub(super) struct Family<'a, 'f> {
    pub(super) file: &'f File<'f>,
    /// As [`crate::logic::Store::family`] has them.
    pub(super) sorts: Vec<Sort>,
    pub(super) what: OfSort,
    pub(super) generics: Generics,
    /// What a function is spelt for.
    pub(super) subject: &'a dyn Fn(Sort) -> Subject,
    /// The type of a function's value at an argument.
    pub(super) result: &'a dyn Fn(&Scope, Sort, &Expr) -> Expr,
    /// Its value at a constructor with some fields.
    pub(super) value: &'a dyn Fn(&Scope, Symbol, &[Expr]) -> Expr,
}

impl Family<'_, '_> {
    pub(super) fn define(&self, writer: &mut Writer) {
        let scope = Scope::new(self.file);
        let declaration = |sort: Sort| {
            let own = self.function(&scope, sort, self.file.of_sort(sort, self.what));
            Declaration { binders: [scope.generic_binders(&self.generics), own.binders].concat(), ..own }
        };
        match (&self.sorts[..], self.file.dialect.words().data.mutual) {
            (&[only], _) => writer.append(declaration(only)),
            (_, Some([before, after])) => {
                writer.append_text(before);
                self.sorts.iter().for_each(|&sort| writer.append(declaration(sort)));
                writer.append_text(after);
            }
            (_, None) => self.define_nested(writer),
        }
    }

    fn function(&self, scope: &Scope, sort: Sort, function: String) -> Declaration {
        let store = self.file.store;
        let argument = fresh("x");
        let arm = |&constructor: &Symbol| {
            let fields = fresh_list("x", store.arity(constructor));
            (self.file.pattern(constructor, fields.clone()), (self.value)(scope, constructor, &fields))
        };
        let value = matching(&argument, store.constructors(sort).iter().map(arm));
        let is_recursive = self.sorts.len() > 1 || store.field_sorts(sort).contains(&sort);
        let binders = vec![typed([&argument], scope.sort(sort))];
        let declaration = Declaration::new(
            Kind::Definition,
            function,
            binders,
            (self.result)(scope, sort, &argument),
            value,
        );
        Declaration { smaller: is_recursive.then_some(argument), ..declaration }
    }

    fn function_type(&self, scope: &Scope, sort: Sort) -> Expr {
        let argument = fresh("x");
        forall(vec![typed([&argument], scope.sort(sort))], (self.result)(scope, sort, &argument))
    }

    fn define_nested(&self, writer: &mut Writer) {
        let file = self.file;
        let plain = Scope::new(file);
        let generics = all_explicit(plain.generic_binders(&self.generics));
        let [locals, loops] =
            ["f", "loop"].map(|stem| self.sorts.iter().map(|_| file.fresh_declaration(stem)).collect_vec());
        let functions = locals.iter().map(name).collect_vec();
        let scope = plain.with(self.sorts.iter().map(|&sort| (self.subject)(sort)).zip(functions.clone()));
        let types = self.sorts.iter().map(|&sort| self.function_type(&plain, sort)).collect_vec();
        let looping = |index: usize, earlier: &[Expr]| {
            name(&loops[index]).at(bound_by(&generics)).at(&earlier[..index])
        };
        for (index, &sort) in self.sorts.iter().enumerate().rev() {
            let mut own = self.function(&scope, sort, locals[index].clone());
            for later in (index + 1..self.sorts.len()).rev() {
                let (variable, kind) = (functions[later].clone(), types[later].clone());
                own.value = Node::Let(Box::new(Let {
                    is_fact: false,
                    variable,
                    kind,
                    value: looping(later, &functions),
                    body: own.value,
                }))
                .into();
            }
            let earlier = (0..index).map(|earlier| typed([&functions[earlier]], types[earlier].clone()));
            let binders: Vec<Binder> = generics.iter().cloned().chain(earlier).collect();
            let value = Node::Fix(Box::new(own)).into();
            writer.append(Declaration::new(
                Kind::Abbreviation,
                loops[index].clone(),
                binders,
                types[index].clone(),
                value,
            ));
        }
        let whole = self.sorts.iter().map(|&sort| plain.spell((self.subject)(sort))).collect_vec();
        for (index, &sort) in self.sorts.iter().enumerate() {
            let binders = plain.generic_binders(&self.generics);
            writer.append(Declaration::new(
                Kind::Definition,
                file.of_sort(sort, self.what),
                binders,
                types[index].clone(),
                looping(index, &whole),
            ));
        }
    }
}

pub(super) fn define_sizes(writer: &mut Writer, members: &[Symbol]) {
    let file = writer.file;
    let store = file.store;
    let size = |sort: Sort| store.size_function(sort).expect("a datatype has a size");
    let value = |scope: &Scope, constructor: Symbol, fields: &[Expr]| {
        let mut equations = store.equations(size(store.result_sort(constructor))).iter();
        let equation = equations
            .find(|own| store.is_call(store.operands(own.left)[0], constructor))
            .expect("a size has all cases");
        scope
            .with(equation.variables.iter().map(|&own| Subject::Variable(own)).zip(fields.to_vec()))
            .lone_term(equation.right, &[])
    };
    let family = Family {
        file,
        sorts: members.iter().map(|&member| store.argument_sorts(member)[0]).collect(),
        what: OfSort::Size,
        generics: file.generics.of_symbol(store, members[0]).clone(),
        subject: &|sort| Subject::Defined(size(sort)),
        result: &|scope, _, _| scope.sort(Sort::NAT),
        value: &value,
    };
    family.define(writer);
}
